"""From a channel's readings to what was counted in each interval, with nothing counted twice."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.errors import InputError
from solarcore.households.metered import interval_lengths
from solarcore.sources.files.running_totals import without_daily_totals
from solarcore.sources.meter.channel import Channel

_HOUR, _DAY = 3600, 86400
#: The share of the readings that may be at odds with another for the same time.
_MOST_CLASHES = 0.01
#: If more than this share of the rows repeat the one before, every reading is there twice.
_MOST_DOUBLED = 0.45
#: A running total rises more than this many times, and this many times as often as it falls.
_LEAST_RISES, _RISES_PER_FALL = 10, 20
#: A running total is not spread over a longer wait between two readings.
_LONGEST_SILENCE = 6 * _HOUR
_SEVERAL = (
    "The file has several readings for the same time, as from several meters or from times that "
    "lost their hours or minutes. Keep one row for each interval, with its time of day."
)


@dataclass(frozen=True, eq=False)
class Counted:
    """``rows`` has ``time``, the start in seconds since 1970, ``length`` and ``value``."""

    rows: pd.DataFrame
    notes: tuple[str, ...]

    def by_interval(self) -> pd.DataFrame:
        """The rows under an index that is unique, even in the hour that comes twice."""
        return self.rows.assign(turn=self.rows.groupby("time").cumcount()).set_index(
            ["time", "turn"]
        )


def counted(channel: Channel, stamp: str | None, is_power: bool) -> Counted:
    """A channel's intervals in order, still in its own unit. ``stamp`` overrides the file's."""
    rows, notes = channel.readings().dropna(subset=["time", "value"]), list[str]()
    rows = rows.astype({"time": np.int64})
    if rows.empty:
        return Counted(rows, ())
    if np.median(np.diff(rows["time"], prepend=rows["time"].iloc[0])) < 0:
        rows = rows.iloc[::-1]
    rows = _once_each(_without_totals(rows, notes), channel.zone is None, notes)
    time, value = rows["time"].to_numpy(), rows["value"].to_numpy()
    length = np.where(rows["length"].isna(), interval_lengths(time), rows["length"])
    stamp = stamp or channel.stamp

    since_midnight = None if is_power else without_daily_totals(time, value)
    if since_midnight is not None:
        notes.append("The readings add up through each day, so their differences were taken.")
        value = since_midnight
        if rows["length"].isna().all():
            stamp = "end"
    elif not is_power and _is_register(value):
        notes.append("The readings are running totals, so their differences were taken.")
        return Counted(_differences(time, value), tuple(notes))
    if stamp == "end":
        time = time - length.astype(np.int64)
        notes.append("Each time is taken as the end of its interval.")
    rows = pd.DataFrame({"time": time, "length": length, "value": value})
    return Counted(rows.dropna(), tuple(notes))


def _without_totals(rows: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """Leave out a row whose interval holds shorter ones, as a month's total does."""
    time, length = rows["time"].to_numpy(), rows["length"].to_numpy()
    is_total = np.zeros(len(rows), bool)
    # Lengths that differ by a factor of two or more, so that a late clock makes no total.
    size = np.floor(np.log2(np.nan_to_num(length, nan=1) / 225 * 2**0.25))
    size[np.isnan(length)] = np.nan
    for longer in np.unique(size[~np.isnan(size)])[1:]:
        shorter, these = np.sort(time[size < longer]), size == longer
        first, last = (np.searchsorted(shorter, t[these]) for t in (time, time + length))
        is_total[these] = last - first > 1
    if is_total.any():
        notes.append(f"{_rows(is_total.sum())} left out as totals of other rows.")
    return rows[~is_total]


def _once_each(rows: pd.DataFrame, is_wall_clock: bool, notes: list[str]) -> pd.DataFrame:
    """The rows in order, with one for each time but for the hour that comes twice in autumn."""
    pairs = rows[["time", "value"]]
    if (pairs == pairs.shift()).all(axis=1).mean() > _MOST_DOUBLED:
        raise InputError(_SEVERAL)
    rows = rows.sort_values("time", kind="stable")
    repeated = rows.duplicated(["time", "value"]) & ~(
        is_wall_clock & _in_repeated_hour(rows["time"])
    )
    if repeated.any():
        notes.append(f"{_rows(repeated.sum())} left out as exact repeats.")
    rows = rows[~repeated]
    clashing = rows["time"].duplicated() & ~(is_wall_clock & _in_repeated_hour(rows["time"]))
    if not clashing.any():
        return rows
    # A day's total has no time of its own, and so stands at midnight.
    time = rows["time"]
    are_totals = (time[clashing] % _DAY == 0).all() and (time % _DAY != 0).mean() > 0.5
    if clashing.mean() > _MOST_CLASHES and not are_totals:
        raise InputError(_SEVERAL)
    notes.append(
        f"{_rows(clashing.sum())} left out for having the time of another. The lower reading was "
        "kept, as the higher may be a total."
    )
    lowest = rows.groupby("time")["value"].transform("min")
    return rows.assign(value=lowest.where(time.isin(time[clashing]), rows["value"]))[~clashing]


def _in_repeated_hour(time: pd.Series) -> Array:
    """Which times are the second of two, within one hour of a night that has no other repeats."""
    again = time[time.duplicated()]
    night = again.groupby(again // _DAY)
    is_one_hour = night.transform("max") - night.transform("min") < _HOUR
    is_twice = night.transform("size") == night.transform("nunique")
    is_at_night = (again % _DAY).between(_HOUR, 4 * _HOUR)
    return time.index.isin(again.index[is_one_hour & is_twice & is_at_night])


def _is_register(values: Array) -> bool:
    """Whether readings only ever grow, but for a change of meter."""
    change = np.diff(values)
    rises, falls = (change > 0).sum(), (change < 0).sum()
    return bool(rises > max(_RISES_PER_FALL * falls, _LEAST_RISES))


def _differences(time: Array, total: Array) -> pd.DataFrame:
    """What a register counted from each reading to the next."""
    # A logger that misses a reading may write 0.
    kept = (np.diff(time, prepend=time[0] - 1) > 0) & ((total > 0) | (np.cumsum(total) == 0))
    time, total = time[kept], total[kept]
    length, added = np.diff(time), np.diff(total)
    if length.size == 0:
        return pd.DataFrame({"time": length, "length": length, "value": added})
    # After a fall, the next rise may be the way back up from a faulty reading.
    is_sound = (added >= 0) & np.append(True, added[:-1] >= 0)
    usual = interval_lengths(time)[:-1]
    is_regular = np.abs(length - usual) < usual / 4
    if is_regular.mean() > 0.9 or np.median(length) > _HOUR:
        is_whole = is_sound & (is_regular | (usual > _HOUR))
        return pd.DataFrame({"time": time[:-1], "length": length, "value": added})[is_whole]
    # A logger that writes whenever the count changes is read on each hour instead.
    first_hour = math.ceil(time[0] / _HOUR) * _HOUR
    hours = np.arange(first_hour, time[-1] - _HOUR + 1, _HOUR)
    is_known = is_sound & (length <= _LONGEST_SILENCE)

    def in_each_hour(amounts: Array) -> Array:
        running = np.append(0, np.cumsum(amounts))
        return np.interp(hours + _HOUR, time, running) - np.interp(hours, time, running)

    value = np.where(
        in_each_hour(~is_known) > 0, np.nan, in_each_hour(np.where(is_known, added, 0))
    )
    return pd.DataFrame({"time": hours, "length": float(_HOUR), "value": value}).dropna()


def _rows(count: int) -> str:
    return "1 row was" if count == 1 else f"{count:,} rows were"
