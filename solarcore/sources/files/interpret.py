"""Find the times, the light and the place in a table of any origin."""

import numpy as np
import pandas as pd

from solarcore import sun
from solarcore.checks import Array, shown
from solarcore.climate import Climate
from solarcore.climate.coverage import day_index
from solarcore.climate.hourly import IRRADIANCE
from solarcore.errors import InputError
from solarcore.sources.files.assemble import Reading, from_instants, from_sums
from solarcore.sources.files.cells import is_fill
from solarcore.sources.files.columns import pick_columns
from solarcore.sources.files.measures import require_known_unit, stated_unit
from solarcore.sources.files.request import Request
from solarcore.sources.files.reshape import lengthwise
from solarcore.sources.files.site import locate
from solarcore.sources.files.table import Table
from solarcore.sources.files.timeline import Timeline, find_timeline
from solarcore.year import MONTH_NAMES, MONTH_OF_DAY, months_in_words

#: The share of a long table's cells that may be unreadable and count as gaps.
_MOST_FAULTS = 0.02
#: Even at a pole, no more months than this may be left out for having no sun.
_MOST_DARK_MONTHS = 5
_LIGHT = (*IRRADIANCE, "level beam", "diffuse share")
_PAIR = {"dni", "dhi"}


def interpret(table: Table, request: Request) -> Climate:
    """The climate in a table, with notes on how it was understood."""
    table = lengthwise(table)
    if table.body.empty:
        raise InputError("The table has headings but no rows. Give a year of data.")
    when = find_timeline(table, request.date_order)
    hourly = when.resolution == "hourly"
    picked = pick_columns(table, when.columns, request.column, hourly)
    columns = dict(picked.by_role)
    seconds, month = _dated(when)
    if np.count_nonzero(np.bincount(month)) < 12 - _MOST_DARK_MONTHS:
        _require_every_month(table, when, month, latitude=0)  # before asking where it is from
    whole, (table, site) = table, locate(table, request)
    if len(table.body) < len(whole.body):
        when = find_timeline(table, request.date_order)
        seconds, month = _dated(when)

    notes = [*table.facts.notes, *when.notes]
    values = {role: _values(table, when, role, column, notes) for role, column in columns.items()}
    _drop_placeholders(table, columns, values, notes)
    used = ", ".join(shown(table.label(c)) for role, c in columns.items() if role in _LIGHT)
    _combine_parts(table, columns, values)
    main = "ghi" if "ghi" in values else "dni"
    if request.unit is None and picked.kind == "light":
        require_known_unit(table.names[columns[main]], hourly)
    light = (
        np.fmax(values[main], values["dni"] + values["dhi"])
        if set(values) >= _PAIR
        else values[main]
    )
    _require_every_month(table, when, month[~np.isnan(light)], site.latitude)

    reading = Reading(table, when, site, request, picked.kind, columns, values, seconds, month)
    climate, unit = (from_instants if hourly else from_sums)(reading, notes)
    facts = table.facts
    years = np.array([seconds.min(), seconds.max()]).astype("datetime64[s]").astype("datetime64[Y]")
    return climate._described(
        *site.warnings,
        *picked.warnings,
        f"Read {np.count_nonzero(~np.isnan(light)):,} {when.resolution} values from {used} as "
        f"{unit}.",
        *notes,
        name=facts.name,
        source=facts.source,
        period=facts.period or ("–".join(map(str, np.unique(years))) if when.has_years else ""),
        monthly_albedo=_albedo(values.get("albedo"), values[main], month),
        terrain_shaded=facts.terrain_shaded,
        utc_offset=climate.utc_offset if facts.local_offset is None else facts.local_offset,
        warnings=(*site.warnings, *picked.warnings, *climate.warnings),
    )


def _dated(when: Timeline) -> tuple[Array, Array]:
    """The seconds and the months of the rows that have a time."""
    seconds = when.seconds[~np.isnan(when.seconds)].astype(np.int64)
    return seconds, MONTH_OF_DAY[day_index(seconds // 86400)]


def _values(table: Table, when: Timeline, role: str, column: int, notes: list[str]) -> Array:
    """A column's numbers in the rows that have a time, with NaN for gaps and fill values."""
    values, text = table.numbers(column)
    timed = ~np.isnan(when.seconds)
    fill = is_fill(values, table.facts.fill) if role != "temp_air" else values <= -98
    negative = (values < 0) & ~fill & (when.resolution != "hourly")
    if role == "ghi":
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
        stray = np.flatnonzero(~timed & ~np.isnan(values))
        if when.resolution != "monthly" and stray.size > 0.1 * timed.size:
            raise InputError(
                f"The date{table.where(stray[0])} and {stray.size - 1:,} others cannot be read. "
                "Write all dates alike, such as 2024-01-31 13:30."
            )
        if stray.size:
            notes.append(
                f"{stray.size:,} row{'s' * (stray.size > 1)} with no readable date, such as a "
                f"total, {'were' if stray.size > 1 else 'was'} left out."
            )
    return np.where(fill | negative, np.nan, values)[timed]


def _drop_placeholders(
    table: Table, columns: dict[str, int], values: dict[str, Array], notes: list[str]
) -> None:
    """Forget columns of light that hold only zeros or fill values, where others can stand in."""
    empty = [role for role in _LIGHT if role in values and not (values[role] > 0).any()]
    left = set(values) - set(empty)
    if "ghi" in left or left >= _PAIR:
        for role in empty:
            notes.append(f"{shown(table.label(columns[role]))} has no values, and was left out.")
            del columns[role], values[role]


def _combine_parts(table: Table, columns: dict[str, int], values: dict[str, Array]) -> None:
    """Turn beam on the level into global or diffuse, and a percentage of diffuse into a share."""
    beam = values.pop("level beam", None)
    if beam is not None and not {"ghi", "dhi"} <= set(values) and not set(values) >= _PAIR:
        other = "ghi" if "ghi" in values else "dhi"
        units = {stated_unit(table, columns[role]) for role in (other, "level beam")} - {None}
        if len(units) < 2:
            role, sign = ("dhi", -1) if other == "ghi" else ("ghi", 1)
            values[role], columns[role] = np.maximum(values[other] + sign * beam, 0), columns[other]
        elif other == "dhi":
            raise InputError("Beam and diffuse are in different units. Give both in one.")
    share = values.pop("diffuse share", None)
    if share is not None and "dhi" not in values:
        share = share / (100 if np.nanquantile(share, 0.9) > 1.5 else 1)
        values["diffuse share"] = np.where(share <= 1.02, share, np.nan)


def _require_every_month(table: Table, when: Timeline, month: Array, latitude: float) -> None:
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
