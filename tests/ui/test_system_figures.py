"""The tables and sentences about a system, against ``simulate`` and against second projects."""

import io
from dataclasses import replace
from datetime import date

import numpy as np
import openpyxl
import pandas as pd
import pytest
from pytest import approx

import solarcore as sc
from solarcore import Panels, Project, System, tables
from solarcore.year import MONTH_NAMES
from solarui import phrases
from solarui.exports import contents, latex, markup, report
from solarui.exports.captions import caption
from solarui.exports.methods import methods, plain
from solarui.exports.reminders import to_calendar
from solarui.exports.series import light_by_hour
from solarui.exports.summary import summary
from solarui.views import answer, household, meter, mounts, plans, surroundings, system
from solarui.views.blocks import Table
from solarui.views.drawing import side_view
from tests.ui.reading import TILTS, daily, kwh, numbers, said, summary_text, table, trace

SOUTH = {"lat": -35, "lon": 149}
CLOSE = {"rel": 1e-4, "abs": 0.01}


def simulated(project, *panels, home=None, **equipment):
    return sc.simulate(project.climate, System(panels, **equipment), home)


@pytest.fixture(scope="module")
def roof():
    return Project(**SOUTH, faces=[[30, 90, 3], [20, 340, 1]])


@pytest.fixture(scope="module")
def home():
    prices = {"import_price": "€0.3", "export_price": "€0.05", "cost": 6000}
    return Project(
        **SOUTH, mount="rack", kw=5, tilt=60, azimuth=40, goal="savings", use_kwh=3500, **prices
    )


@pytest.fixture(scope="module")
def cabin():
    return Project(**SOUTH, goal="days-short", tilt=20, azimuth=0, use_kwh=1100, battery_kwh=5)


@pytest.mark.parametrize(
    ("settings", "panels", "equipment", "site"),
    [
        ({"inverter_kw": 1.5}, {}, {"inverter_kw": 1.5}, {}),
        ({"export_limit_kw": 1}, {}, {"export_limit_kw": 1}, {}),
        ({"performance_ratio": 0.6}, {}, {"performance_ratio": 0.6}, {}),
        ({"bifaciality": 0.7}, {"bifaciality": 0.7}, {}, {}),
        ({"mount": "wall"}, {"mount": "wall"}, {}, {}),
        (
            {"ground_cover": 0.7, "row_mismatch": True},
            {"ground_cover": 0.7, "row_mismatch": True},
            {},
            {},
        ),
        ({"row_pitch": 3, "panel_length": 2.1}, {"ground_cover": 0.7}, {}, {}),
        ({"albedo": 0.6, "sky": "reindl"}, {}, {}, {"albedo": 0.6, "sky": "reindl"}),
        ({"diffuse": "collares-pereira-rabl"}, {}, {}, {"diffuse": "collares-pereira-rabl"}),
        ({"horizon": "0, 30\n90, 0\n270, 5"}, {}, {}, {"horizon": [(0, 30), (90, 0), (270, 5)]}),
    ],
)
def test_each_setting_reaches_the_electricity(settings, panels, equipment, site):
    project = Project(**SOUTH, kw=3, tilt=40, azimuth=30, **settings)
    installed = System(Panels(3, 40, 30, **panels), **equipment)
    assert project.year.kwh == approx(sc.simulate(project.climate, installed, **site).kwh)


def test_each_setting_reaches_the_household():
    use = {"use_kwh": 2500, "use_profile": "constant", "use_months": [1, 2, 3], "battery_kwh": 3}
    prices = {"import_price": "16-21: 0.5; otherwise: 0.2", "export_price": 0.07}
    clock = {"timezone": "Australia/Sydney", "utc_offset": 10}
    project = Project(**SOUTH, kw=3, tilt=40, azimuth=30, **use, **prices, **clock)
    people = sc.Household(2500, "constant", months=[1, 2, 3], timezone=clock["timezone"], **prices)
    installed = System(Panels(3, 40, 30), battery_kwh=3)
    year = sc.simulate(project.climate, installed, people, utc_offset=10)
    assert project.year.savings == approx(year.savings)


