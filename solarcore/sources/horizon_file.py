"""Read a skyline from PVGIS's horizon files, a survey tool's table, or typed numbers."""

import re
from typing import Any

import numpy as np

from solarcore.checks import Array, choice, number, shown
from solarcore.errors import ChoiceNeeded, InputError, warn
from solarcore.language import plain
from solarcore.sources.files.content import Source, load_text
from solarcore.sources.files.formats import parse_json, pvgis
from solarcore.sources.files.layout import find_table
from solarcore.sources.files.table import FileTable
from solarcore.sources.typed import split_values

Points = list[tuple[float, float]]
MOST_POINTS = 1500
#: Room for the most points with dozens of columns each.
MOST_CHARACTERS = 300_000
_REMEDY = "Give PVGIS's horizon as CSV or JSON, or two columns named azimuth and elevation."
_AZIMUTH = re.compile(r"\baz|bearing|heading|compass|direction")
_ELEVATION = re.compile(r"\bel(ev|\b)|height|\balt|horizon|\bh_hor")
_SUN = re.compile(r"\bsun\b|_sun|solar")
#: Ways to count azimuths: the bearing of their zero, 1 if they run clockwise, and a label.
_CONVENTIONS = {
    "south": (180, 1, "0 is south and east is -90, as in most .hor files"),
    "north": (0, 1, "0 is north and east is 90, as on a compass"),
    "north-anticlockwise": (0, -1, "0 is north and east is -90, as some have south of the equator"),
}


def read_horizon(source: Source, *, azimuth_from: str | None = None) -> Points:
    """A skyline's (compass azimuth, elevation) points in degrees, from a path, bytes or a file.

    PVGIS's own files count azimuth from south. Heights alone, in a row or a column, run clockwise
    from north in equal steps. Any other table is in compass degrees, unless its heading says "from
    south". Points that cover under half the compass are a hill with level ground around it.

    azimuth_from: "south", "north" or "north-anticlockwise". It is asked for if some are negative.
        East is -90 from "south", 90 from "north", and -90 from "north-anticlockwise".

    >>> read_horizon(b"azimuth,elevation\\n0,2\\n120,15\\n240,5")
    [(0.0, 2.0), (120.0, 15.0), (240.0, 5.0)]
    """
    text = _bounded(load_text(source))
    if text.lstrip().startswith("{"):
        return horizon_from_json(parse_json(text))
    if heights := _heights_alone(text):
        return _evenly_spaced(heights)
    table = find_table(text)
    names = [plain(name) for name in table.names]
    if {"a", "h_hor"} <= set(names):
        from_south, heights = (table.numbers(names.index(name))[0] for name in ("a", "h_hor"))
        return _checked(from_south + 180, heights)
    columns = _two_columns(table, names)
    azimuths, heights = (table.numbers(column)[0] for column in columns)
    if azimuth_from is None and re.search(r"from south|south ?= ?0|\b0\W*s", names[columns[0]]):
        azimuth_from = "south"
    return _closed(_checked(_bearings(azimuths, azimuth_from), heights))


def _bearings(azimuths: Array, azimuth_from: str | None) -> Array:
    """Compass bearings from azimuths that are counted in another way."""
    if azimuth_from is None and (azimuths < 0).any():
        raise ChoiceNeeded(
            "The file has negative azimuths, so it may count them from south. If it does, head "
            "its columns 'azimuth from south' and 'elevation'. Else give compass bearings from 0 "
            "to 360.",
            "azimuth_from",
            {name: label for name, (_, _, label) in _CONVENTIONS.items()},
        )
    if azimuth_from is None:
        return azimuths
    zero, turn, _ = _CONVENTIONS[choice(azimuth_from, "origin of azimuths", _CONVENTIONS)]
    bearings = zero + turn * azimuths
    return np.where((np.abs(azimuths) > 360) | (bearings == 360), bearings, bearings % 360)


def horizon_from_text(text: str) -> Points:
    """Typed 'azimuth, elevation' pairs, one a line; or heights alone, clockwise from north."""
    text = _bounded(text).replace("°", "")
    if len(heights := _heights_alone(text)) > 2:
        return _evenly_spaced(heights)
    points = []
    for line in filter(None, (" ".join(line.split()) for line in text.splitlines())):
        pair = split_values(line)
        if len(pair) != 2:
            raise InputError(
                f"The horizon line {shown(line)} is not two numbers. Write a compass bearing and "
                "a height in degrees on each line, like 90, 15."
            )
        azimuth = number(pair[0], "A horizon point's bearing", 0, 360)
        points.append((azimuth, number(pair[1], f"The horizon's height at {azimuth:g}°", -10, 90)))
    return _closed(points)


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


