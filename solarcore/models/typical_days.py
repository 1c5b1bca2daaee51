"""Typical days: the hours of a year, rebuilt from monthly or daily sums with no randomness.

One average day hides that the clear days carry the beam. So each month becomes a few dates, each
under a range of weathers from dull to clear. Every coefficient is a published one.

The weathers are equal quantiles of Bendt et al.'s (1981) distribution, up to Hollands and Huget's
(1983) clearest day; daily data gives its own quantiles. Through a day, clearness follows Perez et
al.'s (1990) factor for the air mass. There is no scatter within the day, as that would invent beam
under a low sun. With no passing clouds, clipping is understated.
"""

import numpy as np

from solarcore import sun
from solarcore.checks import Array
from solarcore.climate import Climate
from solarcore.climate.daily import cover_days, days_of
from solarcore.models.diffuse import split_global
from solarcore.models.samples import Samples
from solarcore.models.sky import Irradiance, air_mass
from solarcore.models.sweep import Rays
from solarcore.year import DAY_NUMBERS, DAYS_IN_MONTH, MEAN_DAYS, MONTH_OF_DAY

#: Dates in a month, instants in a day, and weathers on a date.
_DATES, _STEPS, _WEATHERS = 3, 24, 8
#: The hour angle, either side of noon, of the instants that hold a month of twilight alone.
_TWILIGHT_SPAN = 15
#: The clearness index of the dullest day (Bendt et al. 1981).
_DULLEST_DAY = 0.05
#: The clearest day's index is at least this far above its month's mean.
_LEAST_HEADROOM = 0.02
#: The clearness indices of a month that the distribution of days is computed for.
_MONTHLY_CLEARNESS = (0.06, 0.85)
#: The clearness indices of a weather drawn from daily data.
_DAILY_CLEARNESS = (0.02, 0.85)
#: Under this H0, in kWh/m²/day, a day's clearness index is mostly twilight.
_LEAST_H0 = 0.2
#: Bendt's exponent, and the mean that it gives a distribution on 0 to 1.
_EXPONENTS = np.linspace(-40, 40, 400)
_MEANS = 1 / (1 - np.exp(-_EXPONENTS)) - 1 / _EXPONENTS
_TINY = 1e-9


def typical_days_method(climate: Climate) -> str:
    """The sentences that describe the typical-days method in a paper."""
    days = "the data"
    if climate.daily is None:
        days = "a standard distribution [@bendt1981 @hollands1983]"
    return (
        f"Each month was represented by typical days, with daily clearness from {days}, and a "
        "clearness that fell with the air mass through the day [@perez1990kt]. Each instant was "
        "split into beam and diffuse [@erbs1982], with the beam capped at that of a clear sky "
        "[@maxwell1987]."
    )


def typical_samples(climate: Climate, monthly_dhi: Array | None, utc_offset: float) -> Samples:
    """Samples that sum to each month's global and, if it is given, to its diffuse."""
    latitude = climate.latitude
    dates, share = _dates(latitude)
    month = MONTH_OF_DAY[dates - 1]
    sunset = sun.sunset_angle(latitude, dates)[:, None]
    span = np.where(sunset > 0, sunset, _TWILIGHT_SPAN)
    hour_angle = span * ((2 * np.arange(_STEPS) + 1) / _STEPS - 1)
    east, north, cos_zenith = sun.direction(latitude, dates[:, None], hour_angle)
    dni_extra = sun.extraterrestrial_normal(dates)[:, None]
    step = 2 * span / 15 / _STEPS
    hours = share[:, None] * step / _WEATHERS

    # From here on, arrays are (weathers, dates, steps).
    ghi_extra = np.where(sunset > 0, dni_extra * cos_zenith, 1)
    ghi = _weathers(climate)[:, month, None] * (clearness_shape(cos_zenith) * ghi_extra)
    sums = np.bincount(month, (ghi.sum(axis=0) * hours).sum(axis=1), 12) / 1000
    ghi *= (climate.monthly_ghi / sums)[month, None]
    beam = split_global(ghi, cos_zenith, dni_extra, month[:, None], hours, monthly_dhi)
    dni, dhi = beam / np.maximum(cos_zenith, _TINY), np.maximum(ghi - beam, 0)

    def by_instant(of_date: Array) -> Array:
        return np.repeat(of_date, _STEPS)

    clock = 12 + hour_angle / 15
    if climate.longitude is not None:
        clock = clock - sun.solar_time_lead(dates[:, None], climate.longitude, utc_offset)
    ghi, dni, dhi = (values.reshape(_WEATHERS, -1) for values in (ghi, dni, dhi))
    return Samples(
        Rays(east.ravel(), north.ravel(), cos_zenith.ravel(), by_instant(month)),
        Irradiance(ghi, dni, dhi, by_instant(dni_extra), cos_zenith.ravel()),
        hours=by_instant(hours),
        step=by_instant(step),
        clock_hour=clock.ravel() % 24,
        day_of_year=by_instant(dates),
        mirror=np.arange(hour_angle.size).reshape(hour_angle.shape)[:, ::-1].ravel(),
    )


