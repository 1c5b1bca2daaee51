"""Read a table of sites, in any of the spellings that other tables may have."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path
from typing import Any

from solarcore.checks import shown
from solarcore.coordinates import as_headed
from solarcore.errors import InputError, raises_warnings
from solarcore.language import count_month_names, plain
from solarcore.project.project import Project
from solarcore.project.setting_checks import LONGEST_NAME
from solarcore.project.stations import MonthColumns, month_columns, station_climate
from solarcore.quantities import decimal_mark, may_be_thousands, without_thousands
from solarcore.sources.files import read_climate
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
    "kw": "kw|kwp|size kw|capacity kw|power kw|panels kw|system kw",
    "tilt": "tilt|pitch|roof pitch",
    "mount": "mount|mounting",
    "inverter_kw": "inverter kw|inverter size kw",
    "file": "file|data file|weather file|file name|filename|path",
    "column": "column",
    "unit": "unit",
    "timezone": "time zone|timezone",
    "date_order": "date order",
    "north_south": "n s|ns",
    "east_west": "e w|ew",
}
_SYSTEM = ("kw", "tilt", "mount", "inverter_kw")
_SETTINGS = ("azimuth", "albedo", *_SYSTEM)
#: An albedo in per cent is a share, and a pitch a gradient.
_IN_PERCENT = ("albedo", "tilt")
_SIZES = ("kw", "inverter_kw")
_NUMERIC = ("latitude", "longitude", "azimuth", "albedo", "tilt", *_SIZES)
#: The rows that are looked at to tell the table's decimal mark.
_ROWS_SAMPLED = 200
_MONTH_NUMBERS = [str(month) for month in range(1, 13)]
_READING = ("column", "unit", "timezone", "date_order")
_QUALIFIER = r"[(\[].*|\b(deg(rees)?|dd|pct)\b|(?<=\w{3})\W+(n|s|e|w|north|south|east|west)$|\W"
_NOT_UNICODE = "The table is not UTF-8, so names with accents may be garbled. Save it as CSV UTF-8."


@dataclass(frozen=True)
class SiteRow:
    """A row of a table of sites. Its cells are text, and '' where empty."""

    name: str = ""
    latitude: str = ""
    longitude: str = ""
    #: The cells that are settings of a ``Project``, such as the albedo.
    settings: Mapping[str, str] = field(default_factory=dict)
    #: The weather file, and what ``read_climate`` may need to be told about it.
    file: Path | None = None
    reading: Mapping[str, Any] = field(default_factory=dict)
    #: Why the row cannot be used, if its shape already shows it.
    problem: str = ""
    #: The row's own twelve months of sunlight, as the text of a table, if it has them across.
    sunlight: str = ""

    @property
    def has_system(self) -> bool:
        """Whether the row gives any of ``kw``, ``tilt``, ``mount`` and ``inverter_kw``."""
        return any(key in self.settings for key in _SYSTEM)

    def project(self) -> Project:
        """The row's site and system, or an ``InputError`` that says what is wrong with the row.

        A system of no given size is 1 kW, so that its electricity is per kW.
        """
        if self.problem:
            raise InputError(self.problem)
        settings: dict[str, Any] = {"name": self.name[:LONGEST_NAME], **self.settings}
        if self.has_system:
            settings.setdefault("kw", 1)
        if self.file:
            place = self.latitude or None, self.longitude or None
            return Project(read_climate(self.file, *place, **self.reading), **settings)
        if not (self.latitude and self.longitude):
            raise InputError("The latitude or the longitude is missing. Give both, or a file.")
        if self.sunlight:
            station = self.sunlight, self.latitude, self.longitude, self.reading.get("unit")
            return Project(station_climate(*station), **settings)
        return Project(lat=self.latitude, lon=self.longitude, **settings)


@dataclass(frozen=True, repr=False)
class SiteList:
    """The rows of a table of sites, each read when it is reached."""

    #: About the table as a whole, such as the columns that are not used.
    warnings: tuple[str, ...]
    _lines: list[str]
    _read: Callable[[str], SiteRow]

    def __len__(self) -> int:
        return len(self._lines)

    def __iter__(self) -> Iterator[SiteRow]:
        return map(self._read, self._lines)

    def __repr__(self) -> str:
        return f"SiteList: {len(self):,} rows"


@raises_warnings
def read_sites(source: Source) -> SiteList:
    """Read a table of sites from its path, its bytes or an open file: CSV, text or a workbook.

    It has ``latitude`` and ``longitude`` in degrees, and may have ``name``, ``azimuth``,
    ``albedo``, ``kw``, ``tilt``, ``mount`` and ``inverter_kw``. A table that is given by its path
    may name a weather ``file``, relative to itself. With January to December across, each row is a
    station with that sunlight, in the ``unit`` of a column, the headings or the title. A bad row is
    refused only when its project is asked for.

    A size such as 1,200 is read by the decimal mark of the table's other numbers. If they show
    none, its row is refused.

    >>> sites = read_sites(b"name,lat,lon\\nLima,-12.05,-77.04")
    >>> [row.project().name for row in sites]
    ['Lima']
    """
    content = load_bytes(source)
    folder = Path(source).parent if isinstance(source, str | PathLike) else None
    lines = split_lines(load_text(content))
    start, separator, headings, columns = _heading(lines)
    rows = [row for row in lines[start + 1 :] if _is_site(row, lines[start])]
    if not rows:
        raise InputError("The table has headings but no sites. Add a row for each.")
    warnings = [] if is_unicode(content) else [_NOT_UNICODE]
    months = month_columns(headings, lines[:start])
    used = {*columns.values(), *(months.columns if months else ())}
    unused = [text for i, text in enumerate(headings) if text and i not in used]
    if unused:
        warnings.append(f"These columns are not used: {', '.join(map(shown, unused))}.")

    decimal = _decimal_mark([split_cells(row, separator) for row in rows[:_ROWS_SAMPLED]], columns)

    def read(row: str) -> SiteRow:
        cells = split_cells(row, separator)
        site = _site(cells, columns, headings, decimal, folder)
        if months and not site.file:
            site = _with_sunlight(site, months, cells)
        sizes = (site.settings.get(key, "") for key in _SIZES)
        # Where semicolons part the columns, a point may well part the thousands.
        unclear = next(filter(may_be_thousands, sizes), "")
        if unclear and separator == ";" and not decimal:
            problem = (
                f"It is unclear whether the size {shown(unclear)} has thousands or decimals. "
                "Write it with nothing between the thousands, or with other than three decimals."
            )
            return replace(site, problem=site.problem or problem)
        return site

    return SiteList(tuple(warnings), rows, read)


def _with_sunlight(site: SiteRow, months: MonthColumns, cells: list[str]) -> SiteRow:
    """A station whose values are missing is refused, so that the atlas never takes its name."""
    try:
        return replace(site, sunlight=months.as_table(cells))
    except InputError as error:
        return replace(site, problem=site.problem or str(error))


def _heading(lines: list[str]) -> tuple[int, str, list[str], dict[str, int]]:
    """The heading's line, its separator, its cells, and which of them is which column."""
    for number, line in enumerate(lines[:100]):
        for separator in ("\t", ";", "|", ",", SPACES):
            headings = split_cells(line, separator)
            columns = _columns(headings)
            figures = [heading.lstrip("0") for heading in headings if is_number(heading)]
            if not {"latitude", "longitude"} <= set(columns) or figures not in ([], _MONTH_NUMBERS):
                continue
            months = len(figures) or count_month_names(line)
            is_title = separator == SPACES and len(headings) > len(columns) + months + 1
            if not is_title:
                return number, separator, headings, columns
    raise InputError(
        "The table has no latitude and longitude columns. Start it with the headings: "
        "name, latitude, longitude."
    )


