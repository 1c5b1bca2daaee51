"""The charge of a battery that stores any surplus and meets any shortfall as soon as it can.

An hour takes the charge x to clip(x + change, 0, capacity). Any run of such hours is again one
clip(x + shift, low, high), so all days are summed up at once and then chained by doubling.
"""

import numpy as np

from solarcore.arrays import positive_part
from solarcore.checks import Array

#: The efficiency of charging, and again of discharging.
EFFICIENCY = 0.95
#: kW for each kWh of capacity, on the grid.
POWER_PER_KWH = 0.5


def battery_flow(surplus: Array, capacity: Array, limit_power: bool) -> tuple[Array, Array]:
    """The kWh that the battery takes from the house (negative: gives), and the kWh it then holds.

    ``surplus`` is generation less use, as (24 hours, candidates, days), and ``capacity`` is
    (candidates, 1). The charge starts where one run through all the days leaves an empty battery.
    """
    full = _every_day(capacity, surplus)
    if limit_power:
        surplus = np.maximum(surplus, -POWER_PER_KWH * full)
        np.minimum(surplus, POWER_PER_KWH * full, out=surplus)
    change = _change_of_charge(surplus)
    return _through_the_day(change, _first_charges(change, full), full)


def unmet_by_day(surplus: Array, capacity: Array) -> Array:
    """The kWh that are lacking off the grid, as (candidates, days); see ``battery_flow``.

    Only the days that begin with less charge than they draw are followed hour by hour.
    """
    full, change = _every_day(capacity, surplus), _change_of_charge(surplus)
    start = _first_charges(change, full)
    at_risk = start + change.clip(-np.inf, 0).sum(axis=0) < 0
    days = np.flatnonzero(at_risk)
    surplus, change = (hours.reshape(24, -1).take(days, axis=1) for hours in (surplus, change))
    taken, _ = _through_the_day(change, start[at_risk], full[at_risk])
    unmet = np.zeros_like(start)
    unmet[at_risk] = positive_part(taken - surplus).sum(axis=0)
    return unmet


def _every_day(capacity: Array, surplus: Array) -> Array:
    """A capacity for each candidate and day. NumPy compares whole arrays fastest."""
    return np.broadcast_to(capacity, surplus.shape[1:]).astype(surplus.dtype, order="C")


def _change_of_charge(surplus: Array) -> Array:
    """What each hour would add to a battery that was never full or empty."""
    change = surplus * EFFICIENCY
    return np.minimum(change, surplus / EFFICIENCY, out=change)


def _first_charges(change: Array, full: Array) -> Array:
    """The charge as each day begins."""
    empty = np.zeros_like(full)
    ends = np.stack([empty, full])  # of a day begun empty, and begun full
    for hour in change:
        ends += hour
        np.minimum(np.maximum(ends, empty, out=ends), full, out=ends)
    return _at_midnight(change.sum(axis=0), ends[0], ends[1])


def _through_the_day(change: Array, start: Array, full: Array) -> tuple[Array, Array]:
    """The results of ``battery_flow``, from each day's first charge. It uses up ``change``."""
    empty, stored = np.zeros_like(full), np.empty((25, *start.shape), change.dtype)
    stored[0] = start
    for before, after, hour in zip(stored, stored[1:], change, strict=False):
        unbounded = before + hour
        np.minimum(np.maximum(unbounded, empty, out=after), full, out=after)
        # Less what did not fit, rather than after - before, which a large charge rounds away.
        unbounded -= after
        hour -= unbounded
    return np.maximum(change / EFFICIENCY, change * EFFICIENCY, out=change), stored[1:]


def _at_midnight(shift: Array, low: Array, high: Array) -> Array:
    """The charge as each day begins, where a day takes x to clip(x + shift, low, high)."""
    reach = 1
    # Once a run of days ends alike however it began, earlier days cannot matter.
    while (low[:, reach:] != high[:, reach:]).any():
        earlier, later = np.s_[:, :-reach], np.s_[:, reach:]
        low[later], high[later], shift[later] = (
            np.minimum(np.maximum(low[earlier] + shift[later], low[later]), high[later]),
            np.minimum(np.maximum(high[earlier] + shift[later], low[later]), high[later]),
            shift[earlier] + shift[later],
        )
        reach *= 2
    start = low[:, -1:]
    return np.hstack([start, np.minimum(np.maximum(start + shift, low), high)[:, :-1]])
