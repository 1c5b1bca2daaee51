"""The panels among what stands near them: the plan, the shadows, and what each object costs."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from solarcore import sun
from solarcore.checks import Array, choice, number, whole_number
from solarcore.decisions.objectives import loss
from solarcore.errors import InputError
from solarcore.models.near_shade import is_bare, let_through
from solarcore.models.solids import outline
from solarcore.project.house import on_the_map
from solarcore.project.project import Project, question_of
from solarcore.project.roof_layout import WORTH_A_PANEL, panel_sides
from solarcore.systems import Year, scene
from solarcore.systems.system import with_all
from solarcore.tables.system import laid_out_without
from solarcore.year import MONTH_OF_DAY

#: Metres of the plan beyond the furthest thing on it, and of wall to each side of its panels.
_BORDER_M = 2.0
_CELLS = 120
#: The pitches that roofs commonly have, and the turns from the equator that are tried.
_COMMON_PITCHES, _TURNS = (15, 25, 35, 45, 55), (0, 45, 90, 135, 180)


@dataclass(frozen=True, eq=False)
class ScenePlan:
    """A scene from above, in metres east and north. An outline is an array of (points, 2).

    structure: the outlines of a roof's faces, or the line of a wall.
    panels: a row for each, with its group in ``panels``, its ``corners`` as (4, 3), and the
        ``loss`` of its light to the objects. One ``is_poor`` if that is 30% or more.
    spare: a row for each empty place on a roof, with its ``corners``, ``loss`` and ``is_worth_it``.
    objects: the outline of each of the setting ``objects`` that is there, by its place in that.
    edges: west, east, south and north.
    height: that of the eaves, of the top of panels on a wall, or of the lower edge of frames.
    weak: how many of a house's panels are in places that are not worth one.
    """

    structure: tuple[Array, ...]
    panels: pd.DataFrame
    spare: pd.DataFrame
    objects: dict[int, Array]
    edges: tuple[float, float, float, float]
    height: float
    weak: int


def scene_plan(project: Project) -> ScenePlan:
    """A view from above of the panels, their roof or wall, and the objects near them.

    >>> len(scene_plan(Project(roof_shape="hipped")).structure)
    4
    """
    question = question_of(project)
    building, system = question.building, question.building.placed(question.yours)
    conditions = question.advisor.environment.conditions
    panels = question.work.once(
        ("by panel", system, conditions), lambda: scene.by_panel(system, conditions)
    )
    weak, structure, spare = 0, [], panels.iloc[:0].assign(is_worth_it=False)
    if question.roof:
        structure = [face.outline() for face in question.roof.house.faces]
        places = question.roof.places
        spare = places[~places["is_used"]]
        weak = int((places["is_used"] & ~places["is_worth_it"]).sum())
    elif building.base == "wall":
        for group in system.panels:
            assert group.size and group.at
            ends = (group.size[0] / 2 + _BORDER_M) * np.array([-1, 1])
            structure.append(on_the_map(ends, np.zeros(2), group.azimuth or 0) + group.at[:2])
    objects = {index: outline(solid) for index, solid in question.solids.items()}
    points = np.vstack(
        [*structure, *objects.values(), np.vstack(panels["corners"].tolist())[:, :2]]
    )
    low, high = np.floor(points.min(axis=0) - _BORDER_M), np.ceil(points.max(axis=0) + _BORDER_M)
    panels = panels.assign(is_poor=panels["loss"] >= 1 - WORTH_A_PANEL)
    spare = spare[["corners", "loss", "is_worth_it"]]
    edges = low[0], high[0], low[1], high[1]
    return ScenePlan(tuple(structure), panels, spare, objects, edges, building.height, weak)


def shadows(project: Project, day: int, hour: float) -> pd.DataFrame:
    """The share of the beam that the objects stop, by metres north (rows) and east (columns).

    ``day`` is 1 to 365, and ``hour`` is on the standard clock. It is on a house's roof and the
    ground around it, or else at the panels' height. ``attrs`` has the sun's ``azimuth`` and
    ``elevation``. With the sun down there are no rows.

    >>> shadows(Project(objects=[["tree", 0, -9, 6, 6, 10]]), 355, 12).max(axis=None)
    1.0
    """
    question, plan, climate = question_of(project), scene_plan(project), project.climate
    day, hour = whole_number(day, "The day of the year", 1, 365), number(hour, "The hour", 0, 24)
    longitude = 15 * project.utc_offset if climate.longitude is None else climate.longitude
    solar_hour = hour + sun.solar_time_lead(day, longitude, project.utc_offset)
    ray = np.array(sun.direction(climate.latitude, day, 15 * (solar_hour - 12)), np.float32)
    table = pd.DataFrame()
    if ray[2] > 0:
        west, east, south, north = plan.edges
        x, y = np.meshgrid(np.linspace(west, east, _CELLS), np.linspace(south, north, _CELLS))
        height = np.full(x.shape, np.vstack(plan.panels["corners"].tolist())[:, 2].mean())
        if question.roof:
            height = np.nan_to_num(question.roof.house.height_at(x, y))
        points = np.column_stack([x.ravel(), y.ravel(), height.ravel()])
        through = let_through(tuple(question.solids.values()), points, ray[:, None])
        in_season = through[-1] if is_bare(MONTH_OF_DAY[day - 1], climate.latitude) else through[0]
        table = pd.DataFrame(1 - in_season.reshape(x.shape), y[:, 0], x[0], float)
    azimuth, elevation = sun.bearing_and_elevation(*ray)
    table.attrs = {"azimuth": float(azimuth), "elevation": float(elevation)}
    return table


def object_costs(
    project: Project, progress: Callable[[int, int], object] | None = None
) -> pd.DataFrame:
    """What these panels would gain in a year without each object, by its place in ``objects``.

    On a house, as many panels are laid out anew without it. Elsewhere they stay as they are.
    Columns: its ``kind``, the ``kwh``, and that as a ``loss``. ``attrs`` has the same two for
    ``all`` of them, and the ``string_loss``: the share that a string makes less than optimisers.
    ``progress`` is called with the number of objects done and their total.

    >>> object_costs(Project(objects=[["tree", 0, -9, 6, 6, 10]]))["loss"].item() > 0.05
    True
    """
    question, kwh = question_of(project), project.year.kwh

    def cost(*removed: int) -> dict[str, float]:
        def kwh_without() -> float:
            left = tuple(solid for index, solid in question.solids.items() if index not in removed)
            environment = question.environment_among(replace(question.shared, objects=left))
            return Year(laid_out_without(project, *removed), environment).kwh

        key = "without", removed, project.system, question.advisor.environment, question.building
        without = question.work.once(key, kwh_without)
        return {"kwh": max(without - kwh, 0), "loss": max(float(loss(kwh, without)), 0)}

    kinds = question.settings.site.objects
    rows = {}
    for done, index in enumerate(question.solids):
        if progress:
            progress(done, len(question.solids))
        rows[index] = {"kind": kinds[index].kind, **cost(index)}
    table = pd.DataFrame.from_dict(rows, "index", columns=["kind", "kwh", "loss"])
    wired = (with_all(project.system, row_mismatch=is_string) for is_string in (True, False))
    string_loss = float(loss(*map(question.advisor.kwh, wired)))
    table.attrs = {"all": cost(*question.solids), "string_loss": string_loss}
    return table


def roof_faces(project: Project) -> pd.DataFrame:
    """Each face of a house: its ``azimuth``, the panels that it ``holds``, and its ``count``.

    ``attrs`` has one panel's ``width`` and ``length``, and the ``house``'s two sides, in metres.

    >>> roof_faces(Project(lat=52, lon=0, roof_shape="gable"))["count"].tolist()[1]
    0
    """
    roof = question_of(project).roof
    if roof is None:
        raise InputError("This needs a house. Give it a roof_shape, such as 'gable'.")
    table = pd.DataFrame({"azimuth": [face.azimuth for face in roof.house.faces]})
    by_face = roof.places.groupby("face")["is_used"]
    table["holds"] = by_face.size().reindex(table.index, fill_value=0)
    table["count"] = by_face.sum().reindex(table.index, fill_value=0)
    width, length = panel_sides(roof.given)
    table.attrs = {"width": width, "length": length, "house": (roof.house.length, roof.house.depth)}
    return table


def if_unknown(project: Project, angle: str) -> pd.Series:
    """kWh a year from each kW at each common "tilt" of a roof, or at an "azimuth" all round.

    Near shade is left out. At another azimuth, a house's panels go on its best faces.

    >>> if_unknown(Project(lat=52, lon=0, roof_shape="lean-to"), "azimuth").idxmax()
    180.0
    """
    question, per_kw = question_of(project), {}
    if choice(angle, "angle", ("tilt", "azimuth")) == "tilt":
        bare = question.environment_among(question.site.surroundings)
        for pitch in _COMMON_PITCHES:
            per_kw[float(pitch)] = Year(with_all(project.system, tilt=pitch), bare).kwh_per_kw
    else:
        unshaded = project.changed(objects=(), face_counts=(), face_inverters=())
        if question.roof:
            unshaded = unshaded.changed(panel_count=int(question.roof.places["is_used"].sum()))
        for turn in _TURNS:
            azimuth = (sun.equator_azimuth(project.climate.latitude) + turn) % 360
            turned = unshaded.changed if question.roof else unshaded.aimed
            per_kw[azimuth] = turned(azimuth=azimuth).year.kwh_per_kw
    return pd.Series(per_kw, name="kwh_per_kw").rename_axis(angle)
