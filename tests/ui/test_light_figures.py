"""The tables and sentences about light, against sums that are made here or by pvlib."""

from datetime import date

import numpy as np
import pandas as pd
import pvlib
import pytest
from pytest import approx

import solarcore as sc
from solarcore import Project, tables
from solarcore.year import DAYS_IN_MONTH, MEAN_DAYS, MONTH_LABELS, MONTH_NAMES
from solarui.views import (
    answer,
    days,
    fits,
    heatmap,
    light_fits,
    methods,
    models,
    monthly,
    plans,
    site,
    strategy,
)
from tests import weather
from tests.ui.reading import TILTS, daily, light, numbers, said, table, trace

SUMMER, WINTER = [10, 11, 12, 1, 2, 3], [4, 5, 6, 7, 8, 9]
#: Tables keep two more decimals than they show.
CLOSE = {"rel": 1e-4, "abs": 1e-3}


@pytest.fixture(scope="module")
def south():
    """Off the meridian and south of the equator, so that no swap is hidden by symmetry."""
    return Project(lat=-35, lon=149, azimuth=20, tilt=50, albedo=0.3, obstacles=[[4, 10, 60, 110]])


@pytest.fixture(scope="module")
def poa(south):
    return daily(south, TILTS, 20)


@pytest.fixture(scope="module")
def hours():
    """pvlib's kWh/m² a year at Greensboro, for a tilt and an azimuth that may follow the sun."""
    project = Project(source="greensboro", sky="isotropic", albedo=0.35)
    frame, climate = project.climate.hourly, project.climate
    sun = pvlib.solarposition.get_solarposition(frame.index, climate.latitude, climate.longitude)

    def on(tilt, azimuth):
        poa = pvlib.irradiance.get_total_irradiance(
            tilt, azimuth, sun["apparent_zenith"], sun["azimuth"],
            frame["dni"], frame["ghi"], frame["dhi"], albedo=0.35,
        )  # fmt: skip
        return poa["poa_global"].sum() / 1000

    return project, sun, on


def test_the_answers_light_is_pvlibs(hours):
    project, _, on = hours
    found = project.changed(tilt=60, azimuth=250).answer
    assert found.yours.yearly_light.value == approx(on(60, 250), rel=0.003)
    assert found.best.yearly_light.value == approx(on(found.best.tilt, 180), rel=0.003)
    assert found.own_loss == approx(1 - on(60, 250) / on(found.best.tilt, 180), abs=0.003)
    assert found.tilt == found.advised.tilt < found.best.tilt and found.azimuth == 250


def test_trackers_collect_what_pvlibs_do(hours):
    project, sun, on = hours
    zenith = sun["apparent_zenith"]
    axis = pvlib.tracking.singleaxis(zenith, sun["azimuth"], max_angle=60, backtrack=False)
    one = on(axis["surface_tilt"].fillna(0), axis["surface_azimuth"].fillna(0))
    two, fixed = on(zenith.where(zenith < 90, 0), sun["azimuth"]), on(project.best.tilt, 180)
    section = strategy.tracking(project)
    rows = table(section, "tracking").set_index("Mount").loc[["Fixed", "One axis", "Two axes"]]
    assert rows["Year (kWh/m²)"].tolist() == approx([fixed, one, two], rel=0.004)
    gains = rows["Gain over fixed (%)"].tolist()
    assert gains == approx([0, 100 * (one / fixed - 1), 100 * (two / fixed - 1)], abs=0.4)
    assert said("one axis would collect #% more.* two axes #% more", section.finding) == gains[1:]


