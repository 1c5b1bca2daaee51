"""A system among its objects: whether there is room for it, and what each panel loses."""

from dataclasses import replace

import numpy as np
import pandas as pd

from solarcore.arrays import TINY
from solarcore.checks import Array
from solarcore.errors import InputError
from solarcore.models.footprint import Footprint
from solarcore.models.solids import Solid, Tree, contains
from solarcore.models.surroundings import Surroundings
from solarcore.systems.chain import Candidates, Face, faces_of, footprint_of, irradiance_on
from solarcore.systems.conditions import Conditions
from solarcore.systems.mounts import MOUNTS
from solarcore.systems.system import Panels, System

#: Spots all over a panel, nearer to each other than a chimney is wide.
_ALL_OVER = np.mgrid[0:1:7j, 0:1:7j].reshape(2, -1).T
#: Metres under the ground that are only rounding.
_ROUNDING = 0.001


def in_the_way(solid: Solid, footprint: Footprint, tilt: float, azimuth: float) -> Array:
    """Which panels reach into a solid."""
    return np.asarray(contains(solid, footprint.points(tilt, azimuth, _ALL_OVER)).any(axis=1))


def _sides(panels: Panels) -> list[tuple[Footprint, float, float]]:
    """Each side's footprint, tilt and azimuth."""
    tilt, azimuth = panels.tilt or 0, panels.azimuth or 0
    return [(footprint_of(panels, s), tilt, azimuth + s) for s in MOUNTS[panels.mount].sides]


def has_room(panels: Panels, solid: Solid) -> bool:
    """Whether no panel of a group reaches into a solid."""
    return not any(in_the_way(solid, *side).any() for side in _sides(panels))


def check_room(system: System, site: Surroundings) -> None:
    """Refuse panels that reach into an object, or under level ground."""
    for panels in system.panels:
        if panels.at is None or panels.size is None:
            if site.objects:
                footprint_of(panels)
            continue
        lowest = min(side.corners(*plane)[..., 2].min() for side, *plane in _sides(panels))
        if lowest < -_ROUNDING and not site.slope:
            raise InputError(
                f"The panels at {panels.angles} reach {-lowest:.2f} m under the ground, which is "
                "at a height of 0. Raise them."
            )
        for count, solid in enumerate(site.objects, 1):
            if not has_room(panels, solid):
                raise InputError(
                    f"The panels at {panels.angles} reach into object {count}, a "
                    f"{'tree' if isinstance(solid, Tree) else 'block'}. Move it or the panels."
                )


def by_panel(system: System, conditions: Conditions) -> pd.DataFrame:
    """A row for each panel of a system whose groups all have a place.

    ``panels`` is its group, ``corners`` its four points, ``poa`` the kWh/m² a year that reach its
    cells, and ``loss`` the share of that which the objects take.
    """

    def yearly(face: Face, **changes: object) -> float:
        around = replace(face.optics.surroundings, **changes)  # type: ignore[arg-type]
        optics = replace(face.optics, surroundings=around, row_mismatch=False)
        return (
            conditions.monthly(irradiance_on(replace(face, optics=optics), conditions)).sum() / 1000
        )

    rows, sides = [], (side for panels in system.panels for side in _sides(panels))
    faces = faces_of(Candidates.of(system), conditions)
    for face, (footprint, *plane) in zip(faces, sides, strict=True):
        unshaded = yearly(face, objects=())
        for panel, corners in zip(footprint.each_panel(), footprint.corners(*plane), strict=True):
            poa = yearly(face, footprint=panel) if conditions.surroundings.objects else unshaded
            rows.append((face.group, corners, poa, max(1 - poa / max(unshaded, TINY), 0)))
    return pd.DataFrame(rows, columns=["panels", "corners", "poa", "loss"])
