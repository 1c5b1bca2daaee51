"""Pages and downloads give one answer, say what it rests on, and do not mislead."""

import io
import re
from datetime import date

import pandas as pd
import pytest

import solarcore as sc
from solarcore import Panels, Project, tables
from solarcore.models.spread import spread_over_days
from solarcore.year import DAYS_IN_MONTH
from solarui.exports import contents
from solarui.exports.captions import caption
from solarui.exports.methods import methods, plain
from solarui.exports.reminders import to_calendar
from solarui.exports.tables import to_csv
from solarui.views import answer, days, fits, heatmap, household, plans, strategy, studies, system
from tests.project.random_projects import random_project, seeds
from tests.ui.app import App
from tests.ui.reading import (
    TILTS,
    daily,
    kwh,
    light,
    numbers,
    reminders,
    report_text,
    said,
    summary_text,
    table,
    zip_texts,
)

ZURICH = {"lat": 47.4, "lon": 8.5}
HILL = "120, 0\n160, 14\n200, 8\n240, 0"


def csv(text):
    return pd.read_csv(io.StringIO(text))


def dates_and_tilts(text):
    """Those of 'set 15° on 25 Mar and 60° facing south on 13 Sep'."""
    steps = re.findall(r"([\d.]+)°(?: facing (?:[\d.]+° \(\S+\)|\S+))? on (\d+ \w{3})\b", text)
    return list(dict.fromkeys((day, float(tilt)) for tilt, day in steps))


def calendar(project):
    return reminders(to_calendar(project.answer.plan.plan, project.name, date(2026, 1, 1)))


# The best and yours


def test_a_shaded_roof_is_graded_against_an_unshaded_ideal():
    bare = Project(lat=52.2, lon=0.12, faces=[[35, 180, 4]])
    shaded = bare.changed(obstacles=[[10, 8, 100, 260]])
    ideal = max(kwh(bare, Panels(4, tilt, 180, mount="roof")) for tilt in range(34, 46, 2))
    share = said("poor: it gives #% of the ideal", answer.headline(shaded))
    assert share == 100 * shaded.year.kwh / ideal
    lost, without = said("Shade takes #%: without it .* give #%", answer.explanation(shaded))
    assert lost == 100 * (1 - shaded.year.kwh / bare.year.kwh)
    assert without == 100 * bare.year.kwh / ideal


def test_the_best_plane_and_yours_each_have_their_own_figures():
    project = Project("Madrid", tilt=57, azimuth=102)
    best = TILTS[light(project, TILTS, 180).argmax()]
    assert answer.headline(project) == f"Tilt {best:g}°, facing south."
    figures = answer.key_figures(project)
    assert list(figures) == [f"Best: {best:g}°, facing south", "Yours: 57°, facing 102° (east)"]
    for cards, plane in zip(figures.values(), [(best, 180), (57, 102)], strict=True):
        per_kw, on_the_panel, over_flat = cards
        assert numbers(per_kw.value) == [pytest.approx(kwh(project, Panels(1, *plane)), abs=5)]
        assert numbers(on_the_panel.value) == [pytest.approx(light(project, *plane), abs=5)]
        gain = light(project, *plane) / light(project, 0, 180) - 1
        assert said("#%", over_flat.value) == 100 * gain
    lost = 1 - light(project, 57, 102) / light(project, best, 180)
    assert said("get #% less light than at the best", answer.own_plane(project)) == 100 * lost


def test_a_tilt_beyond_the_mounts_limits_is_called_so():
    project = Project(lat=47, lon=8, tilt=35, tilt_max=10)
    lost = said("35°, is beyond the mount's limits.* get #% less", answer.own_plane(project))
    assert lost == 100 * (1 - light(project, 10, 180) / light(project, 35, 180))
    cost = said("The mount's limit costs #%", answer.explanation(project))
    assert cost == 100 * (1 - light(project, 10, 180) / light(project, TILTS, 180).max())


