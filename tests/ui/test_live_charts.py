"""What the charts show while a slider is held, against what the server draws after the release."""

import re

import numpy as np
import pytest

from solarcore import Project, atlas_climate, tables
from solarui.live.payload import ChartsPayload
from solarui.views import fits, heatmap, monthly, strategy
from tests.ui.scripts import run_scripts

CHARTS = """
const reading = readingFor(site, more, moved);
return Object.fromEntries(
  site.charts.map((key) => [key, LIVE_CHARTS[key](site, more, moved, reading)]),
);
"""
BY_MONTH = ("monthly-curves", "monthly-optima", "fit-declination")
TREES = [[5, 10, 70, 120], [8, 12, 170, 230]]
SITES = {
    "atlas": {},
    "south": {"lat": -33.9, "lon": 151.2, "units": "MJ"},
    "equator": {"lat": -1.3, "lon": 36.8},
    "arctic": {"lat": 69.6, "lon": 19},
    "hourly": {"source": "greensboro"},
    "skyline": {"obstacles": TREES},
    "rows": {"ground_cover": 0.5},
    "summer": {"goal": "months", "months": [5, 6, 7], "tilt_max": 60},
}
MOVES = [{"azimuth": 49}, {"azimuth": 141}, {"azimuth": 233}, {"albedo": 0}, {"albedo": 0.83}]
LATITUDES = [{"lat": lat} for lat in (-54.5, -27, -17, 13, 38, 50.5, 63, 68)]
#: A top that is flat within this share has no one best tilt.
TIE = 0.001
#: kWh/m²/day that are half a pixel, and all that matters in a month of twilight.
INVISIBLE = 0.01


def live(project, moves, *keys):
    return run_scripts(CHARTS, ChartsPayload(project, keys), moves)


def drawn(section, chart=0):
    return {trace.meta: trace for trace in section.charts[chart].figure.data}


def floats(values):
    return np.array(values, float)


def assert_months_agree(project, moves, tolerance):
    for moved, charts in zip(moves, live(project, moves, *BY_MONTH), strict=True):
        after = project.changed(**moved)
        held, server = charts["monthly-curves"]["traces"], drawn(monthly.best_tilts(after))
        tilts, best = floats(held["peaks"]["x"]), floats(server["peaks"].x)
        assert np.isnan(tilts).tolist() == np.isnan(best).tolist()
        for month in np.flatnonzero(~np.isnan(best)):
            curve, own = server[f"month-{month}"], held[f"month-{month}"]
            within = max(tolerance * max(curve.y), INVISIBLE)
            shown = np.isin(own["x"], curve.x)
            expected = np.interp(floats(own["x"])[shown], curve.x, curve.y)
            assert floats(own["y"])[shown] == pytest.approx(expected, abs=within)
            assert held["peaks"]["y"][month] == pytest.approx(server["peaks"].y[month], abs=within)
            is_as_good = np.interp(tilts[month], curve.x, curve.y) >= (1 - TIE) * max(curve.y)
            assert abs(tilts[month] - best[month]) <= (4 if is_as_good else 2)
        assert charts["monthly-optima"]["traces"]["bars"]["y"] == np.nan_to_num(tilts).tolist()

        held, server = charts["fit-declination"], drawn(fits.against_declination(after))
        assert held["traces"]["months"]["x"] == pytest.approx(server["months"].x)
        for name in ("Linear", "Quadratic", "Cubic"):
            x, y = held["traces"][name]["x"], held["traces"][name]["y"]
            assert y == pytest.approx(np.interp(x, server[name].x, server[name].y), abs=2)
        words = held["words"].replace("−", "-").replace(" ", "")
        constant, slope = map(float, re.findall(r"[-+]?\d+\.\d+", words))
        linear = tables.declination_fits(after).statistics.loc["Linear"]
        assert constant == pytest.approx(linear["c0"], abs=1)
        assert slope == pytest.approx(linear["c1"], abs=0.05)


def assert_the_year_agrees(project, moves, tolerance):
    for moved, charts in zip(moves, live(project, moves, "heatmap", "strategies"), strict=True):
        after = project.changed(**moved)
        gains = drawn(strategy.calendar(after))["bars"].x
        assert charts["strategies"]["traces"]["bars"]["x"] == pytest.approx(gains, abs=0.25)

        held, server = charts["heatmap"]["traces"], drawn(heatmap.every_plane(after))
        losses = tables.every_plane(after, step=6).set_index(["tilt", "azimuth"])["loss"].unstack()
        losses = losses.loc[held["surface"]["y"], floats(held["surface"]["x"]) % 360].to_numpy()
        assert floats(held["ring"]["z"]) == pytest.approx(100 * losses, abs=100 * tolerance)
        for mark in ("best", "own-plane"):
            assert held[mark]["y"][0] == pytest.approx(server[mark].y[0], abs=2)
            turn = (held[mark]["x"][0] - server[mark].x[0] + 180) % 360 - 180
            assert abs(turn) <= 3 or server[mark].y[0] < 10  # nearly flat, any bearing does


@pytest.mark.parametrize("name", SITES)
def test_azimuth_and_albedo_agree_with_the_server_within_one_percent(name):
    assert_months_agree(Project(**SITES[name]), MOVES, 0.01)
    assert_the_year_agrees(Project(**SITES[name]), MOVES, 0.01)


@pytest.mark.parametrize("settings", [{}, {"lat": -23, "lon": -70, "azimuth": 310, "albedo": 0.6}])
def test_latitude_agrees_with_the_server_within_two_percent(settings):
    assert_months_agree(Project(**settings), LATITUDES, 0.02)
    assert_the_year_agrees(Project(**settings), LATITUDES, 0.02)


@pytest.mark.parametrize("goal", ["worst-month", "savings", "days-short"])
def test_each_months_best_tilt_follows_whatever_the_goal(goal):
    assert_months_agree(Project(goal=goal), [*MOVES[2:], {"lat": 55}], 0.02)


@pytest.mark.parametrize(
    ("project", "moved", "key"),
    [
        (Project(atlas_climate(47, 8)), {"lat": 40}, "monthly-curves"),
        (Project(), {"lat": 80}, "fit-declination"),
        (Project(goal="value"), {"azimuth": 200}, "monthly-optima"),
        (Project().mounted("gable"), {"azimuth": 10}, "monthly-curves"),
        (Project(goal="savings"), {"azimuth": 200}, "strategies"),
        (Project(goal="worst-month"), {"azimuth": 200}, "strategies"),
        (Project(goal="worst-month"), {"albedo": 0.7}, "heatmap"),
        (Project(period="winter"), {"lat": -30}, "heatmap"),
    ],
)
def test_a_chart_that_cannot_be_had_honestly_waits(project, moved, key):
    waiting, tilted = live(project, [moved, {"tilt": 50}], key)
    assert waiting[key] is None
    assert tilted[key] is not None


def test_a_tilt_that_only_the_server_can_advise_is_faint():
    moves = [{"azimuth": 240}, {"azimuth": 240, "tilt": 30}]
    turned, both = (each["heatmap"] for each in live(Project(goal="savings"), moves, "heatmap"))
    assert (turned["traces"]["own-plane"]["opacity"], turned["words"]) == (0.3, "")
    assert both["traces"]["own-plane"]["opacity"] == 1
    assert both["words"].startswith("30°, facing 240° (south-west): ")
