"""``SensorRecord``: what of a record can support a ranking, or why none can."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from solarcore.checks import Array, choice, listed, number, one_or_twelve, shown
from solarcore.climate.daily import numeric, time_index
from solarcore.climate.hourly import HOUR, STAMPS, VALID, clean_hourly, usual_step
from solarcore.coordinates import parse_latitude, parse_longitude
from solarcore.errors import InputError
from solarcore.systems.angles import parse_bearing, parse_tilt
from solarcore.validation.doubts import likeliest_stamp
from solarcore.validation.skies import HIGHEST_ZENITH, Daylight, Sensor

USUAL_ALBEDO = 0.2
#: Days with daylight, and samples on them, that a sensor needs.
LEAST_DAYS, _LEAST_SAMPLES = 7, 28
MOST_SENSORS = 12
#: Rows with beam or diffuse are enough to test on, if they are this share of all.
_LEAST_MEASURED = 0.5
#: W/m². Below this a reading is a sensor's noise, and with the sun up it is a fault.
_NOISE = 1.0
#: A sensor whose sum is not within these shares of the global light's is dead, or in another unit.
_LEAST_SHARE, _MOST_SHARE = 0.05, 8
#: A sensor with more than this share of its readings above what the sun gives is in another unit.
_MOST_TOO_HIGH = 0.02
#: A sensor whose readings spread by less than this share of their mean is stuck.
_STUCK = 0.01
#: On a day when global light averages this many W/m², a sensor that reads under this share of it
#: was off or covered.
_BRIGHT_DAY, _COVERED = 30, 0.02
#: A record with more than this share of its light at night has the wrong clock or place.
_MOST_AT_NIGHT, _NIGHT_ZENITH = 0.1, 98


@dataclass(frozen=True, eq=False)
class SensorRecord:
    """Every model is tested on the same rows, which are those that a sensor has a value for."""

    daylight: Daylight
    sensors: tuple[Sensor, ...]
    #: Whether the record's own beam or diffuse is tested beside the splits.
    has_parts: bool
    #: In words: '0.2', or 'as measured'.
    albedo: str
    notes: tuple[str, ...]


def checked_record(
    frame: Any, latitude: Any, longitude: Any, planes: Any, stamp: str | None, albedo: Any
) -> SensorRecord:
    """The usable part of a record, from the arguments of ``validate``."""
    latitude, longitude = parse_latitude(latitude), parse_longitude(longitude)
    if not isinstance(frame, pd.DataFrame):
        raise InputError("The record must be a pandas DataFrame with a ghi column, in W/m².")
    angles = _angles(planes, frame)
    level, notes, _ = clean_hourly(frame.drop(columns=list(angles)), "middle")
    if "ghi" not in level:
        raise InputError("The record has no global light on level ground. Give a ghi column.")
    level = level[[name for name in ("ghi", "dni", "dhi") if name in level]]
    step = usual_step(pd.DatetimeIndex(level.index).as_unit("s").asi8) / HOUR
    if step > 1:
        raise InputError(
            f"The samples are {step:g} hours apart. The sky models need hourly or finer readings."
        )

    def at_level_rows(column: pd.Series, name: str) -> Array:
        times = time_index(column.index, name).as_unit("s")
        if times.tz is None:
            raise InputError(f"{name} has times with no time zone. Give it the record's own.")
        values = pd.Series(numeric(column, name), times.tz_convert("UTC"))
        return values.groupby(level=0).mean().reindex(level.index).to_numpy()

    if albedo is None:
        albedo = frame.get("albedo", USUAL_ALBEDO)
    elif isinstance(albedo, str) and albedo in frame:
        albedo = frame[albedo]
    if isinstance(albedo, pd.Series) and isinstance(albedo.index, pd.DatetimeIndex):
        ground, albedo_words = _measured_albedo(at_level_rows(albedo, "The albedo"))
    else:
        ground, albedo_words = _given_albedo(albedo, pd.DatetimeIndex(level.index))
    daylight = Daylight(level.assign(albedo=ground), latitude, longitude, step)
    sensors = [
        Sensor(name, *plane, _possible(at_level_rows(frame[name], f"Column {shown(name)}"), name))
        for name, plane in angles.items()
    ]
    if stamp is None:
        stamp = likeliest_stamp(daylight, sensors)
        notes.append(f"The times were taken as the {stamp} of each interval, which fits best.")
    daylight = daylight.moved(STAMPS[choice(stamp, "stamp", STAMPS)] * step * 60)

    counted = _in_daylight(daylight)
    share_with_parts = daylight.has_parts[counted].mean()
    has_parts = bool(share_with_parts >= _LEAST_MEASURED)
    if has_parts:
        counted = counted & daylight.has_parts
    elif share_with_parts:
        notes.append("Beam and diffuse are mostly missing, so only global light was used.")
    kept = tuple(_sound(sensor, counted, daylight, notes) for sensor in sensors)
    return SensorRecord(daylight, kept, has_parts, albedo_words, tuple(notes))


def _angles(planes: Any, frame: pd.DataFrame) -> dict[Any, tuple[float, float]]:
    if not isinstance(planes, Mapping) or not planes:
        raise InputError(
            "No tilted sensor has its angles. Give each one's column with its tilt and azimuth, "
            'as in {"poa": (30, 180)}.'
        )
    if len(planes) > MOST_SENSORS:
        raise InputError(f"Give at most {MOST_SENSORS} sensors at a time.")
    angles = {}
    for name, plane in planes.items():
        if list(frame.columns).count(name) != 1 or name in ("ghi", "dhi", "dni"):
            columns = ", ".join(map(shown, frame.columns[:MOST_SENSORS]))
            raise InputError(
                f"The record has no single tilted column called {shown(name)}. It has {columns}."
            )
        given = listed(plane)
        if len(given) != 2 or any(angle is None for angle in given):
            raise InputError(f"{shown(name)} needs both its angles: a tilt and an azimuth.")
        tilt = number(parse_tilt(given[0]), f"The tilt of {shown(name)}", 0, 90)
        angles[name] = tilt, parse_bearing(given[1])
    return angles


def _measured_albedo(values: Array) -> tuple[Array, str]:
    is_sound = (values >= 0) & (values <= 1)
    if not is_sound.any() or (values > 1).sum() > is_sound.sum():
        raise InputError("The record's albedo is not between 0 and 1. Correct it, or leave it out.")
    return np.where(is_sound, values, np.median(values[is_sound])), "as measured"


def _given_albedo(albedo: Any, times: pd.DatetimeIndex) -> tuple[Array, str]:
    ground = one_or_twelve(albedo, "albedo", 0, 1)[times.month - 1]
    low, high = ground.min(), ground.max()
    span = f"{low:g}" if low == high else f"from {low:g} to {high:g}, by month"
    return ground, span


def _possible(values: Array, name: Any) -> Array:
    """A sensor's readings, with NaN for fill values and for those that cannot be true."""
    low, high = VALID["ghi"]
    if np.mean(values > high) > _MOST_TOO_HIGH:
        raise InputError(
            f"{shown(name)} often exceeds {high} W/m², more than the sun gives. Convert it to "
            "W/m², and leave missing values empty."
        )
    return np.where((values >= low) & (values <= high), np.maximum(values, 0), np.nan)


