"""What is said of odd systems, and the choices that are made where the goal cannot decide."""

from dataclasses import replace

import numpy as np
import pytest

import solarcore as sc
from tests import weather
from tools.validate_systems import CABIN, HOME, shortfall

RACK = sc.System(sc.Panels(4))
#: December and January hold about a twelfth of the year's electricity.
CHILLY = sc.Climate.from_monthly(
    [0.9, 1.7, 2.9, 4.2, 5.1, 5.6, 5.6, 4.8, 3.5, 2.0, 1.0, 0.7],
    47.4,
    8.5,
    temp_air=[-1, 1, 5, 9, 13, 17, 19, 18, 14, 9, 4, -1],
)


def says(texts, words):
    return any(words in text for text in texts)


def test_snow_is_warned_of_only_where_it_could_take_much_of_what_counts():
    year = sc.advise(CHILLY, RACK).year
    assert not year.warnings and says(year.notes, "would cost little over the year")
    for goal in ({"objective": "worst-month"}, {"months": [12, 1, 2]}):
        assert says(sc.advise(CHILLY, RACK, **goal).warnings, "Winter is overstated")
    assert says(sc.simulate(CHILLY, sc.Panels(1, 60, 180), CABIN).warnings, "Winter is overstated")
    assert not sc.advise(CHILLY, sc.Panels(1, 90, 180, "wall"), objective="worst-month").warnings


@pytest.mark.parametrize("latitude", [-45, 35, 64])
def test_the_luck_of_the_days_never_turns_a_cabins_panels(latitude):
    climate = weather.random_climate(np.random.default_rng(3), latitude)
    system = sc.System(sc.Panels(0.5), battery_kwh=3)
    advice = sc.advise(climate, system, CABIN, objective="days-short")
    assert advice.system.panels[0].azimuth == (180 if latitude > 0 else 0)
    assert advice.value == advice.by_tilt()["value"].min() and shortfall(advice, 15) < 1.5


def test_a_cabin_does_turn_from_a_hill(istanbul):
    hill = [(60, 0), (61, 50), (185, 50), (186, 0)]
    system = sc.System(sc.Panels(0.7), battery_kwh=3)
    advice = sc.advise(istanbul, system, CABIN, objective="days-short", horizon=hill)
    assert 195 < advice.system.panels[0].azimuth < 260 and shortfall(advice, 15) < 1.5
    assert advice.alternatives.set_index("label")["verdict"]["Facing south"].endswith(" days")


def test_a_bearing_that_gains_next_to_nothing_gives_way_to_the_plain_one():
    advice = sc.advise(sc.Climate.from_monthly([5.5] * 12, 4, 37), RACK, tilt_range=(10, 90))
    assert advice.system.panels[0].azimuth == 180


@pytest.mark.parametrize("use, battery", [(0, 0), (1000, 3000)])
def test_where_the_bill_does_not_care_most_electricity_wins(istanbul, use, battery):
    home = sc.Household(use, import_price=0.3)
    advice = sc.advise(istanbul, replace(RACK, battery_kwh=battery), home, objective="savings")
    assert advice.system.panels == sc.advise(istanbul, RACK).system.panels
    assert says(advice.notes, "save nothing") == (use == 0)


def test_paying_to_export_is_met_with_a_better_remedy(istanbul):
    home = replace(HOME, export_price=-0.1, must_export=True)
    assert says(sc.advise(istanbul, RACK, home, objective="savings").notes, "Fewer panels")


def test_a_trifling_gain_is_called_that(istanbul):
    best = sc.advise(istanbul, RACK).system
    for off, verdict in [(5, "gains too little to matter"), (30, "%")]:
        own = sc.advise(istanbul, best.with_panels(0, tilt=best.panels[0].tilt + off))
        row = own.alternatives.iloc[1]
        assert row["verdict"].endswith(verdict) and row["matters"] == (verdict == "%")
        assert row["verdict"] in repr(own) and row["verdict"] in own._repr_html_()