def test_level_ground_has_the_datas_own_light(hours):
    project, *_ = hours
    frame, section = project.climate.hourly, site.sunlight(project)
    means = frame.groupby(frame.index.month).mean()
    ghi, dhi, rows = means["ghi"] * 0.024, means["dhi"] * 0.024, table(section, "sunlight")
    for name, values in {"Global": ghi, "Diffuse": dhi, "Beam": ghi - dhi}.items():
        assert rows[f"{name} (kWh/m²/day)"].tolist() == approx(values.tolist(), rel=0.01)
    assert rows["Air (°C)"].tolist() == approx(means["temp_air"].tolist(), abs=0.1)
    above = rows["Above the atmosphere (kWh/m²/day)"]
    assert rows["Clearness index"].tolist() == approx((ghi.to_numpy() / above).tolist(), rel=0.01)
    declination = np.degrees(pvlib.solarposition.declination_cooper69(MEAN_DAYS))
    assert rows["Sun's declination (°)"].tolist() == approx(declination, abs=0.01)
    most, least = (MONTH_NAMES[each] for each in (ghi.argmax(), ghi.argmin()))
    words = f"gets ~ kWh/m² a year, most in {most} and least in {least}. Of that, #% is diffuse"
    total = frame["ghi"].sum()
    assert said(words, section.finding) == [total / 1000, 100 * frame["dhi"].sum() / total]
    clearness = rows["Clearness index"]
    clearest, dullest = MONTH_NAMES[clearness.argmax()], MONTH_NAMES[clearness.argmin()]
    assert f"clearest in {clearest}, and dullest in {dullest}" in methods.clearness(project).finding
    preview = site.preview(project.climate, site.Units("MJ")).frame.set_index("MJ/m²/day")
    assert preview["Jul"].tolist() == approx([3.6 * ghi[7], 3.6 * dhi[7]], rel=0.01)


def test_each_year_has_its_own_light():
    record = pd.concat([weather.days(2018), 0.9 * weather.days(2019)])
    project = Project(sc.Climate.from_daily(record, weather.LAT, weather.LON))
    section, best = site.year_by_year(project), project.best
    rows = table(section, "year-by-year").set_index("Year")
    bright, dull = rows.loc[["2018", "2019"], "Light on the panel (kWh/m²)"]
    assert 0.86 < dull / bright < 0.9 and (bright + dull) / 2 == approx(best.irradiation, rel=0.003)
    assert said("got ~ kWh/m² to ~ kWh/m²", section.finding) == [dull, bright]
    in_mj = site.year_by_year(project.changed(units="MJ")).charts[0]
    assert in_mj.figure.data[0].y == approx([3.6 * bright, 3.6 * dull], abs=0.1)
    assert in_mj.data.frame.iloc[0, 1] == approx(3.6 * bright, abs=0.1)
    assert (rows["Lost by keeping one tilt (%)"].between(0, 0.1)).all()


def test_each_month_has_its_best_tilt_and_its_gain_over_flat(south, poa):
    section, tilts = monthly.best_tilts(south), poa.argmax(axis=1)
    rows = table(section, "monthly-optima")
    assert rows["Best tilt (°)"].tolist() == tilts.tolist()
    assert rows["Light at that tilt (kWh/m²/day)"].tolist() == approx(poa.max(axis=1), **CLOSE)
    assert rows["Flat (kWh/m²/day)"].tolist() == approx(poa[:, 0], **CLOSE)
    gains = 100 * (poa.max(axis=1) / poa[:, 0] - 1)
    assert rows["Gain over flat (%)"].tolist() == approx(gains, **CLOSE)
    gain = 100 * (DAYS_IN_MONTH @ poa.max(axis=1) / (DAYS_IN_MONTH @ poa).max() - 1)
    words = "from #° in December to #° in June.* gives #% more"
    assert said(words, section.finding) == [tilts[11], tilts[5], gain]
    assert trace(section, "Mar").y == approx(poa[2])
    assert list(trace(section, "Yours").x) == [50, 50]
    curves = table(section, "monthly-curves").set_index(["Month", "Tilt (°)"]).sort_index()
    assert curves.loc[("Mar", 40)].item() == approx(poa[2, 40], **CLOSE)


def test_the_mounts_limit_costs_each_month_what_lies_beyond_it(south, poa):
    lost = table(monthly.best_tilts(south.changed(tilt_max=40)), "monthly-optima").iloc[:, -1]
    beyond = 100 * (1 - poa[:, :41].max(axis=1) / poa.max(axis=1))
    assert lost.tolist() == approx(beyond, **CLOSE)
    periods = table(strategy.calendar_tilts(south.changed(tilt_max=40)), "strategy-tilts")
    assert periods["Lost at the mount's limit (%)"][-12:].tolist() == approx(beyond, **CLOSE)