def test_the_examples_that_are_named_are_those_that_are_used():
    cabin = Project(**SOUTH, goal="days-short", use_months=[1, 2])
    assert cabin.examples == ("1 kW of panels", "a battery of 3 kWh", "a use of 1 kWh a day")
    assert cabin.household.kwh_year == 59
    saver = Project(**SOUTH, goal="savings", mount="wall", tilt=90, azimuth=0)
    assert saver.examples == (
        "0.8 kW of panels",
        "a use of 4,000 kWh a year",
        "a price of 0.30 a kWh",
    )
    assert saver.year.savings == approx(0.3 * saver.year.self_used_kwh, rel=1e-4)


@pytest.mark.parametrize(
    ("town", "side", "declination"), [("Seattle", "east", 15), ("Boston", "west", -14)]
)
def test_a_compass_reads_less_where_magnetic_north_lies_east(town, side, declination):
    project = Project(town, faces=[[30, 170, 4]])
    reading, size = numbers(system.compass_sentence(project).partition("reads")[2])[::2]
    assert f"° {side} here" in system.compass_sentence(project)
    assert (reading, size) == approx((170 - declination, abs(declination)), abs=1.5)
    assert system.faces_table(project).frame["Compass (°)"].item() == reading


def test_each_face_has_its_own_electricity_and_share_of_the_ideal(roof):
    rows = table(system.advice(roof), "faces")
    alone = np.array(
        [kwh(roof, Panels(*face, mount="roof")) for face in [(3, 30, 90), (1, 20, 340)]]
    )
    ideal = max(kwh(roof, Panels(1, tilt, 0, mount="roof")) for tilt in range(28, 37))
    assert rows.iloc[:, :3].to_numpy().tolist() == [["east", 30, 90], ["north", 20, 340]]
    assert rows["kWh a year"].tolist() == approx(alone, rel=0.005)
    assert rows["Share of the ideal (%)"].tolist() == approx(100 * alone / [3, 1] / ideal, abs=0.5)
    assert rows["Light (kWh/m²)"][0] == approx(sc.year.DAYS_IN_MONTH @ daily(roof, 30, 90), **CLOSE)
    assert alone[1] > alone[0] / 3
    assert "Fill the north face first, as far as it has room." in mounts.on_the_roof(roof)


def test_the_months_and_the_steps_add_up_to_the_year(roof):
    section, year = system.electricity(roof), roof.year
    months, steps = table(section, "electricity"), table(section, "losses")
    made, low, high = months.iloc[:, 1:].to_numpy().T
    assert made == approx(year.monthly_kwh, **CLOSE) and (low < made).all() and (made < high).all()
    bars = section.charts[0].figure.data[0]
    assert bars.y + bars.error_y.array == approx(high, **CLOSE)
    assert bars.y - bars.error_y.arrayminus == approx(low, **CLOSE)
    assert "and least in June" in section.finding
    assert numbers(section.finding) == approx([year.kwh, *year.kwh_range], abs=50)
    left = steps["Left (kWh)"]
    assert steps["Change (kWh)"].cumsum().tolist() == approx(left.tolist(), abs=0.1)
    assert steps["Change (%)"][1:].tolist() == approx(
        (100 * left.pct_change()[1:]).tolist(), abs=0.01
    )
    per_kw = answer.per_kw(year)
    assert numbers(per_kw.small_print) == approx(np.divide(year.kwh_range, 4), abs=5)


def test_the_day_is_that_of_its_month_and_each_face_has_its_hours(roof):
    section = system.day_profile(roof, month=6)
    rows = table(section, "power-by-hour")
    power, east, north = rows.iloc[:, 1:].to_numpy().T
    assert 30 * power.sum() == approx(roof.year.monthly_kwh[5], rel=0.003)
    assert rows.columns[2].startswith("Face 1, east") and east.argmax() < north.argmax()
    words = "Over June, the best hour is #:00 to #:00, with # kW on average.* give #%"
    hour, late = power.argmax(), 100 * power[16:].sum() / power.sum()
    assert said(words, section.finding) == [hour, hour + 1, power.max(), late]


