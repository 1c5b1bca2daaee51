"""``Home``: a household at a site, with the years in order that its balance needs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from solarcore.arrays import TINY
from solarcore.checks import Array, shown
from solarcore.climate import Climate
from solarcore.errors import InputError
from solarcore.households import Demand, Household, demand_of
from solarcore.households.flows import monthly_curtailed
from solarcore.models.series import along
from solarcore.models.synthetic import years_in_order
from solarcore.models.synthetic_timeline import HOURS_IN_YEAR, YearsOfHours
from solarcore.models.transpose import clock_zone
from solarcore.systems.chain import Candidates, ac_power, monthly_kwh
from solarcore.systems.conditions import Conditions
from solarcore.systems.system import System

#: Synthetic years that steady a bill. Days short need all that the timeline makes by default.
_YEARS_ON_THE_GRID = 2
#: Candidates × hours held at a time.
_CHUNK = 500_000
#: Only a month of twilight, with next to no power, is ever scaled this much.
MOST_SCALE = 100


@dataclass(frozen=True, eq=False)
class HouseholdYears:
    """A household laid on a climate's years. The ground and the models do not change it."""

    household: Household
    timeline: YearsOfHours
    demand: Demand

    @classmethod
    def of(
        cls, household: Household, climate: Climate, utc_offset: float | None
    ) -> "HouseholdYears":
        """Lay a household on a climate. A UTC offset that is given has no daylight saving."""
        if not isinstance(household, Household):
            raise InputError(
                f"This needs a Household, such as Household(4000), not {shown(household)}."
            )
        is_brief = climate.resolution == "monthly" and not household.off_grid
        timeline = years_in_order(
            climate, clock_zone(climate, utc_offset), _YEARS_ON_THE_GRID if is_brief else None
        )
        demand = demand_of(household, timeline, climate.timezone if utc_offset is None else None)
        return cls(household, timeline, demand)


@dataclass(frozen=True, eq=False)
class Home:
    """``usual`` are the site's conditions, and ``in_order`` those of the timeline's samples."""

    household: Household
    usual: Conditions
    timeline: YearsOfHours
    in_order: Conditions
    demand: Demand

    @classmethod
    def of(cls, years: HouseholdYears, usual: Conditions) -> "Home":
        """A household's years under a site's sky and on its ground."""
        hours = along(years.timeline, usual.exposure)
        in_order = Conditions(hours.among(usual.surroundings), usual.monthly_temp_air, usual.snow)
        return cls(years.household, usual, years.timeline, in_order, years.demand)

    def demand_on(self, system: System) -> Demand:
        """The demand under a system's export limit."""
        if system.export_limit_kw is None:
            return self.demand
        limit = min(self.demand.export_limit_kw, system.export_limit_kw)
        return replace(self.demand, export_limit_kw=limit)

    def power(
        self, candidates: Candidates, scale: Array | None = None
    ) -> Iterator[tuple[Array, Array]]:
        """AC kW as (candidates, hours) and its kWh as (candidates, 12), a few at a time.

        Each month is scaled to the kWh that the site gives, so that every figure tells one story.
        The export limit is left to the balance, as power used at home is not exported.
        """
        candidates = candidates.without_export_limit()
        all_kwh = monthly_kwh(candidates, self.usual, scale)
        for chunk in candidates.chunks(_CHUNK // (self.timeline.years * HOURS_IN_YEAR)):
            kwh, power = all_kwh[chunk], ac_power(candidates[chunk], self.in_order, scale)
            share = kwh / np.maximum(self.in_order.monthly(power), TINY)
            by_sample = self.in_order.at_instants(np.minimum(share, MOST_SCALE))
            yield self.timeline.by_hour(power[:, 0] * by_sample), kwh

    def limits_export(self, system: System) -> bool:
        """Whether an export limit can hold back some of a system's power."""
        return not self.demand.off_grid and self.demand_on(system).export_limit_kw < np.inf

    def monthly_kwh(self, candidates: Candidates, scale: Array | None = None) -> Array:
        """AC kWh as (candidates, 12), less what is neither used, stored nor let out to the grid."""
        system = candidates.system
        if not self.limits_export(system):
            return monthly_kwh(candidates.without_export_limit(), self.usual, scale)
        parts = self.power(candidates, scale)
        return np.concatenate([self.delivered(system, power, kwh) for power, kwh in parts])

    def delivered(self, system: System, power: Array, kwh: Array) -> Array:
        """The monthly ``kwh`` of some ``power``, less what an export limit holds back."""
        if not self.limits_export(system):
            return kwh
        held_back = monthly_curtailed(power, self.demand_on(system), system.battery_kwh)
        return np.maximum(kwh - held_back, 0)
