"""Tables and figures of the project's own system that its ``year`` and ``advice`` lack."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

import pandas as pd

from solarcore.decisions.compass import compass_at
from solarcore.decisions.objectives import DaysShort, Objective, WorstMonth, loss
from solarcore.decisions.search import WHOLE_TILTS
from solarcore.errors import InputError
from solarcore.models.ground import GROUNDS
from solarcore.models.surroundings import OPEN_FIELD
from solarcore.project.project import Project, question_of
from solarcore.project.question import Question
from solarcore.systems import Panels, System, Year, layout
from solarcore.systems.adjusted import Adjusted
from solarcore.systems.advisor import Advisor, best_system_of, opened, washable
from solarcore.systems.evaluators import evaluator_for
from solarcore.systems.system import with_all

#: Other spacings of rows, as shares of the user's own.
_SPACINGS = {"closer": 0.8, "yours": 1.0, "wider": 1.25}
_GROUND_COVERS = (0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
#: The least share of the ideal for each grade. At middle latitudes a roof that faces between
#: south-east and south-west is good, an east or west one fair, and a steep north one poor.
_GRADES = {"good": 0.85, "fair": 0.7}


def _ideal(question: Question, goal: Objective) -> tuple[Advisor, System]:
    """The system's kW on the one plane that serves a goal best with no shade, and its advisor."""
    asked = question.asked
    own_inverters = any(panels.inverter_kw for panels in asked.panels)
    inverter_kw = asked.ac_kw if own_inverters else asked.inverter_kw
    free = replace(asked, panels=(Panels(asked.kw),), inverter_kw=inverter_kw)
    advisor = question.advisor_for(free, goal, OPEN_FIELD, washable(WHOLE_TILTS))
    ideal = best_system_of(question.search_by(advisor, free))
    if question.asked.panels[0].mount == "roof":  # as warm as the roof's own
        ideal = ideal.with_panels(0, mount="roof")
    return advisor, ideal


def laid_out_without(project: Project, *removed: int) -> System:
    """The user's system. On a house, as many panels take the best places without some objects."""
    question = question_of(project)
    if not (question.roof and removed):
        return question.yours
    left = [each for i, each in enumerate(question.settings.site.objects) if i not in removed]
    count = int(question.roof.places["is_used"].sum())
    return question_of(project.changed(objects=left, panel_count=count)).asked


def _kwh_in_rows(question: Question, ground_cover: float | None) -> float:
    """The user's panels at another spacing, with no objects, whose shade would move with them."""
    environment = question.environment_among(question.site.surroundings)
    system = with_all(question.yours, ground_cover=ground_cover)
    return question.work.once(("kwh", system, environment), lambda: Year(system, environment).kwh)


def faces(project: Project, day: date | None = None) -> pd.DataFrame:
    """A row for each plane of panels: ``project.year.faces`` with two more columns.

    ``share_of_ideal`` is a face's kWh per kW over that of the best plane with no shade, and
    ``compass`` what a magnetic compass reads along its azimuth, today or on ``day``. ``attrs`` has
    the compass's ``declination``, east of true north, and any ``warnings`` about it.

    >>> faces(Project(lat=52, lon=0, faces=[[35, "E", 2]]))["share_of_ideal"].item() < 0.9
    True
    """
    advisor, ideal = _ideal(question_of(project), Objective())
    table, readings = project.year.faces, compass_readings(project, day)
    share = 1 - loss(table["kwh_per_kw"].to_numpy(), advisor.kwh(ideal) / ideal.kw)
    table = table.assign(share_of_ideal=share, compass=readings["compass"])
    table.attrs = readings.attrs
    return table


def compass_readings(project: Project, day: date | None = None) -> pd.DataFrame:
    """Each face's ``tilt``, ``azimuth`` and ``compass`` reading, without simulating a year.

    These columns and the ``attrs`` are those of ``faces``.

    >>> compass_readings(Project("Seattle", azimuth=195), date(2026, 1, 1))["compass"].item()
    180
    """
    climate = question_of(project).site.climate
    compass = compass_at(climate.latitude, climate.longitude or 0, day or date.today())
    angles = project.year.faces[["tilt", "azimuth"]]
    table = angles.assign(compass=[compass.reading(azimuth) for azimuth in angles["azimuth"]])
    table.attrs = {"declination": compass.declination, "warnings": compass.warnings}
    return table


def against_ideal(project: Project) -> pd.Series:
    """The system against the same panels on the one plane that serves the goal best, unshaded.

    It has their ``share`` of that plane's worth, a ``grade`` of "good", "fair" or "poor", the
    plane's ``tilt`` and ``azimuth``, and the ``unshaded_share`` that they would have with no
    shade. Off the grid the worth is the darkest month's electricity.

    >>> against_ideal(Project(lat=52, lon=0, faces=[[35, "N", 4]]))["grade"]
    'poor'
    """
    question = question_of(project)
    goal = (
        WorstMonth(question.goal.months) if isinstance(question.goal, DaysShort) else question.goal
    )
    (in_the_open, ideal), system = _ideal(question, goal), question.yours
    as_it_stands = evaluator_for(goal, question.advisor.environment, system)
    best = in_the_open.value(ideal)
    values = (
        replace(in_the_open, evaluator=as_it_stands).value(system),
        in_the_open.value(with_all(laid_out_without(project, *question.solids), horizon=None)),
    )
    share, unshaded = (min(value / best, 1.0) if best > 0 else 1.0 for value in values)
    grade = next((grade for grade, least in _GRADES.items() if share >= least), "poor")
    angles = {"tilt": ideal.panels[0].tilt, "azimuth": ideal.panels[0].azimuth}
    return pd.Series({"share": share, "grade": grade, **angles, "unshaded_share": unshaded})


