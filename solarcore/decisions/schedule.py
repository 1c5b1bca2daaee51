"""When to adjust a mount, and to which tilts. No plan loses to a fixed panel at its own goal."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal

import numpy as np

from solarcore import sun
from solarcore.checks import Array, whole_number
from solarcore.decisions import floors
from solarcore.decisions.curves import Curves, flattest_best
from solarcore.decisions.objectives import WorstMonth, checked_objective, gain, loss
from solarcore.decisions.optimum import (
    Optimum,
    checked,
    checked_azimuth,
    describe,
    light_search,
    monthly_optima,
)
from solarcore.decisions.planner import Plan, Planner
from solarcore.decisions.search import CLEAR_GAIN, Search, checked_tilts
from solarcore.lazy import lazy
from solarcore.models.exposure import Exposure
from solarcore.year import ALL_MONTHS, DAYS_IN_MONTH, MONTH_LABELS, half_years, seasons

MOST_SETTINGS = 12
#: Curves for adjusting hold these tilts too, to show what a flat panel and the limits cost.
_COMPARED_TILTS = tuple(map(float, range(0, 91, 5)))
#: A plan within this share of another does not lose to it.
_ROUNDING = 1e-6


def schedule(
    exposure: Exposure,
    settings: int = 2,
    azimuth: float | Literal["best"] | None = None,
    *,
    months: Iterable[int] | None = None,
    tilt_range: tuple[float, float] = (0, 90),
    tilts: Iterable[float] | None = None,
    hour_weights: Iterable[float] | Mapping[int, float] | None = None,
    objective: str = "total",
) -> Plan:
    """The best dates and tilts, in degrees, for 1 to 12 settings a year.

    The plan is exact on a grid of six or seven days. It has fewer periods than ``settings`` where
    more would not help. An ``azimuth`` of None faces the equator, and "best" searches it, which
    matters behind a horizon. The other arguments are those of ``optimum``.

    >>> plan = schedule(transpose(atlas_climate(41, 29)), settings=2, azimuth="best")
    >>> len(plan.periods)
    2
    """
    settings = whole_number(settings, "The number of settings", 1, MOST_SETTINGS)
    allowed = checked_tilts(tilt_range, tilts)
    goal = checked_objective(objective, months, hour_weights)
    equator = sun.equator_azimuth(checked(exposure).latitude)
    if isinstance(azimuth, str) and azimuth == "best":
        given = None
    else:
        given = checked_azimuth(equator if azimuth is None else azimuth)
    return Adjusting(light_search(exposure, goal, allowed, given), allowed).plan(settings)


@dataclass(frozen=True)
class Strategy:
    """A tilt for each named group of months: its kWh/m² and energy a year, and its goal's value."""

    #: Describes the periods, which takes far longer than choosing their tilts.
    _describe: Callable[[], dict[str, Optimum]]
    monthly_tilts: Array
    irradiation: float
    energy: float
    goal_value: float

    @lazy
    def settings(self) -> dict[str, Optimum]:
        """Each period's tilt, with its band and its light."""
        return self._describe()


@dataclass(frozen=True, kw_only=True)
class Appraisal:
    """What a plan is worth beside the best fixed tilt.

    ``value`` and ``gain`` are in the goal's unit, and ``gain_share`` is that gain as a share.
    ``yearly_gain`` is the share more light, or electricity, over the whole year.
    """

    plan: Plan
    value: float
    gain: float
    gain_share: float
    yearly_gain: float
    is_worth_it: bool
    #: Whether it is for the user's own dates, and whether the mount can take their own tilts.
    is_own: bool = False
    is_allowed: bool = True


