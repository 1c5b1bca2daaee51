"""A meter's record, laid on the 365 days of a year."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.climate.coverage import day_index
from solarcore.climate.daily import numeric
from solarcore.errors import InputError
from solarcore.models.synthetic_timeline import latest_of

#: Use and prices are matched in steps of five minutes.
STEP_SECONDS, STEPS_IN_DAY = 300, 288
#: Fewer days than this miss a season, and use differs much by season.
LEAST_DAYS = 270
#: A note tells of gaps that add up to this many days, and of a record that spans more than these.
_LEAST_NOTED_DAYS, _YEAR_AND_A_WEEK = 1.5, 372
_HOUR, _DAY = 3600, 86400
_THURSDAY = 3  # 1 January 1970
_INSTEAD = "give the yearly kWh and choose a daily shape"


@dataclass(frozen=True, eq=False)
class MeteredYear:
    """``kwh`` is (365 days, steps) by the wall clock; ``weekday`` is each day's, Monday being 0."""

    kwh: Array
    weekday: Array
    last_day: pd.Timestamp
    notes: tuple[str, ...]


def is_metered(profile: Any) -> bool:
    """Whether a profile is a record by date, rather than weights for one day."""
    if not isinstance(profile, pd.Series) or not isinstance(profile.index, pd.DatetimeIndex):
        return False
    return len(profile) not in (24, 48) or profile.index.normalize().nunique() > 1


def checked_record(record: pd.Series) -> pd.Series:
    """The readings in order, without gaps; or an error if they cannot stand for a year."""
    record = pd.Series(numeric(record, "The metered use"), record.index, name=record.name)
    record = record[record.index.notna()].dropna().sort_index(kind="stable")
    if len(record) < 2:
        raise InputError(f"The meter data has no readings. Export a year of them, or {_INSTEAD}.")
    if (record < 0).any():
        raise InputError(
            f"The metered use is negative ({record.min():g} kWh) at "
            f"{record.idxmin():%Y-%m-%d %H:%M}. That is a net reading, with exports taken off, or "
            f"a mark for missing data. Give the use alone and leave gaps empty, or {_INSTEAD}."
        )
    lengths = interval_lengths(np.unique(_wall_seconds(record)))
    step = np.median(lengths)
    if step > _HOUR:
        apart = "daily totals" if step == _DAY else f"readings {step / _HOUR:g} hours apart"
        apart = "months" if 28 <= step / _DAY <= 31 else apart
        raise InputError(
            f"The meter data has only {apart}, which do not show when power is used. Export "
            f"hourly or finer readings, or {_INSTEAD}."
        )
    days = lengths[lengths <= _HOUR].sum() / _DAY
    if days < LEAST_DAYS:
        raise InputError(
            f"The meter data covers only {days:.0f} of a year's 365 days, and use changes with "
            f"the seasons. Export at least nine months, or {_INSTEAD}."
        )
    if not record.any():
        raise InputError("The metered use is zero throughout. Choose the column of power bought.")
    return record


def metered_year(record: pd.Series) -> MeteredYear:
    """The latest reading for each time of the year, from a checked record.

    A gap takes the same time on the nearest recorded day of the same weekday.
    """
    seconds, kwh = _wall_seconds(record), record.to_numpy()
    cells, kwh = _on_steps(seconds, kwh)
    days = cells // STEPS_IN_DAY
    # Each day of the year takes its weekday from the latest date that falls on it.
    dates = np.arange(days.max() - 366, days.max() + 1)
    weekday = np.zeros(365, int)
    for date, day in zip(dates, day_index(dates), strict=True):
        weekday[day] = (date + _THURSDAY) % 7
    # Earlier years move by whole weeks, so that their weekends stay weekends.
    years_back = np.maximum(days.max() - days - 1, 0) // 365
    moved = days + 7 * np.round(years_back * 365.25 / 7).astype(int)
    place = day_index(moved) * STEPS_IN_DAY + cells % STEPS_IN_DAY
    latest = latest_of(place)
    table = np.full(365 * STEPS_IN_DAY, np.nan)
    table[place[latest]] = kwh[latest]
    recorded = table.reshape(365, STEPS_IN_DAY)

    filled = recorded.copy()
    for shift in sorted(range(-182, 183), key=lambda days: (days % 7 != 0, abs(days))):
        gaps = np.isnan(filled)
        if not gaps.any():
            break
        filled[gaps] = np.roll(recorded, shift, axis=0)[gaps]
    missing_days = np.isnan(recorded).sum() / STEPS_IN_DAY
    if np.isnan(filled).any() or missing_days > 366 - LEAST_DAYS:
        raise InputError(
            "The meter data lacks a season, or the same hours of every day. Export a whole "
            f"year, or {_INSTEAD}."
        )
    notes = []
    if missing_days >= _LEAST_NOTED_DAYS:
        notes.append(
            f"The meter data lacks {missing_days:.0f} days of the year. They were filled from "
            "the nearest weeks."
        )
    if days.max() - days.min() > _YEAR_AND_A_WEEK:
        notes.append("The meter data covers more than a year. Its latest year is used.")
    return MeteredYear(filled, weekday, pd.Timestamp(int(days.max()), unit="D"), tuple(notes))


def _on_steps(seconds: Array, kwh: Array) -> tuple[Array, Array]:
    """Five-minute steps since 1970, and the kWh in each. An hour that comes twice is averaged."""
    lengths = interval_lengths(seconds)
    parts = np.maximum(np.round(lengths / STEP_SECONDS), 1).astype(int)
    parts[lengths > _HOUR] = 0  # a stretch of daily totals is a gap
    within = np.arange(parts.sum()) - np.repeat(np.cumsum(parts) - parts, parts)
    first = (seconds + 30) // STEP_SECONDS  # some meters stamp a few seconds early
    cells, cell_of = np.unique(np.repeat(first, parts) + within, return_inverse=True)
    rate = np.repeat(kwh * STEP_SECONDS / lengths, parts)
    return cells, np.bincount(cell_of, rate) / np.bincount(cell_of)


def _wall_seconds(record: pd.Series) -> Array:
    wall = pd.DatetimeIndex(record.index).tz_localize(None)
    return wall.to_numpy().astype("datetime64[s]").astype(np.int64)


def interval_lengths(seconds: Array) -> Array:
    """The seconds that each reading covers: the usual step around it, which may change mid-year."""
    stamps, stamp_of = np.unique(seconds, return_inverse=True)
    if stamps.size < 2:
        return np.full(seconds.size, _HOUR)
    gaps = pd.Series(np.diff(stamps))
    usual = gaps.rolling(25, center=True, min_periods=1).median().to_numpy(np.int64)
    return np.append(usual, usual[-1])[stamp_of]