def test_upright_bifacial_panels_are_said_to_be_taken_as_a_fence():
    project = Project(**ZURICH, tilt=90, azimuth=180, bifaciality=0.8)
    section = system.advice(project)
    assert "taken to be a fence" in " ".join(answer.assumptions(project))
    assert "No other angle" not in section.finding
    tilt, gain = re.search(r"frames at (\d+)°.* gain (\S+)%", " ".join(section.advice)).groups()
    tilted = kwh(project, Panels(4, int(tilt), 180, bifaciality=0.8))
    assert said("#", gain) == 100 * (tilted / project.year.kwh - 1)


def test_the_heatmap_has_one_measure_in_its_title_sentence_and_file():
    project = Project("Kathmandu", azimuth=135, period="dec")
    section, own = heatmap.every_plane(project), (project.answer.own_tilt, 135)
    december, yours = light(project, TILTS, 180, [12]), light(project, *own, [12])
    assert said("get #% less", section.finding) == 100 * (1 - yours / december.max())
    assert said("most light is at #°, facing south: ~ kWh/m²", section.finding) == [
        december.argmax(),
        december.max(),
    ]
    data = section.charts[0].data
    assert data.title.endswith("for December")
    file = csv(to_csv(data.frame).decode("utf-8-sig")).set_index("Plane")
    marked = file.loc[["best", "yours"], "Light in December (kWh/m²)"]
    assert marked.tolist() == pytest.approx([december.max(), yours], rel=1e-5)


def test_the_heatmap_of_the_darkest_month_holds_the_darkest_months_light():
    project = Project("Kathmandu", goal="worst-month")
    planes = table(heatmap.every_plane(project), "heatmap").set_index(["Tilt (°)", "Azimuth (°)"])
    darkest = planes["Light in the darkest month (kWh/m²/day)"].sort_index()
    assert darkest[60, 90] == pytest.approx(daily(project, 60, 90).min(), abs=1e-3)


def test_a_panel_that_faces_away_from_the_sun_gets_words_and_no_fit():
    section = fits.against_declination(Project(lat=-36, azimuth=140))
    assert "faces away from the sun" in section.finding
    assert section.equations == section.tables == ()


@pytest.mark.parametrize("view", [days.day_by_day, days.one_clear_day])
def test_the_papers_days_are_for_the_users_own_plane(view):
    assert "57°, facing east" in view(Project(tilt=57, azimuth=90)).finding


# The plan


@pytest.mark.parametrize(
    ("more", "count"),
    [({}, 2), ({"adjustments": 4}, 4), ({"own_periods": "10 Apr to 9 Oct\n10 Oct to 9 Apr"}, 2)],
)
def test_the_headline_the_summary_and_the_calendar_have_one_plan(more, count):
    project = Project("Denver", mount="rack", tilt_stops="15 30 45 60", **more)
    steps, section = calendar(project), plans.the_plan(project)
    assert len(steps) == count and {tilt for _, tilt in steps} <= {15, 30, 45, 60}
    assert ("10 Apr" in dict(steps)) == ("own_periods" in more)
    for text in (answer.explanation(project), section.finding, summary_text(project)):
        assert dates_and_tilts(text) == steps
    rows = table(section, "plan")
    assert list(zip(rows["From"], rows["Tilt (°)"], strict=True)) == steps

    tilts, adjusted = project.answer.plan.plan.daily_tilts, 0
    for tilt in set(tilts):
        monthly = sc.simulate(project.climate, Panels(4, tilt, 180)).monthly_kwh
        adjusted += spread_over_days((monthly / DAYS_IN_MONTH)[:, None])[tilts == tilt].sum()
    assert said("gains #%", section.finding) == 100 * (adjusted / project.year.kwh - 1)