def daily_clearness(mean: Array, chance: Array) -> Array:
    """The clearness index that a share ``chance`` of days stay under, in a month of that ``mean``.

    Days follow Bendt et al. (1981), up to the clearest day of Hollands and Huget (1983).
    ``daily_clearness(0.5, 0.9)`` is about 0.73. The arguments broadcast.
    """
    mean = np.clip(mean, *_MONTHLY_CLEARNESS)
    hollands_huget = 0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8
    clearest = np.maximum(hollands_huget, mean + _LEAST_HEADROOM)
    width = clearest - _DULLEST_DAY
    exponent = np.interp((mean - _DULLEST_DAY) / width, _MEANS, _EXPONENTS) + 1e-12
    return np.asarray(_DULLEST_DAY + width * np.log1p(chance * np.expm1(exponent)) / exponent)


def clearness_shape(cos_zenith: Array) -> Array:
    """Each instant's clearness index over its day's, with the day's instants along the last axis.

    The same weather lets less through a longer path of air. This is the factor by which Perez et
    al. (1990) free the clearness index of the sun's height; it holds under the midnight sun too.
    """
    shape = 1.031 * np.exp(-1.4 / (0.9 + 9.4 / air_mass(cos_zenith))) + 0.1
    weight = np.maximum(cos_zenith, _TINY)
    return shape * weight.sum(axis=-1, keepdims=True) / (shape * weight).sum(axis=-1, keepdims=True)


def _dates(latitude: float) -> tuple[Array, Array]:
    """A few day numbers from each month's days of sun, and the share of the month each is."""
    lit = sun.sunset_angle(latitude, DAY_NUMBERS) > 0
    return _DATES_OF_A_LIT_YEAR if lit.all() else _dates_among(lit)


def _dates_among(lit: Array) -> tuple[Array, Array]:
    dates, shares = [], []
    for month in range(12):
        days = DAY_NUMBERS[lit & (month == MONTH_OF_DAY)]
        days = days if days.size else MEAN_DAYS[[month]]
        for part in np.array_split(days, min(_DATES, days.size)):
            dates.append(part[part.size // 2])
            shares.append(part.size / DAYS_IN_MONTH[month])
    return np.array(dates), np.array(shares)


_DATES_OF_A_LIT_YEAR = _dates_among(np.full(DAY_NUMBERS.size, True))


def _weathers(climate: Climate) -> Array:
    """Equally likely clearness indices of each month's days, as (weathers, 12).

    They are the data's own where it is daily.
    """
    extraterrestrial = sun.extraterrestrial_monthly(climate.latitude)
    mean = climate.monthly_ghi / np.maximum(extraterrestrial, _TINY)
    weathers = daily_clearness(mean, _middles(_WEATHERS)[:, None])
    if climate.daily is None:
        return weathers
    extraterrestrial = sun.extraterrestrial_daily(climate.latitude, days_of(climate.daily) + 1)
    months = cover_days(climate.daily, climate.latitude).month
    clearness = climate.daily.to_numpy() / np.maximum(extraterrestrial, _TINY)
    for month in range(12):
        recorded = clearness[(months == month) & (extraterrestrial > _LEAST_H0)]
        if recorded.size >= 2 * _WEATHERS:
            quantiles = np.quantile(recorded, _middles(16 * _WEATHERS)).reshape(_WEATHERS, -1)
            weathers[:, month] = np.clip(quantiles.mean(axis=1), *_DAILY_CLEARNESS)
    return weathers


def _middles(count: int) -> Array:
    """The middles of so many equal parts of 0 to 1."""
    return (np.arange(count) + 0.5) / count