def test_a_wall_says_what_upright_loses_whatever_the_users_own_tilt():
    wall = Project(**SOUTH, mount="wall", azimuth=30)
    tilt = wall.answer.tilt
    tilted, upright = (kwh(wall, Panels(0.8, each, 30, mount="wall")) for each in (tilt, 90))
    words = "That is #° out from the wall.* make #% less"
    assert said(words, mounts.upright_or_tilted(wall)) == [90 - tilt, 100 * (1 - upright / tilted)]
    for own in (90, 70):
        assert mounts.upright_or_tilted(wall.aimed(tilt=own)) == mounts.upright_or_tilted(wall)


def test_the_horizon_the_rows_and_the_ground_each_cost_what_taking_them_away_gains():
    around = {"obstacles": [[5, 10, 330, 60]], "ground_cover": 0.6, "albedo": 0.5}
    project = Project(**SOUTH, mount="rack", tilt=35, azimuth=0, **around)
    without = {
        "horizon": {"obstacles": []},
        "rows": {"ground_cover": None},
        "ground": {"albedo": 0.2},
    }
    lost = {
        name: 1 - project.year.kwh / project.changed(**change).year.kwh
        for name, change in without.items()
    }
    assert tables.shade(project).to_dict() == approx(lost, abs=1e-5)
    assert said("lose #% of their", surroundings.skyline(project).finding) == 100 * lost["horizon"]
    ground = surroundings.ground(project)
    assert said("these panels make #% more", ground.finding) == -100 * lost["ground"]
    tilts = table(ground, "albedo")["On this ground (°)"]
    assert tilts.tolist() == daily(project, TILTS, 0).argmax(axis=1).tolist()

    section, single = surroundings.rows(project), project.changed(ground_cover=None)
    words = "rows, # m apart at a tilt of 35°, lose #% .* is #°, against #° for a single row"
    pitch = tables.side_view(project).length / 0.6
    expected = [pitch, 100 * lost["rows"], project.answer.tilt, single.answer.tilt]
    assert said(words, section.finding) == expected
    best = project.aimed(tilt=None).year.kwh_per_kw
    assert tables.row_spacing(project)["kwh_per_kw"][0.6] == approx(best, rel=1e-5)


def test_the_suns_paths_and_the_skyline_stand_where_they_should():
    section = surroundings.skyline(Project(**SOUTH, obstacles=[[10, 10, 60, 120]]))
    june, skyline = trace(section, "Sun, 21 Jun"), trace(section, "Horizon")
    assert np.nanmax(june.y) == approx(90 - 35 - 23.45, abs=0.1)
    assert june.x[np.nanargmax(june.y)] == approx(0, abs=2)
    assert np.interp([90, -90], skyline.x, skyline.y) == approx([45, 0], abs=0.1)


def test_the_drawing_has_the_panels_own_measures():
    project = Project(**SOUTH, tilt=30, panel_length=2, row_pitch=5, clear_hours=[12, 12.01])
    metres = side_view(project).data.frame.set_index("Dimension")["Metres"]
    assert metres.tolist() == approx([2, 1, 3**0.5, 5, 5 - 3**0.5], abs=1e-3)
    noon_shadow = 1 / np.tan(np.radians(90 - 35 - 23.45))
    assert tables.clear_spacing(project).pitch == approx(3**0.5 + noon_shadow, abs=0.02)


def test_panels_too_flat_for_rain_gain_only_if_they_are_washed():
    project = Project(lat=1, lon=37, mount="rack", tilt=2, azimuth=180)
    gain = project.year.kwh / kwh(project, Panels(4, 10, project.answer.best.azimuth)) - 1
    assert said("gain #% over the advised 10°.* wash them", answer.own_plane(project)) == 100 * gain


