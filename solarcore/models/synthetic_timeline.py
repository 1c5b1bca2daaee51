"""``YearsOfHours``: whole years of hours in order, and how a record's dates are laid on them."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.climate.coverage import day_index
from solarcore.models.samples import Samples

HOURS_IN_YEAR = 8760
#: 1 January 2025 in seconds since 1970. Every year of a timeline takes this year's calendar.
YEAR_START = 1_735_689_600
#: A calendar year with fewer days on record only spills over from its neighbour.
_LEAST_DAYS = 15


@dataclass(frozen=True, eq=False, kw_only=True)
class YearsOfHours:
    """Years of 365 days of 24 hours on a standard clock, with a sample for each lit hour.

    ``hour`` is each sample's place among all the hours. The first of those begins at
    ``start_hour`` on the clock, within half an hour of midnight on 1 January. The samples'
    ``unix_seconds`` count on from ``YEAR_START``, whatever years the weather came from.
    """

    samples: Samples
    hour: Array
    years: int
    latitude: float
    utc_offset: float
    start_hour: float
    #: Without a longitude, the clock is solar time.
    has_longitude: bool
    #: The method to name to ``exposure_of``.
    method: str
    #: Whether the order of the days is made up.
    synthetic: bool
    notes: tuple[str, ...]

    def by_hour(self, values: Array) -> Array:
        """Values by sample, as (..., samples), on all the hours with 0 at night; as float32."""
        result = np.zeros((*values.shape[:-1], self.years * HOURS_IN_YEAR), np.float32)
        rows = result.reshape(-1, result.shape[-1])
        for row, lit in zip(rows, values.reshape(len(rows), -1), strict=True):
            row[self.hour] = lit  # several times faster than all rows at once
        return result


def lay_dates(days: Array, most_years: int) -> tuple[Array, int]:
    """Each sorted date's place among the days of a timeline, and how many years that has.

    ``days`` count from 1970. The timeline is a circle, so a record from July to June keeps its
    order, and a typical year's months fall together. 29 February gets -1. Where dates share a
    place, the latest should be used.
    """
    dates, date_of = np.unique(days, return_inverse=True)
    calendar = pd.DatetimeIndex(dates.astype("datetime64[D]"))
    years = int(np.clip(round(dates.size / 365 - 0.2), 1, most_years))
    named, counts = np.unique(calendar.year, return_counts=True)
    rank = np.searchsorted(named[counts >= _LEAST_DAYS], calendar.year)
    place = rank % years * 365 + day_index(dates)
    leap_day = (calendar.month == 2) & (calendar.day == 29)
    return np.where(leap_day, -1, place)[date_of], years


def latest_of(places: Array) -> Array:
    """The index of the last item at each place that is not negative."""
    unique, from_the_end = np.unique(places[::-1], return_index=True)
    return (places.size - 1 - from_the_end)[unique >= 0]
