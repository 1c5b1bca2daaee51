"""Read a skyline from PVGIS's horizon files, or from a table of azimuths and elevations."""

from typing import Any

import numpy as np

from solarcore.checks import number
from solarcore.errors import InputError
from solarcore.language import plain
from solarcore.sources.files.cells import is_number
from solarcore.sources.files.content import Source, load_text
from solarcore.sources.files.delimited import split_lines
from solarcore.sources.files.formats import parse_json, pvgis
from solarcore.sources.files.layout import find_table

Points = list[tuple[float, float]]
MOST_POINTS = 1500
_REMEDY = "Give PVGIS's horizon as CSV or JSON, or two columns named azimuth and elevation."


def read_horizon(source: Source) -> Points:
    """(compass azimuth, elevation) points.

    PVGIS's own files count azimuth from south. Its upload format, one height a line, runs
    clockwise from north in equal steps. Any other table is taken to be in compass degrees.
    """
    text = load_text(source)
    if text.lstrip().startswith("{"):
        return horizon_from_json(parse_json(text))
    lines = [line.strip() for line in split_lines(text) if line.strip()]
    if all(is_number(line) and len(line.split()) == 1 and "," not in line for line in lines):
        return _checked(np.arange(len(lines)) * 360 / len(lines), lines)
    table = find_table(text)
    names = [plain(name) for name in table.names]
    columns = [column for column in range(len(names)) if table.has_numbers(column)]
    if {"a", "h_hor"} <= set(names):
        return _checked(
            table.numbers(names.index("a"))[0] + 180, table.numbers(names.index("h_hor"))[0]
        )
    if len(columns) != 2:
        raise InputError(f"No horizon was found in the file. {_REMEDY}")
    if "az" in names[columns[1]] or "bearing" in names[columns[1]]:
        columns.reverse()
    azimuths, heights = (table.numbers(column)[0] for column in columns)
    if (azimuths < 0).any():
        raise InputError(
            "The file has negative azimuths, so it may count them from south. Give compass "
            "bearings from 0 to 360, or name the columns A and H_hor as PVGIS does."
        )
    return _checked(azimuths, heights)


def horizon_from_json(document: Any) -> Points:
    """The points of PVGIS's JSON reply."""
    if reason := pvgis.error_text(document):
        raise InputError(f"This is an error reply from PVGIS, not a horizon: {reason}")
    try:
        profile = document["outputs"]["horizon_profile"]
        azimuths = [number(point["A"], "A horizon point's azimuth") + 180 for point in profile]
        return _checked(azimuths, [point["H_hor"] for point in profile])
    except (KeyError, TypeError):
        raise InputError(f"This JSON has no horizon in it. {_REMEDY}") from None


def _checked(azimuths: Any, heights: Any) -> Points:
    if not 2 <= len(heights) <= MOST_POINTS:
        raise InputError(
            f"A horizon needs 2 to {MOST_POINTS} points, not {len(heights)}. {_REMEDY}"
        )
    if place := next((i for i, height in enumerate(heights, 1) if str(height) == "nan"), 0):
        raise InputError(
            f"Point {place} of the horizon has no readable height. Correct or remove it."
        )
    return [
        (
            number(azimuth, "A horizon point's azimuth", 0, 360),
            number(height, "A horizon point's elevation", -10, 90),
        )
        for azimuth, height in zip(azimuths, heights, strict=True)
    ]