def test_the_parts_of_the_light_are_those_of_each_months_best_tilt(south, poa):
    section = methods.parts_of_the_light(south)
    june = table(section, "monthly-parts").iloc[5, 1:].tolist()
    parts = south.exposure.components(poa[5].argmax(), 20)
    assert june == approx(
        [each[5].item() for each in (parts.beam, parts.diffuse, parts.reflected)], **CLOSE
    )
    assert said("most in June, .* #% more", section.finding) == 100 * (poa[5].max() / poa[5, 0] - 1)


def test_calendar_strategies_gain_and_lose_against_what_their_headings_name(south, poa):
    def adjusted(*periods):
        return sum(light(south, TILTS, 20, months).max() for months in periods)

    quarters = [[12, 1, 2], [3, 4, 5], [6, 7, 8], [9, 10, 11]]
    totals = np.array(
        [
            light(south, 0, 20),
            adjusted(range(1, 13)),
            adjusted(SUMMER, WINTER),
            adjusted(*quarters),
            DAYS_IN_MONTH @ poa.max(axis=1),
        ]
    )
    section = strategy.calendar(south)
    rows, over_fixed = table(section, "strategies"), 100 * (totals / totals[1] - 1)
    assert rows["Light in the year (kWh/m²)"].tolist() == approx(totals, **CLOSE)
    assert rows["Gain over fixed (%)"].tolist() == approx(over_fixed, **CLOSE)
    assert rows["Gain over flat (%)"].tolist() == approx(100 * (totals / totals[0] - 1), **CLOSE)
    lost = 100 * (1 - totals / totals[4])
    assert rows["Loss against monthly (%)"].tolist() == approx(lost, **CLOSE)
    words = "October gains #% over a fixed tilt. Changing it every month gains #%"
    assert said(words, section.finding) == [over_fixed[2], over_fixed[4]]
    assert (100 * tables.strategies(south)["yearly_gain"]).tolist() == approx(over_fixed)

    left, right = section.charts[0].figure.layout.xaxis.range
    assert left < over_fixed.min() < 0 < over_fixed.max() < right

    periods = table(strategy.calendar_tilts(south), "strategy-tilts")
    halves = periods.query("Strategy == 'Half-yearly'").set_index("Period")
    for period, months in {"Summer (Oct to Mar)": SUMMER, "Winter (Apr to Sep)": WINTER}.items():
        curve, row = light(south, TILTS, 20, months), halves.loc[period]
        near = TILTS[curve > 0.99 * curve.max()]
        assert row["Tilt (°)"] == curve.argmax()
        assert (row["As good from (°)"], row["As good to (°)"]) == (near[0], near[-1])
        assert row["Light (kWh/m²)"] == approx(curve.max(), **CLOSE)

    row = tables.summary(south)
    gains = row[["gain_half_yearly", "gain_seasonal", "gain_monthly"]].tolist()
    assert gains == approx(over_fixed[2:] / 100)
    assert row["gain_over_flat"] == approx(totals[1] / totals[0] - 1)
    assert row["tilt_low"] < row["tilt"] < row["tilt_high"]
    assert row["irradiation_low"] < row["irradiation"] == approx(totals[1])
    assert row["irradiation"] < row["irradiation_high"]


def test_the_plan_is_steep_in_winter_and_its_periods_meet(south):
    section, plan = plans.the_plan(south), south.answer.plan.plan
    rows = table(section, "plan")
    (winter, summer), starts = rows["Tilt (°)"], [period.start for period in plan.periods]
    assert starts[0].month in (3, 4) and starts[1].month in (9, 10) and winter > summer + 25
    last_days = [plans.day_label(day - pd.Timedelta(days=1)) for day in reversed(starts)]
    assert rows["To"].tolist() == last_days and set(rows["Facing"]) == {"20° (north)"}
    assert rows.iloc[:, -2:].apply(tuple, axis=1).tolist() == list(plan.slack_days)
    assert trace(section, "The plan").y[[0, 171]].tolist() == [summer, winter]


