"""What the pages say where goals, limits and latitudes meet."""

import re

import pytest

import solarcore as sc
from solarui.exports.report import inputs
from solarui.views import answer, fits, heatmap, models, monthly, plans, roof, site, strategy
from solarui.views.blocks import Table
from tests.ui.test_views_and_exports import analysis

ARCTIC = {"lat": 68.35, "lon": 18.8}
HILL = "120, 0\n160, 14\n200, 8\n240, 0"


def test_twilight_behind_a_hill_does_not_turn_the_panels_north():
    a = analysis(**ARCTIC, horizon=HILL, goal="worst-month")
    assert 150 < a.best.azimuth < 240
    assert a.best.yearly_irradiation > 0.8 * a.ideal.irradiation
    assert "only twilight in January" in answer.explanation(a)
    assert sc.optimum(a.exposure, objective="worst-month") == a.best


def test_an_off_grid_plan_holds_the_darkest_months_tilt_all_through_it():
    a = analysis(**ARCTIC, horizon=HILL, goal="worst-month")
    plan = plans.best_plan(a)
    assert all(period.start.month != 2 or period.start.day == 1 for period in plan.periods)
    assert max(period.tilt for period in plan.periods) == pytest.approx(a.monthly[1].tilt, abs=2)
    assert plan.irradiation > 1.05 * a.best.yearly_irradiation
    assert plan.limit_losses == (0, 0)


def test_a_flat_setting_in_twilight_is_not_blamed_on_the_mount():
    plan = plans.best_plan(analysis(**ARCTIC, horizon=HILL, adjustments=6))
    assert (plan.periods[-1].tilt, max(plan.limit_losses)) == (0, 0)


def test_a_sunless_month_with_daylight_still_counts_as_the_worst():
    a = analysis(lat=46.5, lon=8, horizon="90, 0\n120, 24\n240, 24\n270, 0", goal="worst-month")
    assert a.exposure.components(60, 180).beam[11] < 0.01
    assert a.best.worst_month == 12


@pytest.mark.parametrize("goal", ["months", "value"])
def test_plans_are_compared_by_the_goal(goal):
    a = analysis(goal=goal, azimuth=200)
    section = plans.best_dates(a)
    gains = section.charts[1].data.frame["Gain over fixed (%)"]
    assert gains[0] == 0 < gains[1] and gains.is_monotonic_increasing
    assert "counting only" in section.finding
    assert a.planner.score(a.plans[0]) == pytest.approx(a.plan_score(a.plans[0]), rel=1e-4)


def test_the_curve_by_azimuth_peaks_at_the_goals_best():
    _, worth, star = heatmap.by_azimuth(analysis(goal="value")).charts[0].figure.data
    assert worth.x[worth.y.argmax()] == pytest.approx(star.x[0], abs=5)


def test_twilight_does_not_swamp_the_daily_ratio():
    a = analysis(**ARCTIC)
    assert site.day_by_day(a).charts[1].data.frame["Panel over level H_T/H"].max() < 10
    assert "overstates the beam" in analysis(**ARCTIC, method="liu-jordan").notes[-1]


def test_the_cubics_are_compared_with_a_free_search():
    held, free = analysis(tilt_min=40, tilt_max=60), analysis()
    assert fits.monthly_cubics(held).finding == fits.monthly_cubics(free).finding


@pytest.mark.parametrize(
    ("view", "settings", "says"),
    [
        (strategy.calendar, {**ARCTIC, "goal": "months", "months": "12"}, "^There is no sun"),
        (models.all_models, {**ARCTIC, "goal": "months", "months": "12"}, "^There is no sun"),
        (monthly.curves, {"tilt_stops": "30"}, "is 30° in every month"),
        (monthly.by_month, {"lat": 0, "tilt_stops": "15 30", "azimuth": 90}, "none of these"),
        (heatmap.every_plane, {"goal": "worst-month"}, "kWh/m² a year"),
        (
            heatmap.every_plane,
            {"lat": -1.28, "lon": 36.82, "tilt_min": 15, "azimuth": 90},
            "does as well",
        ),
        (
            plans.own_dates,
            {"tilt_stops": "15 30 60", "own_periods": "Apr - Sep: 10\nOct - Mar: 60"},
            r"do not allow 10°\.$",
        ),
        (plans.best_dates, {"tilt_min": 34, "tilt_max": 35, "adjustments": 2}, "hardly worth"),
        (roof.faces, {"faces": [["30", 0, 4]], "azimuth": 90}, "Racking to 0°.*true 180°"),
    ],
)
def test_edge_cases_read_truly(view, settings, says):
    assert re.search(says, view(analysis(**settings)).finding)


def test_a_goal_that_the_method_leaves_out_is_not_claimed():
    a = analysis(method="klein-theilacker", goal="value")
    assert "worth" not in " ".join([answer.explanation(a), *answer.basis(a)])


def test_the_reports_inputs_are_in_words():
    a = analysis(horizon=HILL, faces=[["6:12", 90, 2]], months="2 3", albedo_months="0.7 " * 12)
    rows = dict(inputs(a).frame.to_numpy())
    assert rows["Horizon"] == "120, 0; 160, 14; 200, 8; 240, 0"
    assert rows["Faces"] == "2 kW, pitch 6:12, bearing 90°"
    assert (rows["Months"], "Albedo" in rows) == ("February and March", False)


def test_work_is_reused_only_when_the_azimuth_alone_changes():
    before, turned, snowy = analysis(), analysis(azimuth=90), analysis(azimuth=90, albedo=0.8)
    best = before.best_anywhere
    turned.reuse(before)
    snowy.reuse(before)
    assert turned.best_anywhere is best
    assert turned.best == analysis(azimuth=90).best
    assert snowy.best_anywhere.tilt > best.tilt


def test_a_table_shows_no_minus_zero():
    shown = Table.of("key", "Title", {"x": ([-0.004, -0.006], 2)}).for_reading()
    assert [f"{value:.2f}" for value in shown["x"]] == ["0.00", "-0.01"]
