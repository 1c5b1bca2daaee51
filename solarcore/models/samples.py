"""``Samples``: the sun and the light at many instants, real or typical."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.climate import Climate
from solarcore.climate.splits import SPLITS
from solarcore.models.sky import Irradiance
from solarcore.models.sweep import Rays

_ROUNDING = 1e-12


@dataclass(frozen=True)
class Samples:
    """Instants along the last axis; ``irradiance`` and ``hours`` may add an axis of weathers.

    ``hours`` is how much of its month's mean day a sample stands for, and ``step`` how long its
    interval is, in hours. Real instants are in order, and have ``unix_seconds``: the middle of
    each interval. ``day_of_year`` is 1 to 365. The weather is in °C, m/s and cm, with NaN for gaps.
    Typical instants have a ``mirror``: the index of each one's twin on the other side of noon.
    """

    rays: Rays
    irradiance: Irradiance
    hours: Array
    step: Array
    clock_hour: Array
    day_of_year: Array
    unix_seconds: Array | None = None
    temp_air: Array | None = None
    wind_speed: Array | None = None
    snow_depth: Array | None = None
    mirror: Array | None = None

    def energy(self, irradiance: Array) -> Array:
        """Each instant's kWh/m² in its month's mean day."""
        if irradiance.ndim == 2 and self.hours.ndim == 1:
            return irradiance.sum(axis=0) * self.hours / 1000
        return np.atleast_2d(irradiance * self.hours).sum(axis=0) / 1000

    def monthly(self, irradiance: Array) -> Array:
        """Each month's mean daily sum, kWh/m²/day."""
        return np.bincount(self.rays.group, self.energy(irradiance), 12)

    def hour_angle(self, latitude: float) -> Array:
        """The sun's angle past noon at each instant, in radians."""
        rays, phi = self.rays, np.radians(latitude)
        meridian = rays.up * np.cos(phi) - rays.north * np.sin(phi)
        return np.arctan2(-rays.east, meridian)

    def is_symmetric(self, energy: Array) -> bool:
        """Whether each instant has as much of this as its twin across noon."""
        if self.mirror is None:
            return False
        return bool(np.abs(energy - energy[self.mirror]).max() <= _ROUNDING * energy.max())

    def clock_weights(self, by_hour: Sequence[float] | Array) -> Array:
        """Each instant's mean, over its interval, of 24 weights for the hours from midnight."""
        hours, so_far = np.arange(-24, 49), np.cumsum([0, *by_hour, *by_hour, *by_hour])
        start, end = (
            np.interp(self.clock_hour + side * self.step / 2, hours, so_far) for side in (-1, 1)
        )
        return (end - start) / self.step


def hourly_method(climate: Climate) -> str:
    """The sentences that describe the hourly method in a paper."""
    text = "The sun was placed at the middle of each interval [@reda2004 @anderson2023]."
    return f"{text} {SPLITS[climate._split].method}" if climate._is_global_alone else text


def hourly_samples(daylight: pd.DataFrame, utc_offset: float) -> Samples:
    """The samples of a climate's table of lit intervals."""
    column: dict[Any, Array] = dict(zip(daylight, daylight.to_numpy(float).T, strict=True))
    zenith, azimuth = np.radians(column["zenith"]), np.radians(column["azimuth"])
    cos_zenith, sin_zenith = np.cos(zenith), np.sin(zenith)
    month = column["month"].astype(np.intp)
    return Samples(
        Rays(sin_zenith * np.sin(azimuth), sin_zenith * np.cos(azimuth), cos_zenith, month),
        Irradiance(column["ghi"], column["dni"], column["dhi"], column["dni_extra"], cos_zenith),
        hours=column["hours"],
        step=column["step"],
        clock_hour=(column["utc_hour"] + utc_offset) % 24,
        day_of_year=column["day_of_year"].astype(np.intp),
        unix_seconds=pd.DatetimeIndex(daylight.index).as_unit("s").asi8,
        snow_depth=column.get("snow_depth"),
        temp_air=column.get("temp_air"),
        wind_speed=column.get("wind_speed"),
    )
