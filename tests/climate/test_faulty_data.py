"""Faults that look like weather."""

import numpy as np
import pandas as pd
import pytest

import solarcore as sc
from solarcore.sources.typical_years import TYPICAL_YEARS, typical_year
from solarcore.year import MONTH_NAMES
from tests import weather
from tests.weather import GHI, LAT, LON


def planes(climate):
    return sc.transpose(climate).irradiation([0, 35, 90], [90, 180, 270])


@pytest.fixture(scope="module")
def sound():
    return planes(sc.Climate.from_hourly(weather.hours(), LAT, LON))


@pytest.mark.parametrize("column", ["dni", "dhi"])
def test_a_dead_sensor_is_worked_out_from_the_other_two(column, sound):
    frame = weather.hours()
    frame.loc[frame.index.month.isin([3, 4]), column] = 0
    climate = sc.Climate.from_hourly(frame, LAT, LON)
    assert f"March and April, so {column.upper()} was worked out" in climate.warnings[0]
    assert planes(climate) == pytest.approx(sound, rel=0.005)


def test_beam_on_the_level_is_not_believed_as_dni(sound):
    frame = weather.hours()
    climate = sc.Climate.from_hourly(frame.assign(dni=frame["ghi"] - frame["dhi"]), LAT, LON)
    assert "most months" in climate.warnings[0]
    assert planes(climate) == pytest.approx(sound, rel=0.005)


def test_days_of_zeros_are_gaps():
    frame, days = weather.hours(), weather.days()
    frame.loc["2019-06-05":"2019-06-16", ["ghi", "dni", "dhi"]] = 0
    days["2019-06-05":"2019-06-16"] = 0
    for climate in sc.Climate.from_hourly(frame, LAT, LON), sc.Climate.from_daily(days, LAT, LON):
        assert climate.monthly_ghi == pytest.approx(weather.monthly_means(), rel=0.03)
        assert "12 days with no light at all" in " ".join(climate.notes)


def test_a_rare_day_of_zeros_is_kept_and_mentioned():
    days = weather.days().mask(weather.days().index == "2019-12-20", 0)
    climate = sc.Climate.from_daily(days, LAT, LON)
    assert climate.monthly_ghi[11] == pytest.approx(days["2019-12"].mean())
    assert "1 day with no light" in climate.notes[0]


def test_polar_night_is_no_outage():
    climate = sc.Climate.from_hourly(weather.hours(lat=78.0), 78, LON)
    assert (climate.notes, climate.monthly_ghi[0]) == ((), 0)


def test_a_zero_for_a_sunny_month_is_doubted():
    climate = sc.Climate.from_monthly(np.where(np.arange(12) == 5, 0, GHI), LAT)
    assert "next to no light in June" in climate.warnings[0]


def test_diffuse_in_another_unit_is_doubted():
    assert not sc.Climate.from_monthly(GHI, LAT, dhi=0.4 * GHI).warnings
    climate = sc.Climate.from_monthly(GHI * 3.6, LAT, unit="MJ/m2/day", dhi=0.4 * GHI)
    assert "same unit as global" in climate.warnings[0]


@pytest.mark.parametrize("name", TYPICAL_YEARS)
def test_real_years_raise_no_doubt(name):
    assert typical_year(name).warnings == ()


def test_labelled_months_are_put_in_order():
    by_name = pd.Series(GHI, list(MONTH_NAMES)).sort_index()
    from_july = pd.Series(np.roll(GHI, 6), pd.date_range("2018-07", periods=12, freq="MS"))
    by_number = dict(reversed(list(enumerate(GHI, 1))))
    for values in (by_name, by_name.to_dict(), from_july, by_number, pd.Series(GHI)):
        assert sc.Climate.from_monthly(values, LAT).monthly_ghi == pytest.approx(GHI)


@pytest.mark.parametrize("values", [set(GHI), dict(zip("abcdefghijkl", GHI, strict=True))])
def test_values_in_no_order_are_refused(values):
    with pytest.raises(sc.InputError, match="January first"):
        sc.Climate.from_monthly(values, LAT)
