"""Years of hours in order, from any data. What the data lacks is made up, never left dark."""

import numpy as np
import pandas as pd

from solarcore import sun
from solarcore.checks import Array, whole_number
from solarcore.climate import Climate
from solarcore.climate.hourly import usual_step
from solarcore.models.samples import Samples, hourly_samples
from solarcore.models.sky import Irradiance
from solarcore.models.sweep import Rays
from solarcore.models.synthetic_timeline import (
    HOURS_IN_YEAR,
    YEAR_START,
    YearsOfHours,
    latest_of,
    lay_dates,
)
from solarcore.models.synthetic_weather import Hours, synthetic_days, synthetic_hours
from solarcore.year import DAYS_IN_MONTH, MONTH_OF_DAY

#: Years that are made from monthly means, and the most that are kept of a record.
SYNTHETIC_YEARS, MOST_YEARS = 8, 12
_HOUR = 3600
_WEATHER = ("temp_air", "wind_speed", "snow_depth")


def years_in_order(climate: Climate, utc_offset: float, years: int | None = None) -> YearsOfHours:
    """A climate as whole years of hours, on the clock ``utc_offset`` hours ahead of UTC.

    ``years`` is how many to make from monthly means, or the most to keep of a record: its latest.
    The same call always gives the same weather.

    >>> timeline = years_in_order(Climate.from_monthly([4.0] * 12, 10, 0), 0, years=2)
    >>> timeline.by_hour(timeline.samples.irradiance.ghi).shape
    (17520,)
    """
    if years is not None:
        years = whole_number(years, "The number of years", 1, 100)
    start_hour = 0.0
    if climate.hourly is not None:
        hours, start_hour, notes = _from_hours(climate, utc_offset, years or MOST_YEARS)
    elif climate.daily is not None:
        days, notes = _from_days(climate, years or MOST_YEARS)
        hours = synthetic_hours(climate, days, utc_offset)
    else:
        days = synthetic_days(climate, years or SYNTHETIC_YEARS)
        hours = synthetic_hours(climate, days, utc_offset)
        notes = [
            "The data has only monthly means, so the dull and clear spells are simulated. "
            "A real month can be much duller than its mean."
        ]
    lit = np.flatnonzero((hours["ghi"] > 0) | (hours["dni"] > 0))
    years = hours["ghi"].size // HOURS_IN_YEAR
    return YearsOfHours(
        samples=_samples(hours, lit, years, start_hour, utc_offset),
        hour=lit,
        years=years,
        latitude=climate.latitude,
        utc_offset=utc_offset,
        start_hour=start_hour,
        has_longitude=climate.longitude is not None,
        method="typical-days" if climate.hourly is None else "hourly",
        synthetic=climate.resolution == "monthly",
        notes=tuple(notes),
    )


def _from_days(climate: Climate, most_years: int) -> tuple[Array, list[str]]:
    """kWh/m² as (years, 365): the record's own days, and synthetic ones in its gaps."""
    assert climate.daily is not None
    dates = climate.daily.index.to_numpy().astype("datetime64[D]").astype(np.int64)
    place, years = lay_dates(dates, most_years)
    kept = latest_of(place)
    days = synthetic_days(climate, years)
    gaps = days > 0
    days.flat[place[kept]] = climate.daily.to_numpy()[kept]
    gaps.flat[place[kept]] = False
    notes = ["The days are the data's own. The hours within them are synthetic."]
    return days, notes + _record_notes(dates, years, gaps.mean())


