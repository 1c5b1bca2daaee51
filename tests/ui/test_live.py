"""The scripts' own interpolation, run in Deno, against what the server says after the release."""

import numpy as np
import pytest

from solarcore import Project, atlas_climate, tables
from solarcore.year import DAYS_IN_MONTH
from solarui.live.payload import Payload
from tests.ui.scripts import run_scripts

READING = """
const { own, best, share, year, waits, lat } = readingFor(site, more, moved);
const noons = sunPaths(site, lat).map((path) => [...path[(path.length - 1) / 2]]);
return { own, best, share, year, waits, noons };
"""
TREES = [[5, 10, 70, 120], [8, 12, 170, 230]]
SITES = {
    "atlas": {},
    "south": {"lat": -33.9, "lon": 151.2},
    "equator": {"lat": -1.3, "lon": 36.8},
    "arctic": {"lat": 69.6, "lon": 19},
    "hourly": {"source": "greensboro"},
    "skyline": {"obstacles": TREES},
    "rows": {"ground_cover": 0.5},
    "mean day": {"method": "liu-jordan"},
    "summer": {"goal": "months", "months": [5, 6, 7], "tilt_max": 60},
}


def readings(project, moves, months=None):
    payload = Payload(project, months, as_mounted=months is None)
    return run_scripts(READING, payload, moves)


def errors(project, moves):
    """The worst error in the year's light, as a share of it, and in the share of the best."""
    found = []
    for moved, reading in zip(moves, readings(project, moves), strict=True):
        assert not reading["waits"]
        after = project.changed(**moved)
        answer = after.answer
        year = (
            DAYS_IN_MONTH @ after.exposure.irradiation(answer.own_tilt, answer.own_azimuth).ravel()
        )
        found.append((reading["year"] / year - 1, reading["share"] - (1 - answer.own_loss)))
    worst = np.abs(found).max(axis=0)
    print(f"year {worst[0]:.2%}, share {worst[1]:.2%}")
    return worst


@pytest.mark.parametrize("name", SITES)
def test_tilt_azimuth_and_albedo_agree_with_the_server_within_one_percent(name):
    rng = np.random.default_rng(1)
    planes = [*rng.integers(0, [91, 361], (8, 2)).tolist(), (2, 3), (88, 357), (90, 360), (0, 0)]
    moves = [{"tilt": tilt, "azimuth": azimuth} for tilt, azimuth in planes]
    moves += [moved | {"albedo": round(rng.random(), 2)} for moved in moves[:6]]
    moves += [{"azimuth": 95}, {"azimuth": 243}, {"albedo": 0}, {"albedo": 0.8}, {"tilt": 57}]
    assert errors(Project(**SITES[name]), moves).max() <= 0.01


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"lat": -23, "lon": -70, "tilt": 47, "azimuth": 310, "albedo": 0.6},  # the Andes
        {"lat": 30, "lon": 90, "albedo_months": "0.7 0.7 0.2 0.2 0.2 0.2 0.2 0.2 0.2 0.2 0.2 0.7"},
        {"source": "clear-sky", "lat": 33, "lon": 44, "tilt": 20},
    ],
)
def test_latitude_agrees_with_the_server_within_two_percent(settings):
    moves = [{"lat": lat} for lat in np.arange(-59.5, 72, 6.5).tolist()]
    assert errors(Project(**settings), moves).max() <= 0.02


@pytest.mark.parametrize(
    ("project", "moved"),
    [
        (Project(atlas_climate(47, 8)), {"lat": 40}),  # the user's own data
        (Project(), {"lat": 85}),
        (Project(obstacles=TREES), {"lat": 40}),
        (Project(goal="worst-month"), {"albedo": 0.7}),
        (Project(goal="savings"), {"albedo": 0.7}),
    ],
)
def test_what_cannot_be_had_honestly_waits(project, moved):
    waiting, tilted = readings(project, [moved, {"tilt": 50}])
    assert waiting["waits"]
    assert not tilted["waits"]


@pytest.mark.parametrize(
    "settings",
    [
        {"goal": "savings"},
        {"goal": "days-short", "lat": 64, "lon": 20},
        {"goal": "value"},
        {"mount": "wall", "azimuth": 200},
        {"mount": "east-west", "ground_cover": 0.9},
    ],
)
def test_the_headlines_plane_is_the_best_in_the_picture(settings):
    project = Project(**settings)
    (reading,) = readings(project, [{}])
    assert reading["share"] == 1
    best = reading["best"]
    assert (best["tilt"], best["azimuth"]) == (project.answer.tilt, project.answer.azimuth)


def test_the_darkest_months_share_is_the_cost_sentences():
    project = Project(goal="worst-month", tilt=20)
    at_rest, moved = readings(project, [{}, {"tilt": 41}])
    assert at_rest["share"] == pytest.approx(1 - project.answer.own_loss)
    assert moved["share"] == pytest.approx(1 - project.changed(tilt=41).answer.own_loss, abs=0.002)


def test_on_a_periods_chart_the_open_tilt_still_follows_the_goal():
    (reading,) = readings(Project(), [{"azimuth": 250}], months=[12, 1, 2])
    assert reading["own"]["tilt"] == pytest.approx(Project(azimuth=250).answer.tilt, abs=1)


def test_the_noon_sun_stands_where_the_textbook_has_it():
    (reading,) = readings(Project(lat=45, lon=9), [{}])
    heights = [np.degrees(np.arctan2(up, -north)) for _, north, up in reading["noons"]]
    assert heights == pytest.approx([90 - 45 + 23.45, 90 - 45 - 23.45], abs=0.1)


def test_moving_a_slider_keeps_the_larger_grids():
    project = Project(obstacles=TREES)
    grids = tables.live_light(project).by_albedo()[1]
    assert tables.live_light(project.changed(albedo=0.5, tilt=10)).by_albedo()[1] is grids
    assert tables.live_light(project.changed(lat=10)).by_albedo()[1] is not grids
