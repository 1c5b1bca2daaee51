"""Work that is kept across changes saves time, and never changes an answer."""

import random

import numpy as np
import pandas as pd
import pytest

from solarcore import Project, tables
from solarcore.project.project import question_of
from tools.timing import megabytes

SLIDERS = {"tilt": (5, 70), "azimuth": (90, 270), "albedo": (0.05, 0.9), "lat": (-60, 60)}
BATTERY = {"mount": "rack", "goal": "savings", "battery_kwh": 5}


def said(project):
    """The angles and dates, which must be equal, and the figures, which may differ by rounding."""
    answer, year = project.answer, project.year
    planes = answer.best, answer.advised, answer.yours
    angles = [(plane.tilt, plane.azimuth, plane.tilt_band) for plane in planes]
    figures = [plane.value for plane in planes] + [year.kwh, year.self_used_kwh or 0]
    return [*angles, answer.plan.plan.periods], figures + tables.plans(project)["value"].tolist()


@pytest.mark.parametrize("settings", [{}, BATTERY, {"goal": "days-short", "source": "greensboro"}])
def test_the_same_settings_give_the_same_answer_whatever_came_before(settings):
    rng, project = random.Random(7), Project(**settings)
    moves = [{key: round(rng.uniform(*span), 1)} for key, span in SLIDERS.items()]
    for move in [*moves, {"albedo": 0.2}, {"utc_offset": 1}, {"horizon": "90, 20\n200, 5"}]:
        said(project)
        project = project.changed(**move)
        if move.keys() & {"tilt", "lat"}:
            continue
        (angles, figures), (fresh_angles, fresh_figures) = (
            said(each) for each in (project, Project().replaced(project.settings))
        )
        assert angles == fresh_angles
        assert figures == pytest.approx(fresh_figures, rel=1e-5)


def test_a_households_years_outlast_a_change_of_ground_but_not_of_place_or_use():
    def timeline(project):
        return question_of(project).advisor.environment.home.timeline

    project = Project(**BATTERY, tilt_stops="20 40")
    first = timeline(project)
    for albedo in (0.5, 0.6, 0.7):
        project = project.changed(albedo=albedo)
        assert timeline(project) is first
    for change in ({"lat": 10}, {"use_kwh": 900}, {"utc_offset": 0}):
        assert timeline(project.changed(**change)) is not first


def test_the_kept_table_of_models_follows_the_project_and_is_the_callers_own():
    project = Project(lat=10, lon=0)
    first = tables.compare_models(project)
    first["tilt"] = np.nan
    for change in ({"tilt": 50}, {"lean": "no"}, {"ground_cover": 0.5}):
        project = project.changed(**change)
        fresh = tables.compare_models(Project().replaced(project.settings))
        pd.testing.assert_frame_equal(tables.compare_models(project), fresh)


@pytest.mark.parametrize("table", [tables.rules_of_thumb, tables.plans, tables.every_plane])
def test_the_finest_tilt_step_in_the_tropics_takes_under_100_mb(table):
    project = Project(lat=5, lon=30, tilt_step=0.1, ground_cover=0.5, goal="worst-month")
    assert megabytes(lambda: table(project)) < 100
