"""Several years of data, one at a time: how far the light moves, and how little the tilt does."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from solarcore import sun
from solarcore.checks import Array, number
from solarcore.climate import Climate
from solarcore.climate.coverage import FULL_COVERAGE
from solarcore.climate.daily import days_of
from solarcore.decisions.objectives import loss
from solarcore.decisions.optimum import checked
from solarcore.models.exposure import Exposure
from solarcore.models.sampled import SampledExposure
from solarcore.models.samples import Samples, hourly_samples
from solarcore.models.transpose import transpose
from solarcore.year import DAYS_IN_MONTH, MONTH_OF_DAY

COLUMNS = ("irradiation", "best_tilt", "loss")
#: A month with less than this share of the brightest month's sun is not asked to be complete.
_DARK_MONTH = 0.01


def year_by_year(exposure: Exposure, best_tilt: float, azimuth: float) -> pd.DataFrame:
    """One row for each complete calendar year; empty unless there are two or more.

    ``irradiation`` is the year's kWh/m² on the given plane, ``best_tilt`` is that year's own best
    tilt at this azimuth, and ``loss`` is the share lost by keeping the given tilt. A year is
    complete if each month has 90% of its daylight; the rest is filled at the month's clearness.
    ``year_by_year(exposure, 35, 180)["irradiation"].std()`` is the spread of the years.
    """
    tilt = number(best_tilt, "Tilt", -90, 90)
    tilts = np.append(np.arange(-90.0 if tilt < 0 else 0.0, 91), tilt)
    rows = {}
    for year, one_year in years_of(checked(exposure)):
        irradiation = DAYS_IN_MONTH @ one_year.irradiation(tilts, azimuth)[..., 0]
        rows[year] = (
            irradiation[-1],
            tilts[irradiation.argmax()],
            loss(irradiation[-1], irradiation.max()),
        )
    if len(rows) < 2:
        rows = {}
    index = pd.Index(list(rows), dtype=int, name="year")
    return pd.DataFrame(list(rows.values()), index, list(COLUMNS), dtype=float)


def years_of(exposure: Exposure) -> Iterator[tuple[int, Exposure]]:
    """Each complete calendar year of the data, with its own light."""
    climate = exposure.climate
    if climate is None:
        return
    if exposure.method == "hourly" and isinstance(exposure, SampledExposure):
        for year, samples in _years_of_hours(exposure.samples, climate):
            yield year, replace(exposure, samples=samples)
    elif climate.hourly is not None:
        for year, samples in _years_of_hours(hourly_samples(climate._daylight, 0), climate):
            ghi = samples.monthly(samples.irradiance.ghi)
            yield year, _like(exposure, replace(climate, hourly=None), ghi)
    elif climate.daily is not None:
        day, years = days_of(climate.daily), pd.DatetimeIndex(climate.daily.index).year.to_numpy()
        extraterrestrial = sun.extraterrestrial_daily(climate.latitude, day + 1)
        usual, month = sun.extraterrestrial_monthly(climate.latitude), MONTH_OF_DAY[day]
        for year, weight in _complete_years(years, month, extraterrestrial, usual):
            ghi = np.bincount(month, weight * climate.daily.to_numpy(), 12)
            yield year, _like(exposure, replace(climate, daily=climate.daily[years == year]), ghi)


def _years_of_hours(samples: Samples, climate: Climate) -> Iterator[tuple[int, Samples]]:
    """The same samples, counting one complete year's alone."""
    assert samples.unix_seconds is not None and climate.longitude is not None
    solar_seconds = samples.unix_seconds + round(climate.longitude / 15 * 3600)
    years = solar_seconds.astype("datetime64[s]").astype("datetime64[Y]").astype(int) + 1970
    month, height = samples.rays.group, np.maximum(samples.rays.up, 0)
    usual = np.bincount(month, height * samples.hours, 12)
    for year, weight in _complete_years(years, month, height * samples.step, usual):
        yield year, replace(samples, hours=weight * samples.step)


def _complete_years(
    years: Array, month: Array, sunlight: Array, usual: Array
) -> Iterator[tuple[int, Array]]:
    """Each complete year, with weights that turn its samples into months' mean days.

    ``sunlight`` is what each sample could get with no air, and ``usual`` a mean day's sum of it.
    """
    lit = usual > _DARK_MONTH * usual.max()
    for year in np.unique(years).tolist():
        is_in_year = years == year
        seen = np.bincount(month[is_in_year], sunlight[is_in_year], 12)
        days = np.divide(seen, usual, out=DAYS_IN_MONTH.astype(float), where=lit)
        if (days >= FULL_COVERAGE * DAYS_IN_MONTH).all():
            yield year, np.where(is_in_year, 1 / days[month], 0)


def _like(exposure: Exposure, climate: Climate, ghi: Array) -> Exposure:
    """An exposure with the same settings and other monthly means."""
    # Diffuse light changes little from year to year, so the long-term means stand in.
    dhi = None if climate.monthly_dhi is None else np.minimum(climate.monthly_dhi, ghi)
    year = replace(climate, monthly_ghi=ghi, monthly_dhi=dhi)
    other = transpose(year, exposure.method, exposure.sky, exposure.albedo)
    if isinstance(exposure, SampledExposure) and isinstance(other, SampledExposure):
        return other.among(exposure.surroundings)
    return other
