"""The textbook sun against NREL's Solar Position Algorithm, and the clocks that rest on it."""

import numpy as np
import pandas as pd
import pvlib
import pytest

import solarcore as sc
from solarcore import sun
from solarcore.models.transpose import clock_zone
from solarcore.year import DAY_NUMBERS
from tests import weather

VIGO, KASHGAR, HOBART = (42.2, -8.7, 1), (39.5, 76.0, 8), (-42.9, 147.3, 10)


def spa_rays(day, clock_hour, latitude, longitude, utc_offset):
    hours = 24 * (np.asarray(day) - 1) + clock_hour - utc_offset
    times = pd.Timestamp("2022", tz="UTC") + pd.to_timedelta(hours, "h")
    position = np.radians(pvlib.solarposition.get_solarposition(times, latitude, longitude))
    zenith, azimuth = position["zenith"], position["azimuth"]
    return np.array([np.sin(azimuth), np.cos(azimuth), 1 / np.tan(zenith)]) * np.sin(zenith.values)


def degrees_apart(rays, others):
    return np.degrees(np.arccos(np.minimum(np.sum(np.array(rays) * others, axis=0), 1))).max()


@pytest.mark.parametrize("place", [VIGO, KASHGAR, HOBART])
def test_the_sun_at_a_clock_time_is_where_the_spa_has_it(place):
    latitude, longitude, utc_offset = place
    solar_time = 10 + sun.solar_time_lead(DAY_NUMBERS, longitude, utc_offset)
    rays = sun.direction(latitude, DAY_NUMBERS, 15 * (solar_time - 12))
    assert degrees_apart(rays, spa_rays(DAY_NUMBERS, 10, *place)) < 1.5


@pytest.mark.parametrize("place", [VIGO, KASHGAR, HOBART])
def test_made_up_instants_carry_their_true_clock_time(place):
    latitude, longitude, utc_offset = place
    means = sc.Climate.from_monthly(0.5 * sun.extraterrestrial_monthly(latitude), *place[:2])
    for exposure in (
        sc.transpose(means, utc_offset=utc_offset),
        sc.ashrae_clear_sky(latitude, longitude=longitude, utc_offset=utc_offset),
    ):
        samples = exposure.samples
        rays = samples.rays.east, samples.rays.north, samples.rays.up
        assert degrees_apart(rays, spa_rays(samples.day_of_year, samples.clock_hour, *place)) < 1.5


def test_the_light_above_the_atmosphere_is_spencers():
    spencer = pvlib.irradiance.get_extra_radiation(DAY_NUMBERS, solar_constant=1367)
    assert sun.extraterrestrial_normal(DAY_NUMBERS) == pytest.approx(spencer, rel=0.004)


def test_with_no_zone_the_clock_is_the_nearest_hour():
    london, berlin, new_york, los_angeles = -0.1, 13.4, -74, -118.2
    zones = [sun.nominal_utc_offset(x) for x in (london, berlin, new_york, los_angeles)]
    assert zones == [0, 1, -5, -8]


def test_lisbons_clock_is_utc_though_its_sun_is_nearer_an_hour_behind():
    hours = weather.hours(lat=38.7, lon=-9.1).tz_convert("Europe/Lisbon")
    assert clock_zone(sc.Climate.from_hourly(hours, 38.7, -9.1)) == 0


def test_a_clock_hours_weight_falls_on_that_hours_rows():
    hours = weather.hours()
    exposure = sc.transpose(sc.Climate.from_hourly(hours, weather.LAT, weather.LON))
    samples = exposure.samples
    by_hour = (
        np.array([samples.clock_weights(hour) for hour in np.eye(24)]) @ samples.irradiance.ghi
    )
    assert by_hour == pytest.approx(hours["ghi"].groupby(hours.index.hour).sum().to_numpy())