def test_the_best_alternative_is_given_with_what_the_panels_lose_against_it():
    project = Project(**SOUTH, mount="rack", tilt=70, azimuth=90)
    best = project.aimed(tilt=None, azimuth=None)
    words = "better at #°, facing north. As they are, they make #% less"
    lost = 100 * (1 - project.year.kwh / best.year.kwh)
    assert said(words, system.advice(project).finding) == [best.answer.tilt, lost]
    cards = answer.key_figures(project)
    made = [numbers(each[1].value)[0] for each in cards.values()]
    assert made == approx([best.year.kwh, project.year.kwh], abs=50)
    row = tables.summary(project)
    assert row[["panel_tilt", "panel_azimuth", "kw"]].tolist() == [70, 90, 4]
    assert row[["kwh_low", "kwh_high"]].tolist() == list(project.year.kwh_range)
    assert row["inverter_kw"] == project.system.ac_kw


def test_two_directions_are_tried_in_sight_only_for_a_bill_with_no_battery():
    plain = Project(**SOUTH, mount="rack", goal="savings")
    assert "in two halves" in system.advice(plain).finding
    stored = plain.changed(battery_kwh=2)
    assert system.advice(stored).finding.endswith("if all face one way.")
    assert "split" not in vars(stored.advice)
    folded = system.alternatives(stored)
    assert "in two halves" in folded.finding
    assert table(folded, "alternatives")["Choice"].iloc[-1].startswith("Half facing")


def test_steep_rows_are_told_what_a_low_frame_would_lose():
    project = Project(**SOUTH, mount="rack", ground_cover=0.3)
    lost = 1 - project.aimed(tilt=15).year.kwh / project.year.kwh
    section = system.advice(project)
    assert said("At 15° these panels would make #% less", " ".join(section.advice)) == 100 * lost
    rows = table(system.alternatives(project), "alternatives")
    assert "need much more ballast" in summary_text(project)
    more = rows["kWh/m²"].max() / rows["kWh/m²"][0] - 1
    assert said("ridges that cover 90% of it make #% more", section.finding) == 100 * more


def test_the_half_yearly_tilts_are_steep_in_the_southern_winter():
    found = tables.adjusted(Project(**SOUTH, mount="rack"))
    assert 7 in found.winter_months and found.summer_tilt < found.fixed_tilt < found.winter_tilt


def test_savings_and_payback_are_the_households(home):
    people = sc.Household(3500, import_price=0.3, export_price=0.05)
    year, best = simulated(home, Panels(5, 60, 40), home=people), home.answer.best
    _, savings, payback = answer.system_figures(home, home.year)
    low, high = year.savings_range
    assert savings.value.startswith("€")
    assert numbers(savings.value + savings.small_print) == approx([year.savings, low, high], abs=5)
    words = "# years likely # to #"
    assert said(words, " ".join(payback)) == [6000 / year.savings, 6000 / high, 6000 / low]
    text = household.savings(home).finding
    share = 100 * year.self_used_kwh / year.kwh
    assert said("use #% .* in about # years", text) == [share, 6000 / year.savings]
    assert numbers(text)[:3] == approx([year.savings, low, high], abs=5)

    most = simulated(home, Panels(5, best.tilt, best.azimuth), home=people).savings
    lost = [100 * (1 - year.savings / most), most - year.savings]
    assert said(r"save #% less \(€# a year\) than", answer.own_plane(home)) == lost
    curve = table(plans.by_tilt(home), "goal-by-tilt").set_index("Tilt (°)")
    assert curve.loc[60].item() == approx(year.savings, **CLOSE)
    assert "The use is 3,500 kWh a year." in summary_text(home)


def test_a_typical_day_has_its_season_and_what_is_bought_below_the_axis(home):
    section = household.savings(home)
    winter = table(section, "typical-days").query("Season == 'Winter'")
    day = home.year.typical_day([6, 7, 8])
    for label, name in {
        "Sent to the grid": "exported",
        "Bought": "imported",
        "Used at once": "direct",
    }.items():
        assert winter[f"{label} (kW)"].tolist() == approx(day[name].tolist(), abs=1e-4)
    assert trace(section, "Bought").y.max() <= 0 <= trace(section, "Sent to the grid").y.min()


