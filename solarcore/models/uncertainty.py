"""How far the long-term truth may lie from an exposure's light.

Four errors add in squares: the source's in GHI, that of any conversion to GHI, the method's in
turning GHI into the light on a plane, and the weather's, where the record is short. Each is the
half-width, on a log scale, that holds nine times in ten. A measurement is taken as right: the
ranges know nothing of a dirty sensor.
``python -m tools.validate_ranges`` fits the coefficients and checks them.
"""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
import pandas as pd

from solarcore import sun
from solarcore.checks import Array
from solarcore.climate import Climate
from solarcore.climate.ghi_error import (
    CONVERSION_ERRORS,
    SOURCE_ERRORS,
    dullness,
    month_shares,
    monthly_errors,
    noon_height,
    remoteness,
    summed_error,
)
from solarcore.models.diffuse import erbs
from solarcore.models.exposure import Exposure
from solarcore.year import MEAN_DAYS

#: A range with a larger half-width than this share is too wide to plan on.
TOO_WIDE_TO_PLAN = 0.25


class MethodError(NamedTuple):
    """A method's error on a plane, and its bias."""

    #: Times ``Plane.steepness``, for the sky's and the ground's light in one month.
    steep: float
    #: Times ``Plane.beam_gain``, for a share of beam that is wrong all year.
    beam: float
    #: Times ``Plane.beam_gain`` and ``gloom``, in one month: dull ones under a low sun split worst.
    beam_in_gloom: float
    #: Times ``Plane.sideways``, for mornings that differ from afternoons.
    sideways: float
    #: See ``method_bias``.
    bias: float = 0.0


METHOD_ERRORS = {
    "typical-days": MethodError(0.029, 0.047, 1.419, 0.173),
    "typical-days with diffuse": MethodError(0.028, 0.018, 0.555, 0.177),
    "liu-jordan": MethodError(0.106, 0.001, 1.846, 0.568, 0.048),
    "klein-theilacker": MethodError(0.118, 0.036, 2.469, 0.335, 0.079),
    # Not fitted: Perez's sky is within 1% of measured roofs and 3.5% of walls.
    "hourly": MethodError(0.05, 0.03, 0.0, 0.03),
}
#: The beam's gain counts up to this. Where it is more, the plane's light is mostly beam already.
_MOST_BEAM_GAIN = 1
#: No month is surer than this, as tables of means are rounded.
_LEAST_ERROR = 0.007
#: One month's weather in one year: this times how far its clearness index is under a clear sky's.
#: It is a round figure from five daily records in Europe and New York, of 3 to 21 years.
_WEATHER, _CLEAR_SKY = 0.55, 0.8
#: Even the clearest month varies as if its index were this far under a clear sky's.
_LEAST_CLOUDINESS = 0.05
#: Years vary as a whole too, by this share of a month's variation.
_WEATHER_LASTING = 0.15
#: A typical year is picked month by month to be near the mean: about as near as this many years.
_TYPICAL_YEAR = 8
#: Real skies give this share of the ASHRAE clear sky's light on level ground. That sky is hazy,
#: and so too dark under a low sun, by up to this logarithm.
_CLEAR_SKY_RANGE, _CLEAR_SKY_UNDER_LOW_SUN = (0.65, 1.03), 1.0

#: These leave out the bright sky round the sun, which is the mean-day methods' bias.
_SKIES_WITH_NO_CIRCUMSOLAR = frozenset(
    {"isotropic", "tian", "badescu", "koronakis", "steven-unsworth"}
)
_HOUR_ANGLES = (2 * np.arange(12) + 1) / 12 - 1  # as shares of the sunset's
#: The optical depth that weighs the beam through the day.
_OPTICAL_DEPTH = 0.2
#: This floor on cos θz keeps the beam's gain finite where the sun barely rises.
_LOWEST_SUN = 0.05
_YEARS: WeakKeyDictionary[Climate, float] = WeakKeyDictionary()


