"""Years in order: they keep the data's own light, and leave no gap dark."""

import numpy as np
import pandas as pd
import pytest

import solarcore as sc
from solarcore import sun
from solarcore.models.synthetic import years_in_order
from solarcore.year import MONTH_OF_DAY


def hours(timeline):
    return timeline.by_hour(timeline.samples.irradiance.ghi).reshape(timeline.years, 365, 24)


def sunshine(start, end, step="1h", minutes=30):
    """Light at 40° N on the meridian, whose clearness tells the day of the month and the year."""
    stamps = pd.date_range(start, end, freq=step, inclusive="left", tz="UTC")
    stamps += pd.Timedelta(minutes=minutes)
    day, hour = stamps.day_of_year.to_numpy(), (stamps.hour + stamps.minute / 60).to_numpy()
    up = sun.direction(40, day, 15 * (hour + sun.solar_time_lead(day, 0, 0) - 12))[2]
    ghi = np.maximum(up, 0) * (400 + 10 * stamps.day + 50 * (stamps.year % 4))
    return pd.DataFrame({"ghi": ghi, "dhi": ghi * 0.6}, stamps)


@pytest.mark.parametrize("latitude", [-90, -78, -34, 0, 52, 67, 71, 85])
def test_synthetic_years_keep_each_month(latitude):
    ghi = 0.45 * sun.extraterrestrial_monthly(latitude) + 0.005
    climate = sc.Climate.from_monthly(ghi, latitude, 170, dhi=0.7 * ghi + 0.002)
    timeline = years_in_order(climate, 12)
    samples, light = timeline.samples, timeline.samples.irradiance
    for year in hours(timeline).sum(axis=2) / 1000:
        np.testing.assert_allclose(pd.Series(year).groupby(MONTH_OF_DAY).mean(), ghi, rtol=1e-4)
    np.testing.assert_allclose(samples.monthly(light.dhi), climate.monthly_dhi, atol=0.01)
    np.testing.assert_allclose(light.dni * light.cos_zenith + light.dhi, light.ghi, atol=1e-6)
    assert light.dhi.min() >= 0 and light.dni.max() < 1300 and light.ghi.max() < 1300
    assert timeline.synthetic and "simulated" in timeline.notes[0]
    assert np.array_equal(hours(timeline), hours(years_in_order(climate, 12)))


def test_synthetic_days_come_in_runs_with_noon_in_its_place():
    climate = sc.Climate.from_monthly(0.5 * sun.extraterrestrial_monthly(40), 40, -15)
    light = hours(years_in_order(climate, 1))
    clearness = light.sum(axis=2) / sun.extraterrestrial_daily(40, np.arange(1, 366))
    assert 0.15 < pd.Series(clearness.ravel()).autocorr() < 0.35
    assert np.average(np.arange(0.5, 24), weights=light.sum(axis=(0, 1))) == pytest.approx(14, 0.01)


@pytest.mark.parametrize(("step", "minutes"), [("1h", 30), ("1h", 10), ("15min", 7.5)])
def test_a_record_from_july_keeps_its_order_over_a_leap_day(step, minutes):
    frame = sunshine("2019-07-01", "2021-07-01", step, minutes)
    timeline = years_in_order(sc.Climate.from_hourly(frame, 40, 0), 0)
    days = frame["ghi"].resample("D").mean().drop(pd.Timestamp("2020-02-29", tz="UTC")) * 24
    np.testing.assert_allclose(np.roll(hours(timeline).sum(axis=2), -181).ravel(), days, rtol=1e-4)
    assert timeline.start_hour == pytest.approx(-1 / 3 if minutes == 10 else 0)
    assert not timeline.notes


def test_months_from_different_years_make_one_year():
    years = [2004, 2012, 1998, 2004, 2015, 2001, 2009, 2009, 1999, 2013, 2005, 2000]
    starts = [pd.Timestamp(year, month, 1) for month, year in enumerate(years, 1)]
    frame = pd.concat([sunshine(start, start + pd.DateOffset(months=1)) for start in starts])
    timeline = years_in_order(sc.Climate.from_hourly(frame, 40, 0), 2)
    expected = frame["ghi"][frame.index.strftime("%m-%d") != "02-29"]
    np.testing.assert_allclose(hours(timeline).ravel(), np.roll(expected, 2), atol=1e-3)


def test_gaps_are_not_dark_but_absent_nights_are():
    frame = sunshine("2021", "2022")
    gap = (frame.index.month == 12) & (frame.index.day > 8) & (frame.index.day < 23)
    timeline = years_in_order(sc.Climate.from_hourly(frame[~gap & (frame["ghi"] > 0)], 40, 0), 0)
    light, truth = hours(timeline).ravel(), frame["ghi"].to_numpy()
    np.testing.assert_allclose(light[~gap], truth[~gap], atol=1e-3)
    assert light[gap].sum() == pytest.approx(truth[gap].sum(), rel=0.2)
    assert "Gaps" in timeline.notes[0]


def test_daily_data_keeps_its_latest_days():
    daily = sunshine("2021", "2024")["ghi"].resample("D").sum().tz_localize(None) / 1000
    climate = sc.Climate.from_daily(daily.drop(daily["2021-03-05":"2021-03-20"].index), 40, 0)
    days = hours(years_in_order(climate, 0)).sum(axis=2) / 1000
    np.testing.assert_allclose(days[1:].ravel(), daily["2022":], rtol=1e-4)
    assert days.min() > 0.2
    latest = years_in_order(climate, 0, years=1)
    np.testing.assert_allclose(hours(latest).sum(axis=2)[0] / 1000, daily["2023":], rtol=1e-4)
    assert "latest year" in latest.notes[1]
