"""Find the times, the light and the place in a table of any origin."""

import re
from contextlib import suppress

import numpy as np
import pandas as pd

from solarcore import sun
from solarcore.checks import Array, shown
from solarcore.climate import Climate
from solarcore.errors import ChoiceNeeded, InputError
from solarcore.sources.files.assemble import Reading, converted_from, from_instants, from_sums
from solarcore.sources.files.beam import BEAMS
from solarcore.sources.files.cells import is_fill
from solarcore.sources.files.columns import pick_columns
from solarcore.sources.files.measures import require_known_unit
from solarcore.sources.files.request import Request
from solarcore.sources.files.reshape import lengthwise
from solarcore.sources.files.site import locate
from solarcore.sources.files.stations import one_station
from solarcore.sources.files.table import FileTable
from solarcore.sources.files.timeline import Timeline, find_timeline
from solarcore.sources.files.weather import WEATHER_UNITS, read_weather
from solarcore.year import MONTH_NAMES, months_in_words

#: The share of a long table's cells that may be unreadable and count as gaps.
_MOST_FAULTS = 0.02
#: Even at a pole, no more months than this may be left out for having no sun.
_MOST_DARK_MONTHS = 5
_LIGHT = ("ghi", *BEAMS, "dhi", "diffuse share")
#: Products that come from satellites or a weather model, on a grid.
_GRIDDED = re.compile(
    r"NASA.POWER|PVGIS|NSRDB|ALLSKY_|\b(CAMS|ERA-?5|MERRA|SARAH|BNI|TMYx)|Daymet|Open-Meteo"
    r"|(?i:satellite|reanalys|solcast|solargis|solaranywhere|helioclim)"
)


def timed_table(table: FileTable, request: Request) -> tuple[FileTable, Timeline]:
    """The table with time running down, and each row's time. It needs no column of light."""
    table = table if table.pointed else lengthwise(table)
    if table.body.empty:
        raise InputError("The table has headings but no rows. Give a year of data.")
    return table, find_timeline(table, request.date_order, request.date_format)


def interpret(table: FileTable, request: Request) -> Climate:
    """The climate in a table, with notes on how it was understood."""
    whole, when = timed_table(table, request)
    table = one_station(whole, when, request)
    if len(table.body) < len(whole.body):
        when = find_timeline(table, request.date_order, request.date_format)
    # What no place could mend is refused before the place is asked for.
    site = None
    with suppress(ChoiceNeeded):
        site = locate(table, request)
    try:
        picked = pick_columns(table, when, request.column, site)
    except ChoiceNeeded:
        locate(table, request)  # the place comes first, as it rules columns out
        raise
    if np.unique(when.month).size < 12 - _MOST_DARK_MONTHS:
        _require_every_month(table, when, when.month, latitude=0)
    site = site or locate(table, request)

    facts, columns = table.facts, dict(picked.by_role)
    notes = [*facts.notes, *when.notes]
    warnings = [*site.warnings, *facts.warnings, *picked.warnings]
    first = next(role for role in _LIGHT if role in columns)
    values = {
        role: _values(table, when, role, first, column, notes)
        for role, column in columns.items()
        if role not in WEATHER_UNITS
    }
    _drop_placeholders(table, columns, values, notes)
    used = ", ".join(shown(table.label(columns[role])) for role in _LIGHT if role in columns)
    main = next(role for role in _LIGHT if role in values)
    hourly = when.resolution == "hourly"
    if request.unit is None and picked.kind == "light" and not table.pointed_unit(columns[main]):
        require_known_unit(table.names[columns[main]], hourly)
    light = values[main] if main == "ghi" else values[main] + values["dhi"]
    if hourly and {"dni", "dhi"} <= set(values):
        light = np.fmax(light, values["dni"] + values["dhi"])
    _require_every_month(table, when, when.month[~np.isnan(light)], site.latitude)
    if (share := values.pop("diffuse share", None)) is not None and "dhi" not in values:
        share = share / (100 if np.nanquantile(share, 0.9) > 1.5 else 1)
        values["diffuse share"] = np.where(share <= 1.02, share, np.nan)

    weather, weather_notes = {}, list[str]()
    for role in (role for role in WEATHER_UNITS if role in columns):
        timed = ~np.isnan(when.seconds)
        readings, note, doubtful = read_weather(table, role, columns[role], timed, when.month, site)
        if readings is not None:
            weather[role] = readings
        if note:
            (warnings if doubtful else weather_notes).append(note)

    reading = Reading(table, when, site, request, picked.kind, columns, main, values, weather)
    climate, unit = (from_instants if hourly else from_sums)(reading, notes)
    about = " ".join([facts.source, table.context, *table.names])
    return climate._described(
        *warnings,
        f"Read {np.count_nonzero(~np.isnan(light)):,} {when.resolution} values from {used} as "
        f"{unit}.",
        *notes,
        *weather_notes,
        *picked.notes,
        name=facts.name,
        source=facts.source,
        origin="satellite" if _GRIDDED.search(about) else "measured",
        _converted_from=converted_from(reading, unit),
        period=facts.period or _years(when),
        monthly_albedo=_albedo(values.get("albedo"), light, when.month),
        terrain_shaded=facts.terrain_shaded,
        utc_offset=climate.utc_offset if facts.local_offset is None else facts.local_offset,
        warnings=(*warnings, *climate.warnings),
    )


