"""Build a ``Climate`` from the columns found in a table."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.climate import Climate
from solarcore.climate.coverage import day_index
from solarcore.climate.hourly import IRRADIANCE, usual_step
from solarcore.errors import ChoiceNeeded, InputError
from solarcore.sources.files.clock import place_in_time
from solarcore.sources.files.measures import (
    INDIRECT,
    Rows,
    daily_sums,
    irradiance_scale,
    stated_unit,
)
from solarcore.sources.files.request import Request
from solarcore.sources.files.site import Site
from solarcore.sources.files.table import Table
from solarcore.sources.files.timeline import Timeline
from solarcore.units import UNITS, unit_label


@dataclass(frozen=True)
class Reading:
    """A table's timed rows. ``columns`` and ``values`` are by role: "ghi", "dhi" and so on."""

    table: Table
    when: Timeline
    site: Site
    request: Request
    kind: str
    columns: dict[str, int]
    values: dict[str, Array]
    seconds: Array
    month: Array


def from_sums(reading: Reading, notes: list[str]) -> tuple[Climate, str]:
    """The climate of monthly or daily rows, and the name of their unit."""
    site, request, monthly = reading.site, reading.request, reading.when.resolution == "monthly"
    dates = pd.DatetimeIndex(reading.seconds.astype("datetime64[s]"))
    ghi = reading.values["ghi"]
    once = _first_of_each(dates, ghi, monthly, reading.when.has_years)
    rows = Rows(
        site.latitude,
        reading.month,
        day=None if monthly else day_index(reading.seconds // 86400),
        length=dates.days_in_month.to_numpy() if monthly else np.ones(len(dates)),
    )
    stated = stated_unit(reading.table, reading.columns["ghi"])
    convert, unit, said = daily_sums(
        ghi, rows, reading.kind, stated, request.unit, request.angstrom
    )
    notes += said
    dhi = None
    if "dhi" in reading.values and reading.kind == "light" and request.unit not in INDIRECT:
        dhi = convert(reading.values["dhi"])
        own = stated_unit(reading.table, reading.columns["dhi"])
        if own and stated and own != stated:
            dhi = daily_sums(reading.values["dhi"], rows, "light", own, None, None)[0](
                reading.values["dhi"]
            )
    ghi = np.where(once, convert(ghi), np.nan)
    if "diffuse share" in reading.values:
        dhi = ghi * reading.values["diffuse share"]

    # Hand the values over in the file's own unit, so that a refusal speaks of that unit.
    name = next((name for name in UNITS if unit_label(name) == unit), "kWh/m2/day")
    if not monthly:
        series, diffuse = (
            None if x is None or np.isnan(x).all() else pd.Series(x / UNITS[name][0], dates)[once]
            for x in (ghi, dhi)
        )
        assert series is not None
        return Climate.from_daily(series, site.latitude, site.longitude, name, diffuse), unit
    means = np.nan_to_num(rows.by_month(ghi)) / UNITS[name]  # only polar night can be absent
    diffuse_means = None
    if dhi is not None:
        paired = rows.by_month(np.where(np.isnan(dhi), np.nan, ghi))
        share = rows.by_month(np.where(np.isnan(ghi), np.nan, dhi)) / np.maximum(paired, 1e-9)
        if np.isnan(share[means > 0]).any():
            notes.append("Diffuse light is missing in some months, so it is estimated in all.")
        else:
            diffuse_means = means * np.nan_to_num(share)
    return Climate.from_monthly(means, site.latitude, site.longitude, name, diffuse_means), unit


def from_instants(reading: Reading, notes: list[str]) -> tuple[Climate, str]:
    """The climate of hourly or finer rows, and the name of their unit."""
    table, site, request = reading.table, reading.site, reading.request
    if reading.kind != "light":
        raise InputError(
            "Sunshine or clearness by the hour cannot be read. Give irradiance, or one value a day."
        )
    if site.longitude is None:
        raise ChoiceNeeded("Hourly data needs a longitude to place the sun. Give one.", "longitude")
    ordered = np.sort(reading.seconds, kind="stable")
    if np.mean(np.diff(ordered) == 0) > 0.1:
        raise InputError("Many times occur more than once. Give one station's data at a time.")
    step = usual_step(ordered) / 3600
    main = next(role for role in IRRADIANCE if role in reading.values)
    stated = stated_unit(table, reading.columns[main])
    heading = table.names[reading.columns[main]]
    scale, unit, said = irradiance_scale(reading.values[main], step, stated, request.unit, heading)
    columns = {role: values for role, values in reading.values.items() if role != "albedo"}
    for role in set(IRRADIANCE) & set(columns):
        own = stated_unit(table, reading.columns[role])
        differs = own and stated and own != stated
        columns[role] = columns[role] * (
            irradiance_scale(columns[role], step, own, None)[0] if differs else scale
        )
    if "diffuse share" in columns:
        columns["dhi"] = columns["ghi"] * columns.pop("diffuse share")
    index, timing = place_in_time(
        table,
        reading.when,
        reading.seconds,
        columns[main],
        (site.latitude, site.longitude),
        request,
    )
    notes += said + timing
    return Climate.from_hourly(pd.DataFrame(columns, index), site.latitude, site.longitude), unit


def _first_of_each(dates: pd.DatetimeIndex, values: Array, monthly: bool, years: bool) -> Array:
    """Which rows to keep: a repeated row counts once, and two values for one time are refused."""
    rows = pd.DataFrame({"time": dates.to_period("M") if monthly else dates, "value": values})
    kept = (~rows.duplicated() & rows["value"].notna()).to_numpy()
    clash = dates[kept][rows["time"][kept].duplicated().to_numpy()]
    if len(clash):
        when = clash[0].strftime(("%B" if monthly else "%d %B") + (" %Y" if years else ""))
        raise InputError(
            f"The table has more than one value for {when}. Give one place at a time, and a year "
            "column if there are several years."
        )
    return kept
