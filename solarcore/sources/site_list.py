"""Read a table of sites, in any of the spellings that other tables may have."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from solarcore.checks import shown
from solarcore.coordinates import as_headed
from solarcore.errors import InputError
from solarcore.language import plain
from solarcore.sources.files.cells import bare, is_missing, is_number
from solarcore.sources.files.content import Source, is_unicode, load_bytes, load_text
from solarcore.sources.files.delimited import SPACES, split_cells, split_lines
from solarcore.sources.files.site import AXIS_WORDS

_HEADINGS = {
    "name": "name|site name|site|place|city|town|location|station|nom|nombre|nome|ort|ad|id",
    "latitude": AXIS_WORDS[0],
    "longitude": AXIS_WORDS[1],
    "azimuth": "azimuth|azimut|bearing",
    "albedo": "albedo",
    "file": "file|data file|weather file|file name|filename|path",
    "column": "column",
    "unit": "unit",
    "timezone": "time zone|timezone",
    "date_order": "date order",
    "north_south": "n s|ns",
    "east_west": "e w|ew",
}
_READING = ("column", "unit", "timezone", "date_order")
_QUALIFIER = r"[(\[].*|\b(deg(rees)?|dd|pct)\b|(?<=\w{3})\W+(n|s|e|w|north|south|east|west)$|\W"
_NOT_UNICODE = "The table is not UTF-8, so names with accents may be garbled. Save it as CSV UTF-8."


@dataclass(frozen=True)
class SiteRow:
    """A row's cells as text with decimal points, '' where empty; and any fault of its shape."""

    name: str = ""
    latitude: str = ""
    longitude: str = ""
    azimuth: str = ""
    albedo: str = ""
    file: str = ""
    #: What ``read_climate`` may need to be told about the file.
    reading: Mapping[str, Any] = field(default_factory=dict)
    problem: str = ""


def read_sites(source: Source) -> tuple[int, Iterator[SiteRow], list[str]]:
    """The number of sites, the sites one at a time, and warnings."""
    content = load_bytes(source)
    lines = split_lines(load_text(content))
    warnings = [] if is_unicode(content) else [_NOT_UNICODE]
    for number, line in enumerate(lines[:100]):
        for separator in ("\t", ";", "|", ",", SPACES):
            headings = split_cells(line, separator)
            columns = _columns(headings)
            if {"latitude", "longitude"} <= set(columns) and not any(map(is_number, headings)):
                if separator == SPACES and len(headings) > len(columns) + 1:
                    continue  # a title that mentions both
                rows = [row for row in lines[number + 1 :] if _is_site(row, line)]
                if not rows:
                    raise InputError("The table has headings but no sites. Add a row for each.")
                unused = [h for i, h in enumerate(headings) if h and i not in columns.values()]
                if unused:
                    warnings.append(f"These columns are not used: {', '.join(map(shown, unused))}.")
                sites = (_site(split_cells(row, separator), columns, headings) for row in rows)
                return len(rows), sites, warnings
    raise InputError(
        "The table has no latitude and longitude columns. Start it with the headings: "
        "name, latitude, longitude."
    )


def _columns(headings: list[str]) -> dict[str, int]:
    names = [
        " ".join(re.sub(_QUALIFIER, " ", plain(text).replace("_", " ")).split())
        for text in headings
    ]
    columns = {}
    for key, words in _HEADINGS.items():
        ranked = [key, *plain(words).split("|")]
        if found := [names.index(word) for word in ranked if word in names]:
            columns[key] = found[0]
    return columns


def _is_site(row: str, heading: str) -> bool:
    """Not a blank row, a row of units, a comment or the heading again."""
    if row == heading or re.fullmatch(r"#[^,;\t]*[,;\t]*", row):
        return False
    return bool(re.search(r"\w", re.sub(r"(?i)\b(decimal|deg(rees)?)\b|° ?[ne]\b", "", row)))


def _site(cells: list[str], columns: dict[str, int], headings: list[str]) -> SiteRow:
    values = {key: cells[i] if i < len(cells) else "" for key, i in columns.items()}
    for key in {"latitude", "longitude", "azimuth", "albedo"} & set(values):
        if is_missing(values[key]):
            values[key] = ""
        elif is_number(values[key]) and " " not in values[key]:
            percent = key == "albedo" and re.search("%|pct", values[key] + headings[columns[key]])
            values[key] = bare(values[key]).replace(",", ".") + ("e-2" if percent else "")
    for key, side in (("latitude", "north_south"), ("longitude", "east_west")):
        letter = values.pop(side, "")
        heading = headings[columns[key]]
        values[key] = (
            f"{values[key]} {letter}" if letter and values[key] else as_headed(values[key], heading)
        )
    reading = {key: value for key in _READING if (value := values.pop(key, ""))}
    problem = ""
    if values.get("name", "").lower() == "total":
        problem = "This looks like a total, not a site. Remove or rename it."
    elif any(cells[len(headings) :]):
        problem = (
            "The row has more cells than the heading. Put names with commas in quotation marks, "
            "and use semicolons between columns if commas mark decimals."
        )
    elif values.get("azimuth", "").startswith("-"):
        problem = (
            "The azimuth is negative. Give compass degrees: 90 is east, 180 south and 270 west. "
            "To convert from degrees off south, add 180."
        )
    return SiteRow(**values, reading=reading, problem=problem)
