"""The range of what a system makes in any one year, whose weather is not the usual."""

import math
from collections.abc import Sequence

import numpy as np

from solarcore.models.uncertainty import one_year_error
from solarcore.systems.chain import Candidates, faces_of
from solarcore.systems.ranges import clipping_errors, power_factors
from solarcore.systems.year import Range, Year, _widened


def one_year_ranges(year: Year, periods: Sequence[Sequence[int]]) -> list[Range]:
    """For each period of months, 1 to 12: the usual range of its kWh, with the weather's added."""
    site = year._environment
    candidate, conditions = Candidates.of(year.system), site.conditions
    faces = faces_of(candidate, conditions)
    clipping = clipping_errors(year.system, site, year.monthly_kwh)
    ranges = []
    for months, factors in zip(
        periods, power_factors(year.system, conditions, periods).T, strict=True
    ):
        chosen = np.array(months) - 1
        kwh = year.monthly_kwh[chosen].sum()
        ends = [
            site.monthly_kwh(candidate, np.full(12, factor))[0, chosen].sum() for factor in factors
        ]
        by_face = [
            one_year_error(conditions.exposure, face.tilts.item(), face.azimuths.item(), months)
            for face in faces
        ]
        weather = kwh * np.average(by_face, weights=[face.kw for face in faces])
        low, high = _widened(kwh, ends, math.hypot(weather, clipping[chosen].sum()))
        ranges.append((max(low, 0.0), high))
    return ranges