def _years(when: Timeline) -> str:
    ends = np.array([when.timed_seconds.min(), when.timed_seconds.max()]).astype("datetime64[s]")
    return "–".join(map(str, np.unique(ends.astype("datetime64[Y]")))) if when.has_years else ""


def _values(
    table: FileTable, when: Timeline, role: str, main: str, column: int, notes: list[str]
) -> Array:
    """A column's numbers in the rows that have a time, with NaN for gaps and fill values."""
    values, text = table.numbers(column)
    timed = ~np.isnan(when.seconds)
    fill = is_fill(values, table.facts.fill)
    negative = (values < 0) & ~fill & (when.resolution != "hourly")
    if role == "ghi" or (role in _LIGHT and column in table.pointed):
        label = shown(table.label(column))
        for faults, what in ((text & timed, "not a number"), (negative & timed, "negative")):
            if faults.sum() > (_MOST_FAULTS * timed.sum() if timed.sum() > 100 else 0):
                row = int(np.argmax(faults))
                month = MONTH_NAMES[pd.Timestamp(when.seconds[row], unit="s").month - 1]
                raise InputError(
                    f"{month}'s value {shown(table.body[column].iloc[row])}{table.where(row)} is "
                    f"{what}. Correct it in column {label}"
                    + (", or leave it empty if it is missing." if timed.sum() > 12 else ".")
                )
        if gaps := int(((text | negative | fill) & timed).sum()):
            notes.append(f"{gaps:,} missing or unreadable values in {label} were left out.")
    if role == main:
        stray = np.flatnonzero(~timed & ~np.isnan(values))
        if when.resolution != "monthly" and stray.size > 0.1 * timed.size:
            raise InputError(
                f"The date{table.where(stray[0])} and {stray.size - 1:,} others cannot be read. "
                "Write all dates alike, such as 2024-01-31 13:30, or give their format."
            )
        if stray.size:
            notes.append(
                f"{stray.size:,} row{'s' if stray.size > 1 else ''} with no readable date, such "
                f"as a total, {'were' if stray.size > 1 else 'was'} left out."
            )
    return np.where(fill | negative, np.nan, values)[timed]


def _drop_placeholders(
    table: FileTable, columns: dict[str, int], values: dict[str, Array], notes: list[str]
) -> None:
    """Forget columns of light that hold only zeros or fill values, where others can stand in."""
    empty = [role for role in _LIGHT if role in values and not (values[role] > 0).any()]
    left = set(values) - set(empty)
    if "ghi" in left or ("dhi" in left and left & set(BEAMS)):
        for role in empty:
            notes.append(f"{shown(table.label(columns[role]))} has no values, and was left out.")
            del columns[role], values[role]


def _require_every_month(table: FileTable, when: Timeline, month: Array, latitude: float) -> None:
    present = np.bincount(month, minlength=12) > 0
    missing = np.flatnonzero(~present & (sun.extraterrestrial_monthly(latitude) > 0))
    if missing.size:
        undated = np.flatnonzero(np.isnan(when.seconds))
        hint = (
            f" The month or date{table.where(undated[0])} cannot be read." if undated.size else ""
        )
        raise InputError(
            f"The {when.resolution} data does not cover a year: {months_in_words(missing)} "
            f"{'are' if missing.size > 1 else 'is'} missing. Give data for every month.{hint}"
        )


def _albedo(albedo: Array | None, light: Array, month: Array) -> Array | None:
    """Each month's albedo, weighted by its light; dark months take their neighbours'."""
    if albedo is None:
        return None
    weight = np.where((albedo > 0) & (albedo <= 1) & (light > 0), light, 0)
    total = np.bincount(month, weight, 12)
    known = np.flatnonzero(total)
    if known.size < 6:
        return None
    means = np.bincount(month, weight * np.where(weight > 0, albedo, 0), 12)[known] / total[known]
    return np.interp(np.arange(12), known, means, period=12)