def test_the_plan_says_which_plane_its_gain_is_for(south):
    assert "over the best fixed tilt" in plans.sentence(south)
    assert plans.sentence(south, briefly=True).startswith("Facing 20° (north), adjusting")
    advised = plans.sentence(south.aimed(tilt=None), briefly=True)
    assert advised.startswith("Adjusting") and "fixed tilt" not in advised
    best = south.answer.best
    words = r"At #°, facing #° .* than at the best angle: #°, facing #°"
    assert said(words, answer.own_plane(south)) == [50, 20, best.tilt, best.azimuth]


def test_each_number_of_settings_gains_on_one(south):
    section = plans.by_settings(south.changed(adjustments=3))
    rows, totals = (
        table(section, "gain-by-settings"),
        [south.plan(n).irradiation for n in (1, 3, 12)],
    )
    gains = [100 * (total / totals[0] - 1) for total in totals]
    assert rows.iloc[[0, 2, 11], 1].tolist() == approx(totals, **CLOSE)
    assert rows.iloc[[0, 2, 11], 2].tolist() == approx(gains, **CLOSE)
    assert said("twelve times a year would gain #% over a fixed tilt", section.finding) == gains[2]
    assert list(section.charts[0].figure.data[0].marker.color).index(plans.ORANGE) == 2


def test_a_plan_of_ones_own_that_has_the_seasons_backwards_loses(south):
    project = south.changed(own_periods="Apr - Sep: 10\nOct - Mar: 60")
    total = light(south, 10, 20, WINTER) + light(south, 60, 20, SUMMER)
    lost = said("Your own plan loses #% against", plans.sentence(project))
    assert lost == 100 * (1 - total / south.best.irradiation)
    own = tables.plans(project).iloc[-1]
    assert own["is_own"] and own["settings"] == 2 and own["irradiation"] == approx(total)


def test_rules_of_thumb_lose_against_the_best_plan_that_adjusts_as_often(south, poa):
    section, best = strategy.rules(south), south.best.irradiation
    rows = table(section, "rules-of-thumb").set_index("Rule")
    assert rows.loc["L + 15°", "Year (kWh/m²)"] == approx(light(south, 50, 20), **CLOSE)
    assert said("35° here. Against the best tilt, that loses #%", section.finding) == 100 * (
        1 - light(south, 35, 20) / best
    )
    assert f"“{rows[rows['Settings a year'] == 1]['Loss (%)'].idxmin()}”" in section.finding
    followed = light(south, 20, 20, SUMMER) + light(south, 50, 20, WINTER)
    most = sum(light(south, TILTS, 20, months).max() for months in (SUMMER, WINTER))
    twice = rows.loc["L ± 15°, winter and summer"]
    assert twice["Tilts"] == "20° to 50°"
    assert twice["Loss (%)"] == approx(100 * (1 - followed / most), **CLOSE)


def test_each_goal_costs_some_of_the_years_light(south, poa):
    year, section = DAYS_IN_MONTH @ poa, strategy.goals(south)
    winter, darkest = light(south, TILTS, 20, [6, 7, 8]).argmax(), poa.min(axis=0).argmax()
    rows, tilts = table(section, "goals"), [year.argmax(), winter, darkest]
    assert rows["Best for"][1].startswith(f"June to August: {winter}°")
    assert rows["Year (kWh/m²)"].tolist() == approx(year[tilts], **CLOSE)
    costs, worst = 100 * (1 - year[tilts] / year.max()), poa.min(axis=0)[tilts]
    assert rows["Cost in yearly light (%)"].tolist() == approx(costs, **CLOSE)
    assert rows["Darkest month (kWh/m²/day)"].tolist() == approx(worst, **CLOSE)
    words = "gets # kWh/m²/day then, .* the year gets # kWh/m²/day. Over the year it loses #%"
    assert said(words, section.finding) == [worst[2], worst[0], costs[2]]


def test_the_darkest_months_answer_gives_its_light_and_its_price():
    project = Project(lat=-35, lon=149, goal="worst-month")
    poa, text = daily(project, TILTS, 0), answer.explanation(project)
    year, tilt = DAYS_IN_MONTH @ poa, poa.min(axis=0).argmax()
    month = poa[:, tilt].argmin()
    assert said("gives up #% of the year's light", text) == 100 * (1 - year[tilt] / year.max())
    words = f"{MONTH_NAMES[month]} gets # kWh/m²/day, against # kWh/m²/day"
    assert said(words, text) == [poa[month, tilt], poa[month, year.argmax()]]
    _, on_the_panel, over_flat = answer.key_figures(project)[""]
    assert on_the_panel.label.endswith(MONTH_NAMES[month])
    low, high = numbers(on_the_panel.small_print)
    assert low < poa[month, tilt] < high and said("#", on_the_panel.value) == poa[month, tilt]
    assert said("#%", over_flat.value) == 100 * (poa[month, tilt] / poa[:, 0].min() - 1)