def _in_daylight(daylight: Daylight) -> Array:
    """Which rows have global light and the sun high enough."""
    ghi, zenith = daylight.rows["ghi"].to_numpy(), daylight.split("erbs")["zenith"].to_numpy()
    if not (ghi > 10 * _NOISE).any():
        raise InputError(
            "The record has no daylight: its global light is never above 10 W/m². Check that the "
            "level sensor works, and that its readings are in W/m²."
        )
    if np.nansum(ghi[zenith > _NIGHT_ZENITH]) > _MOST_AT_NIGHT * np.nansum(ghi):
        raise InputError(
            "Much of the record's light comes while the sun is down, so its clock or its place is "
            "wrong. Check the time zone, and that the longitude is negative if it is west."
        )
    counted = (ghi > 0) & (zenith < HIGHEST_ZENITH)
    if not counted.any():
        raise InputError(
            f"The record has no daylight with the sun above {90 - HIGHEST_ZENITH}°. Give one from "
            "a brighter season, and check its place."
        )
    _require_a_week(daylight, counted, "The record")
    return counted


def _require_a_week(daylight: Daylight, counted: Array, subject: str) -> None:
    days = np.unique(daylight.day[counted]).size
    if days < LEAST_DAYS or counted.sum() < _LEAST_SAMPLES:
        raise InputError(
            f"{subject} is too short: it has {counted.sum():,} readings in daylight, on {days} "
            f"day{'' if days == 1 else 's'}. Give at least a week."
        )


def _sound(sensor: Sensor, counted: Array, daylight: Daylight, notes: list[str]) -> Sensor:
    """The sensor with only its readings that count, or an error that says why none do."""
    name, ghi, measured = shown(sensor.name), daylight.rows["ghi"].to_numpy(), sensor.measured
    counted = counted & ~np.isnan(measured)
    if not counted.any() or measured[counted].std() <= _STUCK * measured[counted].mean():
        raise InputError(
            f"The sensor {name} looks dead: in daylight its readings are missing or never change. "
            "Leave it out, or give a record in which it works."
        )
    day = np.unique(daylight.day[counted], return_inverse=True)[1]
    on_sensor, on_level = (np.bincount(day, readings[counted]) for readings in (measured, ghi))
    is_off = (on_sensor < _COVERED * on_level) & (on_level > _BRIGHT_DAY * np.bincount(day))
    share = on_sensor[~is_off].sum() / max(on_level[~is_off].sum(), _NOISE)
    if not _LEAST_SHARE < share < _MOST_SHARE:
        raise InputError(
            f"The sensor {name} looks dead, or is not in W/m²: it reads "
            f"{on_sensor.sum() / on_level.sum():.1%} of the global light. Check it and its unit."
        )
    if is_off.any():
        days = "1 day" if is_off.sum() == 1 else f"{is_off.sum():,} days"
        notes.append(f"{name} read next to nothing on {days}, which were left out.")
        counted[counted] = ~is_off[day]
    _require_a_week(daylight, counted, f"The record of {name}")
    return sensor._replace(measured=np.where(counted, measured, np.nan))
