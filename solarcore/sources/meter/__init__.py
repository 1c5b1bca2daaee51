"""``read_meter``: a household's use from its electricity meter's export.

``energy.read_energy`` reads any export into kWh by interval. Here it must be a year of use.
"""

from contextlib import suppress

import pandas as pd

from solarcore.checks import shown
from solarcore.errors import ChoiceNeeded, InputError
from solarcore.households.metered import checked_record
from solarcore.sources.files.containers import ask_for_part
from solarcore.sources.files.content import Source, load_parts
from solarcore.sources.files.limits import MOST_PROBED_PARTS, MOST_PROBED_TEXT
from solarcore.sources.files.pointing import Meanings
from solarcore.sources.meter.channel import Channel
from solarcore.sources.meter.choosing import Wanted
from solarcore.sources.meter.energy import MeterRequest, read_energy
from solarcore.sources.meter.words import Flow

_USE = Wanted("use", (Flow.USE, Flow.IMPORT))
#: An interval up to this long counts as an hour, as some meters' clocks wander.
_LONGEST_SECONDS = 3900
_MOST_NAMED = 4
_HAS_PANELS = (
    "The file also has exports or production, which were left out. If the home already has "
    "panels, its imports are less than its use, and savings are those of adding more."
)


def read_meter(
    source: Source,
    unit: str | None = None,
    *,
    column: str | None = None,
    sheet: str | None = None,
    date_order: str | None = None,
    stamp: str | None = None,
    utc_offset: float | None = None,
    heading_row: int | None = None,
    meanings: Meanings | None = None,
    date_format: str | None = None,
) -> pd.Series:
    """The kWh used in each interval, indexed by its start, from a table, NEM12 or Green Button.

    Stamps are the local wall clock, unless the file or ``utc_offset`` ties them to UTC. The
    result's ``attrs["notes"]`` say what was understood. Other arguments override the file, and
    are needed only if ``ChoiceNeeded`` names them.

    unit: "kWh", "Wh", "kW" or "W".
    column: the heading or the register of the use; or several joined by " + ", to add them up.
    sheet: a workbook's sheet, or a file in an archive.
    date_order: "dmy", "mdy" or "ymd".
    stamp: whether times mark the "start" or the "end" of their interval.

    For a layout that is not recognised, point. ``raw_rows`` shows the lines and columns.

    heading_row: the line of the headings, counted from 1; 0 if there are none.
    meanings: by a column's number from 1, or its heading, what it holds or (that, its unit):
        "date", "year", "month", "day", "day_of_year", "hour", "minute", "use", "ignore". Several
        columns of "use" are added up.
    date_format: of the "date" column, in the codes of ``datetime.strptime``.

    A single time marks the start of its interval, unless its heading says that it is the end, or
    the rows of a day or of the file finish at midnight. Of two readings for one time the lower is
    kept. A file is refused if over 1% of its rows clash, unless those are daily totals. NEM12 gives
    the sum of one meter's E streams, controlled load included.

    >>> Household(None, read_meter("usage.csv"), import_price=0.30)  # doctest: +SKIP
    """
    request = MeterRequest(
        unit=unit,
        column=column,
        date_order=date_order,
        stamp=stamp,
        utc_offset=utc_offset,
        heading_row=heading_row,
        meanings=meanings,
        date_format=date_format,
    )
    parts = load_parts(source, sheet)
    if len(parts) == 1:
        return _year_of_use(next(iter(parts.values())), request)
    is_pointed = meanings or heading_row is not None
    likely = list(parts) if is_pointed else _parts_with_use(parts, request)
    if len(likely) != 1:
        raise ask_for_part("The file holds several tables.", likely or parts)
    record = _year_of_use(parts[likely[0]], request)
    record.attrs["notes"] += (f"Of the file's tables, only {shown(likely[0])} has a year of use.",)
    return record


def _parts_with_use(parts: dict[str, str], request: MeterRequest) -> list[str]:
    """The sheets or packed files that are not refused; all, if they are too many to try."""
    likely = list(parts)
    if len(parts) <= MOST_PROBED_PARTS and sum(map(len, parts.values())) < MOST_PROBED_TEXT:
        for name, text in parts.items():
            try:
                _year_of_use(text, request)
            except ChoiceNeeded:
                continue
            except InputError:
                likely.remove(name)
    return likely


def _year_of_use(text: str, request: MeterRequest) -> pd.Series:
    energy = read_energy(text, _USE, request)
    intervals, notes = energy.intervals, list(energy.notes)
    is_coarse = intervals["seconds"] > _LONGEST_SECONDS
    if 0 < is_coarse.sum() < len(intervals) / 2:
        notes.append(f"Readings of more than an hour count as gaps: there are {is_coarse.sum():,}.")
        intervals = intervals[~is_coarse]
    record = checked_record(intervals["kwh"])

    giving = [c for c in energy.others if c.flow in (Flow.EXPORT, Flow.PRODUCTION)]
    if any(map(_counts_anything, giving[:_MOST_NAMED])):
        notes.append(_HAS_PANELS)
    unused = [shown(c.label) for c in energy.others if c.flow is not Flow.NOT_ENERGY]
    if unused:
        more = " and others" if unused[_MOST_NAMED:] else ""
        notes.append(f"Not counted: {', '.join(unused[:_MOST_NAMED])}{more}.")
    record.attrs["notes"] = tuple(notes)
    return record


def _counts_anything(channel: Channel) -> bool:
    with suppress(InputError):
        return bool(channel.readings()["value"].fillna(0).any())
    return False
