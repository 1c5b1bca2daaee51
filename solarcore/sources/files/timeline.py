"""When each row of a table is: its month, its day, or its time."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from solarcore.checks import Array, shown
from solarcore.errors import InputError
from solarcore.sources.files.cells import is_number, is_value
from solarcore.sources.files.dates import (
    Parts,
    day_numbers,
    from_day_numbers,
    parse_numeric_dates,
    parse_text_dates,
)
from solarcore.sources.files.headings import stamp_in, time_role
from solarcore.sources.files.table import Table

#: The years given to tables that name none.
_COMMON_YEAR, _LEAP_YEAR = 2001, 2004


@dataclass(frozen=True)
class Timeline:
    """``seconds`` since 1970 on the table's own clock; NaN for totals and other stray rows."""

    resolution: str  # "monthly", "daily" or "hourly"
    seconds: Array
    utc_offset: Array | None
    has_years: bool
    columns: set[int]
    #: The headings of the columns that were used, and not merely passed over as times.
    headings: str
    stamp: str | None
    notes: tuple[str, ...]


def find_timeline(table: Table, date_order: str | None) -> Timeline:
    """Read the columns that tell the time."""
    parts, used, headings = _from_columns(table, date_order)
    rows, notes = len(table.body), []
    if parts.month is None and parts.day is None:
        parts, note = _from_row_count(table, parts, used)
        notes += note
    has_years = parts.year is not None
    year = parts.year
    if year is None:
        leap = parts.day is not None and (
            (parts.day == 366).any() or ((parts.day == 29) & (parts.month == 2)).any()
        )
        year = np.full(rows, float(_LEAP_YEAR if leap else _COMMON_YEAR))
    ones = np.ones(rows)
    if parts.month is None:
        assert parts.day is not None
        days = day_numbers(year, ones, ones) + np.where(
            abs(parts.day - 183.5) < 183, parts.day - 1, np.nan
        )
    else:
        days = day_numbers(year, parts.month, ones if parts.day is None else parts.day)
    seconds = days * 86400 + (0 if parts.seconds is None else parts.seconds)
    known = ~np.isnan(seconds)
    if not known.any():
        raise _no_time(table)
    if parts.seconds is not None and np.unique(parts.seconds[known][:2000]).size > 2:
        if parts.day is None:
            raise InputError(
                "This is a table of mean hours by month, which cannot be read. Give each month's "
                "daily sum instead."
            )
        resolution = "hourly"
    else:
        seconds, dates = days * 86400, np.unique(days[known])
        resolution = "monthly" if dates.size < 2 or np.median(np.diff(dates)) > 27 else "daily"
    stamp = parts.stamp or stamp_in(headings)
    return Timeline(
        resolution, seconds, parts.utc_offset, has_years, used, headings, stamp, tuple(notes)
    )


