"""The interval of each row of a table, from the timelines of its starts and of its ends."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, tzinfo

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.errors import InputError
from solarcore.sources.files.clock import stated_zone
from solarcore.sources.files.headings import spaced, stamp_in, time_role
from solarcore.sources.files.table import FileTable, Meaning
from solarcore.sources.files.timeline import Timeline, find_timeline

_HOUR, _DAY = 3600, 86400
#: A table with more rows than a day has minutes cannot tell its times in a handful of spellings.
_LONG_TABLE, _HANDFUL = 1440, 8
#: The hour of the night at which clocks go forward.
_CLOCK_CHANGE = 2 * _HOUR
_SUNDAY = 6
#: Midnights end their dates if more than this share of them come last among a date's rows.
_MOSTLY_LATE = 0.9


@dataclass(frozen=True)
class Spans:
    """Each row's ``time`` in seconds since 1970, and ``length`` in seconds. NaN if not given."""

    time: Array
    length: Array
    zone: tzinfo | None
    stamp: str
    is_hourly: bool
    #: The columns that tell the time.
    columns: set[int]
    notes: tuple[str, ...]


def find_spans(table: FileTable, date_order: str | None, date_format: str | None) -> Spans:
    """When each row was recorded, and for how long if the table says."""
    labels = _labels(table)
    marks = {
        column: stamp_in(name)
        for column, name in enumerate(table.names)
        if column not in labels and (time_role(name) or not table.has_numbers(column))
    }
    starts, ends = ([c for c in marks if marks[c] == mark] for mark in ("start", "end"))

    def timeline(passed_over: list[int]) -> Timeline:
        ignored = dict.fromkeys([*labels, *passed_over], Meaning("ignore"))
        return find_timeline(
            replace(table, pointed={**table.pointed, **ignored}), date_order, date_format
        )

    when = _with_late_midnights(timeline(ends if starts else []))
    time, length = _on_one_clock(when), np.full(len(table.body), np.nan)
    if starts and ends:
        with suppress(InputError):
            length = _lengths(when, timeline(starts))
    elif when.resolution == "monthly":
        months = np.nan_to_num(time).astype("datetime64[s]").astype("datetime64[M]")
        length = ((months + 1).astype("datetime64[s]") - months).astype(float)
    return Spans(
        time,
        length,
        _zone(table, when),
        when.stamp or _likely_stamp(when),
        when.resolution == "hourly",
        when.columns | {*starts, *ends},
        when.notes,
    )


def _labels(table: FileTable) -> list[int]:
    """Columns of a few words or dates, such as those of the whole export, on every row."""
    if len(table.body) <= _LONG_TABLE:
        return []
    worded = (
        c
        for c in range(len(table.names))
        if table.body[c].dtype.kind == "O" and c not in table.pointed
    )
    return [c for c in worded if table.body[c].nunique() <= _HANDFUL and not table.has_numbers(c)]


def _with_late_midnights(when: Timeline) -> Timeline:
    """Where 00:00 comes last among the rows of a date, it is that date's 24:00."""
    if when.resolution != "hourly" or when.time_of_day is None:
        return when
    clock, date = pd.Series(when.time_of_day), pd.Series(when.seconds - when.time_of_day)
    is_late = (clock == 0) & (clock.groupby((date != date.shift()).cumsum()).cummax() > 0)
    is_newest_first = (clock.diff() < 0).sum() > (clock.diff() > 0).sum()
    if is_newest_first or is_late.sum() <= _MOSTLY_LATE * (clock == 0).sum():
        return when
    later = np.where(is_late, _DAY, 0)
    return replace(when, seconds=when.seconds + later, time_of_day=when.time_of_day + later)


def _zone(table: FileTable, when: Timeline) -> tzinfo | None:
    """A title's "UTC+1" is only a zone's name in winter, if the times skip an hour in spring."""
    if when.utc_offset is not None:
        return UTC
    zone, times = stated_zone(table, when), np.unique(when.timed_seconds)
    if zone is None or when.resolution != "hourly":
        return zone
    steps = np.diff(times)
    skips = pd.to_datetime(times[:-1][steps == np.median(steps) + _HOUR], unit="s")
    is_change = (skips.day_of_week == _SUNDAY) & (skips.hour <= 2) & skips.month.isin((3, 4, 9, 10))
    return None if is_change.any() else zone


def _on_one_clock(when: Timeline) -> Array:
    """The times in UTC if they have offsets, and else on the wall clock."""
    if when.utc_offset is not None:
        return when.seconds - _HOUR * pd.Series(when.utc_offset).ffill().bfill().to_numpy()
    if when.resolution != "hourly" or when.time_of_day is None:
        return when.seconds
    # Hours that are counted through the day run to 23 or 25 on the days when the clocks change.
    days = pd.Series(when.time_of_day).groupby(when.seconds - when.time_of_day)
    last = days.transform("max").to_numpy()
    extra = last - np.nanmedian(last)
    is_counted = np.nanmax(extra) == _HOUR and np.nanmax(last) >= _DAY
    if not is_counted:
        return when.seconds
    is_moved = (np.abs(extra) == _HOUR) & (when.time_of_day > _CLOCK_CHANGE + np.maximum(extra, 0))
    return when.seconds - np.where(is_moved, extra, 0)


def _lengths(starts: Timeline, ends: Timeline) -> Array:
    """Seconds from each start to its end; NaN where the two make no sense."""
    both_zoned = starts.utc_offset is not None and ends.utc_offset is not None
    if both_zoned:
        length = _on_one_clock(ends) - _on_one_clock(starts)
    else:
        length = ends.seconds - starts.seconds
    length = np.where(length < -_HOUR, length + _DAY, length)  # 23:30 to 00:00, on one date
    if not (length > 0).any():
        return np.full(length.size, np.nan)
    usual = np.median(length[length > 0])
    # An end may be the interval's last second, minute or day: 00:00 to 00:59.
    step = np.diff(np.unique(starts.timed_seconds))
    short = np.median(step) - usual if step.size else 0
    included = short if short in (1, 60, _DAY) else 0
    if starts.resolution == "hourly":  # the wall clock jumps by an hour twice a year
        length = np.where(np.abs(length - usual) == _HOUR, usual, length)
    return np.where(length > 0, length + included, np.nan)


def _likely_stamp(when: Timeline) -> str:
    """Exports hold whole days, so a record from 00:30 to midnight, or to 24:00, marks the ends."""
    times = np.unique(when.timed_seconds)
    if when.resolution != "hourly" or when.time_of_day is None:
        return "start"
    if np.mean(when.time_of_day == _DAY) > np.mean(when.time_of_day == 0):
        return "end"
    if "horodate" in spaced(when.headings):  # the heading of Enedis, whose times are ends
        return "end"
    is_whole_days = times[0] % _DAY == times[1] - times[0] and times[-1] % _DAY == 0
    return "end" if is_whole_days else "start"
