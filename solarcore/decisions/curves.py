"""Each month's value against tilt, along one azimuth."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solarcore import sun
from solarcore.checks import Array
from solarcore.decisions.evaluator import Evaluator
from solarcore.decisions.objectives import MonthlyValues, Objective
from solarcore.lazy import lazy
from solarcore.year import ALL_MONTHS, DAYS_IN_MONTH, MEAN_DAYS

#: Scores of light this close count as equal.
TIE = 1e-9
#: Energy counts this much beside the goal's value, only to break ties.
TIE_BREAK = 1e-5


@dataclass(frozen=True, eq=False)
class Curves:
    """Each month's ``values`` as (12, tilts). The mount can take only the ``allowed_tilts``."""

    evaluator: Evaluator
    objective: Objective
    allowed_tilts: tuple[float, ...]
    azimuth: float
    tilts: Array
    values: MonthlyValues

    @classmethod
    def of(
        cls,
        evaluator: Evaluator,
        objective: Objective,
        allowed_tilts: tuple[float, ...],
        azimuth: float,
        other_tilts: Sequence[float] = (),
    ) -> "Curves":
        """Work out the table, with ``other_tilts`` to compare the mount's with."""
        tilts = np.union1d(evaluator.free_tilts, allowed_tilts + tuple(other_tilts))
        values = evaluator.monthly(tilts, azimuth).of(slice(None), 0)
        return cls(evaluator, objective, allowed_tilts, azimuth, tilts, values)

    @property
    def latitude(self) -> float:
        """The site's latitude in degrees north."""
        return self.evaluator.exposure.latitude

    @lazy
    def poa(self) -> Array:
        """kWh/m²/day on the panels."""
        return self.evaluator.poa(self.tilts, self.azimuth, self.values)

    @lazy
    def allowed(self) -> Array:
        """The indices of the tilts that the mount can take."""
        return self.tilts.searchsorted(self.allowed_tilts)

    @lazy
    def extreme_leans(self) -> tuple[float, float]:
        """The least and the most that the mount can lean, either way."""
        leans = np.abs(self.tilts[self.allowed])
        return leans.min(), leans.max()

    @lazy
    def is_lit(self) -> Array:
        """Which months have sun, and have it on their mean day too."""
        return (sun.sunset_angle(self.latitude, MEAN_DAYS) > 0) & self.has_sun

    @lazy
    def best_by_month(self) -> list[int]:
        """The index of each month's best tilt."""
        return [self.best_for(self.objective.over([month])) for month in ALL_MONTHS]

    @lazy
    def monthly_tilts(self) -> Array:
        """Each month's best tilt, with NaN for no sun."""
        return np.where(self.has_sun, self.tilts[self.best_by_month], np.nan)

    @lazy
    def _allowed_values(self) -> MonthlyValues:
        return self.values.of(self.allowed)

    @lazy
    def has_sun(self) -> Array:
        """Which months have any sun on the panels."""
        return self.poa.any(axis=1) & (sun.extraterrestrial_monthly(self.latitude) > 0)

    @lazy
    def best(self) -> int:
        """The index of the mount's best tilt."""
        return self.best_for(self.objective)

    def best_for(self, objective: Objective) -> int:
        """The index of the best tilt for an objective. Of equals the flattest wins.

        A forward tilt wins over the same one backwards.
        """
        tilts = self.tilts[self.allowed]
        preferences = objective.preferences(self._allowed_values)
        if not self.values.energy[objective.counted].any():  # with no sun, lie flat
            preferences = preferences[:1]
        (index,) = first_choice((*preferences, -np.abs(tilts), tilts), self.evaluator.effort.tie)
        return int(self.allowed[index])

    def band(self, objective: Objective, best: int) -> tuple[float, float]:
        """The lowest and highest tilt that lose too little to matter against that at an index."""
        score = objective.score(self.values.value)
        outside = np.flatnonzero(score[best] - score >= objective.least_gain(score[best]))
        low = max(outside[outside < best].max(initial=-1) + 1, self.allowed[0])
        high = min(outside[outside > best].min(initial=score.size) - 1, self.allowed[-1])
        return float(self.tilts[low]), float(self.tilts[high])

    @lazy
    def tie_break(self) -> Array:
        """A trace of the energy, to add to values that do not care about the tilt."""
        value, energy = self.values.value, self.values.energy
        return energy * (TIE_BREAK * (np.abs(value).max() or 1) / (energy.max() or 1))

    def at(self, tilts: Array | float) -> Array:
        """Each month's kWh/m²/day at its own tilt, or at one tilt for all."""
        return self._interpolated(self.poa, tilts)

    def yearly(self, tilts: Array | float) -> float:
        """kWh/m² a year, with each month at its own tilt or all at one."""
        return float(self.at(tilts) @ DAYS_IN_MONTH)

    def energy(self, tilts: Array | float) -> float:
        """The evaluator's energy in a year, with each month at its own tilt or all at one."""
        return float(self._interpolated(self.values.energy, tilts) @ DAYS_IN_MONTH)

    def goal_value(self, tilts: Array | float) -> float:
        """The goal's value, with each month at its own tilt or all at one."""
        return float(self.objective.value(self._interpolated(self.values.value, tilts)))

    def within_reach(self, tilts: Array) -> Array:
        """Tilts held to the mount's lowest and highest."""
        return np.clip(tilts, self.allowed_tilts[0], self.allowed_tilts[-1])

    def _interpolated(self, table: Array, tilts: Array | float) -> Array:
        place = np.interp(tilts, self.tilts, np.arange(self.tilts.size))
        months, below = np.arange(12), place.astype(int)
        lower, beyond = table[months, below], place - below
        if not beyond.any():
            return lower
        return lower + beyond * (table[months, np.ceil(place).astype(int)] - lower)


def first_choice(preferences: Sequence[Array], tie: float) -> tuple[int, ...]:
    """The index of the best by the first scores; of those within a ``tie``, by the next."""
    shape = preferences[0].shape
    left = np.arange(preferences[0].size)
    for scores in preferences:
        whole = scores if scores.shape == shape else np.broadcast_to(scores, shape)
        among = whole.take(left).astype(float)
        best = among.max()
        left = left[among >= best - tie * abs(best)]
        if left.size == 1:
            break
    return tuple(map(int, np.unravel_index(left[0], shape)))


def flattest_best(score: Array, tilts: Array) -> Array:
    """Along the last axis, the index of the best score; of equals, the flattest."""
    best = score.max(axis=-1, keepdims=True)
    tied = score >= best - TIE * np.abs(best)
    # The nudge prefers a forward tilt to the same one backwards.
    return np.where(tied, np.abs(tilts - 1e-7), np.inf).argmin(axis=-1)
