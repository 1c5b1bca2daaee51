"""``Advisor``: it puts the angles that a system leaves open to the one search."""

from dataclasses import dataclass, replace

import numpy as np

from solarcore import sun
from solarcore.decisions.objectives import Objective
from solarcore.decisions.schedule import Adjusting
from solarcore.decisions.search import Search, forwards
from solarcore.systems.environment import Environment
from solarcore.systems.evaluators import Aim, SystemEvaluator, evaluator_for
from solarcore.systems.mounts import MOUNTS
from solarcore.systems.printing import rounded
from solarcore.systems.system import Panels, System
from solarcore.year import DAYS_IN_MONTH

#: Rain does not wash panels that are flatter than this.
RAIN_TILT = 10.0
#: Several groups are moved in turn, at most this many times each.
_MOST_ROUNDS = 6
#: A search starts from a tilt of this share of the latitude.
_TILT_PER_LATITUDE = 0.75


def opened(system: System, turn: bool = True) -> System:
    """The system with every angle that its mounts let move left open. Fences stay upright."""
    for index, panels in enumerate(system.panels):
        if MOUNTS[panels.mount].can_tilt and not panels.is_fence:
            system = system.with_panels(index, tilt=None)
        if MOUNTS[panels.mount].can_turn and turn:
            system = system.with_panels(index, azimuth=None)
    return system


def washable(tilts: tuple[float, ...]) -> tuple[float, ...]:
    """The tilts that rain can clean, unless there are none."""
    return tuple(tilt for tilt in tilts if abs(tilt) >= RAIN_TILT) or tilts


def open_groups(system: System) -> list[int]:
    """The places of the groups of panels that leave an angle open."""
    return [i for i, panels in enumerate(system.panels) if None in (panels.tilt, panels.azimuth)]


