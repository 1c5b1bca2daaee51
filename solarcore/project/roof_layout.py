"""``RoofLayout``: which places on a house's roof get a panel."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from solarcore.errors import InputError
from solarcore.models.footprint import pattern_of
from solarcore.models.solids import Block, Solid
from solarcore.project.house import EDGE_M, House
from solarcore.project.installation import face_inverter_kw, panel_kw
from solarcore.project.settings import SystemSettings
from solarcore.systems import Panels, System, scene
from solarcore.systems.angles import direction_name
from solarcore.systems.chain import footprint_of
from solarcore.systems.conditions import Conditions
from solarcore.systems.placing import PANEL_LENGTH_M, PANEL_WIDTH_M

#: A place is worth a panel if it gets this share of the light on the best plane.
WORTH_A_PANEL = 0.7
#: Places whose light differs by less than this share of the best are filled in a tidy order.
_ALIKE = 0.02
#: Panels of more kW for each m² than this are taken to be longer than the usual one.
_MOST_KW_PER_M2 = 0.24


def panel_sides(given: SystemSettings) -> tuple[float, float]:
    """One panel's width and length in metres."""
    least_length = round(panel_kw(given) / _MOST_KW_PER_M2 / PANEL_WIDTH_M, 2)
    return PANEL_WIDTH_M, given.panel_length or max(PANEL_LENGTH_M, least_length)


def _with_clearance(solid: Solid) -> Solid:
    if isinstance(solid, Block):
        return replace(solid, width=solid.width + 2 * EDGE_M, depth=solid.depth + 2 * EDGE_M)
    return solid


def places_on(house: House, sides: tuple[float, float], conditions: Conditions) -> pd.DataFrame:
    """Every place that no object takes up, with the columns of ``scene.by_panel``.

    ``face`` is one of the house's, and ``line`` and ``column`` are in that face's grid.
    """
    tables = []
    for index, face in enumerate(house.faces):
        if places := house.places(face, sides):
            full = Panels(1, house.pitch, face.azimuth, "roof", **places._asdict())
            footprint, is_free = footprint_of(full), np.array(True)
            for solid in map(_with_clearance, conditions.surroundings.objects):
                is_free = is_free & ~scene.in_the_way(solid, footprint, house.pitch, face.azimuth)
            line, column = footprint.places
            table = scene.by_panel(System(full, performance_ratio=1), conditions)
            table = table.assign(face=index, line=line, column=column, is_free=is_free)
            tables.append(table[table["is_free"]])
    if not sum(map(len, tables)):
        raise InputError(
            f"No panel of {sides[0]:g} by {sides[1]:g} m fits on this roof. Check the house's "
            "size, and move any object that stands in it."
        )
    return pd.concat(tables, ignore_index=True)


@dataclass(frozen=True, eq=False)
class RoofLayout:
    """The panels on a house. ``places`` is from ``places_on``, with two more columns.

    They are ``is_worth_it``, for the places that get enough sun, and ``is_used``.
    """

    house: House
    given: SystemSettings
    places: pd.DataFrame
    warnings: tuple[str, ...]

    @classmethod
    def of(
        cls, house: House, given: SystemSettings, places: pd.DataFrame, ideal_poa: float
    ) -> "RoofLayout":
        """Panels go on the sunniest places: as many as were given, or as are worth it."""
        share = places["poa"] / max(ideal_poa, 1e-9)
        middle = places.groupby("face")["column"].transform("mean")
        tidy = (places["column"] - middle).abs(), places["line"], places["face"]
        places = places.assign(is_worth_it=share >= WORTH_A_PANEL)
        places = places.iloc[np.lexsort((*tidy, -(share // _ALIKE), ~places["is_worth_it"]))]
        count = given.panel_count or (given.kw and max(round(given.kw / panel_kw(given)), 1))
        warnings = []
        if given.face_counts:
            wanted = dict(enumerate(given.face_counts))
            is_used = places.groupby("face").cumcount() < places["face"].map(wanted).fillna(0)
            for index, face in enumerate(house.faces):
                holds = int((places["face"] == index).sum())
                name = f"The {direction_name(face.azimuth)} face"
                warnings.append(_too_many(name, holds, wanted.get(index, 0)))
        elif count:
            is_used = pd.Series(np.arange(len(places)) < count, places.index)
            warnings.append(_too_many("The roof", len(places), count))
        elif places["is_worth_it"].any():
            is_used = places["is_worth_it"]
        else:
            is_used = places["face"] == places["face"].iloc[0]
        if not is_used.any():
            raise InputError("No face has any panels. Give at least one to a face that has room.")
        return cls(house, given, places.assign(is_used=is_used), tuple(filter(None, warnings)))

    def groups(self) -> tuple[Panels, ...]:
        """A group of panels for each face that has any."""
        groups, house = [], self.house
        for index, face in enumerate(house.faces):
            used = self.places[self.places["is_used"] & (self.places["face"] == index)]
            if len(used) and (places := house.places(face, panel_sides(self.given))):
                full = Panels(1, house.pitch, face.azimuth, "roof", **places._asdict())
                cells = list(zip(used["line"], used["column"], strict=True))
                groups.append(
                    replace(
                        full,
                        kw=round(len(used) * panel_kw(self.given), 6),
                        pattern=pattern_of(*footprint_of(full).shape, cells),
                        row_mismatch=self.given.row_mismatch,
                        inverter_kw=face_inverter_kw(self.given, index),
                    )
                )
        return tuple(groups)


def _too_many(what: str, holds: int, wanted: float) -> str:
    if wanted <= holds:
        return ""
    return (
        f"{what} has room for {holds} panels, not {wanted:g}, so the figures are for {holds}. "
        "Check the house's size."
    )