class Plane(NamedTuple):
    """A rough picture of a plane's light in each month, for weighing errors."""

    #: In kWh/m²/day.
    irradiation: Array
    #: The share by which the light would grow if all the diffuse turned into beam, or shrink.
    beam_gain: Array
    #: The share of the light that would be gained if all beam came in the better half of the day.
    sideways: Array
    #: 0 on the level and 1 on a wall.
    steepness: Array


def range_factors(
    exposure: Exposure, tilt: float, azimuth: float, months: Sequence[int]
) -> tuple[float, float]:
    """Multipliers of a plane's light over some months that hold the truth nine times in ten.

    Angles are degrees and months 1 to 12. For the atlas at 52° N, ``range_factors(exposure, 40,
    180, [12])`` is about (0.5, 1.9). A clear sky's range lies mostly below it.
    """
    climate = exposure.climate
    if climate is None:
        return 1.0, 1.0
    plane = plane_of(climate, tilt, azimuth, exposure.albedo)
    shares = month_shares(plane.irradiation, months)
    leverage = ghi_leverage(plane.beam_gain)
    if climate.origin == "clear-sky":
        low, high = _CLEAR_SKY_RANGE
        too_dark = _CLEAR_SKY_UNDER_LOW_SUN * (1 - noon_height(climate.latitude)) ** 4 @ shares
        return float(low ** (leverage @ shares)), float(high * np.exp(too_dark))

    method = _method_error(exposure, climate)
    variance = method_error(method, plane, gloom(climate), shares) ** 2
    if climate.origin in SOURCE_ERRORS:
        source = SOURCE_ERRORS[climate.origin]
        lasting, seasonal = monthly_errors(source, climate.latitude, climate.monthly_ghi)
        error = summed_error(lasting * leverage, seasonal * leverage, shares)
        variance += (error * remoteness(climate.origin, climate.latitude, climate.longitude)) ** 2
    if climate._converted_from:
        lasting, seasonal = (
            error * leverage for error in CONVERSION_ERRORS[climate._converted_from]
        )
        variance += summed_error(lasting, seasonal, shares) ** 2
    if climate.origin != "atlas":  # whose fitted error includes its five years' weather
        variance += weather_error(climate, leverage, shares) ** 2 / _years(climate)
    error, bias = np.sqrt(variance), method_bias(method, plane, shares)
    return float(np.exp(min(bias - error, 0))), float(np.exp(max(bias + error, 0)))


def plane_of(climate: Climate, tilt: float, azimuth: float, albedo: Array) -> Plane:
    """A plane's rough light from each month's mean day, with no shade. It is very quick."""
    sunset, rays, normal = _mean_days(climate.latitude)
    beta, gamma = math.radians(tilt), math.radians(azimuth)
    facing = math.sin(beta) * math.sin(gamma), math.sin(beta) * math.cos(gamma), math.cos(beta)
    poa_beam = normal * np.maximum(rays @ facing, 0)
    morning, afternoon = poa_beam.reshape(12, 2, -1).sum(axis=2).T

    view, has_sun = (1 + facing[2]) / 2, sunset > 0
    beam_share = np.where(has_sun, 1 - erbs(_clearness(climate), sunset), 0)
    gain = np.where(has_sun, morning + afternoon - view, 0)
    ratio = view + beam_share * gain + albedo * (1 - view)
    sideways = beam_share * np.abs(morning - afternoon) / ratio
    return Plane(climate.monthly_ghi * ratio, gain / ratio, sideways, np.full(12, 1 - facing[2]))


@lru_cache(maxsize=64)
def _mean_days(latitude: float) -> tuple[Array, Array, Array]:
    """Each month's sunset angle, rays to the sun, and DNI for a day's unit of level beam."""
    sunset = sun.sunset_angle(latitude, MEAN_DAYS)
    rays = sun.direction(latitude, MEAN_DAYS[:, None], sunset[:, None] * _HOUR_ANGLES)
    cos_zenith = np.maximum(rays[2], _LOWEST_SUN)
    dni = np.exp(-_OPTICAL_DEPTH / cos_zenith)
    return sunset, np.stack(rays, axis=-1), dni / (dni * cos_zenith).sum(axis=1, keepdims=True)


