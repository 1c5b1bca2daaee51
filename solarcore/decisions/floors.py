"""Adjusting for the worst month: no month may fall below a floor, and the year comes second."""

import numpy as np

from solarcore.checks import Array
from solarcore.decisions.curves import Curves

#: The worst month may fall this far short of its very best, if that serves the rest of the year.
_SLACK = 0.002


def fixed_floor(curves: Curves) -> float:
    """The worst month's value on the best fixed tilt."""
    return float(curves.objective.score(curves.values.value)[curves.allowed].max())


def floor_for(curves: Curves, periods: list[tuple[int, ...]]) -> float:
    """The highest floor that a tilt for each group of months can keep."""
    daily = _counted_values(curves)
    highest = min(daily[np.array(months) - 1].min(axis=0).max() for months in periods)
    return _with_slack(curves, highest)


def floors_by_settings(curves: Curves, most: int) -> list[float]:
    """The highest floor that 1 to ``most`` settings a year can keep, on whole months."""
    two_years = np.tile(_counted_values(curves), (2, 1))
    # kept[first, n] is the best floor of one tilt over n + 1 months.
    kept = np.array(
        [np.minimum.accumulate(two_years[first : first + 12]).max(axis=1) for first in range(12)]
    )
    # reached[first, n] is the best floor over those months with the settings so far.
    reached, floors = kept.copy(), [kept[:, -1].max()]
    first, done, length = np.ogrid[:12, :12, :12]
    last_leg = np.where(length > done, kept[(first + done + 1) % 12, length - done - 1], 0)
    for _ in range(1, most):
        reached = np.maximum(reached, np.minimum(reached[:, :, None], last_leg).max(axis=1))
        floors.append(reached[:, -1].max())
    return [_with_slack(curves, floor) for floor in floors]


def keeps_floor(curves: Curves, floor: float) -> Array:
    """Whether each month stays at or above the floor at each of the curves' tilts, (12, tilts)."""
    is_counted = np.isin(np.arange(12), curves.objective.counted)[:, None]
    return ~is_counted | (curves.values.value >= floor)


def _counted_values(curves: Curves) -> Array:
    """The mount's tilts, with endless values in the months that do not count."""
    is_counted = np.isin(np.arange(12), curves.objective.counted)[:, None]
    return np.where(is_counted, curves.values.value[:, curves.allowed], np.inf)


def _with_slack(curves: Curves, highest: float) -> float:
    return max(float(highest) * (1 - _SLACK), fixed_floor(curves))
