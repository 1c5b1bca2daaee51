import numpy as np
import pandas as pd
import pytest

import solarcore as sc
from solarcore import sun
from solarcore.coordinates import parse_latitude, parse_longitude, parse_position
from solarcore.year import DAYS_IN_MONTH
from tests import weather
from tests.weather import GHI, LAT, LON


@pytest.mark.parametrize(
    ("unit", "per_kwh"),
    [
        ("kWh/m2/day", 1),
        ("MJ/m2/day", 3.6),
        ("Wh/m2/day", 1000),
        ("kJ/m2/day", 3600),
        ("J/cm2/day", 360),
        ("kWh/m2/month", DAYS_IN_MONTH),
        ("MJ/m²/month", 3.6 * DAYS_IN_MONTH),
        ("W/m2", 1000 / 24),
    ],
)
def test_every_unit_gives_the_same_climate(unit, per_kwh):
    climate = sc.Climate.from_monthly(GHI * per_kwh, LAT, LON, unit, dhi=0.4 * GHI * per_kwh)
    assert climate.monthly_ghi == pytest.approx(GHI)
    assert climate.monthly_dhi == pytest.approx(0.4 * GHI)
    assert not climate.notes


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"ghi": GHI[:11]}, "found 11"),
        ({"ghi": [*GHI[:2], None, *GHI[3:]]}, "March.*missing"),
        ({"ghi": [*GHI[:2], np.nan, *GHI[3:]]}, "March.*missing"),
        ({"ghi": ["abc", *GHI[1:]]}, "January.*'abc'"),
        ({"ghi": [*GHI[:11], -999]}, "December.*negative"),
        ({"ghi": GHI * 3.6}, "look like MJ/m²/day, not kWh"),
        ({"ghi": GHI * 0}, "0% of the light"),
        ({"latitude": -41}, "other hemisphere"),
        ({"latitude": 95}, "Latitude is 95.*-90 to 90"),
        ({"longitude": "far"}, "Longitude 'far'"),
        ({"unit": "suns"}, "Choose from: kWh/m2/day"),
        ({"dhi": GHI * 1.2}, "Diffuse is more than global"),
    ],
)
def test_bad_monthly_input_names_its_cause(change, message):
    with pytest.raises(sc.InputError, match=message):
        sc.Climate.from_monthly(**{"ghi": GHI, "latitude": LAT, "longitude": LON, **change})


def test_kwh_given_as_mj_is_warned_of():
    assert "look like kWh/m²/day" in sc.Climate.from_monthly(GHI, LAT, unit="MJ/m2/day").warnings[0]


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("41°01'N", 41 + 1 / 60),
        ("-33,87", -33.87),
        ("S 33 52 12", -33.87),
        ("33.87° s", -33.87),
        ("0°30′S", -0.5),
        ("−0 30", -0.5),
        ("33.87 degrees South", -33.87),
        ("33,87 Süd", -33.87),
        ("-3.387E+01", -33.87),
    ],
)
def test_latitudes_as_people_write_them(text, degrees):
    assert parse_latitude(text) == pytest.approx(degrees)


@pytest.mark.parametrize("text", ["41°61'N", "41 E", "-41 S", "41.02 28.97", "nan", ""])
def test_unclear_latitudes_are_refused(text):
    with pytest.raises(sc.InputError, match="Latitude"):
        parse_latitude(text)


@pytest.mark.parametrize(
    "text",
    [
        "-33.5, 151.25",
        "33.5 S 151.25 E",
        "33°30'S 151°15'E",
        "-33,5; 151,25",
        "S33.5 E151.25",
        "-33.5,151.25",
    ],
)
def test_a_position_in_one_text(text):
    assert parse_position(text) == (-33.5, 151.25)
    assert parse_longitude("80°15'W") == -80.25


def test_o_is_neither_east_nor_west():
    with pytest.raises(sc.InputError, match="east in some languages and west in others"):
        parse_longitude("77 O")


def test_a_what_if_keeps_clearness_and_moves_the_seasons_across_the_equator(istanbul):
    def clearness(climate):
        return climate.monthly_ghi / sun.extraterrestrial_monthly(climate.latitude)

    assert clearness(istanbul.at_latitude(55)) == pytest.approx(clearness(istanbul))
    assert clearness(istanbul.at_latitude(-30)) == pytest.approx(np.roll(clearness(istanbul), 6))
    assert "what-if" in istanbul.at_latitude(55).notes[0]


def test_daily_means_are_plain_means_when_nothing_is_missing():
    assert sc.Climate.from_daily(weather.days(), LAT).monthly_ghi == pytest.approx(
        weather.monthly_means()
    )


def test_half_a_month_recorded_twice_or_not_at_all_does_not_bias_it():
    dates = pd.date_range("2019-01-01", "2020-03-15")
    series = pd.Series(
        0.5 * sun.extraterrestrial_daily(55, (np.arange(dates.size) % 365) + 1), dates
    )
    series["2019-10-01":"2019-10-18"] = np.nan
    climate = sc.Climate.from_daily(series.drop("2020-02-29"), 55)
    assert climate.monthly_ghi == pytest.approx(0.5 * sun.extraterrestrial_monthly(55), rel=0.01)
    assert "October" in climate.notes[0]


@pytest.mark.parametrize(
    ("series", "message"),
    [
        (weather.days()[:"2019-10-31"], "November and December"),
        (weather.days().mask(lambda s: s.index == "2019-05-02", -999), "negative.*2019-05-02"),
        (weather.days().astype(object).mask(lambda s: s.index == "2019-05-02", "x"), "text, 'x'"),
        (weather.days().reset_index(drop=True), "indexed by date"),
        (weather.hours()["ghi"], "from_hourly"),
        (weather.days() * 3.6, "look like MJ"),
    ],
)
def test_bad_daily_input_names_its_cause(series, message):
    with pytest.raises(sc.InputError, match=message):
        sc.Climate.from_daily(series, LAT, LON)