def ghi_leverage(beam_gain: Array) -> Array:
    """A plane's relative error for each unit of the level ground's.

    Too much GHI brings too large a share of beam, which counts again where the beam gains.
    """
    return 1 + np.clip(beam_gain, 0, _MOST_BEAM_GAIN)


def gloom(climate: Climate) -> Array:
    """Each month's dullness, times the square of how far its noon sun is from overhead."""
    low_sun = (1 - noon_height(climate.latitude)) ** 2
    return dullness(_clearness(climate)) * low_sun


def method_error(method: MethodError, plane: Plane, gloom: Array, shares: Array) -> Array:
    """A method's error over the months, along the last axis, that have these shares."""
    gain = np.clip(plane.beam_gain, -_MOST_BEAM_GAIN, _MOST_BEAM_GAIN)
    in_gloom = method.beam_in_gloom * gloom * np.abs(gain)
    seasonal = _LEAST_ERROR + method.steep * plane.steepness + in_gloom
    beam = summed_error(method.beam * gain, seasonal, shares)
    return np.asarray(np.hypot(beam, method.sideways * (plane.sideways * shares).sum(axis=-1)))


def method_bias(method: MethodError, plane: Plane, shares: Array) -> Array:
    """How much more light there is than a sky with no circumsolar or horizon brightening gives."""
    missed = np.clip(plane.beam_gain, -0.5, 0.5) + np.sqrt(plane.steepness)
    return np.asarray(method.bias * (missed * shares).sum(axis=-1))


def weather_error(climate: Climate, leverage: Array, shares: Array) -> float:
    """How far one year's light over some months may be from the long-term mean."""
    cloudiness = np.maximum(_CLEAR_SKY - _clearness(climate), _LEAST_CLOUDINESS)
    month = _WEATHER * cloudiness * leverage * shares
    return float(np.hypot(np.linalg.norm(month), _WEATHER_LASTING * month.sum()))


def one_year_error(exposure: Exposure, tilt: float, azimuth: float, months: Sequence[int]) -> float:
    """The share of its mean that a plane's light stays within, in nine years of ten."""
    assert exposure.climate is not None
    plane = plane_of(exposure.climate, tilt, azimuth, exposure.albedo)
    shares = month_shares(plane.irradiation, months)
    return weather_error(exposure.climate, ghi_leverage(plane.beam_gain), shares)


def _clearness(climate: Climate) -> Array:
    return climate.monthly_ghi / np.maximum(sun.extraterrestrial_monthly(climate.latitude), 1e-9)


def _method_error(exposure: Exposure, climate: Climate) -> MethodError:
    if exposure.method == "typical-days" and climate.monthly_dhi is not None:
        method = METHOD_ERRORS["typical-days with diffuse"]
    else:
        method = METHOD_ERRORS[exposure.method]
    if exposure.sky not in _SKIES_WITH_NO_CIRCUMSOLAR:
        return method._replace(bias=0.0)
    return method._replace(bias=method.bias or METHOD_ERRORS["klein-theilacker"].bias)


def _years(climate: Climate) -> float:
    """How many years of weather a climate stands for. Undated means count as the long term."""
    if climate not in _YEARS:
        _YEARS[climate] = _count_years(climate)
    return _YEARS[climate]


def _count_years(climate: Climate) -> float:
    record = climate.daily if climate.hourly is None else climate.hourly.dropna(how="all")
    if record is None:
        dated = [int(year) for year in re.findall(r"\b(?:19|20)\d\d\b", climate.period)]
        return max(dated) - min(dated) + 1 if dated else np.inf
    dates = pd.DatetimeIndex(record.index).tz_localize(None).to_numpy().astype("datetime64[D]")
    years = np.unique(dates).size / 365.25
    pieced_together = years < 1.05 and np.unique(dates.astype("datetime64[Y]")).size > 3
    return _TYPICAL_YEAR if pieced_together or "typical" in climate.period else years