def test_a_page_that_says_to_fix_the_panels_does_not_also_say_to_move_them():
    project = Project("Denver", goal="savings", import_price="$0.3", kw=8, use_kwh=3000)
    section = plans.the_plan(project)
    assert section.finding.startswith("Fix the panels") and not dates_and_tilts(section.finding)
    assert not tables.strategies(project)["is_advised"]["Half-yearly"]


def test_on_the_equator_a_rack_is_adjusted_along_the_meridian():
    project = Project("Nairobi", mount="rack")
    assert project.answer.azimuth % 180 == project.answer.plan.plan.azimuth % 180 == 0
    twice = numbers(answer.explanation(project).partition("twice a year gains")[2])[0]
    by_halves = numbers(strategy.calendar(project).finding.partition("gains")[2])[0]
    assert 5 <= by_halves <= twice <= 6.5


# What is counted


@pytest.mark.parametrize(
    "settings",
    [
        {"snowfall": "50 40 30 10 0 0 0 0 0 5 25 45"},
        {"export_limit_kw": 1},
        {"ground_cover": 0.5, "row_mismatch": True},
    ],
)
def test_what_only_electricity_can_count_is_counted_with_no_mount_named(settings):
    project = Project("Oslo", **settings)
    assert project.answer.tilt == project.changed(mount="rack").answer.tilt
    key = list(settings)[-1]
    without = project.changed(mount="rack", **{key: sc.Settings()[key]})
    assert project.answer.tilt != without.answer.tilt
    assert "Judged by electricity" in answer.basis(project)


def test_snowfall_reaches_the_advice():
    snowfall = [50, 40, 30, 10, 0, 0, 0, 0, 0, 5, 25, 45]
    project = Project("Oslo", snowfall=snowfall)
    advice = sc.advise(project.climate, Panels(4), snowfall=snowfall)
    assert project.answer.tilt == advice.system.panels[0].tilt
    assert project.year.kwh == pytest.approx(advice.year.kwh)
    assert project.year.kwh < 0.99 * kwh(project, *project.system.panels)


def test_use_at_home_gets_round_an_export_limit_whatever_the_goal():
    capped = Project(**ZURICH, kw=15.5, tilt=30, azimuth=180, export_limit_kw=6)
    project = capped.changed(use_kwh=5000, use_profile="constant")
    assert project.year.kwh == pytest.approx(project.changed(goal="savings").year.kwh)
    assert project.year.kwh > 1.01 * capped.year.kwh


def test_the_price_to_sell_pays_for_what_is_not_used():
    unpaid = Project(**ZURICH, tilt=30, azimuth=180, goal="savings", import_price=0.3)
    paid, used = unpaid.changed(export_price=0.1), unpaid.year.self_used_kwh
    assert unpaid.year.savings == pytest.approx(0.3 * used, rel=1e-4)
    assert paid.year.savings == pytest.approx(0.3 * used + 0.1 * (paid.year.kwh - used), rel=1e-4)


def test_bright_ground_is_not_snow():
    project = Project("Cairo", kw=5, albedo_months="0.45" + " 0.2" * 11)
    assert not project.year.losses.index.str.contains("Snow").any()
    assert project.year.monthly_kwh[0] > Project("Cairo", kw=5).year.monthly_kwh[0]
    assert "snow" not in " ".join([*answer.assumptions(project), *project.year.notes]).lower()


def test_the_default_site_has_the_clock_that_a_search_for_it_gives():
    assert Project().utc_offset == Project("Istanbul").utc_offset == 3
    assert "UTC+3" in strategy.goals(Project(goal="value")).notes[0]


