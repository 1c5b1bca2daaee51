import numpy as np
import pytest

import solarcore as sc
from solarcore.models.clear_sky import BAGHDAD_FACTORS, clear_day
from solarcore.models.daily import year_of_days
from solarcore.models.spread import spread_over_days
from solarcore.sun import extraterrestrial_normal
from solarcore.year import DAYS_IN_MONTH, MEAN_DAYS, MONTH_START
from tests import weather


def test_the_searched_optima_of_baghdad():
    sky = sc.ashrae_clear_sky(33.34)
    tilts = [
        sc.optimum(sky, 180, month, tilts=np.arange(1, 900) / 10).tilt for month in range(1, 13)
    ]
    assert tilts == [61.5, 53.3, 40.0, 22.4, 7.1, 0.4, 3.5, 16.1, 33.5, 49.2, 59.3, 63.6]


def test_the_south_is_the_north_six_months_on():
    def per_sun(latitude):
        return sc.ashrae_clear_sky(latitude).irradiation(0, 0).ravel() / extraterrestrial_normal(
            MEAN_DAYS
        )

    assert per_sun(-30) == pytest.approx(np.roll(per_sun(30), 6), rel=0.02)
    assert sc.optimum(sc.ashrae_clear_sky(-30)).azimuth == 0


def test_a_haze_factor_dims_its_own_month_only():
    hazy = sc.ashrae_clear_sky(33, factors=[5, *BAGHDAD_FACTORS[1:]]).irradiation(30, 180)
    assert list(np.flatnonzero(hazy < sc.ashrae_clear_sky(33).irradiation(30, 180))) == [0]


def test_a_clear_day_sums_to_the_papers_january():
    light = clear_day(33.34, 17, np.arange(24.0), 60.38, 180, 0.22)
    assert light.total.sum() * 0.0036 == pytest.approx(21.38474, rel=5e-4)


def test_the_year_of_days_is_the_datas_own():
    for climate in (
        sc.Climate.from_daily(weather.days(), weather.LAT),
        sc.Climate.from_hourly(weather.hours(), weather.LAT, weather.LON),
    ):
        assert year_of_days(climate).ghi == pytest.approx(weather.days().to_numpy(), abs=1e-3)


def test_spreading_keeps_each_months_mean_and_recovers_a_smooth_year():
    def means(daily):
        return np.add.reduceat(daily, MONTH_START) / DAYS_IN_MONTH[:, None]

    wave = 3 + 2 * np.cos(np.arange(365)[:, None] * 2 * np.pi / 365)
    assert spread_over_days(means(wave)) == pytest.approx(wave, abs=1e-3)
    polar = np.array([0, 0, 0.01, 3, 6, 7, 5, 2, 0.1, 0, 0, 0.0])[:, None]
    assert means(spread_over_days(polar)) == pytest.approx(polar)
    assert spread_over_days(polar).min() == 0