def _from_hours(
    climate: Climate, utc_offset: float, most_years: int
) -> tuple[Hours, float, list[str]]:
    """The record's hours with synthetic ones in its gaps, and the clock hour of their start."""
    assert climate.hourly is not None
    utc = pd.DatetimeIndex(climate.hourly.index).tz_convert(None).to_numpy()
    seconds = utc.astype("datetime64[s]").astype(np.int64)
    step = usual_step(seconds)
    # Hourly intervals stay whole, even where they do not start on the clock's hour.
    start = 0
    if step > _HOUR / 2:
        start = int(np.median((seconds + round(utc_offset * _HOUR)) % _HOUR)) - _HOUR // 2
    shift = round(utc_offset * _HOUR) - start
    recorded, rows = np.unique((seconds + shift) // _HOUR, return_counts=True)
    day, years = lay_dates(recorded // 24, most_years)
    place = day * 24 + recorded % 24
    kept = latest_of(place)

    samples = hourly_samples(climate._daylight, utc_offset)
    assert samples.unix_seconds is not None
    hour_of = np.searchsorted(recorded, (samples.unix_seconds + shift) // _HOUR)
    hours = synthetic_hours(climate, synthetic_days(climate, years), utc_offset, start / _HOUR)
    # Rows that are absent from an hour of sunrise or sunset are night, rather than a gap.
    risen = hours["up"] > 0
    all_day = (risen & np.roll(risen, 1) & np.roll(risen, -1))[place]
    rows = np.where(all_day, rows, np.maximum(rows, _HOUR // step))

    gaps = risen.copy()
    gaps[place[kept]] = False
    for name, values in _hourly_means(samples, hour_of, rows).items():
        hours.setdefault(name, np.full(risen.size, np.nan))[place[kept]] = values[kept]
    for name in ("ghi", "dni", "dhi"):  # synthetic twilight is no gap in the record
        hours[name][np.setdiff1d(np.flatnonzero(~risen), place[kept], assume_unique=True)] = 0
    return hours, start / _HOUR, _record_notes(recorded // 24, years, gaps.sum() / risen.sum())


def _hourly_means(samples: Samples, hour_of: Array, rows: Array) -> Hours:
    """Lit samples as means over hours that have ``rows`` rows each, dark ones included."""

    def total(values: Array) -> Array:
        return np.bincount(hour_of, values, rows.size)

    irradiance, rays = samples.irradiance, samples.rays
    means = {name: total(getattr(irradiance, name)) / rows for name in ("ghi", "dni", "dhi")}
    # The sun stands where the hour's beam came from.
    toward = {
        name: total(getattr(rays, name) * (irradiance.dni + 1)) for name in ("east", "north", "up")
    }
    length = np.maximum(np.linalg.norm(list(toward.values()), axis=0), 1e-9)
    means |= {name: part / length for name, part in toward.items()}
    for name in _WEATHER:
        if (values := getattr(samples, name)) is not None:
            count = total(~np.isnan(values))
            means[name] = total(np.nan_to_num(values)) / np.where(count > 0, count, np.nan)
    return means


def _record_notes(dates: Array, years: int, gap_share: float) -> list[str]:
    notes = []
    if np.unique(dates).size > 365.25 * years + 31:
        span = "year" if years == 1 else f"{years} years"
        notes.append(f"Hour-by-hour results use the latest {span} of the record.")
    if gap_share >= 0.01:
        notes.append(
            f"Gaps in the record ({gap_share:.0%} of it) were filled with synthetic weather at "
            "each month's mean."
        )
    return notes


def _samples(hours: Hours, lit: Array, years: int, start_hour: float, utc_offset: float) -> Samples:
    at = {name: values[lit] for name, values in hours.items()}
    day = lit // 24 % 365
    month = MONTH_OF_DAY[day]
    middle = lit + start_hour + 0.5
    dni_extra = sun.extraterrestrial_normal(np.arange(1, 366))[day]
    return Samples(
        Rays(at["east"], at["north"], at["up"], month),
        Irradiance(at["ghi"], at["dni"], at["dhi"], dni_extra, at["up"]),
        hours=1 / (years * DAYS_IN_MONTH[month]),
        step=np.ones(lit.size),
        clock_hour=middle % 24,
        day_of_year=day + 1,
        unix_seconds=YEAR_START + np.round((middle - utc_offset) * _HOUR).astype(np.int64),
        temp_air=at.get("temp_air"),
        wind_speed=at.get("wind_speed"),
        snow_depth=at.get("snow_depth"),
    )