@dataclass(frozen=True, eq=False)
class Adjusting:
    """The ways to adjust a mount among some ``tilts``, beside its best ``fixed`` plane."""

    fixed: Search
    tilts: tuple[float, ...]
    _strategies: dict[str, Strategy] = field(default_factory=dict, init=False, repr=False)

    @lazy
    def azimuth(self) -> float:
        """The azimuth along which to adjust: the best fixed plane's, as a rule.

        A nearly flat plane may face anywhere, while the sun moves north and south through the year.
        So if the mount can turn, the meridian is taken where adjusting along it gains clearly more.
        """
        fixed, objective = self.fixed, self.fixed.objective
        equator = sun.equator_azimuth(fixed.evaluator.exposure.latitude)
        is_settled = fixed.given_azimuth is not None or isinstance(objective, WorstMonth)
        if is_settled or fixed.azimuth == equator:
            return fixed.azimuth
        tilts = replace(fixed, tilts=self.tilts).surveyed_tilts
        daily = fixed.evaluator.monthly(tilts, [fixed.azimuth, equator]).value
        along_fixed, along_meridian = objective.days @ (objective.sign * daily).max(axis=1)
        return (
            equator
            if along_meridian > along_fixed + CLEAR_GAIN * abs(along_fixed)
            else fixed.azimuth
        )

    @lazy
    def curves(self) -> Curves:
        """Each month against tilt, along ``azimuth``."""
        known, needed = self.fixed.curves, {*self.tilts, *_COMPARED_TILTS}
        if known.azimuth == self.azimuth and needed <= set(known.tilts.tolist()):
            return replace(known, allowed_tilts=self.tilts)
        evaluator, objective = known.evaluator, known.objective
        return Curves.of(evaluator, objective, self.tilts, self.azimuth, _COMPARED_TILTS)

    @lazy
    def monthly(self) -> list[Optimum]:
        """Each month's best tilt."""
        return monthly_optima(self.curves)

    @property
    def calendar_periods(self) -> dict[str, dict[str, tuple[int, ...]]]:
        """The months of each period of each calendar strategy."""
        return {
            "Half-yearly": half_years(self.curves.latitude),
            "Seasonal": seasons(self.curves.latitude),
            "Monthly": {label: (month,) for month, label in enumerate(MONTH_LABELS, 1)},
        }

    def strategy(self, name: str) -> Strategy:
        """The strategy with a name: "Flat", "Fixed", or one of ``calendar_periods``."""
        if name not in self._strategies:
            self._strategies[name] = self._strategy_named(name)
        return self._strategies[name]

    def _strategy_named(self, name: str) -> Strategy:
        if name == "Flat":
            return _strategy(self.curves, np.zeros(12), dict)
        if name == "Fixed":
            return self._fixed_strategy
        periods, objective = self.calendar_periods[name], self.fixed.objective
        strategy = self._keeping(self._floor, periods)
        if isinstance(objective, WorstMonth):
            raised = self._keeping(floors.floor_for(self.curves, list(periods.values())), periods)
            cost = loss(raised.energy, strategy.energy)
            if objective.is_fair(raised.goal_value - strategy.goal_value, cost):
                strategy = raised
        fixed = self._fixed_strategy
        return fixed if self._loses(strategy.goal_value, fixed.goal_value) else strategy

    def plan(self, settings: int) -> Plan:
        """The best plan with free dates for a number of settings."""
        return self._best_plans(settings)[-1]

    @lazy
    def plans(self) -> list[Plan]:
        """The best plan with free dates for each number of settings from 1 to 12."""
        return self._best_plans(MOST_SETTINGS)

    @lazy
    def appraisals(self) -> tuple[Appraisal, ...]:
        """What each of ``plans`` is worth."""
        return tuple(map(self.appraise, self.plans))

    def own_plan(self, starts: Sequence[tuple[int, float | None]]) -> Plan:
        """The plan with these (day index, tilt) starts. A tilt of None is the best for its days."""
        return self._planner_with([tilt for _, tilt in starts if tilt is not None]).plan(starts)

    def appraise(self, plan: Plan) -> Appraisal:
        """What one of these plans is worth."""
        fixed, objective = self._fixed_strategy, self.fixed.objective
        value, energy = fixed.goal_value, fixed.energy
        if plan != self._fixed_plan:
            planner = self._planner_with([period.tilt for period in plan.periods])
            value, energy = planner.goal_value(plan), planner.energy(plan)
        return Appraisal(
            plan=plan,
            value=value,
            gain=objective.gain(value, fixed.goal_value),
            gain_share=objective.gain_share(value, fixed.goal_value),
            yearly_gain=float(gain(energy, fixed.energy)),
            is_worth_it=bool(objective.is_worth_adjusting(value, fixed.goal_value)),
        )

    def _best_plans(self, most: int) -> list[Plan]:
        plans, objective = self._planner.best_plans(most), self.fixed.objective
        worth = self._planner.goal_value
        if isinstance(objective, WorstMonth):
            highest = floors.floors_by_settings(self.curves, most)
            by_floor = {
                floor: Planner(self.curves, floor).best_plans(most - highest[::-1].index(floor))
                for floor in set(highest[1:])
            }
            for i in range(1, most):
                usual, raised = plans[i], by_floor[highest[i]][i]
                cost = loss(raised.irradiation, usual.irradiation)
                if objective.is_fair(worth(raised) - worth(usual), cost):
                    plans[i] = raised
        best, best_value = [self._fixed_plan], self._fixed_strategy.goal_value
        for plan in plans[1:]:  # more settings never lose to fewer
            value = worth(plan)
            is_no_better = not (objective.values_the_year or self._loses(best_value, value))
            if len(plan.periods) == 1 or is_no_better or self._loses(value, best_value):
                plan, value = best[-1], best_value
            best.append(plan)
            best_value = value
        return best

    @lazy
    def _floor(self) -> float | None:
        """What no counted month may fall below: the worst month of the fixed plane."""
        is_by_worst_month = isinstance(self.fixed.objective, WorstMonth)
        return floors.fixed_floor(self.curves) if is_by_worst_month else None

    @lazy
    def _planner(self) -> Planner:
        return Planner(self.curves, self._floor)

    def _planner_with(self, tilts: list[float]) -> Planner:
        """A planner whose curves hold these tilts, which the mount may not allow."""
        curves = self.curves
        if np.isin(tilts, curves.tilts).all():
            return self._planner
        others = [*curves.tilts, *tilts]
        wider = Curves.of(curves.evaluator, curves.objective, self.tilts, self.azimuth, others)
        return Planner(wider, self._floor)

    @lazy
    def _fixed_optimum(self) -> Optimum:
        return describe(self.fixed.curves, self.fixed.objective, self.fixed.curves.best)

    @lazy
    def _fixed_strategy(self) -> Strategy:
        # With no reference back to this, so that its arrays do not wait for the collector.
        settings = {"Year": self._fixed_optimum}
        return _strategy(self.fixed.curves, np.full(12, self.fixed.tilt), settings.copy)

    @lazy
    def _fixed_plan(self) -> Plan:
        return replace(
            self._planner.plan([(0, self.fixed.tilt)]),
            azimuth=self.fixed.azimuth,
            irradiation=self._fixed_strategy.irradiation,
            limit_losses=(self._fixed_optimum.limit_loss,),
        )

    def _loses(self, value: float, other: float) -> bool:
        return bool(self.fixed.objective.gain(value, other) < -_ROUNDING * abs(other))

    def _keeping(self, floor: float | None, periods: dict[str, tuple[int, ...]]) -> Strategy:
        """Each period's tilt for its own total, of those that keep its months above the floor."""
        curves, allowed, objective = self.curves, self.curves.allowed, self.curves.objective
        counted = tuple(
            tuple(m for m in months if m in objective.months) or months
            for months in periods.values()
        )
        in_period, tilts = _month_masks(tuple(periods.values())), curves.tilts[allowed]
        daily = (objective.sign * curves.values.value + curves.tie_break)[:, allowed]
        score = (_month_masks(counted) * DAYS_IN_MONTH) @ daily
        is_option = np.full(score.shape, True)
        if floor:
            is_option = ~(in_period @ ~floors.keeps_floor(curves, floor)[:, allowed])
        best = flattest_best(np.where(is_option, score, -np.inf), tilts)

        def described() -> dict[str, Optimum]:
            settings = {}
            for i, label in enumerate(periods):
                optimum = describe(curves, objective.over(counted[i]), allowed[best[i]], True)
                low, high = np.clip(optimum.tilt_band, *tilts[is_option[i]][[0, -1]]).tolist()
                settings[label] = replace(optimum, tilt_band=(low, high))
            return settings

        return _strategy(curves, tilts[best] @ in_period, described)


def _strategy(curves: Curves, tilts: Array, settings: Callable[[], dict[str, Optimum]]) -> Strategy:
    irradiation = curves.yearly(tilts)
    energy = irradiation if curves.poa is curves.values.energy else curves.energy(tilts)
    return Strategy(settings, tilts, irradiation, energy, curves.goal_value(tilts))


@lru_cache(maxsize=64)
def _month_masks(periods: tuple[tuple[int, ...], ...]) -> Array:
    """Which months each period holds, as (periods, 12)."""
    return np.array([[month in months for month in ALL_MONTHS] for months in periods])