def test_the_headline_is_for_your_direction_until_you_set_another_tilt(south):
    turned, best = south.aimed(tilt=None), south.ideal
    assert answer.headline(turned) == f"Tilt {south.best.tilt:g}°, facing 20° (north)."
    assert "best in the direction that you chose" in answer.explanation(turned)
    assert said("Tilt #°, facing #°", answer.headline(south)) == [best.tilt, best.azimuth]
    curve = light(south, TILTS, 20)
    near = TILTS[curve > 0.99 * curve.max()]
    assert said("from #° to #° is within 1%", answer.explanation(turned)) == [near[0], near[-1]]
    away = south.aimed(tilt=None, azimuth=180)
    assert answer.headline(away) == "Rather than face south, lay the panels flat."


def test_the_heatmaps_periods_are_the_hemispheres_own(south):
    labels = heatmap.period_labels(south)
    assert (labels["winter"], labels["mar"]) == ("Winter (Jun to Aug)", "March")
    march = south.changed(period="mar")
    assert (heatmap.left_edge(march), heatmap.months_shown(march)) == (-180, (3,))


def test_the_polar_night_is_named_by_its_months():
    assert Project(lat=-80, lon=0).answer.sunless_months == (5, 6, 7)


def test_the_heatmap_puts_each_plane_where_its_axes_say(south):
    section = heatmap.every_plane(south.changed(period="winter"))
    cells, best = section.charts[0].figure.data[0], south.best_for([6, 7, 8], any_azimuth=True)
    share = cells.z[list(cells.y).index(40), list(cells.x).index(-90)]
    assert share == approx(100 * light(south, 40, 270, [6, 7, 8]) / best.irradiation, **CLOSE)
    own, star = trace(section, "Yours"), trace(section, "Best")
    assert (own.x[0], own.y[0], star.x[0] % 360, star.y[0]) == (20, 50, best.azimuth, best.tilt)
    rows = table(section, "heatmap")
    assert (rows["Azimuth from south γ (°)"][rows["Azimuth (°)"] == 270] == 90).all()


def test_east_and_west_each_have_their_own_best_tilt(south):
    section, most = heatmap.by_azimuth(south), south.ideal.irradiation
    for name, azimuth in (("east", 90), ("west", 270)):
        curve = light(south, TILTS, azimuth)
        words = f"Facing {name}, the best tilt is #°, which loses #%"
        assert said(words, section.finding) == [curve.argmax(), 100 * (1 - curve.max() / most)]
    share = trace(section, "Share of the best")
    assert share.y[list(share.x).index(-90)] == approx(100 * curve.max() / most)


def test_each_month_has_its_best_tilt_at_each_azimuth(south):
    section, poa = methods.month_by_azimuth(south), daily(south, TILTS, 310)
    tilts, lights = (each.frame.set_index("Azimuth (°)").loc[310] for each in section.tables)
    assert tilts[[f"{month} (°)" for month in MONTH_LABELS]].tolist() == poa.argmax(axis=1).tolist()
    assert tilts["Mean of the months (°)"] == approx(poa.argmax(axis=1).mean(), **CLOSE)
    assert lights["Aug (kWh/m²/day)"] == approx(poa[7].max(), **CLOSE)
    years = [(DAYS_IN_MONTH @ poa).max(), DAYS_IN_MONTH @ poa.max(axis=1)]
    assert lights.iloc[-2:].tolist() == approx(years, **CLOSE)
    assert "where γ = -160°" in section.finding


