"""The balance of each hour: used at once, then the battery, then the grid.

The ``monthly_`` functions score many candidates, and ``balance`` tells all about one.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from solarcore.arrays import positive_part
from solarcore.checks import Array
from solarcore.households.battery import battery_flow, unmet_by_day
from solarcore.households.demand import Demand
from solarcore.models.synthetic_timeline import HOURS_IN_YEAR
from solarcore.year import MONTH_OF_DAY, MONTH_START

#: A day is short if it lacks more than this share of a mean day of use. Less is rounding.
_SHORT = 1e-3
#: Hours × candidates balanced at a time: enough to repay the steps through a day's hours.
_CHUNK = 500_000


@dataclass(frozen=True, eq=False)
class Balance:
    """One system's hours. ``flows`` are kWh by hour, and ``stored`` the kWh held at its end.

    generated = direct + charged + exported + curtailed
    use = direct + discharged + imported + unmet
    """

    flows: dict[str, Array]
    stored: Array
    demand: Demand

    @property
    def years(self) -> int:
        """How many years were run."""
        return self.stored.size // HOURS_IN_YEAR

    def yearly(self, flow: str) -> float:
        """A flow in kWh a year."""
        return float(self.flows[flow].sum()) / self.years

    @property
    def self_used_kwh(self) -> float:
        """The use that the panels meet in a year, at once or through the battery."""
        return self.yearly("direct") + self.yearly("discharged")

    @property
    def savings_at_stake(self) -> float:
        """Money a year that turns on when the power is used.

        None does if all that is made is used, or all the use is met, or selling pays as buying.
        """
        spare = self.yearly("exported") + self.yearly("curtailed")
        kwh = min(self.yearly("direct"), spare, self.yearly("imported"))
        if kwh <= 0:
            return 0.0
        demand, direct = self.demand, self.flows["direct"].reshape(self.years, -1).sum(axis=0)
        sold = self.yearly("exported") / spare * demand.export_price
        return kwh * abs(float(np.average(demand.import_price - sold, weights=direct)))

    @property
    def savings_by_year(self) -> Array:
        """Each year's bill without the system, less its bill with it."""
        avoided = (self.flows["use"] - self.flows["imported"]).reshape(self.years, -1)
        exported = self.flows["exported"].reshape(self.years, -1)
        return avoided @ self.demand.import_price + exported @ self.demand.export_price

    @property
    def savings(self) -> float:
        """The money saved in a mean year."""
        return float(self.savings_by_year.mean())

    @property
    def days_short(self) -> float | None:
        """Days a year on which the power runs out; None on the grid."""
        return float(self.days_short_by_year.mean()) if self.demand.off_grid else None

    @property
    def days_short_by_year(self) -> Array:
        """The days short in each year."""
        return self._short_days().sum(axis=1)

    @property
    def monthly_days_short(self) -> Array:
        """The mean days short in each month, January first."""
        return np.add.reduceat(self._short_days().mean(axis=0), MONTH_START)

    def typical_day(self, months: Iterable[int] = range(1, 13)) -> pd.DataFrame:
        """Each flow's mean kW by hour of the standard clock, over some months (1 to 12)."""
        days = np.isin(MONTH_OF_DAY + 1, list(months))
        means = {
            name: kwh.reshape(self.years, 365, 24)[:, days].mean(axis=(0, 1))
            for name, kwh in self.flows.items()
        }
        return pd.DataFrame(means).rename_axis("hour")

    def _short_days(self) -> Array:
        return _is_short(self.flows["unmet"].reshape(self.years, 365, 24).sum(axis=2), self.demand)