def test_days_short_are_given_by_month_and_by_tilt(cabin):
    year = simulated(cabin, Panels(1, 20, 0), home=sc.Household(1100, off_grid=True), battery_kwh=5)
    section, worst = household.days_short(cabin), MONTH_NAMES[year.monthly_days_short.argmax()]
    words = rf"about # days a year \(likely # to #\), most of all in {worst}"
    assert said(words, section.finding) == [year.days_short, *year.days_short_range]
    row = table(section, "days-short").set_index("Tilt (°)").loc[20].tolist()
    assert row == approx([year.days_short, *year.monthly_days_short], **CLOSE)
    card = answer.system_figures(cabin, cabin.year)[-1]
    assert said("# days a year likely # to #", " ".join(card)) == [
        year.days_short,
        *year.days_short_range,
    ]


def test_adjusting_off_the_grid_gains_days(cabin):
    rows, found = table(plans.by_settings(cabin), "gain-by-settings"), tables.plans(cabin)
    fixed = cabin.aimed(tilt=cabin.answer.tilt).year.days_short
    assert found["value"][0] == approx(fixed) and found["value"][11] < fixed
    assert rows["Gain over fixed (days)"].tolist() == approx(
        (fixed - found["value"]).tolist(), **CLOSE
    )


def test_dull_light_takes_more_panels(cabin):
    section = household.sizes(cabin)
    usual, dull = numbers(section.finding)[-2:]
    assert usual < dull and (trace(section, "Enough").y < trace(section, "If it is duller").y).all()
    own = trace(section, "Your system")
    assert (own.x[0], own.y[0]) == (5, 1)


def test_a_meters_mean_day_is_on_the_local_clock():
    stamps = pd.date_range("2023", "2024", freq="30min", tz="UTC", inclusive="left")
    readings = pd.Series(np.where(stamps.hour == 8, 1.0, 0.1), stamps)
    section = meter.understood(Project(**SOUTH, meter=readings, utc_offset=10))
    assert said("shows # kWh", section.finding) == readings.sum()
    assert "most from 18:00 to 19:00" in section.finding
    assert table(section, "metered-day")["Use (kWh)"][17:19].tolist() == approx([0.2, 2])


# Downloads


def test_the_inputs_the_methods_and_the_summary_give_each_setting_its_own_value():
    given = {"kw": 5, "inverter_kw": 3.5, "battery_kwh": 7, "export_limit_kw": 2, "use_kwh": 3000}
    given |= {"tilt_min": 12, "tilt_max": 70, "tilt_step": 2, "ground_cover": 0.45, "albedo": 0.35}
    given |= {"tilt": 25, "azimuth": 10, "goal": "months", "months": [5, 6], "clear_hours": [9, 15]}
    project = Project(**SOUTH, **given, obstacles=[[10, 20, 30, 80]], use_months=[3, 4, 5, 6])
    inputs = dict(contents.inputs(project).frame.to_numpy())
    words = {key: f"{value}" for key, value in (SOUTH | given).items()} | {
        "goal": "Most in chosen months",
        "months": "May and June",
        "use_months": "March to June",
        "clear_hours": "9 to 15",
        "obstacles": "10 high, 20 away, 30° to 80°",
    }
    assert {key: inputs[sc.choices.SETTING_LABELS[key]] for key in words} == words
    text = plain(methods(project))
    for sentence in (
        "albedo was 0.35.",
        "A horizon up to 27° high",
        "ground cover ratio of 0.45",
        "Tilts from 12° to 70° in steps of 2°, facing 10° (north), were searched",
        "had 5 kW of panels",
        "a battery of 7 kWh",
        "the most electricity in May and June",
    ):
        assert sentence in text
    page = summary_text(project)
    assert "an inverter of 3.5 kW, a battery of 7 kWh and exports up to 2 kW" in page
    assert "Tilts 12° to 70°" in page and "3,000 kWh a year in March to June" in page
    text = caption(system.faces_table(project), project)
    assert "35.00° S, 149.00° E" in text and "albedo 0.35" in text
    assert "Panels: 5 kW at 25°, facing 10° (north)" in text


