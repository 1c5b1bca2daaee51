"""``read_energy``: the kWh in each interval of any export, by the month, the day or finer.

text → channels (of a table, NEM12 or Green Button) → choosing → intervals.
"""

from dataclasses import dataclass
from datetime import UTC, tzinfo
from functools import cache

import pandas as pd

from solarcore.checks import choice, number, shown
from solarcore.errors import ChoiceNeeded, InputError
from solarcore.sources.files.clock import parse_zone
from solarcore.sources.files.formats import as_rows
from solarcore.sources.files.layout import find_table
from solarcore.sources.files.pointing import TIME_MEANINGS, Meanings, with_meanings
from solarcore.sources.meter.channel import Channel
from solarcore.sources.meter.choosing import Sum, Wanted, choose, label_of, named
from solarcore.sources.meter.green_button import green_button_channels
from solarcore.sources.meter.intervals import Counted, counted
from solarcore.sources.meter.nem12 import nem12_channels
from solarcore.sources.meter.table_channels import table_channels
from solarcore.sources.meter.words import METER_UNITS, Flow, other_unit_in

#: What a column can be said to hold, with labels for people.
METER_MEANINGS = {**TIME_MEANINGS, "use": "Electricity used", "ignore": "Leave it out"}
#: kWh, or for power kW, in one of each unit.
_KILO = {"kWh": 1, "Wh": 1e-3, "MWh": 1e3, "kW": 1, "W": 1e-3}
_POWER = ("kW", "W")
_MOST_ADDED = 8


@dataclass(frozen=True)
class MeterRequest:
    """What a caller said about a meter's file; see the arguments of ``read_meter``."""

    unit: str | None = None
    column: str | None = None
    date_order: str | None = None
    stamp: str | None = None
    utc_offset: float | None = None
    heading_row: int | None = None
    meanings: Meanings | None = None
    date_format: str | None = None

    def __post_init__(self) -> None:
        for name in ("unit", "column", "date_format"):  # a script may give these as numbers
            if getattr(self, name) is not None:
                vars(self)[name] = str(getattr(self, name))


@dataclass(frozen=True, eq=False)
class Energy:
    """``intervals`` has ``kwh`` and ``seconds``, their length, indexed by their starts."""

    intervals: pd.DataFrame
    #: The channels that were read, and those that were not.
    used: Sum
    others: Sum
    notes: tuple[str, ...]


def read_energy(text: str, wanted: Wanted, request: MeterRequest) -> Energy:
    """What a file's text counts of one kind, over whatever time and in whatever steps."""
    stamp = None if request.stamp is None else choice(request.stamp, "stamp", ("start", "end"))
    channels, pointed = _channels(text, request)

    def unit_of(channel: Channel) -> str:
        return _spelt(request.unit or channel.unit)

    @cache
    def intervals(channel: Channel) -> Counted:
        is_power = (request.unit or channel.unit).lower() in ("kw", "w")
        return counted(channel, stamp, is_power)

    def amounts(channel: Channel) -> pd.Series:
        return intervals(channel).by_interval()["value"] * _KILO.get(channel.unit, 1)

    parts = [channels]
    if request.column is not None:
        parts = named(channels, request.column)
    elif pointed:
        parts = [[c for c in channels if c.heading == heading] for heading in pointed]
    if len(parts) > _MOST_ADDED:
        raise InputError(f"At most {_MOST_ADDED} columns can be added up. Add them in the file.")
    is_told = request.column is not None or bool(pointed)
    picks = (p if is_told and len(p) == 1 else choose(p, wanted, amounts) for p in parts)
    used = tuple(dict.fromkeys(channel for pick in picks for channel in pick))

    frames, notes = [], list(used[0].notes)
    for channel in used:
        if other_unit_in(channel.unit):
            raise InputError(
                f"{shown(channel.label)} is in {channel.unit}, so it holds gas, water or heat. "
                "Export the electricity's readings."
            )
        rows, unit = intervals(channel).by_interval(), unit_of(channel)
        hours = rows["length"] / 3600 if unit in _POWER else 1
        frames.append(rows.assign(value=rows["value"] * _KILO[unit] * hours))
        notes += intervals(channel).notes
        if channel.flow not in (*wanted.flows, Flow.UNSAID):
            notes.append(
                f"{shown(channel.label)} is taken as the {wanted.name}, although it seems to hold "
                f"{channel.flow.value}."
            )
    total = pd.concat(frames).groupby(level=[0, 1]).agg({"value": "sum", "length": "max"})
    starts = total.index.get_level_values(0).to_numpy("int64").astype("datetime64[s]")
    zone = _zone(used[0], request.utc_offset)
    frame = pd.DataFrame(
        {"kwh": total["value"].to_numpy(float), "seconds": total["length"].to_numpy(float)},
        pd.DatetimeIndex(starts, name="start").tz_localize(zone),
    )
    read = f"The {wanted.name} was read from '{label_of(used)[:120]}' in {unit_of(used[0])}"
    others = tuple(channel for channel in channels if channel not in used)
    return Energy(frame, used, others, (f"{read}{_step(frame)}.", *dict.fromkeys(notes)))


def _channels(text: str, request: MeterRequest) -> tuple[list[Channel], list[str]]:
    """The file's channels, and the headings of the columns that the caller pointed at."""
    if request.heading_row is None and not request.meanings:
        channels = nem12_channels(text) or green_button_channels(text)
        if channels:
            return channels, []
    table = find_table(as_rows(text), request.heading_row)
    table = with_meanings(table, request.meanings or {}, METER_MEANINGS)
    pointed = [table.label(c) for c, meaning in table.pointed.items() if meaning.role == "use"]
    return table_channels(table, request.date_order, request.date_format), pointed


def _spelt(unit: object) -> str:
    """A unit's usual spelling."""
    if not unit:
        raise ChoiceNeeded(
            f"The file does not name its unit. Choose the unit: {', '.join(METER_UNITS)}.",
            "unit",
            dict(METER_UNITS.items()),
        )
    usual = {name.lower(): name for name in _KILO}
    return choice(usual.get(str(unit).lower(), unit), "unit", _KILO)


def _zone(channel: Channel, utc_offset: float | None) -> tzinfo | None:
    """The clock of the times; None for the wall clock."""
    if utc_offset is None or channel.zone == UTC:
        return channel.zone
    return parse_zone(number(utc_offset, "The UTC offset", -12, 14))


def _step(intervals: pd.DataFrame) -> str:
    minutes = intervals["seconds"].median() / 60 if len(intervals) else 0
    return f", every {minutes:g} minutes" if 0 < minutes < 1440 else ""
