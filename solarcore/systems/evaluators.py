"""The evaluators of a system: its electricity, its savings and its days short."""

from abc import abstractmethod
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self

import numpy as np

from solarcore.arrays import TINY
from solarcore.checks import Array
from solarcore.decisions.evaluator import NO_WEIGHT_BY_DAY, Effort, Evaluator, Window
from solarcore.decisions.objectives import (
    DaysShort,
    MonthlyValues,
    Objective,
    Preferences,
    Savings,
)
from solarcore.errors import InputError
from solarcore.households import monthly_days_short, monthly_savings
from solarcore.lazy import lazy
from solarcore.models.exposure import Exposure
from solarcore.models.surroundings import OPEN_FIELD
from solarcore.systems.chain import Candidates, energy_by_instant, monthly_kwh, surroundings_of
from solarcore.systems.environment import Environment
from solarcore.systems.home import Home
from solarcore.systems.mounts import MOUNTS
from solarcore.systems.system import Panels, System
from solarcore.year import DAYS_IN_MONTH

#: A plane with less than this share of another's kWh in every month will not have fewer dark days.
_OUTCLASSED = 0.9
#: kWh from a kW of panels for each kWh/m² on them, to put the rules for light in kWh.
_USUAL_YIELD = 0.8
#: Snow and mismatch come in steps, which leave small hills along the tilt.
_ALONG_THE_TILT = Window(1, 1, tilt_reach=10, azimuth_reach=0)
_WINDOWS = (Window(5, 10), Window(2, 4), Window(1, 2), Window(1, 1), _ALONG_THE_TILT, Window(1, 1))


class Aim(NamedTuple):
    """How a group of panels follows a plane: its azimuth is ``offset`` + ``turn`` × the plane's."""

    group: int
    tilts: bool = True
    offset: float = 0
    turn: float = 1


@dataclass(frozen=True, eq=False)
class SystemEvaluator(Evaluator):
    """A system, some of whose groups follow the plane. It runs instant by instant, in float32."""

    effort = Effort(15, 30, 3, _WINDOWS, tie=2e-6, prefers_cardinal=True)

    environment: Environment
    system: System
    hour_weights: tuple[float, ...] | None = None
    aims: tuple[Aim, ...] = ()
    #: What has been worked out, for this system and for others that share the environment.
    _known: dict[Hashable, dict[Hashable, Array]] = field(default_factory=dict, repr=False)

    @property
    @abstractmethod
    def measure(self) -> str:
        """The name of what its values measure, such as "kWh"."""

    @abstractmethod
    def _run(self, candidates: Candidates) -> list[Array]:
        """The fields of ``MonthlyValues`` as each month's totals, (candidates, 12)."""

    def moving(self, system: System, *aims: Aim) -> Self:
        """This evaluator for another system, or with other groups following the plane."""
        return replace(self, system=system, aims=aims)

    def of(self, system: System) -> MonthlyValues:
        """The twelve values of a system as it stands."""
        return self.moving(system).monthly(0, 0).of(0, 0)

    def placed(self, tilt: float, azimuth: float) -> System:
        """The system at one plane."""
        system, candidate = self.system, self.candidates(tilt, azimuth)
        for group, *_ in self.aims:
            angles = {"tilt": candidate.tilts[group, 0], "azimuth": candidate.azimuths[group, 0]}
            system = system.with_panels(group, **angles)
        return system

    def candidates(self, tilts: Any, azimuths: Any) -> Candidates:
        """The system at every tilt with every azimuth, in the order of that grid's rows."""
        tilts, azimuths = np.atleast_1d(tilts), np.atleast_1d(azimuths)
        candidates = Candidates.of(self.system, tilts.size * azimuths.size)
        for aim in self.aims:
            if aim.tilts:
                candidates.tilts[aim.group] = np.repeat(tilts, azimuths.size)
            turned = (aim.offset + aim.turn * azimuths) % 360
            candidates.azimuths[aim.group] = np.tile(turned, tilts.size)
        return candidates

    def monthly(self, tilts: Any, azimuths: Any) -> MonthlyValues:
        daily = self._daily(self.candidates(tilts, azimuths))
        return MonthlyValues(*daily.reshape(-1, 12, np.size(tilts), np.size(azimuths)))

    def _daily(self, candidates: Candidates) -> Array:
        """The fields of ``MonthlyValues`` as (fields, 12, candidates). None is run twice."""
        known = self._known_here
        keys = list(map(tuple, np.vstack([candidates.tilts, candidates.azimuths]).T.tolist()))
        if new := {key: index for index, key in enumerate(keys) if key not in known}:
            totals = np.stack(self._run(candidates[list(new.values())]), axis=1)
            known.update(zip(new, totals / DAYS_IN_MONTH, strict=True))
        return np.stack([known[key] for key in keys], axis=2)

    @lazy
    def _known_here(self) -> dict[Hashable, Array]:
        """What has been worked out for systems that differ from this one only in their angles."""
        groups = (vars(panels) | {"tilt": 0, "azimuth": 0} for panels in self.system.panels)
        system = vars(self.system) | {"panels": tuple(tuple(group.values()) for group in groups)}
        return self._known.setdefault(tuple(system.values()), {})

    @property
    def _first(self) -> Panels:
        return self.system.panels[self.aims[0].group if self.aims else 0]

    @lazy
    def _exposure(self) -> Exposure:
        conditions = self.environment.conditions
        return conditions.exposure_among(surroundings_of(self._first, conditions.surroundings))

    @property
    def exposure(self) -> Exposure:  # type: ignore[override]
        return self._exposure

    def poa(self, tilts: Any, azimuth: float, values: MonthlyValues | None = None) -> Array:
        sides = azimuth + np.array(MOUNTS[self._first.mount].sides)
        return self.exposure.irradiation(tilts, sides).mean(axis=2)

    @property
    def per_irradiation(self) -> float:
        return _USUAL_YIELD * self.system.kw

    @property
    def bearings(self) -> Array:
        if any(aim.turn < 0 for aim in self.aims):  # two halves turn apart
            return np.arange(180.0)
        if len(MOUNTS[self._first.mount].sides) > 1:  # a ridge is the same after half a turn
            return (90 + np.arange(180.0)) % 180
        return super().bearings

    def is_symmetric(self, scores: Array) -> bool:
        return False

    @property
    def _home(self) -> Home:
        assert self.environment.home is not None
        return self.environment.home