def balance(power: Array, demand: Demand, battery_kwh: float = 0) -> Balance:
    """Every flow of one system, whose AC ``power`` is in kW for each hour of whole years."""
    generated = np.maximum(power, 0).astype(float)
    years = generated.size // HOURS_IN_YEAR
    use = np.tile(demand.use, years)
    surplus = (generated - use).reshape(-1, 24).T[:, None]
    taken, stored = battery_flow(surplus, np.full((1, 1), battery_kwh), not demand.off_grid)
    taken, stored = taken[:, 0].T.ravel(), stored[:, 0].T.ravel()
    left = generated - use - taken
    spare, lacking = np.maximum(left, 0), np.maximum(-left, 0)
    exported = np.minimum(spare, demand.export_limit_kw) * np.tile(demand.export_share, years)
    flows = {
        "generated": generated,
        "use": use,
        "direct": np.minimum(generated, use),
        "charged": np.maximum(taken, 0),
        "discharged": np.maximum(-taken, 0),
        "exported": exported,
        "curtailed": spare - exported,
        "imported": np.zeros_like(lacking) if demand.off_grid else lacking,
        "unmet": lacking if demand.off_grid else np.zeros_like(lacking),
    }
    return Balance(flows, stored, demand)


def monthly_savings(power: Array, demand: Demand, battery_kwh: ArrayLike = 0) -> Array:
    """Money in each month, as (candidates, 12). ``power`` is AC kW as (candidates, hours).

    ``battery_kwh`` is one usable capacity, or one for each candidate.
    """
    _, buy, sell = demand.by_hour_of_day(power.shape[1] // HOURS_IN_YEAR)
    bills = []
    for left in _left_over(power, demand, battery_kwh):
        earned = left.clip(-np.inf, 0)
        earned *= buy
        if sell.any():
            earned += left.clip(0, demand.export_limit_kw) * sell
        bills.append(-earned.sum(axis=0))
    without_panels = (demand.use * demand.import_price).reshape(1, 365, 24).sum(axis=2)
    return _by_month(without_panels) - _by_month(np.concatenate(bills))


def monthly_days_short(
    power: Array, demand: Demand, battery_kwh: ArrayLike = 0
) -> tuple[Array, Array]:
    """Days on which the power runs out, and the kWh not met, each as (candidates, 12).

    The arguments are those of ``monthly_savings``.
    """
    chunks = _surplus(power, demand, battery_kwh)
    unmet = np.concatenate([unmet_by_day(surplus, capacity) for surplus, capacity in chunks])
    short = _is_short(unmet, demand)
    return _by_month(short), _by_month(unmet * short)


def monthly_curtailed(power: Array, demand: Demand, battery_kwh: ArrayLike = 0) -> Array:
    """The kWh that the export limit holds back in each month, as (candidates, 12)."""
    held_back = [
        positive_part(left - demand.export_limit_kw).sum(axis=0)
        for left in _left_over(power, demand, battery_kwh)
    ]
    return _by_month(np.concatenate(held_back))


def _by_month(daily: Array) -> Array:
    """The mean year's monthly sums of (candidates, days)."""
    mean_year = daily.reshape(len(daily), -1, 365).mean(axis=1, dtype=float)
    return np.add.reduceat(mean_year, MONTH_START, axis=1)


def _left_over(power: Array, demand: Demand, battery_kwh: ArrayLike) -> Iterator[Array]:
    """What is spare (negative: lacking) after use and battery, as (24, some candidates, days)."""
    for left, capacity in _surplus(power, demand, battery_kwh):
        if capacity.any():
            left -= battery_flow(left, capacity, not demand.off_grid)[0]
        yield left


def _surplus(power: Array, demand: Demand, battery_kwh: ArrayLike) -> Iterator[tuple[Array, Array]]:
    """Power less use as (24, some candidates, days), and their batteries as (candidates, 1)."""
    candidates, hours = power.shape
    use, _, _ = demand.by_hour_of_day(hours // HOURS_IN_YEAR)
    capacity = np.broadcast_to(np.asarray(battery_kwh, np.float32), candidates)[:, None]
    size = max(_CHUNK // hours, 1)
    for first in range(0, candidates, size):
        chunk = slice(first, first + size)
        by_hour = power[chunk].reshape(-1, hours // 24, 24).transpose(2, 0, 1)
        surplus = by_hour.astype(np.float32, order="C")
        positive_part(surplus, out=surplus)
        surplus -= use
        yield surplus, capacity[chunk]


def _is_short(daily_unmet: Array, demand: Demand) -> Array:
    return daily_unmet > _SHORT * demand.daily_kwh
