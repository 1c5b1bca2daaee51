"""Columns that add up through each day and then start again, as ERA5-Land's and inverters' do."""

import numpy as np

from solarcore.checks import Array

_DAY = 86400
#: A change under this share of the highest value is rounding.
_NOISE = 1e-3
_FEWEST_DAYS = 7
#: The share of the rows in which a total rises, even if it counts only by daylight.
_LEAST_RISING = 0.3
#: The share of a total's falls that come at the time when the day starts.
_LEAST_ON_TIME = 0.9
#: A wait of more than this many usual steps is a gap.
_GAP_STEPS = 1.5


def without_daily_totals(seconds: Array, values: Array) -> Array | None:
    """What each row adds to the one before, NaN after a gap. None if they are not such totals."""
    order = np.argsort(seconds, kind="stable")
    times, totals = seconds[order], values[order]
    change, gaps = np.diff(totals, prepend=np.nan), np.diff(times, prepend=times[:1])
    noise = _NOISE * np.nanmax(totals, initial=0)
    falls = times[change < -noise] % _DAY
    if falls.size < _FEWEST_DAYS or np.mean(change > 0) < _LEAST_RISING:
        return None
    if np.median(gaps) > _DAY / 2:  # with one row a day, every fall comes at the same time
        return None
    # The day starts at one time, or at two if the stamps ignore a change of the clocks.
    restart = np.bincount(falls).argmax()
    near = np.isin((falls - restart) % _DAY, (0, 3600, _DAY - 3600))
    if near.mean() < _LEAST_ON_TIME:
        return None
    added = np.where((times % _DAY == restart) | (change < -noise), totals, np.maximum(change, 0))
    amounts = np.empty_like(values)
    amounts[order] = np.where(gaps > _GAP_STEPS * np.median(gaps), np.nan, added)
    return amounts