def _columns(headings: list[str]) -> dict[str, int]:
    texts = (re.sub(r"[(\[]kwp?[)\]]", " kw", plain(text).replace("_", " ")) for text in headings)
    names = [" ".join(re.sub(_QUALIFIER, " ", text).split()) for text in texts]
    columns = {}
    for key, words in _HEADINGS.items():
        ranked = [key, *plain(words).split("|")]
        if matches := [names.index(word) for word in ranked if word in names]:
            columns[key] = matches[0]
    return columns


def _decimal_mark(rows: list[list[str]], columns: dict[str, int]) -> str:
    """The mark that all of a table's numbers agree on, or ''."""
    marks = set()
    for key in set(_NUMERIC) & set(columns):
        cells = [row[columns[key]] for row in rows if columns[key] < len(row)]
        if key in _SIZES:
            marks |= set(map(decimal_mark, cells))
        else:  # too small to have thousands
            marks |= set(re.findall(r"(?<=\d)[.,](?=\d)", " ".join(cells)))
    marks -= {""}
    return marks.pop() if len(marks) == 1 else ""


def _is_site(row: str, heading: str) -> bool:
    """Not a blank row, a row of units, a comment or the heading again."""
    if row == heading or re.fullmatch(r"#[^,;\t]*[,;\t]*", row):
        return False
    return bool(re.search(r"\w", re.sub(r"(?i)\b(decimal|deg(rees)?)\b|° ?[ne]\b", "", row)))


def _site(
    cells: list[str],
    columns: dict[str, int],
    headings: list[str],
    decimal: str,
    folder: Path | None,
) -> SiteRow:
    values = {key: cells[i] if i < len(cells) else "" for key, i in columns.items()}
    for key in {"latitude", "longitude", *_SETTINGS} & set(values):
        if is_missing(values[key]):
            values[key] = ""
        elif is_number(values[key]) and " " not in values[key]:
            is_percent = re.search("%|pct", values[key] + headings[columns[key]])
            values[key] = bare(values[key]) + ("%" if is_percent and key in _IN_PERCENT else "")
    for key in set(_SIZES) & set(values):
        values[key] = without_thousands(values[key], decimal)
    for key, side in (("latitude", "north_south"), ("longitude", "east_west")):
        letter = values.pop(side, "")
        heading = headings[columns[key]]
        values[key] = (
            f"{values[key]} {letter}" if letter and values[key] else as_headed(values[key], heading)
        )
    reading = {key: value for key in _READING if (value := values.pop(key, ""))}
    settings = {key: value for key in _SETTINGS if (value := values.pop(key, ""))}
    if "mount" in settings:
        settings["mount"] = re.sub(r"[\W_]+", "-", settings["mount"].lower())
    file = values.pop("file", "")
    problem = ""
    if values.get("name", "").lower() == "total":
        problem = "This looks like a total, not a site. Remove or rename it."
    elif any(cells[len(headings) :]):
        problem = (
            "The row has more cells than the heading. Put names with commas in quotation marks, "
            "and use semicolons between columns if commas mark decimals."
        )
    elif settings.get("azimuth", "").startswith("-"):
        problem = (
            "The azimuth is negative. Give compass degrees: 90 is east, 180 south and 270 west. "
            "To convert from degrees off south, add 180."
        )
    elif "inverter_kw" in settings and "kw" not in settings:
        problem = "The row has an inverter but no size of panels. Give their kW in a column 'kw'."
    elif file and folder is None:
        # A table from a visitor must never open files on the server.
        problem = "The row names a weather file, which only a table on disk can. Leave it out."
    path = folder / file if folder and file else None
    return SiteRow(**values, settings=settings, file=path, reading=reading, problem=problem)