def test_the_beam_ratio_is_pvlibs_geometry(south):
    declination = pvlib.solarposition.declination_cooper69(MEAN_DAYS[5])
    angles = np.radians(-35), np.radians(np.arange(-179.95, 180, 0.1)), declination
    zenith = pvlib.solarposition.solar_zenith_analytical(*angles)
    azimuth = pvlib.solarposition.solar_azimuth_analytical(*angles, zenith)
    on_it = pvlib.irradiance.aoi_projection(50, 20, np.degrees(zenith), np.degrees(azimuth))
    is_up = np.cos(zenith) > 0
    ratio = on_it[is_up].clip(0).sum() / np.cos(zenith)[is_up].sum()
    section = methods.beam_ratio(south)
    june = trace(section, "Jun")
    assert june.y[50] == approx(ratio, rel=0.003)
    assert said("up to # times.* in June, at #°", section.finding) == [max(june.y), june.y.argmax()]


def test_the_sun_rules_have_the_light_of_their_own_tilts(south, poa):
    section = methods.sun_rules(south)
    tilts, lights = table(section, "sun-rules"), table(section, "sun-rules-light")
    noon = [np.interp(tilt, TILTS, row) for tilt, row in zip(tilts["Noon (°)"], poa, strict=True)]
    assert lights["Noon (kWh/m²/day)"].tolist() == approx(noon, **CLOSE)
    best = lights["Best of three (kWh/m²/day)"] @ DAYS_IN_MONTH
    lost = tables.sun_rules(south)["yearly_loss"]["Best of three"].iloc[0]
    assert lost == approx(1 - best / (DAYS_IN_MONTH @ poa.max(axis=1)), abs=1e-5)


def test_the_classic_methods_and_the_models_are_those_of_projects_that_use_them():
    project = Project(lat=-35, lon=149, azimuth=20, albedo=0.5)
    rows, found = table(methods.two_methods(project), "two-methods"), tables.compare_models(project)
    for name, method in (("Liu–Jordan", "liu-jordan"), ("Klein–Theilacker", "klein-theilacker")):
        other = project.changed(method=method)
        optima = tables.monthly_optima(other)
        assert rows[f"{name} tilt (°)"].tolist() == optima["tilt"].tolist()
        assert rows[f"{name} (kWh/m²/day)"].tolist() == approx(optima["poa"].tolist(), **CLOSE)
        row = found.loc[method].loc["isotropic"]
        assert (row["tilt"], row["jun"]) == (other.best.tilt, optima["tilt"][6])
        assert row["irradiation"] == approx(other.best.irradiation)
        assert row["loss"] == approx(1 - light(project, row["tilt"], 20) / project.best.irradiation)
    words = "between #° and #°.* loses #%.* between ~ kWh/m² and ~ kWh/m²"
    tilts, lights = found["tilt"], found["irradiation"]
    assert said(words, models.all_models(project).finding) == [
        *(tilts.min(), tilts.max(), 100 * found["loss"].max(), lights.min(), lights.max())
    ]


def test_days_are_worked_out_on_the_users_plane_and_ground(south):
    found = tables.day_by_day(south)
    classic = south.changed(method="liu-jordan")
    assert found["poa"].sum() == approx(light(classic, 50, 20), rel=0.02)
    assert found["ratio"].tolist() == approx((found["poa"] / found["ghi"]).tolist())
    reflected = found["poa"] - tables.day_by_day(south.changed(albedo=0))["poa"]
    assert reflected.tolist() == approx((found["ghi"] * 0.3 * np.sin(np.radians(25)) ** 2).tolist())
    ratio = found["ratio"]
    words = "is # to # times .* and # times on average"
    assert said(words, days.day_by_day(south).finding) == [ratio.min(), ratio.max(), ratio.mean()]


def test_a_clear_day_is_that_of_its_date_plane_and_clock():
    project, day = Project(lat=40, lon=-4, utc_offset=1, tilt=0), date(2001, 11, 3)
    level = tables.clear_day(project, day, clock=True)["total"]
    lead = pvlib.solarposition.equation_of_time_spencer71(307) / 60
    assert np.average(level.index, weights=level) == approx(13 + 4 / 15 - lead, abs=0.03)
    facing_east = project.changed(tilt=60, azimuth=90)
    east = tables.clear_day(facing_east, day)
    assert east["total"].idxmax() < 10 and east["beam"][15] == 0
    words = "3 Nov, .* # kWh/m², with a peak of # W/m²"
    totals = [east["total"].sum() / 4000, east["total"].max()]
    assert said(words, days.one_clear_day(facing_east, day).finding) == totals
    on_snow = tables.clear_day(facing_east.changed(albedo=0.6), day)
    assert on_snow["reflected"].sum() == approx(3 * east["reflected"].sum())


