"""Real installations with known answers, and the advice that they get."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import solarcore as sc
from solarcore.errors import DataWarning
from solarcore.models.horizon import obstacle
from tests import weather
from tools import validate_systems as reference

pytestmark = pytest.mark.filterwarnings("ignore::solarcore.errors.DataWarning")
COLD = [-12, -10, -4, 3, 10, 15, 19, 17, 12, 6, -2, -10]


def kwh(climate, panels, *system, **site):
    return sc.simulate(climate, sc.System(panels, *system), **site).kwh


def test_every_row_of_sams_but_one_tilt(shared):
    table = reference.sam_table()
    missed = table[table["error"].abs() > table["allowed"]]
    assert table["row"].nunique() == 248
    assert missed[["case", "site", "what"]].to_numpy().tolist() == [
        ["east-west dcac2.5", "Miami", "tilt, °"]
    ]


def test_the_one_missed_tilt_is_a_tie(shared):
    """PVWatts has 0° ahead of 10° by 0.09%. We have it as little behind."""
    ridges = sc.System(sc.Panels(1, None, 90, "east-west"), 0.4)
    flat, tilted = sc.advise(reference.weather("Miami"), ridges).by_tilt([0, 10])["kwh"]
    assert flat == pytest.approx(tilted, rel=0.002)


@pytest.mark.parametrize(
    "read, allowed",
    [(reference.from_means, [2.5, 3.5, 3, 3, 5]), (reference.from_hours, [1.5, 1.5, 1.5, 1.5, 2])],
)
def test_the_reference_places(shared, read, allowed):
    names = reference.places().dropna(subset="cabin_kw").index
    names = [name for name in names if (shared / f"reference/years/{name}.npz").exists()][::4]
    table = pd.DataFrame([reference.place_errors(name, read(name)) for name in names])
    errors = table.drop(columns=list(table.filter(like="range")))
    assert (errors.abs().mean() < allowed).all(), errors.abs().mean()
    assert (table.filter(like="in range").mean() >= 85).all()


def test_an_east_balcony_tilts_out_and_does_not_lie_flat(zurich):
    advice = sc.advise(zurich, sc.System(sc.Panels(0.8, azimuth=90, mount="wall")))
    assert 45 <= advice.system.panels[0].tilt <= 50
    light = [
        advice.year_of(advice.system.with_panels(0, tilt=tilt)).faces["poa"].item()
        for tilt in (90, 0, 47)
    ]
    assert light == pytest.approx([710, 660, 878], rel=0.02)
    assert list(advice.alternatives["label"]) == ["Advised", "Upright"]


def test_a_roof_is_offered_its_own_faces_and_never_racks(istanbul):
    roof = sc.System([sc.Panels(2, 40, "S", "roof"), sc.Panels(2, 40, "N", "roof")])
    table = sc.advise(istanbul, roof).alternatives
    assert list(table["azimuth"][1:]) == [180, 0] and set(table["tilt"]) == {40}
    assert table["gain"][1] > 0 > table["gain"][2] and table["matters"][1]


def test_alternatives_are_judged_by_the_goal(istanbul):
    steep = sc.advise(istanbul, sc.System(sc.Panels(1)), objective="worst-month").system
    assert steep.panels[0].tilt > 50
    assert len(sc.advise(istanbul, steep, objective="worst-month").alternatives) == 1
    assert sc.advise(istanbul, steep).alternatives["tilt"][1] < 40


def test_shade_costs_what_it_costs_these_panels(greensboro):
    tree = obstacle(8, 10, 60, 130)
    east, west = (
        sc.simulate(greensboro, sc.System(sc.Panels(4, 35, way, "roof", horizon=tree)))
        for way in (90, 270)
    )
    assert east.faces["shade_loss"].item() == pytest.approx(0.19, abs=0.01)
    assert east.losses["share"]["Horizon shade"] == pytest.approx(-0.19, abs=0.01)
    assert 0 < west.faces["shade_loss"].item() < 0.03


def test_rows_cost_what_they_cost_at_their_own_tilt():
    rows = sc.System(sc.Panels(4, 12.5, 180, ground_cover=0.706))
    share = sc.simulate(sc.atlas_climate(52, 5), rows).losses["share"]["Row shade"]
    assert share == pytest.approx(-0.026, abs=0.008)


def test_a_small_inverter_clips_and_favours_two_directions(zurich):
    assert kwh(zurich, sc.Panels(2, 30, 180), 0.8) == pytest.approx(1718, rel=0.02)
    advice = sc.advise(zurich, sc.System(sc.Panels(2, 60, 180), 0.8))
    split = advice.alternatives.set_index("label").loc["Half facing south-east, half south-west"]
    assert (advice.value, split["kwh"]) == pytest.approx((1604, 1651), rel=0.02)
    assert split["matters"]


def test_a_fence_counts_both_sides_and_stays_upright(zurich):
    advice = sc.advise(zurich, sc.System(sc.Panels(1, 90, 90, bifaciality=0.8)))
    assert advice.year.kwh == pytest.approx(1050, rel=0.08)
    assert set(advice.alternatives["tilt"]) == {90} and not advice.can_tilt


def test_ridges_make_less_a_kw_and_more_a_square_metre(zurich):
    advice = sc.advise(zurich, sc.System(sc.Panels(4, 10, 90, "east-west", ground_cover=0.9)))
    assert advice.year.faces["poa"].mean() == pytest.approx(1114, rel=0.02)
    table = advice.alternatives.set_index("label")
    ridges, rows = table.loc["Your system"], table.loc["Rows facing south"]
    assert ridges["kwh_per_kw"] < rows["kwh_per_kw"] and ridges["kwh_per_m2"] > rows["kwh_per_m2"]


def test_a_bearing_counted_from_south_is_mended(zurich):
    system = sc.System(sc.Panels(12.5, 30, 6, "roof"))
    with pytest.warns(DataWarning, match="186°"):
        sc.simulate(zurich, system)
    mended = system.questions(zurich.latitude)[0].system
    assert sc.simulate(zurich, mended).kwh == pytest.approx(12_771, rel=0.02)


def test_snow_lowers_duluths_yield_however_it_is_told(duluth):
    panels = sc.Panels(1, 15, 180)
    means = sc.Climate.from_monthly(duluth.monthly_ghi, duluth.latitude, duluth.longitude)
    assert kwh(duluth, panels) < 0.9 * kwh(duluth, panels, snowfall=[0] * 12)
    ticked = [0.7] * 3 + [0.2] * 7 + [0.7] * 2
    assert kwh(means, panels, albedo=ticked) < 0.95 * kwh(means, panels)
    assert (
        kwh(means, panels, albedo=[0.7] * 12) < kwh(means, panels) < kwh(means, panels, albedo=0.7)
    )


def test_what_people_type_is_understood_or_asked_about(istanbul):
    typed = sc.simulate(istanbul, sc.Panels(0.8, "vertical", "SW", "wall"))
    assert typed.kwh == kwh(istanbul, sc.Panels(0.8, 90, 225, "wall"))
    assert sc.Panels(1, 30, "180°").azimuth == 180
    with pytest.raises(sc.ChoiceNeeded, match=r"east.*west"):
        sc.Panels(1, 30, "-90")
    with pytest.warns(DataWarning, match=r"did you mean 0\.8 kW"):
        sc.simulate(istanbul, sc.Panels(800, 30, 180))


@pytest.mark.parametrize("peak", ["16-21", "16:30-21:30", "4pm-9pm", "summer weekdays 16-21"])
def test_an_evening_price_turns_the_panels_west(istanbul, peak):
    home = sc.Household(40_000, "constant", import_price=f"{peak}: 0.55; otherwise: 0.20")
    advice = sc.advise(istanbul, sc.Panels(1), home, objective="savings")
    assert 185 < advice.system.panels[0].azimuth < 260
    assert 0.20 < advice.value / advice.year.kwh < 0.35


def test_a_price_for_some_hours_alone_is_refused_and_a_negative_one_counts(istanbul):
    with pytest.raises(sc.InputError, match="21:00"):
        sc.Household(4000, import_price="16-21: 0.55")
    paid = sc.Household(40_000, "constant", import_price=-0.1)
    year = sc.simulate(istanbul, sc.Panels(1, 30, 180), paid)
    assert year.savings == pytest.approx(-0.1 * year.kwh)


def test_two_directions_earn_more_where_only_use_at_once_counts(zurich):
    home = replace(reference.HOME, export_price=0)
    advice = sc.advise(zurich, sc.System(sc.Panels(2), 0.8), home, objective="savings")
    east, west = (panels.azimuth for panels in advice.split.panels)
    assert east < 135 and west > 225
    assert 1.01 < advice.year_of(advice.split).savings / advice.value < 1.08


def test_a_freezing_winter_with_no_word_of_snow_is_called_overstated():
    climate = sc.Climate.from_monthly(weather.GHI, 41, 29, temp_air=COLD)
    with pytest.warns(DataWarning, match=r"Winter is overstated.*November to March"):
        unknown = sc.simulate(climate, sc.Panels(1, 30, 180))
    none = sc.simulate(climate, sc.Panels(1, 30, 180), snowfall=[0] * 12)
    assert none.warnings == () and none.kwh == unknown.kwh
    assert unknown.kwh_range[0] < none.kwh_range[0]


@pytest.mark.parametrize("months, believed", [((1, 2), True), (range(1, 13), False)])
def test_a_snow_depth_is_used_only_if_believable(months, believed):
    hours = weather.hours()
    hours["temp_air"] = np.array(COLD)[hours.index.month - 1]
    hours["snow_depth"] = hours.index.month.isin(months) * (5.0 + hours.index.day // 4 * 2)
    year = sc.simulate(
        sc.Climate.from_hourly(hours, weather.LAT, weather.LON), sc.Panels(1, 30, 180)
    )
    assert ("Snow" in year.losses.index) == believed
    assert any("Winter is overstated" in text for text in year.warnings) != believed


def test_a_flat_optimum_stays_flat_with_a_note_on_rain():
    advice = sc.advise(sc.Climate.from_monthly([5] * 12, 1, 30), sc.System(sc.Panels(4)))
    assert advice.system.panels[0].tilt < 5
    assert "Rain does not clean" in advice.notes[0]
    assert advice.alternatives["tilt"][1:].min() == 10


def test_months_that_no_angle_helps_are_left_out():
    advice = sc.advise(
        sc.atlas_climate(64, -147.7),
        sc.System(sc.Panels(1)),
        objective="worst-month",
        horizon=obstacle(10, 40, 90, 270),
        albedo=[0.7] * 3 + [0.2] * 7 + [0.7] * 2,
    )
    best = advice.system.panels[0]
    assert best.azimuth == pytest.approx(180, abs=15) and best.tilt > 45
    assert {1, 12}.isdisjoint(advice.months) and "No angle helps in" in advice.notes[0]
    assert advice.unit.endswith("that an angle can help")


def test_polar_night_is_said_to_give_nothing():
    climate = weather.random_climate(np.random.default_rng(0), 85)
    assert "make nothing" in sc.advise(climate, sc.System(sc.Panels(1)), months=12).notes[0]


def test_limits_and_weights_by_hour_are_those_of_optimum(istanbul):
    evening = {"hour_weights": {hour: 3 if hour >= 15 else 1 for hour in range(24)}}
    ours = sc.advise(istanbul, sc.System(sc.Panels(1)), **evening).system.panels[0]
    light = sc.optimum(sc.transpose(istanbul), **evening)
    assert (ours.tilt, ours.azimuth) == pytest.approx((light.tilt, light.azimuth), abs=3)
    for limits, tilt in [({"tilt_range": (0, 12.5)}, 12.5), ({"tilts": [5, 40, 80]}, 40)]:
        assert sc.advise(istanbul, sc.System(sc.Panels(1)), **limits).system.panels[0].tilt == tilt


def test_adjusting_is_each_half_year_at_its_own_best(istanbul):
    system = sc.System(sc.Panels(4, azimuth=180), 2.5)
    advice = sc.advise(istanbul, system)
    plan = advice.adjusted
    halves = [
        sc.advise(istanbul, system, months=m) for m in (plan.summer_months, plan.winter_months)
    ]
    assert [half.system.panels[0].tilt for half in halves] == pytest.approx(
        [plan.summer_tilt, plan.winter_tilt], abs=1
    )
    assert plan.gain == pytest.approx(sum(half.value for half in halves) - advice.value, rel=1e-3)
    assert advice.by_tilt()["value"].max() == pytest.approx(advice.value, rel=1e-5)


def test_what_cannot_be_simulated_says_so(istanbul):
    with pytest.raises(sc.InputError, match=r"no tilt.*advise"):
        sc.simulate(istanbul, sc.System(sc.Panels(1)))
    with pytest.raises(sc.InputError, match="12 values of snowfall"):
        sc.simulate(istanbul, sc.Panels(1, 30, 180), snowfall=30)
    with pytest.raises(sc.InputError, match="needs a Climate"):
        sc.simulate(sc.transpose(istanbul), sc.Panels(1, 30, 180))
    year = sc.simulate(
        istanbul, replace(sc.System(sc.Panels(1, 30, 180)), battery_kwh=5), method="liu-jordan"
    )
    assert "typical days instead" in year.notes[0] and "battery" in year.notes[-1]