def test_rows_are_drawn_described_and_calculated_at_the_spacing_that_was_typed():
    project = Project("Leeds", mount="rack", tilt=20, row_pitch="4 m", panel_length=2)
    section = system.advice(project)
    assert table(section, "layout").set_index("Dimension")["Metres"]["Row to row"] == 4
    assert "Rows 4.0 m apart" in answer.basis(project)

    def lost(pitch):
        spaced = kwh(project, Panels(4, 20, 180, ground_cover=2 / pitch))
        return 100 * (1 - spaced / kwh(project, Panels(4, 20, 180)))

    words = "are # m apart, front to front, and lose #%.* would lose #% at # m and #% at # m"
    assert said(words, " ".join(section.advice)) == [4, lost(4), lost(3.2), 3.2, lost(5), 5]
    assert "rows that cover 50% of it" in section.finding


def test_a_spacing_that_was_not_typed_is_a_stated_assumption():
    project = Project("Leeds").mounted("rack", in_rows=True)
    drawn = tables.side_view(project).pitch
    assert said("this assumes .*rows # m apart", " ".join(answer.assumptions(project))) == drawn


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"goal": "savings", "import_price": 0.45}, "power that you do not use earns nothing"),
        ({"use_kwh": 3000, "battery_kwh": 5, "tilt": 30}, "never from the grid"),
    ],
)
def test_the_installer_is_told_what_was_assumed(settings, words):
    assert words in summary_text(Project("Fresno", kw=6, azimuth=180, **settings))


def test_a_roofs_example_pitch_and_bearing_are_assumptions_until_they_are_given():
    roof = Project("Fresno").mounted("roof")
    assert "a roof pitched at 35° and panels that face south" in summary_text(roof)
    assert "pitched at" not in summary_text(roof.aimed(tilt=20))


# Off the grid


def test_a_summer_cabin_is_sized_for_its_months_of_use():
    cabin = Project("Östersund", goal="days-short", use_months="3 4 5 6 7 8 9 10", azimuth=180)
    cabin = cabin.using_daily(1.2)
    assert cabin.household.kwh_year == pytest.approx(1.2 * 245)
    text = summary_text(cabin)
    assert "The use is 1.2 kWh a day in March to October." in text and "December" not in text
    battery, kw = map(float, re.search(r"battery of (\S+) kWh needs (\S+) kW", text).groups())
    assert 3 <= battery <= 4 and 0.7 <= kw <= 1.3


def test_the_advised_sizes_meet_the_target_when_they_are_typed_in():
    home = {"goal": "days-short", "use_kwh": 1825, "inverter_kw": 1, "battery_kwh": 10}
    cabin = Project("Madrid", tilt=50, azimuth=180, days_allowed=4, **home)
    kw = float(re.search(r"10 kWh needs (\S+) kW", household.sizes(cabin).finding)[1])
    assert cabin.changed(kw=kw).year.days_short <= 4 < cabin.changed(kw=0.95 * kw).year.days_short


def test_a_poor_plane_loses_days_of_power():
    home = {"goal": "days-short", "use_kwh": 700, "battery_kwh": 4}
    cabin = Project("Madrid", tilt=10, azimuth=180, **home)
    best = cabin.aimed(tilt=cabin.answer.best.tilt, azimuth=cabin.answer.best.azimuth)
    more_days = cabin.year.days_short - best.year.days_short
    assert more_days > 5
    assert cabin.answer.own_shortfall == pytest.approx(more_days)
    assert said("without power on # more days a year than", answer.own_plane(cabin)) == more_days


# The paper and the studies


def test_the_methods_name_only_what_was_used():
    text = plain(methods(Project()))
    assert "Bendt" in text
    assert not re.search("Collares|Graham|kW|inverter", text)


def test_the_zip_says_that_a_horizon_was_not_counted():
    files = zip_texts(Project(source="istanbul", method="liu-jordan", horizon=HILL))
    inputs = csv(files["tables/inputs.csv"]).set_index("Input")["Value"]
    assert inputs[inputs.str.contains("160, 14")].item().endswith("(not counted)")
    assert "leaves out the horizon" in files["notes.txt"]
    assert "horizon " not in files["methods.txt"]
    assert "weighted" not in files["tables/goals.csv"]