def test_the_fits_against_declination_are_numpys(south, poa):
    section, tilts = fits.against_declination(south), poa.argmax(axis=1)
    x = np.degrees(pvlib.solarposition.declination_cooper69(MEAN_DAYS))
    rows, quality = table(section, "fit-declination"), table(section, "fit-declination-statistics")
    for degree, name in enumerate(("Linear", "Quadratic", "Cubic"), 1):
        misses = np.polyval(np.polyfit(x, tilts, degree), x) - tilts
        assert rows[f"{name} residual (°)"].tolist() == approx(misses, abs=0.01)
        assert trace(section, name, chart=1).y == approx(misses, abs=0.01)
        assert quality["RMSE (°)"][degree - 1] == approx(np.sqrt(np.mean(misses**2)), abs=0.01)
        assert quality["R²"][degree - 1] == approx(1 - misses.var() / tilts.var(), abs=1e-4)
    slope, constant = np.polyfit(x, tilts, 1)
    assert numbers(section.equations[0]) == approx([constant, slope], rel=0.003)
    followed = [np.interp(constant + slope * x[m], TILTS, poa[m]) for m in range(12)]
    lost = 1 - DAYS_IN_MONTH @ followed / (DAYS_IN_MONTH @ poa.max(axis=1))
    assert quality["Year's light lost (%)"][0] == approx(100 * lost, rel=0.02)


def test_the_fit_against_azimuth_turns_from_the_equator_towards_west(south):
    points = tables.azimuth_fits(south).points
    assert "γ′" in fits.against_azimuth(south).equations[0]
    assert (points["turn"][0], points["turn"][270]) == (0, 90)
    north, west = (light(south, TILTS, azimuth).argmax() for azimuth in (0, 270))
    words = "from #° facing north to #° facing west"
    assert said(words, fits.against_azimuth(south).finding) == [north, west]
    means = [daily(south, TILTS, azimuth).argmax(axis=1).mean() for azimuth in (0, 270)]
    assert said(words, fits.against_azimuth(south.changed(yearly_tilt="mean")).finding) == means


def test_the_monthly_cubics_are_numpys(south, poa):
    section, cubic = (
        light_fits.monthly_cubics(south.changed(units="MJ")),
        np.polyfit(TILTS, poa[7], 3),
    )
    august = table(section, "monthly-cubics").iloc[7]
    assert august.iloc[1:5].tolist() == approx(3.6 * cubic[::-1] * [1, 1, 1e4, 1e7], **CLOSE)
    peak = next(root for root in np.roots(np.polyder(cubic)) if 0 < root < 90)
    assert august["Tilt from the cubic (°)"] == approx(peak, **CLOSE)
    assert august["Searched tilt (°)"] == poa[7].argmax()
    assert (
        august.iloc[-1] == approx(3.6 * poa[7].max(), **CLOSE)
        and august.iloc[-2] <= august.iloc[-1]
    )
    drawn, peaks = trace(section, "Aug"), trace(section, "Peak")
    assert drawn.y == approx(3.6 * np.polyval(cubic, drawn.x))
    assert (peaks.x[7], peaks.y[7]) == approx((peak, 3.6 * np.polyval(cubic, peak)))
    line = section.more_equations[7]
    assert said(r"H_T\(Aug\) = # \+ # β − # β²", line) == list(3.6 * np.abs(cubic[:0:-1]))


def test_the_yearly_ratio_is_the_mean_of_the_days(south):
    curve = table(light_fits.yearly_ratio(south), "ratio-by-tilt").set_index("Tilt (°)").iloc[:, 0]
    assert curve[50] == approx(tables.day_by_day(south)["ratio"].mean(), **CLOSE)
    wide = tables.ratio_fits(south).curves["Wide quadratic"].dropna()
    assert (wide.index[0], wide.index[-1]) == (1, 70)
