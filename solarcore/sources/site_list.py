"""Read a table of sites, in any of the spellings that other tables may have."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from solarcore.errors import InputError
from solarcore.sources.files.cells import bare, is_missing, is_number
from solarcore.sources.files.content import Source, is_unicode, load_bytes, load_text
from solarcore.sources.files.delimited import SPACES, split_cells, split_lines
from solarcore.sources.files.site import AXIS_WORDS
from solarcore.sources.files.words import plain

_HEADINGS = {
    "name": "name|site|site name|place|city|town|location|station|id|nom|nombre|nome|ort|ad",
    "latitude": AXIS_WORDS[0],
    "longitude": AXIS_WORDS[1],
    "azimuth": "azimuth?|bearing",
    "albedo": "albedo",
    "file": "file|data file|file name|path",
}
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
    problem: str = ""


def read_sites(source: Source) -> tuple[int, Iterator[SiteRow], str]:
    """The number of sites, the sites one at a time, and any warning."""
    content = load_bytes(source)
    lines = split_lines(load_text(content))
    warning = "" if is_unicode(content) else _NOT_UNICODE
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
                sites = (_site(split_cells(row, separator), columns, len(headings)) for row in rows)
                return len(rows), sites, warning
    raise InputError(
        "The table has no latitude and longitude columns. Start it with the headings: "
        "name, latitude, longitude."
    )


def _columns(headings: list[str]) -> dict[str, int]:
    names = [
        " ".join(re.sub(r"[(\[].*|\bdeg(rees)?\b|\W", " ", plain(text).replace("_", " ")).split())
        for text in headings
    ]
    columns = {}
    for key, words in _HEADINGS.items():
        found = [i for i, name in enumerate(names) if re.fullmatch(plain(words), name)]
        if found:
            columns[key] = names.index(key) if key in names else found[0]
    return columns


def _is_site(row: str, heading: str) -> bool:
    """Not a blank row, a row of units, a comment or the heading again."""
    if row == heading or re.fullmatch(r"#[^,;\t]*[,;\t]*", row):
        return False
    return bool(re.search(r"\w", re.sub(r"(?i)\b(decimal|deg(rees)?)\b|° ?[ne]\b", "", row)))


def _site(cells: list[str], columns: dict[str, int], width: int) -> SiteRow:
    values = {key: cells[i] if i < len(cells) else "" for key, i in columns.items()}
    for key in {"latitude", "longitude", "azimuth", "albedo"} & set(values):
        if is_missing(values[key]):
            values[key] = ""
        elif is_number(values[key]) and " " not in values[key]:
            scale = "e-2" if key == "albedo" and values[key].endswith("%") else ""
            values[key] = bare(values[key]).replace(",", ".") + scale
    if values.get("name", "").lower() == "total":
        return SiteRow(
            **values, problem="This looks like a total, not a site. Remove or rename it."
        )
    problem = (
        "The row has more cells than the heading. Put names with commas in quotation marks, and "
        "use semicolons between columns if commas mark decimals."
    )
    return SiteRow(**values, problem=problem if any(cells[width:]) else "")