def test_a_months_tilt_is_not_called_the_years():
    project = Project(goal="months", months=12)
    section = fits.against_azimuth(project)
    assert "best tilt for December" in section.symbols and "year" not in section.finding.lower()
    assert "the most irradiation in December" in plain(methods(project))


def test_the_paper_says_what_a_negative_tilt_is():
    project = Project("Nairobi")
    away = "south" if project.adjusting_azimuth == 0 else "north"
    assert f"a negative tilt faces {away}" in plain(methods(project))
    data = fits.against_declination(project).tables[1]
    assert f"a negative one faces {away}" in caption(data, project)


@pytest.mark.parametrize("name", ["istanbul", "uyo"])
def test_a_printed_value_agrees_only_within_the_tolerance_beside_it(name):
    for each in studies.table_names(name):
        section = studies.paper_table(name, each)
        cells = section.tables[0].frame.query("Status == 'agrees'")
        apart = (cells["Printed"] - cells["Computed as the authors did"]).abs()
        assert (apart <= 1.05 * cells["Agrees within"]).all()
        assert "agrees if the computed one is within" in section.notes[0]


def test_loading_a_study_keeps_the_compared_towns():
    app = App("studies", compare='[["Lima",-12.05,-77.04]]').press("Load")
    assert app.settings["source"] == "istanbul"
    assert app.settings["compare"] == (("Lima", -12.05, -77.04),)


# Any project


@pytest.mark.parametrize("seed", seeds(3))
def test_a_figure_is_the_same_wherever_it_is_given(seed):
    project = random_project(seed)
    found, is_system = project.answer, answer.has_system(project)
    summary, report, files = summary_text(project), report_text(project), zip_texts(project)

    assert answer.headline(project) in report and answer.own_plane(project) in report
    if not found.is_own_plane:
        assert answer.headline(project) in summary
    for card in answer.system_figures(project, project.year):  # those of Your system
        assert " ".join(card) in summary
        assert " ".join(card) in report or not is_system
    for cards in answer.key_figures(project).values():  # those of Site
        assert all(" ".join(card) in report for card in cards)
    for text in (*answer.assumptions(project), *contents.doubts(project)):
        assert text in summary and text in report and text in files["notes.txt"]

    if is_system:
        total = pytest.approx(project.year.kwh, abs=0.1)
        assert csv(files["tables/electricity.csv"])["Electricity (kWh)"].sum() == total
        assert csv(files["tables/faces.csv"])["kWh a year"].sum() == total
        assert csv(files["tables/losses.csv"])["Left (kWh)"].iloc[-1] == total
        assert tables.summary(project)["kwh"] == total
    if not project.best.has_sun:
        return
    yours = csv(files["tables/heatmap.csv"]).set_index("Plane").loc["chosen"]
    assert (yours["Tilt (°)"], yours["Azimuth (°)"]) == (found.yours.tilt, found.yours.azimuth)
    if not found.plan or len(found.plan.plan.periods) == 1:
        return
    fixed = csv(files["tables/strategies.csv"]).set_index("Strategy").iloc[1, 0]
    assert fixed == pytest.approx(found.yearly_light.value, abs=0.01)
    steps, rows = calendar(project), csv(files["tables/plan.csv"])
    assert list(zip(rows["From"], rows["Tilt (°)"], strict=True)) == steps
    assert plans.sentence(project) in summary and plans.sentence(project) in report
    assert dates_and_tilts(summary) == steps or not found.plan.is_worth_it
    if "tables/gain-by-settings.csv" in files:
        gains = csv(files["tables/gain-by-settings.csv"]).iloc[:, -1]
        is_in_days = project.settings["goal"] == "days-short"
        gain = found.plan.gain if is_in_days else 100 * found.plan.gain_share
        assert gains[project.settings["adjustments"] - 1] == pytest.approx(gain, abs=1e-3)