def _bounded(text: str) -> str:
    if len(text) > MOST_CHARACTERS:
        raise InputError(
            f"This is too long for a horizon, which has at most {MOST_POINTS} points. {_REMEDY}"
        )
    return text


def _heights_alone(text: str) -> Any:
    """The numbers of one row or of one column with no heading; else none."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    cells = split_values(" ".join(lines[0].split())) if len(lines) == 1 else list(lines)
    is_number = (cell is not None and re.fullmatch(r"[-+]?[\d.]+", cell) for cell in cells)
    return cells if all(is_number) else []


def _evenly_spaced(heights: list[str]) -> Points:
    if len(heights) < 3 or any(number(height, "A horizon's height") > 90 for height in heights):
        raise InputError(
            "Heights alone must be three or more, none above 90°. For bearings with heights, put "
            "one pair on each line, like 90, 15."
        )
    points = _checked(np.arange(len(heights)) * 360 / len(heights), heights)
    if len(points) < 8:  # so few may be pairs that were run together
        warn(
            f"The {len(points)} numbers were taken as heights every {points[1][0]:g}°, clockwise "
            "from north. For bearings with heights, put one pair on each line."
        )
    return points


def _two_columns(table: FileTable, names: list[str]) -> tuple[int, int]:
    """The columns of the azimuth and of the elevation."""
    numeric = [column for column in range(len(names)) if table.has_numbers(column)]
    if len(numeric) == 2:
        first, second = numeric
        swapped = _AZIMUTH.search(names[second]) or "az" in names[second].replace("horiz", "")
        return (second, first) if swapped else (first, second)
    skyline = [column for column in numeric if not _SUN.search(names[column])]
    azimuths = [column for column in skyline if _AZIMUTH.search(names[column])]
    azimuths += [column for column in skyline if _goes_round(table.numbers(column)[0])]
    heights = [c for c in skyline if c not in azimuths and _ELEVATION.search(names[c])]
    if not azimuths or not heights:
        raise InputError(f"No horizon was found in the file. {_REMEDY}")
    # A SunEye survey has bearings from north and from south, then its average and single skylines.
    azimuth = min(azimuths, key=lambda column: bool((table.numbers(column)[0] < 0).any()))
    used = table.numbers(heights[0])[0]
    if any(not np.array_equal(table.numbers(c)[0], used, equal_nan=True) for c in heights[1:]):
        warn(f"The file has several skylines. The first, {shown(names[heights[0]])}, was used.")
    return azimuth, heights[0]


def _goes_round(values: Array) -> bool:
    """Whether numbers rise from about 0 to about 360, as bearings do whatever their heading."""
    return bool(0 <= values[0] <= 30 and 330 <= values[-1] <= 360 and (np.diff(values) >= 0).all())


def _closed(points: Points) -> Points:
    """Bring points that cover under half the compass down to level ground at both ends.

    A skyline's points are joined all the way round, which would turn a hill into a ring.
    """
    ordered = sorted(points, key=lambda point: point[0])
    if not any(height > 0 for _, height in points) or ordered[-1][0] - ordered[0][0] >= 359:
        return points
    azimuths = np.array([azimuth for azimuth, _ in ordered])
    gaps = np.diff(azimuths, append=azimuths[0] + 360)
    last = int(gaps.argmax())
    first = (last + 1) % len(ordered)
    (start, start_height), (end, end_height) = ordered[first], ordered[last]
    if gaps[last] < 180 or max(start_height, end_height) <= 0:
        return points
    if gaps[last] == 180 or start == end:
        warn(
            "The horizon's points were joined all the way round the compass. Add points with a "
            "height of 0 where the view is open."
        )
        return points
    warn(
        f"The horizon was drawn clockwise from {start:g}° to {end:g}°, and as level ground the "
        "rest of the way round. Add points if it goes on."
    )
    hill = ordered[first:] + ordered[:first]
    return [(start, 0.0), *hill, (end, 0.0)]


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