def test_a_cabin_that_cannot_work_is_told_why(istanbul):
    advice = sc.advise(istanbul, sc.Panels(1), CABIN, objective="days-short")
    assert says(advice.warnings, "Add a battery") and says(advice.notes, "every day at any angle")
    assert advice.year.days_short_range[0] > 360
    polar = weather.random_climate(np.random.default_rng(0), 80)
    year = sc.simulate(polar, sc.System(sc.Panels(1, 70, 180), battery_kwh=3), CABIN)
    assert "next to nothing in October to February" in year.warnings[0]


@pytest.mark.parametrize("inverter_kw, words", [(0.1, "too small"), (50, "too large"), (1.6, None)])
def test_an_inverter_that_does_not_suit_is_warned_of(istanbul, inverter_kw, words):
    warnings = sc.simulate(istanbul, sc.System(sc.Panels(4, 30, 180), inverter_kw)).warnings
    assert says(warnings, words) if words else not warnings


def test_a_summer_cabin_is_not_warned_of_the_winter():
    system = sc.System(sc.Panels(0.3), battery_kwh=2)
    polar = weather.random_climate(np.random.default_rng(0), 75)
    all_year, summer = (
        sc.advise(polar, system, CABIN, objective="days-short", months=months).warnings
        for months in (None, [6, 7])
    )
    assert says(all_year, "Do not size") and not says(summer, "Do not size")


def test_a_days_use_given_for_a_years_is_asked_about(istanbul):
    for use, asked in [(10, True), (0, False), (400, False)]:
        year = sc.simulate(istanbul, sc.Panels(4, 30, 180), sc.Household(use))
        assert says(year.warnings, "day's use, give 3,650 kWh") == asked == bool(year.warnings)


@pytest.mark.parametrize("export_price, loses", [(0.4, True), (0.08, False)])
def test_a_battery_that_costs_money_is_called_out(istanbul, export_price, loses):
    system = sc.System(sc.Panels(4, 30, 180), battery_kwh=5)
    year = sc.simulate(istanbul, system, replace(HOME, export_price=export_price))
    assert says(year.notes, "battery lowers the savings") == loses


def test_savings_are_less_sure_where_they_turn_on_the_hour_of_use(istanbul):
    def width(export_price, use=4000):
        home = sc.Household(use, import_price=0.3, export_price=export_price)
        year = sc.simulate(istanbul, sc.Panels(4, 30, 180), home)
        return np.ptp(year.savings_range) / year.savings, np.ptp(year.kwh_range) / year.kwh

    assert width(0)[0] > 0.19
    for savings, kwh in (width(0.3), width(0, use=1e6)):
        assert savings == pytest.approx(kwh, rel=1e-3)


@pytest.mark.parametrize("seed", range(6))
def test_shade_never_raises_savings_or_spares_a_dark_day(seed):
    rng = np.random.default_rng(seed)
    climate = weather.random_climate(rng, rng.uniform(-60, 60))
    skyline = [(azimuth, rng.uniform(0, 30)) for azimuth in rng.uniform(0, 360, 4)]
    system = sc.System(sc.Panels(1, rng.uniform(0, 90), rng.uniform(0, 360)), battery_kwh=2)
    home, cabin = (
        [sc.simulate(climate, system, household, horizon=own) for own in (None, skyline)]
        for household in (HOME, CABIN)
    )
    assert home[1].savings <= home[0].savings and cabin[1].days_short >= cabin[0].days_short


def test_a_system_prints_as_the_call_that_makes_it():
    system = sc.System([sc.Panels(5000, 25, 180, ground_cover=0.4), sc.Panels(2)], 4000)
    assert eval(repr(system), vars(sc)) == system and "bifaciality" not in repr(system)
    assert str(system).startswith("5,000 kW at 25°") and "inverter 4,000 kW" in str(system)