class ElectricityEvaluator(SystemEvaluator):
    """AC kWh, less what an export limit holds back."""

    @property
    def measure(self) -> str:
        return "kWh" if self.hour_weights is None else "weighted kWh"

    def is_symmetric(self, scores: Array) -> bool:
        """Typical days differ about noon only by the warm afternoon that is assumed."""
        conditions, home = self.environment.conditions, self.environment.home
        panels, *others = self.system.panels
        is_one_plane = not others and len(MOUNTS[panels.mount].sides) == 1
        is_timed = self.hour_weights is not None or bool(home and home.limits_export(self.system))
        around = surroundings_of(panels, conditions.surroundings).in_rows(None)
        has_twins = conditions.samples.mirror is not None
        return has_twins and is_one_plane and around == OPEN_FIELD and not is_timed

    def _run(self, candidates: Candidates) -> list[Array]:
        kwh = self.environment.monthly_kwh(candidates)
        if self.hour_weights is None:
            return [kwh, kwh]
        conditions = self.environment.conditions
        weights = conditions.samples.clock_weights(self.hour_weights)
        if self.environment.home is not None:  # what is used at home gets round an export limit
            candidates = candidates.without_export_limit()
        mean_weight = [
            conditions.by_month(energy * weights) / np.maximum(conditions.by_month(energy), TINY)
            for energy in energy_by_instant(candidates, conditions)
        ]
        return [kwh * np.concatenate(mean_weight), kwh]


class SavingsEvaluator(SystemEvaluator):
    """Money off the household's bill."""

    @property
    def measure(self) -> str:
        return f"{self._home.household.currency} saved".strip()

    def _run(self, candidates: Candidates) -> list[Array]:
        system, home = candidates.system, self._home
        demand, money, kwh = home.demand_on(system), [], []
        for power, monthly in home.power(candidates):
            money.append(monthly_savings(power, demand, system.battery_kwh))
            kwh.append(home.delivered(system, power, monthly))
        return [np.concatenate(money), np.concatenate(kwh)]


class DaysShortEvaluator(SystemEvaluator):
    """Days on which the power runs out. They are slow to count, and too rough for fine steps."""

    effort = SystemEvaluator.effort._replace(windows=_WINDOWS[:1], tie=0)

    @property
    def measure(self) -> str:
        return "days short"

    def survey(self, objective: Objective, tilts: Array, azimuths: Array) -> Preferences:
        """Planes that another outclasses in plain kWh get the lowest scores seen."""
        grid = self.candidates(tilts, azimuths)
        kwh = monthly_kwh(grid.without_export_limit(), self.environment.conditions)
        is_outclassed = (kwh[:, None] < _OUTCLASSED * kwh) | (kwh[:, None] == 0)
        by_some_other = np.all(is_outclassed, axis=2) & np.any(kwh, axis=1)
        rivals = np.flatnonzero(~np.any(by_some_other, axis=1)).tolist()
        survey = []
        for scores in objective.preferences(MonthlyValues(*self._daily(grid[rivals]))):
            survey.append(np.full((tilts.size, azimuths.size), scores.min()))
            survey[-1].flat[rivals] = scores
        return tuple(survey)

    def _run(self, candidates: Candidates) -> list[Array]:
        home, battery_kwh = self._home, candidates.system.battery_kwh
        parts = [
            (*monthly_days_short(power, home.demand, battery_kwh), monthly)
            for power, monthly in home.power(candidates)
        ]
        days, unmet, kwh = (np.concatenate(part) for part in zip(*parts, strict=True))
        return [days, kwh, unmet]


def evaluator_for(goal: Objective, environment: Environment, system: System) -> SystemEvaluator:
    """The evaluator that a goal calls for, or an error if the household does not suit it."""
    household = environment.household
    if not isinstance(goal, Savings | DaysShort):
        samples = environment.conditions.samples
        if goal.hour_weights and not samples.clock_weights(goal.hour_weights).any():
            raise InputError(NO_WEIGHT_BY_DAY)
        return ElectricityEvaluator(environment, system, goal.hour_weights)
    if isinstance(goal, Savings) and (household is None or not household.has_prices):
        raise InputError(
            "Savings need a household with a price above 0. Give the price to buy, such as 0.30."
        )
    is_off_grid = household is not None and household.off_grid
    if isinstance(goal, Savings) and is_off_grid:
        raise InputError("Off the grid there is no bill to cut. Choose the goal 'days-short'.")
    if isinstance(goal, DaysShort) and not is_off_grid:
        raise InputError(
            "Days short need a household off the grid, such as Household(365, off_grid=True)."
        )
    if goal.hour_weights is not None:
        raise InputError(
            "Weights by hour do not go with this goal: the household's use and prices say "
            "what each hour is worth. Leave them out."
        )
    if is_off_grid:
        return DaysShortEvaluator(environment, system)
    return SavingsEvaluator(environment, system)