@dataclass(frozen=True, eq=False)
class Advisor:
    """An objective, and the sorted tilts that the mount can take. A negative one leans back."""

    evaluator: SystemEvaluator
    objective: Objective
    tilts: tuple[float, ...]

    @classmethod
    def of(
        cls, environment: Environment, asked: System, goal: Objective, tilts: tuple[float, ...]
    ) -> "Advisor":
        """An advisor whose objective knows what the system's open or movable angles can do."""
        advisor = cls(evaluator_for(goal, environment, asked), goal, tilts)
        choices = advisor.search(asked if open_groups(asked) else opened(asked))
        return replace(advisor, objective=choices.objective)

    @property
    def environment(self) -> Environment:
        """The weather, the surroundings and the household."""
        return self.evaluator.environment

    @property
    def unit(self) -> str:
        """The unit of the goal's value."""
        return self.objective.unit(self.evaluator.measure)

    def washable(self) -> "Advisor":
        """This advisor with no tilt flatter than rain can clean."""
        return replace(self, tilts=washable(self.tilts))

    def value(self, system: System) -> float:
        """The goal's value for a system as it stands."""
        return float(self.objective.value(self.evaluator.of(system).value))

    def gain(self, system: System, other: System) -> float:
        """By how much a system does better than another, in the goal's unit."""
        return float(self.objective.gain(self.value(system), self.value(other)))

    def kwh(self, system: System) -> float:
        """A system's AC kWh a year."""
        return float(self.evaluator.of(system).energy @ DAYS_IN_MONTH)

    def in_words(self, gain: float, base: float) -> str:
        """The size of a gain or a loss on a base: '3.2%', '4 days' or 'too little to matter'."""
        if abs(gain) < self.objective.least_gain(base):
            return "too little to matter"
        if self.objective.name == "days-short":
            return f"{abs(gain):.0f} days"
        if not base:
            return f"{rounded(abs(gain))} {self.unit}"
        share = abs(gain / base)
        return f"{share:.1%}" if share < 0.1 else f"{share:,.0%}"

    def search(self, asked: System) -> Search:
        """The search in which all the groups that leave an angle open move together."""
        groups = {index: asked.panels[index] for index in open_groups(asked) or [0]}
        tilting = [panels for panels in groups.values() if panels.tilt is None]
        turns = any(panels.azimuth is None for panels in groups.values())
        first = (tilting or list(groups.values()))[0]
        azimuth = None if turns else first.azimuth
        aims = [
            Aim(index, panels.tilt is None)
            if panels.azimuth in (None, azimuth)
            else Aim(index, panels.tilt is None, offset=panels.azimuth or 0, turn=0)
            for index, panels in groups.items()
        ]
        evaluator = self.evaluator.moving(self.first_guess(asked), *aims)
        return Search(evaluator, self.objective, self.tilts_for(first), azimuth)

    def adjusting(self, search: Search) -> Adjusting:
        """The ways to adjust the panels of a search. Those on a wall cannot lean back."""
        on_wall = any(MOUNTS[panels.mount].on_wall for panels in best_system_of(search).panels)
        return Adjusting(search, forwards(self.tilts) if on_wall else self.tilts)

    def best_together(self, asked: System) -> System:
        """The system with one tilt and one bearing for all the angles that it leaves open."""
        return best_system_of(self.search(asked))

    def best(self, asked: System) -> System:
        """The system with the best of every angle that it leaves open, one group at a time."""
        groups = open_groups(asked)
        if len(groups) < 2:
            return self.best_together(asked) if groups else asked
        best = self.first_guess(asked)
        for _ in range(_MOST_ROUNDS):
            before = best
            for index in groups:
                group = asked.panels[index]
                moved = self.best_together(
                    best.with_panels(index, tilt=group.tilt, azimuth=group.azimuth)
                )
                if self.gain(moved, best) >= -self.objective.negligible(self.value(best)):
                    best = moved
            if self.gain(best, before) <= self.evaluator.effort.tie * abs(self.value(best)):
                break
        return best

    def best_split(self, system: System) -> System:
        """One group of panels in two halves, with one tilt and two bearings. A given tilt stays."""
        half = replace(system.panels[0], kw=system.kw / 2)
        pair, tilts = self.first_guess(replace(system, panels=(half, half))), self.tilts_for(half)
        equator = sun.equator_azimuth(self.environment.latitude)
        apart = self.evaluator.moving(pair, Aim(0, True, equator, -1), Aim(1, True, equator, 1))
        spread = Search(apart, self.objective, tilts)
        as_one = (Aim(0, offset=-spread.azimuth), Aim(1, offset=spread.azimuth))
        turned = best_system_of(
            Search(self.evaluator.moving(pair, *as_one), self.objective, (spread.tilt,))
        )
        return replace(pair, panels=tuple(sorted(turned.panels, key=lambda p: p.azimuth or 0)))

    def first_guess(self, system: System) -> System:
        """The system with rules of thumb for the angles that it leaves open."""
        latitude = self.environment.latitude
        for index in open_groups(system):
            panels = system.panels[index]
            tilts = np.array(self.tilts_for(panels))
            tilt = tilts[np.abs(tilts - _TILT_PER_LATITUDE * abs(latitude)).argmin()]
            system = system.with_panels(index, tilt=tilt, azimuth=self.plain_azimuth(panels))
        return system

    def plain_azimuth(self, panels: Panels) -> float:
        """The panels' azimuth if they have one; else the equator's, or east for ridges."""
        if panels.azimuth is not None:
            return panels.azimuth
        is_ridge = len(MOUNTS[panels.mount].sides) > 1
        return 90.0 if is_ridge else sun.equator_azimuth(self.environment.latitude)

    def tilts_for(self, panels: Panels) -> tuple[float, ...]:
        """The tilts to try. Leaning back is turning round, so it needs an open azimuth."""
        if panels.tilt is not None:
            return (panels.tilt,)
        if panels.azimuth is None or self.tilts[-1] < 0:
            return tuple(sorted({abs(tilt) for tilt in self.tilts}))
        return forwards(self.tilts)


def best_system_of(search: Search) -> System:
    """The system at the best plane of one of an advisor's searches."""
    assert isinstance(search.evaluator, SystemEvaluator)
    return search.evaluator.placed(search.tilt, search.azimuth)
