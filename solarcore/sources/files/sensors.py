"""``read_sensors``: a logger's table with global light and tilted sensors, of any length."""

from dataclasses import replace

import numpy as np
import pandas as pd

from solarcore.checks import Array, shown
from solarcore.climate.hourly import usual_step
from solarcore.errors import ChoiceNeeded, InputError
from solarcore.sources.files.cells import is_fill
from solarcore.sources.files.clock import place_in_time
from solarcore.sources.files.columns import column_roles
from solarcore.sources.files.content import Source, load_text
from solarcore.sources.files.formats import recognise
from solarcore.sources.files.interpret import timed_table
from solarcore.sources.files.measures import irradiance_scale, stated_unit
from solarcore.sources.files.pointing import Meanings, columns_named
from solarcore.sources.files.request import Request
from solarcore.sources.files.site import locate
from solarcore.sources.files.table import FileTable

#: The columns on level ground, which keep these names.
LEVEL_COLUMNS = ("ghi", "dhi", "dni", "albedo")
#: What a heading may seem to say of a column that is really a tilted sensor, likeliest first.
_MAY_BE_TILTED = ("tilted", "ghi", "light", "other light", "", "weather", "pv output")
_MOST_OTHERS = 24
#: A record with more values than this could make a project file too large to open again.
_MOST_VALUES = 4_000_000


def read_sensors(
    source: Source,
    latitude: float | str | None = None,
    longitude: float | str | None = None,
    unit: str | None = None,
    *,
    column: str | None = None,
    sheet: str | None = None,
    date_order: str | None = None,
    timezone: float | str | None = None,
    stamp: str | None = None,
    heading_row: int | None = None,
    meanings: Meanings | None = None,
    date_format: str | None = None,
) -> pd.DataFrame:
    """Read a record for ``validate``: W/m² by the middle of each interval, hourly or finer.

    Global light becomes ``ghi``, beside any ``dhi``, ``dni`` and ``albedo``. The columns that may
    be tilted sensors keep their headings. ``attrs`` has the ``latitude``, the ``longitude``, the
    ``notes`` on what was understood, and as ``tilted`` the headings that speak of a tilt. The
    arguments are those of ``read_climate``, and ``column`` is the heading of the global light.

    >>> rows = "".join(f"2024-06-01T{hour}:30Z,{hour * 50},{hour * 55}\\n" for hour in (10, 11, 12))
    >>> list(read_sensors(f"time,GHI (W/m2),POA 30\\n{rows}".encode(), 47, 15))
    ['ghi', 'POA 30']
    """
    request = Request(
        latitude=latitude,
        longitude=longitude,
        date_order=date_order,
        timezone=timezone,
        stamp=stamp,
        date_format=None if date_format is None else str(date_format),
    )
    table, when = timed_table(recognise(load_text(source, sheet), heading_row, meanings), request)
    if when.resolution != "hourly":
        raise InputError(
            f"The file's readings are {when.resolution}. The sky models need hourly or finer ones, "
            "with the time of day."
        )
    roles = _roles(table, when.columns)
    level = _level_columns(table, roles, column)
    others = [c for role in _MAY_BE_TILTED for c in roles if roles[c] == role]
    others = [c for c in others if c not in level.values() and table.label(c) not in LEVEL_COLUMNS]
    if not others:
        raise InputError(
            "The file has no column for a tilted sensor beside the global light. Give one that has."
        )
    site = locate(table, request)
    if site.longitude is None:
        raise ChoiceNeeded("The record needs a longitude to place the sun. Give one.", "longitude")

    def values(number: int) -> Array:
        readings = table.numbers(number)[0]
        return np.where(is_fill(readings, table.facts.fill), np.nan, readings)[
            ~np.isnan(when.seconds)
        ]

    ghi, step = values(level["ghi"]), usual_step(np.sort(when.timed_seconds)) / 3600
    if not (ghi > 0).any():
        raise InputError(
            f"The record has no daylight: {shown(table.label(level['ghi']))} is never above 0. "
            "Check that the level sensor works."
        )
    stated = stated_unit(table, level["ghi"])
    scale, unit_name, notes = irradiance_scale(ghi, step, stated, unit, table.names[level["ghi"]])

    def irradiance(number: int) -> Array:
        its_unit = stated_unit(table, number)
        if its_unit and its_unit != stated:
            return values(number) * irradiance_scale(values(number), step, its_unit, None)[0]
        return values(number) * scale

    on_level = {name: irradiance(number) for name, number in level.items() if name != "albedo"}
    index, timing = place_in_time(table, when, on_level, (site.latitude, site.longitude), request)
    if "albedo" in level:
        on_level["albedo"] = values(level["albedo"])
    room = min(_MOST_OTHERS, _MOST_VALUES // len(index) - len(level))
    if others[room:]:
        notes.append(
            f"Of the columns that may be tilted sensors, there was room for the likeliest {room}. "
            "To use another, point at those to leave out."
        )
    tilted = {table.label(number): irradiance(number) for number in others[:room]}
    frame = pd.DataFrame(on_level | tilted, index.rename("time")).sort_index(kind="stable").round(3)
    used = ", ".join(shown(table.label(number)) for number in level.values())
    frame.attrs = {
        "latitude": site.latitude,
        "longitude": site.longitude,
        "tilted": tuple(table.label(c) for c in others[:room] if roles[c] == "tilted"),
        "notes": (
            *site.warnings,
            f"Read {len(frame):,} rows as {unit_name}, with {used} for level ground.",
            *when.notes,
            *notes,
            *timing,
        ),
    }
    return frame


def _roles(table: FileTable, times: set[int]) -> dict[int, str]:
    """By each heading alone, as a title that speaks of a tilt is not about them all."""
    roles = column_roles(replace(table, pointed={}, around=[]), times)
    for number, meaning in table.pointed.items():
        for rival in [c for c in roles if roles[c] == meaning.role != "ignore"]:
            roles[rival] = ""
        roles[number] = meaning.role
    return roles


def _level_columns(table: FileTable, roles: dict[int, str], wanted: str | None) -> dict[str, int]:
    """The column of each of ``LEVEL_COLUMNS`` that the table has."""
    candidates = {name: [c for c in roles if roles[c] == name] for name in LEVEL_COLUMNS}
    if wanted is not None:
        candidates["ghi"] = [c for c in columns_named(table, str(wanted)) if c in roles]
    if len(candidates["ghi"]) != 1:
        likely = [table.label(c) for c in roles if roles[c] in _MAY_BE_TILTED][:_MOST_OTHERS]
        if len(likely) < 2:
            raise InputError(
                "The file needs a column of global light on level ground, and one for each tilted "
                "sensor. It has too few columns of numbers."
            )
        raise ChoiceNeeded(
            "It is not clear which column has the global light on level ground. Choose the column.",
            "column",
            {label: label for label in likely},
        )
    return {name: columns[0] for name, columns in candidates.items() if len(columns) == 1}