def shade(project: Project) -> pd.Series:
    """The share of kWh that these panels lose, as they stand, to the ``horizon`` and ``rows``.

    ``ground`` is what its albedo and the snow that was given lose against bare grass. It is
    negative where they gain.

    >>> shade(Project(lat=52, lon=5, mount="rack", ground_cover=0.7))["horizon"]
    0.0
    """
    question = question_of(project)
    kwh, system = project.year.kwh, project.system
    lost = {"horizon": 0.0, "rows": 0.0, "ground": 0.0}
    if project.horizon or any(panels.horizon for panels in system.panels):
        no_horizon = question.environment_among(replace(question.shared, horizon=None))
        lost["horizon"] = loss(kwh, Year(with_all(system, horizon=None), no_horizon).kwh)
    if any(panels.ground_cover for panels in system.panels):
        lost["rows"] = loss(
            *(_kwh_in_rows(question, c) for c in (system.panels[0].ground_cover, None))
        )
    grass = project.changed(albedo=GROUNDS["Grass"], albedo_months="", snowfall="")
    if grass.settings != project.settings:
        on_grass = question_of(grass).environment_among(question.shared)
        lost["ground"] = loss(kwh, Year(system, on_grass).kwh)
    return pd.Series(lost, name="loss", dtype=float)


def row_spacing(
    project: Project, progress: Callable[[int, int], object] | None = None
) -> pd.DataFrame:
    """The project's panels at several ground covers, where 0 is a single row.

    Columns: their ``loss`` of kWh to each other at their own tilt, the ``best_tilt`` for the goal
    with its ``kwh_per_kw``, and the ``pitch`` in metres from row to row. ``progress`` is called
    with the number of spacings done and their total.

    >>> row_spacing(Project(lat=52, lon=5))["best_tilt"].is_monotonic_decreasing
    True
    """
    question = question_of(project)
    if not question.mount.has_rows:
        raise InputError("Panels on a roof or a wall do not stand in rows.")
    system, advisor, rows = project.system, question.advisor, {}
    gcrs = sorted({0, *_GROUND_COVERS, system.panels[0].ground_cover or 0})
    for done, gcr in enumerate(gcrs):
        if progress:
            progress(done, len(gcrs))
        spaced = with_all(system, ground_cover=gcr or None, at=None)
        spaced = question.building.placed(spaced) if question.solids else spaced
        best = best_system_of(question.search_by(advisor, opened(spaced, turn=False)))
        pitch = layout.row_pitch(spaced.panels[0], project.settings.system.panel_length)
        kwh = _kwh_in_rows(question, gcr or None)
        rows[gcr] = kwh, best.panels[0].tilt, advisor.kwh(best) / best.kw, pitch
    columns = ["loss", "best_tilt", "kwh_per_kw", "pitch"]
    table = pd.DataFrame.from_dict(rows, "index", columns=columns).astype(float)
    table["loss"] = loss(table["loss"].to_numpy(), rows[0][0])
    return table.rename_axis("ground_cover")


def spacings(project: Project) -> pd.DataFrame:
    """The rows as they stand ("yours"), and "closer", "wider" and "clear", where those can be.

    Columns: the ``pitch`` in metres from front to front, the ``ground_cover``, and the ``loss`` of
    kWh to each other. "clear" is the ``clear_spacing``. A single row has no table.

    >>> spacings(Project(lat=40, lon=0, row_pitch=4)).loc["yours", "pitch"]
    4.0
    """
    question, system = question_of(project), project.system
    own_gcr, rows = system.panels[0].ground_cover, {}
    if own_gcr is not None:
        gcrs = {name: own_gcr / share for name, share in _SPACINGS.items() if own_gcr <= share}
        if clear := clear_spacing(project):
            gcrs["clear"] = clear.ground_cover
        alone = _kwh_in_rows(question, None)
        for name, gcr in gcrs.items():
            spaced = with_all(system, ground_cover=gcr)
            pitch = layout.row_pitch(spaced.panels[0], project.settings.system.panel_length)
            rows[name] = pitch, gcr, max(loss(_kwh_in_rows(question, gcr), alone), 0)
    return pd.DataFrame.from_dict(rows, "index", columns=["pitch", "ground_cover", "loss"])


def side_view(project: Project) -> layout.Layout:
    """The first group of panels from the side, in metres, with the winter noon shadow.

    >>> round(side_view(Project(tilt=30, panel_length=2)).height, 2)
    1.0
    """
    question, panels = question_of(project), project.system.panels[0]
    length = question.settings.system.panel_length
    return layout.side_view(panels, project.climate.latitude, length, question.shared.slope)


def clear_spacing(project: Project) -> layout.Spacing | None:
    """The closest rows, in metres, that stay clear all year within the ``clear_hours``.

    None if the sun is too low then for any spacing.

    >>> clear_spacing(Project(lat=70, lon=20)) is None
    True
    """
    question, panels = question_of(project), project.system.panels[0]
    settings, latitude = question.settings, project.climate.latitude
    hours, length = settings.page.clear_hours, settings.system.panel_length
    return layout.clear_spacing(panels, latitude, hours, length, question.shared.slope)


def adjusted(project: Project) -> Adjusted | None:
    """The best summer and winter tilts for the system's goal; None if its mount cannot move.

    It is the half-yearly strategy, by electricity. The plan itself is ``project.answer.plan``.

    >>> adjusted(Project(lat=40, lon=0, mount="rack")).matters
    True
    """
    question = question_of(project)
    if not question.can_adjust:
        return None
    return (
        Adjusted.of(question.adjusting) if question.counts_electricity else project.advice.adjusted
    )
