"""Green Button XML (ESPI), the format of North America's meters.

It is an Atom feed. A MeterReading entry links a ReadingType, which says what is counted, to the
IntervalBlocks that hold the readings. Times are seconds since 1970 in UTC.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import UTC
from functools import partial
from typing import NamedTuple, NoReturn
from xml.parsers import expat

import numpy as np
import pandas as pd

from solarcore.errors import InputError
from solarcore.sources.files.limits import (
    MAX_CHANNELS,
    MAX_LINE_LENGTH,
    MAX_ROWS,
    MAX_XML_ENTRIES,
    MAX_XML_PARTS,
    over_limit,
)
from solarcore.sources.meter.channel import Channel
from solarcore.sources.meter.words import Flow

#: ESPI's codes for units, for directions, and for the commodities that are electricity.
_UNITS = {"72": "Wh", "38": "W", "42": "m3", "119": "ft3", "128": "gallons", "169": "therms"}
_DIRECTIONS = {"1": Flow.IMPORT, "19": Flow.EXPORT}
_ELECTRICITY = ("", "0", "1", "2")
_LATEST_SECONDS, _LONGEST_SECONDS = 2**33, 400 * 86400
_PIECE = 2**18


class _ReadingType(NamedTuple):
    """What a stream of readings counts. Its fields are named as ESPI's elements are."""

    uom: str
    powerOfTenMultiplier: str
    flowDirection: str
    commodity: str
    accumulationBehaviour: str


_READING = ("start", "duration", "value")
_FIELDS = {*_ReadingType._fields, *_READING}


@dataclass
class _FeedEntry:
    #: Addresses, by their relation: "self", "up" or "related".
    links: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    reading_type: _ReadingType | None = None
    readings: list[tuple[str, ...]] = field(default_factory=list)


def green_button_channels(text: str) -> list[Channel]:
    """A channel for each meter and kind of reading; none if the text is not such XML."""
    if not re.match(r"\s*+<", text) or "IntervalReading" not in text:
        return []
    channels: list[Channel] = []
    for (meter, kind), readings in _streams(_entries(text)).items():
        unit = _UNITS.get(kind.uom, "")
        flow = _DIRECTIONS.get(kind.flowDirection, Flow.UNSAID)
        if kind.commodity not in _ELECTRICITY or unit not in ("Wh", "W", ""):
            flow = Flow.OTHER_SUPPLY
        elif kind.uom and not unit:
            flow = Flow.NOT_ENERGY
        if not re.fullmatch(r"(-?\d)?", kind.powerOfTenMultiplier, re.ASCII):
            _refuse_damage()
        scale = 10.0 ** int(kind.powerOfTenMultiplier or 0)
        label = f"Channel {len(channels) + 1}, {flow.value}"
        channels.append(Channel(label, meter, flow, unit, partial(_readings, readings, scale), UTC))
    return channels


def _entries(text: str) -> list[_FeedEntry]:
    """The feed's entries. No tree is built, and no entity is declared or fetched."""
    if text.count("<") - text.count("</") + text.count("=") > MAX_XML_PARTS:
        raise over_limit(f"{MAX_XML_PARTS:,} elements and attributes in XML")
    entries, fields, pieces = [_FeedEntry()], dict[str, str](), list[str]()

    def start(name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        pieces.clear()
        if tag in ("IntervalReading", "ReadingType"):
            fields.clear()
        elif tag == "link":
            address = attributes.get("href", "").rstrip("/")
            entries[-1].links[attributes.get("rel", "")].append(address)
        elif tag == "entry" and (
            entries[-1].links or entries[-1].reading_type or entries[-1].readings
        ):
            entries.append(_FeedEntry())
            if len(entries) > MAX_XML_ENTRIES:
                raise over_limit(f"{MAX_XML_ENTRIES:,} entries in XML")

    def end(name: str) -> None:
        tag = name.rpartition(":")[2]
        if tag in _FIELDS:
            fields[tag] = "".join(pieces).strip()[:30]
            pieces.clear()
        elif tag == "IntervalReading" and "start" in fields:
            entries[-1].readings.append(tuple(fields.get(key, "") for key in _READING))
        elif tag == "ReadingType":
            entries[-1].reading_type = _ReadingType(
                *(fields.get(k, "") for k in _ReadingType._fields)
            )

    def refuse_declarations(*_: object) -> None:
        raise InputError(
            "The XML declares a document type, which Green Button files do not. Download it again."
        )

    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse_declarations
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = pieces.append
    data = text.lstrip().encode(errors="replace")
    try:
        for at in range(0, len(data), _PIECE):
            # Expat reads an unfinished tag or comment again with each piece.
            if at - parser.CurrentByteIndex > MAX_LINE_LENGTH:
                raise over_limit(f"{MAX_LINE_LENGTH:,} characters in an XML tag or comment")
            parser.Parse(data[at : at + _PIECE], False)
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        _refuse_damage(f" at line {error.lineno}")
    if sum(len(entry.readings) for entry in entries) > MAX_ROWS:
        raise over_limit(f"{MAX_ROWS:,} readings")
    return entries


def _streams(entries: list[_FeedEntry]) -> dict[tuple[str, _ReadingType], list[tuple[str, ...]]]:
    """The readings of each meter and type. Without links, a block has the last type before it."""
    types = [entry.reading_type for entry in entries if entry.reading_type]
    by_address = {a: e.reading_type for e in entries if e.reading_type for a in e.links["self"]}
    of_blocks: dict[str, _ReadingType] = {}
    for entry in entries:
        if kinds := [by_address[a] for a in entry.links["related"] if a in by_address]:
            blocks = (f"{address}/IntervalBlock" for address in entry.links["self"])
            of_blocks |= dict.fromkeys([*entry.links["related"], *blocks], kinds[0])
    streams = defaultdict[tuple[str, _ReadingType], list[tuple[str, ...]]](list)
    latest = types[0] if types else _ReadingType("", "", "", "", "")
    for entry in entries:
        latest = entry.reading_type or latest
        if entry.readings:
            own_address = [*entry.links["self"], ""][0]
            addresses = [*entry.links["up"], own_address, own_address.rpartition("/")[0]]
            kind = next((of_blocks[a] for a in addresses if a in of_blocks), latest)
            meter = re.search(r"UsagePoint/[^/\s]*", " ".join(addresses))
            streams[meter[0] if meter else "", kind] += entry.readings
        if len(streams) > MAX_CHANNELS:
            raise over_limit(f"{MAX_CHANNELS} registers")
    if not streams:
        raise InputError("The Green Button file has no readings. Download the interval data.")
    return streams


def _readings(readings: list[tuple[str, ...]], scale: float) -> pd.DataFrame:
    time, length, value = (
        pd.to_numeric(pd.Series(cells, dtype=object), errors="coerce").astype(float)
        for cells in zip(*readings, strict=True)
    )
    if not time.between(0, _LATEST_SECONDS).all() or (np.abs(value) > 1e18).any():
        _refuse_damage()
    length = length.where(length.between(1, _LONGEST_SECONDS))
    return pd.DataFrame({"time": time, "length": length, "value": value * scale})


def _refuse_damage(where: str = "") -> NoReturn:
    raise InputError(f"The Green Button XML is damaged or cut off{where}. Download it again.")
