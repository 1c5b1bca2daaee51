"""``read_production``: a system's kWh in twelve months, from its inverter's export."""

import numpy as np
import pandas as pd

from solarcore.errors import InputError
from solarcore.sources.files.content import Source, load_text
from solarcore.sources.files.pointing import Meanings
from solarcore.sources.meter.choosing import Wanted
from solarcore.sources.meter.energy import MeterRequest, read_energy
from solarcore.sources.meter.words import Flow
from solarcore.year import ALL_MONTHS, months_in_words

_PRODUCTION = Wanted("production", (Flow.PRODUCTION,))
#: A month counts if this share of its days have readings. The others are filled at its mean.
_LEAST_DAYS = 0.9
_DAY = 86400
#: An interval of at least this many days is a month's.
_MONTH_DAYS = 27


def read_production(
    source: Source,
    unit: str | None = None,
    *,
    column: str | None = None,
    sheet: str | None = None,
    date_order: str | None = None,
    stamp: str | None = None,
    heading_row: int | None = None,
    meanings: Meanings | None = None,
    date_format: str | None = None,
) -> pd.Series:
    """The kWh that panels made in each month, 1 to 12, from readings by the month or finer.

    Of a longer record, the latest whole January, February and so on are taken. ``attrs["notes"]``
    say what was understood. The arguments are those of ``read_meter``.

    >>> rows = "".join(f"2024-{m:02}-01,{400 - 40 * abs(m - 6)}\\n" for m in range(1, 13))
    >>> read_production(f"Date,Yield (kWh)\\n{rows}".encode())[6]
    400.0
    """
    request = MeterRequest(
        unit=unit,
        column=column,
        date_order=date_order,
        stamp=stamp,
        heading_row=heading_row,
        meanings=meanings,
        date_format=date_format,
    )
    energy = read_energy(load_text(source, sheet), _PRODUCTION, request)
    months = _by_month(energy.intervals.dropna())
    whole = months[months["share"] >= _LEAST_DAYS]
    latest = whole.groupby(pd.PeriodIndex(whole.index).month).tail(1)
    periods = pd.PeriodIndex(latest.index)
    if lacking := [month - 1 for month in ALL_MONTHS if month not in periods.month]:
        raise InputError(
            f"The file has no whole {months_in_words(lacking)}. Export twelve whole months, or "
            "type them."
        )
    if (latest["kwh"] < 0).any():
        raise InputError("The production is negative in some months. Choose another column.")
    notes = [*energy.notes]
    if len(months) > 12:
        notes.append(f"The months are from {periods[0]} to {periods[-1]}.")
    if (is_filled := latest["share"].to_numpy() < 1).any():
        filled = months_in_words(periods.month[is_filled] - 1)
        notes.append(f"Days with no readings in {filled} were filled at the month's mean.")
    kwh = (latest["kwh"] / latest["share"]).set_axis(periods.month).sort_index().rename("kwh")
    kwh.attrs["notes"] = tuple(notes)
    return kwh.round(1)


def _by_month(intervals: pd.DataFrame) -> pd.DataFrame:
    """Each calendar month's ``kwh``, and the ``share`` of its days that have readings.

    Inverters write nothing at night, so a day with any reading counts as whole.
    """
    starts = pd.DatetimeIndex(intervals.index).tz_localize(None)
    days = intervals["seconds"].to_numpy() / _DAY
    if len(days) and np.median(days) >= _MONTH_DAYS:
        rows = pd.DataFrame({"kwh": intervals["kwh"].to_numpy(), "share": 1.0})
        is_aligned = (starts.day == 1) | starts.is_month_end
        if np.median(days) > 2 * _MONTH_DAYS or not is_aligned.all():
            raise InputError(
                "The readings are not by calendar month. Export them by the day, or type twelve."
            )
        return rows.groupby(starts.to_period("M")).agg({"kwh": "sum", "share": "max"})
    if len(days) and np.median(days) > 1.5:
        raise InputError("The readings are days apart. Export them by the month or by the day.")
    rows = pd.DataFrame({"kwh": intervals["kwh"].to_numpy(), "date": starts.normalize()})
    months = rows.groupby(starts.to_period("M")).agg({"kwh": "sum", "date": "nunique"})
    return months.assign(share=months["date"] / pd.PeriodIndex(months.index).days_in_month)
