"""The known formats, recognised by content.

Each reader names the columns and states the facts (place, units, clock) of its format, and
returns None for any other. ``interpret`` does the rest. To add a format, write a reader and give
it a line in one of these tables.
"""

import json
import re
from collections.abc import Callable
from typing import Any

from solarcore.errors import InputError
from solarcore.sources.files.content import MAX_ROWS, too_many_rows
from solarcore.sources.files.formats import exports, nasa, pvgis, typical_years
from solarcore.sources.files.layout import find_table
from solarcore.sources.files.table import Table

JSON_READERS: tuple[Callable[[dict[str, Any]], Table | None], ...] = (
    nasa.from_json,
    pvgis.from_json,
)
TABLE_READERS: tuple[Callable[[Table], Table | None], ...] = (
    typical_years.from_epw,
    typical_years.from_tmy3,
    exports.from_open_meteo,
    typical_years.from_sam,
    nasa.from_table,
    pvgis.from_table,
    exports.from_daymet,
    exports.from_meteonorm,
)


def recognise(text: str) -> Table:
    """The table in a text, with whatever its format tells."""
    if wrapping := re.match(r"(?:\s*(?:```|//|#)[^\n]*\n){1,5}(?=\s*\{)", text):
        text = text[wrapping.end() :].rstrip("`")  # JSON under a comment, or in a code fence
    start = text[:200].lstrip()
    if start.startswith("{") or start.replace(" ", "").replace("\n", "").startswith("[{"):
        return from_json(parse_json(text))
    if start.startswith("<"):
        raise InputError("This is a web page or XML, not data. Download the data as CSV or JSON.")
    table = typical_years.from_tmy2(text) or find_table(text)
    return next(filter(None, (reader(table) for reader in TABLE_READERS)), table)


def parse_json(text: str) -> Any:
    """JSON, or an error that says where it breaks."""
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        line = f" at line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError(f"The JSON is damaged or cut off{line}. Download it again.") from None


def from_json(document: Any) -> Table:
    """The table in a service's parsed reply."""
    try:
        readers = JSON_READERS if isinstance(document, dict) else ()
        table = next(filter(None, (reader(document) for reader in readers)), None)
    except InputError:
        raise
    except (KeyError, IndexError, TypeError, ValueError, AttributeError, OverflowError) as error:
        raise InputError(
            "The JSON lacks parts that its service sends. Download it again."
        ) from error
    if table is None:
        raise InputError(
            "This JSON is not data from NASA POWER or PVGIS. Give other data as CSV or xlsx."
        )
    if len(table.body) > MAX_ROWS:
        raise too_many_rows()
    return table