def test_the_methods_give_the_datas_own_latitude_and_each_months_albedo():
    moved = Project(source="istanbul", lat=50, albedo_months="0.7 0.6" + " 0.2" * 10)
    text = plain(methods(moved.changed(tilt_stops="20 40", compare=[["Perth", -32, 116]])))
    assert "The data is for latitude 41.0167°" in text and "December was 0.7, 0.6, 0.2," in text
    assert "Tilts of 20 40 degrees" in text and "settings: Perth (32.00° S, 116.00° E)" in text


def test_a_caption_names_the_goal_that_its_table_counts(cabin):
    of_light = caption(Table.of("monthly-optima", "Title", {}), cabin)
    assert "goal: the darkest month" in of_light and "the azimuth is 0°" in of_light
    for key in ("plan", "sizes"):
        text = caption(Table.of(key, "Title", {}), cabin)
        assert "; electricity;" in text and "goal: keeping the power on" in text


def test_the_workbook_has_the_pages_own_figures(roof, monkeypatch):
    section = system.electricity(roof)
    monkeypatch.setattr(report, "chapters", lambda _: [("Your system", [("Electricity", section)])])
    book = openpyxl.load_workbook(io.BytesIO(report.workbook(roof)))
    brief = dict(book["The answer"].values)
    assert brief["Answer"].startswith(answer.headline(roof))
    whole = numbers(brief["Electricity a year from 4 kW"])
    assert whole == approx([roof.year.kwh, *roof.year.kwh_range], abs=50)
    _, *months = book["Electricity by month"].values
    assert [row[1] for row in months] == approx(roof.year.monthly_kwh, **CLOSE)


def test_a_reminder_gives_the_way_to_face_and_how_early_or_late_it_may_be():
    plan = replace(Project("Nairobi").plan(2), slack_days=((3, 8), (5, 6)))
    text = to_calendar(plan, "Nairobi", date(2026, 1, 1)).decode().replace("\r\n ", "")
    march, september = text.split("BEGIN:VEVENT")[1:]
    assert "DATE:202603" in march and "facing north" in march and "facing south" in september
    assert "Up to 3 days earlier or 8 days later" in march


def test_a_table_keeps_its_signs_and_digits_in_html_and_latex():
    data = Table.of(
        "key", "Title", {"Name": ["a", "b"], "x": ([-1.26, np.nan], 1), "y": ([3, 40], 0)}
    )
    assert "a & $-$1.3 & 3 \\\\\nb & no sun & 40" in latex.table(data, "")
    assert '<td>a</td><td class="number">-1.3</td><td class="number">3</td>' in markup.table(data)


def test_numbers_in_words():
    assert [phrases.change(share) for share in (0.043, -0.12, 0)] == [
        "4.3% more",
        "12% less",
        "the same",
    ]
    assert phrases.plane(-12, 200) == "12°, facing 20° (north)"
    assert [phrases.compass_point(azimuth) for azimuth in (23, 250, 338)] == [
        "north-east",
        "west",
        "north",
    ]
    assert phrases.about(1753, 1532, 1968) == ("1,750", "1,530 to 1,970")
    assert phrases.Units("MJ").amount(100) == "360 MJ/m²"
    assert phrases.Units("MJ").per_day(2) == "7.20 MJ/m²/day"


def test_a_roofs_shade_is_a_share_of_what_it_would_make_in_the_open():
    clear = Project(lat=52.5, lon=13.4, faces=[[40, "E", 4]])
    shaded = clear.changed(obstacles=[[10, 12, 60, 180]])
    lost = said("Shade takes #%", mounts.on_the_roof(shaded))
    assert lost == 100 * (1 - shaded.year.kwh / clear.year.kwh)


def test_the_light_by_hour_is_on_the_users_own_plane():
    project = Project(source="greensboro", tilt=10, azimuth=120)
    hours = pd.read_csv(io.BytesIO(light_by_hour(project)))
    yearly = sc.year.DAYS_IN_MONTH @ daily(project, 10, 120)
    assert hours["poa_global (W/m²)"].sum() / 1000 == approx(yearly, rel=0.002)


def test_the_installer_is_told_that_nothing_may_be_exported():
    assert b"exports up to 0 kW" in summary(Project(kw=4, use_kwh=3500, export_limit_kw=0))
