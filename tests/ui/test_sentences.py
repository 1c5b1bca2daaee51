"""What the pages say where goals, mounts, limits and latitudes meet."""

import re

import pytest

import solarcore as sc
from solarcore import Project, tables
from solarui.views import answer, heatmap, light_fits, models, monthly, plans, strategy, system
from solarui.views.blocks import Table

ARCTIC = {"lat": 68.35, "lon": 18.8}
ZURICH = {"lat": 47.4, "lon": 8.5}
HILL = "120, 0\n160, 14\n200, 8\n240, 0"
EAST_WEST = [["40", 90, 2], ["40", 270, 2]]
NO_SUN = {**ARCTIC, "goal": "months", "months": "12"}


def test_twilight_behind_a_hill_does_not_turn_the_panels_north():
    project = Project(**ARCTIC, horizon=HILL, goal="worst-month")
    assert 150 < project.best.azimuth < 240
    assert project.best.yearly_irradiation > 0.8 * project.ideal.irradiation
    assert re.search("No angle helps .*January", answer.explanation(project))
    assert sc.optimum(project.exposure, objective="worst-month") == project.best


def test_an_off_grid_plan_holds_the_darkest_months_tilt_all_through_it():
    project = Project(**ARCTIC, horizon=HILL, goal="worst-month")
    plan, darkest = project.plan(), project.best.worst_month
    assert all(period.start.month != darkest or period.start.day == 1 for period in plan.periods)
    steepest = max(period.tilt for period in plan.periods)
    assert steepest == pytest.approx(tables.monthly_optima(project)["tilt"][darkest], abs=2)
    assert plan.irradiation > 1.05 * project.best.yearly_irradiation
    assert plan.limit_losses == (0, 0)


def test_a_flat_setting_in_twilight_is_not_blamed_on_the_mount():
    assert max(Project(**ARCTIC, horizon=HILL).plan(6).limit_losses) == 0


def test_a_sunless_month_with_daylight_still_counts_as_the_worst():
    project = Project(
        lat=46.5, lon=8, horizon="90, 0\n120, 24\n240, 24\n270, 0", goal="worst-month"
    )
    assert project.exposure.components(60, 180).beam[11] < 0.01
    assert 12 in (project.best.worst_month, *project.best.beyond_help)


@pytest.mark.parametrize(
    ("goal", "words"), [("months", "December"), ("value", "the weighted hours")]
)
def test_plans_are_compared_by_the_goal(goal, words):
    section = plans.by_settings(Project(goal=goal, azimuth=200))
    gains = section.charts[0].data.frame["Gain over fixed (%)"]
    assert gains[0] == 0 < gains[1] and gains.is_monotonic_increasing
    assert f"for {words}" in section.finding


def test_the_calendars_chart_and_sentence_share_a_baseline():
    section = strategy.calendar(Project())
    assert (
        re.search(r"gains (\S+)% over a fixed tilt", section.finding)[1]
        in section.charts[0].figure.data[0].text
    )


def test_twilight_does_not_swamp_the_daily_ratio():
    assert tables.day_by_day(Project(**ARCTIC))["ratio"].max() < 10
    assert "overstates the beam" in " ".join(Project(**ARCTIC, method="liu-jordan").warnings)


def test_the_cubics_are_compared_with_a_free_search():
    held, free = Project(tilt_min=40, tilt_max=60), Project()
    assert light_fits.monthly_cubics(held).finding == light_fits.monthly_cubics(free).finding


@pytest.mark.parametrize(
    ("view", "settings", "says"),
    [
        (plans.the_plan, NO_SUN, "^There is no sun"),
        (models.all_models, NO_SUN, "^There is no sun"),
        (system.advice, NO_SUN | {"faces": EAST_WEST}, "^No sun"),
        (strategy.calendar, {"azimuth": 0}, "gains nothing"),
        (plans.the_plan, {"faces": EAST_WEST}, "stay where they are"),
        (heatmap.every_plane, {"goal": "worst-month"}, "darkest month"),
        (
            plans.the_plan,
            {"tilt_stops": "15 30 60", "own_periods": "Apr - Sep: 10\nOct - Mar: 60"},
            "do not allow",
        ),
        (plans.the_plan, {"tilt_min": 34, "tilt_max": 35}, "^Fix the panels.*too little to matter"),
        (system.advice, {**ZURICH, "faces": EAST_WEST}, r"^Your roof will do.*flush.*too little"),
        (system.advice, {"faces": [["30", 0, 4]]}, "^Your roof is poor.*another roof face"),
        (system.advice, {"faces": [["35", 0, 3], ["35", 180, 3]]}, "Fill the south face first"),
        (system.advice, {**ZURICH, "faces": [["90", 90, 0.8]]}, r"^Tilt 4\d°.*Upright.* 2\d% less"),
        (system.advice, {**ZURICH, "mount": "wall", "azimuth": 90}, r"Upright.* make 2\d% less"),
        (
            system.advice,
            {"mount": "rack", "ground_cover": 0.5},
            r"ridges that cover 90% of it make \d\d% more than rows that cover 50%",
        ),
        (system.advice, {"tilt": 90, "azimuth": 90, "bifaciality": 0.8}, "fence|not by enough"),
        (plans.the_plan, {"goal": "savings", "import_price": "€0.3"}, r"\(€[\d.]+ a year\)"),
        (plans.the_plan, {"mount": "east-west"}, "nothing to adjust"),
    ],
)
def test_edge_cases_read_truly(view, settings, says):
    assert re.search(says, view(Project(**settings)).finding)


def test_a_goal_that_the_method_leaves_out_is_not_claimed():
    project = Project(method="klein-theilacker", goal="value")
    assert "worth" not in " ".join([answer.explanation(project), *answer.basis(project)])


def test_a_page_of_light_says_when_the_system_wants_another_plane():
    assert answer.scope(Project(**ZURICH)) == ""
    assert "tilt the ridges 10°" in answer.scope(Project(**ZURICH, mount="east-west"))


def test_a_northern_winter_from_the_atlas_is_called_too_wide_to_plan_on():
    assert "December is too wide" in answer.too_wide(Project(lat=60, lon=10, goal="worst-month"))
    assert answer.too_wide(Project(source="miami", goal="worst-month")) == ""


def test_a_table_shows_no_minus_zero():
    shown = Table.of("key", "Title", {"x": ([-0.004, -0.006], 2)}).for_reading()
    assert shown == [("0.00",), ("-0.01",)]


def test_a_fixed_tilt_at_the_users_own_direction_says_so():
    assert "for the direction that you chose" in plans.finding(Project(azimuth=240))
    assert "that you chose" not in plans.finding(Project())


def test_the_months_best_tilts_say_which_way_they_face_if_the_user_chose_that():
    assert monthly.best_tilts(Project()).finding.startswith("The best tilt runs")
    turned = monthly.best_tilts(Project(azimuth=230)).finding
    assert turned.startswith("Facing 230° (south-west), the best tilt runs")
