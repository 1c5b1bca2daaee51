"""Snow: whether there is any, how it brightens the ground, and how much of the panels it hides."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from solarcore.checks import Array, twelve
from solarcore.models.ground import GROUNDS, SNOW
from solarcore.models.samples import Samples
from solarcore.year import month_span

#: The albedo of ground under snow, as PVWatts takes it.
SNOW_ALBEDO = 0.6
#: cm taken to fall in a month that is marked as snowy, where no amount is given.
ASSUMED_SNOWFALL_CM = 40.0
#: A month's ground that is this much brighter than the year's darkest is under snow, if the
#: month's mean is below this many °C.
_BRIGHTENING, _COLD_MONTH = 0.25, 5
#: No month with a mean above this, in °C, has snow lying for more than this share of its hours.
_WARM_MONTH, _MOST_SNOW_WHEN_WARM = 12, 0.2

# Marion et al. (2013), as in SAM (Ryberg and Freeman 2017).
#: cm of depth that count as snow, and of rise that count as a new fall.
_LEAST_CM = 1
#: Snow slides once the air is above poa / this, in W/m² per °C.
_CAN_SLIDE = -80
#: The share of an upright row that it slides off in an hour.
_SLIDE_PER_HOUR = 0.197
#: A row is this many panels high, and each gives nothing until it is clear.
_STRINGS = 2

# Townsend and Powers (2011), whose lengths are inches.
_C1, _C2, _ANGLE_OF_REPOSE, _POA_EXPONENT = 57_000, 0.51, 40, 0.67
_ZERO_CELSIUS = 273.15
_CM_PER_INCH = 2.54
#: What their model needs and a user will not know: relative humidity, the length of a row up its
#: slope in metres, and cm in one fall.
_HUMIDITY, _SLANT_M, _CM_PER_FALL = 0.75, 3.3, 8
#: For a row more than one string high, whose upper part clears first (Townsend and Previtali 2023).
_STRING_FACTOR = 0.75


@dataclass(frozen=True, eq=False)
class Snow:
    """What is known of a site's snow. Albedos and ``snowfall`` (cm) have twelve values.

    With ``from_depth``, the samples' own depth says when it lies. ``unknown_months`` are the
    indices of freezing months for which nothing is known.
    """

    bare_albedo: Array
    white_albedo: Array
    snowfall: Array | None = None
    from_depth: bool = False
    unknown_months: tuple[int, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def counts(self) -> bool:
        """Whether snow changes anything."""
        return self.from_depth or self.snowfall is not None

    @property
    def method(self) -> str:
        """The sentence that describes the snow model in a paper; '' if snow does not count."""
        if self.from_depth:
            return "Snow lay on the panels after each fall in the data [@marion2013]."
        return "Losses to snow came from monthly snowfall [@townsend2011]." if self.counts else ""


def snow_at(
    samples: Samples, temp_air: Array, albedo: Array, albedo_by_month: bool, snowfall: Any
) -> Snow:
    """Typed snowfall comes first, then a believable depth, then months with snow's albedo.

    ``temp_air`` has twelve means. One albedo for the whole year is a surface, however bright.
    """
    is_bright_and_cold = (albedo >= albedo.min() + _BRIGHTENING) & (temp_air < _COLD_MONTH)
    white = is_bright_and_cold | ((albedo == SNOW) & albedo_by_month)
    bare = np.where(white, GROUNDS["Grass"] if white.all() else albedo.min(), albedo)
    capped = "Light reflected by the snow can offset that loss, but is not counted as a gain."
    if snowfall is not None:
        fall = twelve(snowfall, "snowfall in cm", 0, 2000)
        if not fall.any() and not white.any():
            return Snow(albedo, albedo)
        lying = np.where((fall > 0) & (temp_air < 0), np.maximum(albedo, SNOW_ALBEDO), albedo)
        note = f"The loss to snow on the panels is worked out from the monthly snowfall. {capped}"
        return Snow(bare, lying, snowfall=fall, notes=(note,))

    notes: tuple[str, ...] = ()
    depth = samples.snow_depth
    if depth is not None and (depth >= _LEAST_CM).any():
        if not _believable(depth, samples.rays.group, temp_air):
            notes = (
                "The data's snow depth is not used: it never changes, or lies in warm months.",
            )
        elif temp_air.min() >= 0:
            # The model clears panels by sliding alone, and was fitted to freezing winters.
            notes = (
                "The data has some snow, but no month is below freezing, so it is taken to melt "
                "off the panels at once. Give the monthly snowfall to count it.",
            )
        else:
            note = f"Snow covers the panels after each fall in the data, until it slides. {capped}"
            return Snow(bare, np.maximum(albedo, SNOW_ALBEDO), from_depth=True, notes=(note,))
    if white.any():
        note = (
            f"The ground is white in {month_span((np.flatnonzero(white) + 1).tolist())}, so "
            f"{ASSUMED_SNOWFALL_CM:g} cm of snow a month is taken to fall on the panels too. "
            f"{capped} Give the monthly snowfall for a closer figure."
        )
        fall = np.where(white, ASSUMED_SNOWFALL_CM, 0)
        return Snow(bare, albedo, snowfall=fall, notes=(*notes, note))
    freezing = tuple(np.flatnonzero(temp_air < 0).tolist())
    return Snow(albedo, albedo, unknown_months=freezing, notes=notes)


def _believable(depth: Array, month: Array, temp_air: Array) -> bool:
    hours = np.maximum(np.bincount(month, minlength=12), 1)
    lying = np.bincount(month, depth >= _LEAST_CM, 12) / hours
    in_the_warm = (lying[temp_air > _WARM_MONTH] > _MOST_SNOW_WHEN_WARM).any()
    return bool(np.nanmax(depth) > np.nanmin(depth) and not in_the_warm)


@dataclass(frozen=True, eq=False)
class Snowpack:
    """The samples that have snow on the ground, ready for the model of Marion et al. (2013).

    ``last_fall`` is the position among them of the latest fall. ``thaw_hours`` are the hours above
    freezing in the night before a sample, which the samples leave out.
    """

    lying: Array
    last_fall: Array
    step: Array
    thaw_hours: Array
    temp_air: Array

    @classmethod
    def of(cls, depth: Array, unix_seconds: Array, step: Array, temp_air: Array) -> "Snowpack":
        """From samples in order: cm with NaN for gaps, their times, their hours, and °C."""
        known = np.where(np.isnan(depth), 0, np.arange(depth.size))
        depth = np.nan_to_num(depth[np.maximum.accumulate(known)])
        before = np.concatenate([[0], depth[:-1]])
        fell = (depth - before >= _LEAST_CM) | (before < _LEAST_CM)
        unseen = np.clip(np.diff(unix_seconds, prepend=unix_seconds[0]) / 3600 - step, 0, 24)
        mild = np.minimum(temp_air, np.roll(temp_air, 1)) > 0
        lying = np.flatnonzero(depth >= _LEAST_CM)
        last_fall = np.maximum.accumulate(np.where(fell[lying], np.arange(lying.size), 0))
        thaw_hours = np.where(mild, unseen, 0)
        return cls(lying, last_fall, step[lying], thaw_hours[lying], temp_air[lying])

    def coverage(self, poa: Array, tilt: Array) -> Array:
        """The share of a row under snow in the ``lying`` samples, from their W/m² and degrees."""
        can_slide = self.temp_air > poa / _CAN_SLIDE
        sliding: Array = can_slide * self.step + self.thaw_hours  # np.where is slower here
        hours = np.cumsum(sliding, axis=-1)
        hours = hours - hours[..., self.last_fall]
        return np.maximum(1 - hours * _SLIDE_PER_HOUR * np.sin(np.radians(tilt)), 0)

    def loss(self, poa: Array, tilt: Array) -> Array:
        """The share of DC power that ``coverage`` takes."""
        return np.ceil(self.coverage(poa, tilt) * _STRINGS) / _STRINGS


def monthly_snow_loss(
    snowfall: Array, tilt: Array, temp_air: Array, poa_kwh: Array, clearance_m: float
) -> Array:
    """The share of each month's DC energy that snow takes (Townsend and Powers 2011).

    Months lie along the last axis: cm of snowfall, mean °C, and kWh/m² on the panels.
    """
    falls = np.maximum(snowfall / _CM_PER_FALL, 1)
    inches = snowfall / _CM_PER_INCH * (1 + 1 / falls) / 2
    inches = (2 * inches + np.roll(inches, 1)) / 3
    slant, drop = (metres * 100 / _CM_PER_INCH for metres in (_SLANT_M, clearance_m))
    cos_tilt = np.cos(np.radians(tilt))
    room = np.maximum(drop**2 - inches**2, 0.1) / (2 * np.tan(np.radians(_ANGLE_OF_REPOSE)))
    piling_up = 1 - _C2 * np.exp(-slant * inches * cos_tilt / room)
    melting = (temp_air + _ZERO_CELSIUS) ** 2 * np.maximum(poa_kwh, 1e-6) ** _POA_EXPONENT
    loss = _C1 * inches * cos_tilt**2 * piling_up * _HUMIDITY / melting
    return np.minimum(_STRING_FACTOR * loss, 1)