def _from_columns(table: Table, date_order: str | None) -> tuple[Parts, set[int], str]:
    """The time, every column that tells a time, and the headings of those that gave it."""
    parts, used, giving = Parts(), set[int](), []
    named: dict[str, int] = {}
    for column, name in enumerate(table.names):
        role, cells = time_role(name), table.body[column].dropna()
        if cells.empty or (not role and (column > 5 or parts.seconds is not None)):
            continue
        probes = [str(cell) for cell in cells.iloc[:: len(cells) // 9 + 1]]
        found = None
        if (
            sum(is_number(p) and p.count(".") < 2 and " " not in p.strip() for p in probes)
            > len(probes) / 2
        ):
            if role in ("date", "day", "month") or (not role and not used and column < 2):
                found = parse_numeric_dates(table.numbers(column)[0], named_date=bool(role))
            if found is None and role:
                named.setdefault(
                    "hour" if role == "date" and parts.day is not None else role, column
                )
                used.add(column)
        elif (role or not column or sum(map(is_value, probes)) > len(probes) / 2) and (
            parts.month is None or role or ":" in probes[0]
        ):
            found = parse_text_dates(table.body[column].astype("str"), date_order)
        if found is not None:
            used.add(column)
            giving += [column] * _merge(parts, found)
    values = {role: table.numbers(column)[0] for role, column in named.items()}
    dates = [x for x in (parts.year, parts.month, parts.day) if x is not None]
    dates += [x for role, x in values.items() if role not in ("hour", "minute")]
    if "hour" in named and dates and not _repeats(dates):
        used.remove(named.pop("hour"))  # one row a day or a month: these are hours of sun
        del values["hour"]
    if _merge(parts, _from_named(values, parts)):
        giving += named.values()
    return parts, used, " ".join(table.names[column] for column in giving)


def _repeats(dates: list[Array]) -> bool:
    """Whether most rows share their date with another."""
    rows = dates[0].size
    return rows > 20_000 or len(pd.DataFrame(np.array(dates).T).drop_duplicates()) < 0.6 * rows


def _merge(parts: Parts, more: Parts) -> bool:
    """Fill what ``parts`` lacks, and say if there was any."""
    # A date at midnight in every row has no time of day yet.
    if parts.seconds is not None and more.seconds is not None and not np.nansum(parts.seconds):
        parts.seconds = None
    names = ["year", "month", "day"]
    names += ["seconds", "utc_offset", "stamp"] if parts.seconds is None else []
    gained = [n for n in names if getattr(parts, n) is None and getattr(more, n) is not None]
    for name in gained:
        setattr(parts, name, getattr(more, name))
    return bool(gained)


def _from_named(named: dict[str, Array], known: Parts) -> Parts:
    """Parts from separate columns of numbers."""
    whole = {role: np.where(v == np.floor(v), v, np.nan) for role, v in named.items()}
    year, month, day = whole.get("year"), whole.get("month"), whole.get("day")
    if year is not None:
        # A year is often written only in the first of its rows.
        last = np.maximum.accumulate(np.where(np.isnan(year), 0, np.arange(year.size)))
        year = year[last]
        year = np.where(year < 100, year + np.where(year < 50, 2000, 1900), year)
    if month is None and known.month is None:
        day = whole.get("doy", day)
        if day is None and "date" in whole and np.nanmax(whole["date"], initial=0) <= 366:
            day = whole["date"]
        if day is not None and np.nanmax(day, initial=0) <= 12:
            month, day = day, None
    seconds = None
    if "hour" in named:
        hour = named["hour"]
        if np.nanmax(hour, initial=0) >= 2300 > 0 and np.nanmax(hour) <= 2400:  # 1330 is 13:30
            hour = hour // 100 + hour % 100 / 60
        minute = named.get("minute", 0)
        seconds = np.round(np.where((hour >= 0) & (hour <= 24), hour, np.nan) * 60 + minute) * 60
        seconds = np.where((seconds >= 0) & (seconds <= 90000), seconds, np.nan)
    return Parts(year, month, day, seconds)


def _from_row_count(table: Table, parts: Parts, used: set[int]) -> tuple[Parts, list[str]]:
    """A first column that counts 1 to 12, or no time at all in a table of a telling length."""
    first = next(
        (c for c in range(len(table.names)) if c not in used and table.has_numbers(c)), None
    )
    if first is None:
        raise _no_time(table)
    values = table.numbers(first)[0]
    rows, counted = values.size, values[~np.isnan(values)]
    others = any(table.has_numbers(c) for c in range(first + 1, len(table.names)))
    if others and np.isin(counted, np.arange(1, 13)).all() and np.unique(counted).size > 9:
        used.add(first)
        return Parts(parts.year, values), []
    if others and np.array_equal(counted, np.arange(1, rows + 1)):
        used.add(first)
    if rows == 12:
        return Parts(month=np.arange(1.0, 13)), ["The 12 rows were taken as January to December."]
    for per_day in (1, 24):
        if rows in (365 * per_day, 366 * per_day):
            year = _COMMON_YEAR if rows == 365 * per_day else _LEAP_YEAR
            start = np.datetime64(f"{year}-01-01").astype(np.int64)
            parts = from_day_numbers(start + np.arange(rows) / per_day)
            parts.year = None
            return parts, [f"The {rows:,} rows were taken as one year from 1 January."]
    raise _no_time(table)


def _no_time(table: Table) -> InputError:
    example = (
        f", which starts with {shown(table.body.iloc[0].dropna().iloc[0])}"
        if len(table.body)
        else ""
    )
    return InputError(
        f"No column of months or dates was found in the table{example}, and its {len(table.body)} "
        "rows are not the 12 months. Add a column named month or date, with dates like 2024-01-31."
    )
