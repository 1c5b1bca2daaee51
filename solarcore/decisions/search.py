"""The one search for the best fixed plane. It sees only an evaluator's values.

A survey of a coarse grid finds the hills. Each that could be the highest is climbed in ever finer
windows. The best tilt is then taken from the whole curve along the azimuth that was found.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from solarcore.checks import Array, listed, number, numbers
from solarcore.decisions.curves import Curves, first_choice
from solarcore.decisions.evaluator import Evaluator, Window
from solarcore.decisions.objectives import Objective, Preferences
from solarcore.errors import InputError
from solarcore.lazy import lazy

#: The share by which another azimuth must beat the meridian, where the data cannot be sure.
CLEAR_GAIN = 0.005
WHOLE_TILTS = tuple(map(float, range(91)))
#: Hills are climbed if they come this near the highest, as a share of the scores' span.
_RIVAL = 0.1
#: A survey has at least this many tilts, if the mount has.
_LEAST_SURVEYED = 6

#: A plane's places among the allowed tilts and the evaluator's bearings.
Cell = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Search:
    """The best of some sorted tilts for a goal, at one azimuth or, with None, at any."""

    evaluator: Evaluator
    goal: Objective
    tilts: tuple[float, ...] = WHOLE_TILTS
    given_azimuth: float | None = None

    @lazy
    def objective(self) -> Objective:
        """The goal, knowing what these planes can do for each month."""
        evaluator = self.evaluator

        def choices() -> Array:
            azimuths = self._bearings[self._surveyed_columns]
            given = azimuths if self.given_azimuth is None else self.given_azimuth
            return evaluator.monthly(self.surveyed_tilts, given).value.reshape(12, -1)

        return self.goal.knowing(choices, evaluator.exposure.latitude, evaluator.per_irradiation)

    @lazy
    def azimuth(self) -> float:
        """The given azimuth, or else the best plane's. A tie goes to facing the equator."""
        if self.given_azimuth is not None:
            return self.given_azimuth
        return float(self._bearings[self._best_column()])

    @lazy
    def curves(self) -> Curves:
        """Each month against tilt, along ``azimuth``."""
        return Curves.of(self.evaluator, self.objective, self.tilts, self.azimuth)

    @property
    def tilt(self) -> float:
        """The best tilt."""
        return float(self.curves.tilts[self.curves.best])

    @property
    def value(self) -> float:
        """What the best plane is worth to the goal."""
        return self.curves.goal_value(self.tilt)

    @property
    def surveyed_tilts(self) -> Array:
        """The tilts of the coarse grid."""
        return self._tilts[self._surveyed_rows]

    @lazy
    def _tilts(self) -> Array:
        return np.array(self.tilts)

    @lazy
    def _bearings(self) -> Array:
        return self.evaluator.bearings

    @property
    def _tilt_step(self) -> int:
        return min(self.evaluator.effort.tilt_step, max(len(self.tilts) // _LEAST_SURVEYED, 1))

    @property
    def _surveyed_rows(self) -> Array:
        last = len(self.tilts) - 1
        return np.append(np.arange(0, last, self._tilt_step), last)

    @property
    def _surveyed_columns(self) -> Array:
        return np.arange(0, self._bearings.size, self.evaluator.effort.azimuth_step)

    def _best_column(self) -> int:
        rows, columns = self._surveyed_rows, self._surveyed_columns
        survey = self.evaluator.survey(self.objective, self._tilts[rows], self._bearings[columns])
        scores, meridian = survey[0], self._bearings[columns] % 180 == 0
        # A symmetric sky cannot tell east from west, so leaving the meridian must gain clearly.
        is_near = scores[:, meridian].max() >= scores.max() * (1 - CLEAR_GAIN)
        if is_near and self.evaluator.is_symmetric(scores):
            on_meridian = tuple(score[:, meridian] for score in survey)
            return self._best_of(rows, columns[meridian], on_meridian)[1]
        tops = [self._climb(hill) for hill in self._hills(rows, columns, survey)]
        top, (top_rows, top_columns) = tops[0], np.transpose(tops)
        if len(tops) > 1:
            top = self._best_of(np.unique(top_rows), np.unique(top_columns))
        return self._plainest(top) if self.evaluator.effort.prefers_cardinal else top[1]

    def _preferences(self, rows: Array, columns: Array) -> Preferences:
        tilts, azimuths = self._tilts[rows], self._bearings[columns]
        return self.evaluator.preferences(self.objective, tilts, azimuths)

    def _best_of(self, rows: Array, columns: Array, known: Preferences | None = None) -> Cell:
        """The best of a grid. Ties go to a forward tilt, the plainest bearing, the flattest."""
        preferences = known or self._preferences(rows, columns)
        tilts = self._tilts[rows, None]
        turn = np.minimum(columns, self._bearings.size - columns)
        order = (*preferences, tilts >= 0, -turn, -np.abs(tilts))
        row, column = first_choice(order, self.evaluator.effort.tie)
        return int(rows[row]), int(columns[column])

    def _hills(self, rows: Array, columns: Array, survey: Preferences) -> list[Cell]:
        """The highest local maxima. A level plane faces every way alike, so it shows no hill."""
        most, scores = self.evaluator.effort.hills, survey[0]
        if most == 1:
            return [self._best_of(rows, columns, survey)]
        rank = np.lexsort([score.ravel() for score in reversed(survey)]).argsort()
        rank = rank.reshape(scores.shape)
        if rows.size > 1:
            rank[self._tilts[rows] == 0] = -1
        padded = np.pad(rank, ((1, 1), (0, 0)), constant_values=-1)
        around = [
            np.roll(padded, (down, across), (0, 1))[1:-1]
            for down in (-1, 0, 1)
            for across in (-1, 0, 1)
        ]
        is_rival = scores >= scores[rank >= 0].max() - _RIVAL * np.ptp(scores)
        is_hill = (rank == np.max(around, axis=0)) & is_rival
        highest = np.argwhere(is_hill)[np.argsort(-rank[is_hill])[:most]]
        return [(int(rows[row]), int(columns[column])) for row, column in highest]

    def _climb(self, cell: Cell) -> Cell:
        """Move each window until the best plane lies inside it, and then take the next."""
        for window in self.evaluator.effort.windows:
            window = window._replace(tilt_step=min(window.tilt_step, self._tilt_step))
            visited = set()
            while cell not in visited:
                visited.add(cell)
                start, cell = cell, self._best_of(*self._around(cell, window))
                if self._is_inside(cell, start, window):
                    break
        return cell

    def _around(self, cell: Cell, window: Window) -> tuple[Array, Array]:
        tilt_reach = min(window.tilt_reach, len(self.tilts))
        rows = cell[0] + window.tilt_step * np.arange(-tilt_reach, tilt_reach + 1)
        turns = window.azimuth_step * np.arange(-window.azimuth_reach, window.azimuth_reach + 1)
        columns = np.unique((cell[1] + turns) % self._bearings.size)
        if self.tilts[cell[0]] == 0:  # any way up from level is a near neighbour
            columns = np.union1d(columns, self._surveyed_columns)
        return np.unique(np.clip(rows, 0, len(self.tilts) - 1)), columns

    def _is_inside(self, cell: Cell, middle: Cell, window: Window) -> bool:
        turn = abs(cell[1] - middle[1])
        turn = min(turn, self._bearings.size - turn)
        is_within_tilts = abs(cell[0] - middle[0]) < window.tilt_step * window.tilt_reach
        return is_within_tilts and turn < max(window.azimuth_step * window.azimuth_reach, 1)

    def _plainest(self, top: Cell) -> int:
        """The plainest bearing or the nearest cardinal one, if it loses next to nothing."""
        rows = self._around(top, Window(1, 1))[0]
        best = self._preferences(np.array(top[:1]), np.array(top[1:]))[0].item()
        cardinal = round(self._bearings[top[1]] / 90) * 90 % 360
        for column in (0, *np.flatnonzero(self._bearings == cardinal).tolist()):
            scores = self._preferences(rows, np.array([column]))[0]
            if scores.max() >= best - self.objective.negligible(best):
                return column
        return top[1]


def checked_tilts(tilt_range: Any = (0, 90), tilts: Any = None) -> tuple[float, ...]:
    """The sorted tilts of a caller's arguments; see ``optimum``."""
    allowed = tilt_grid(tilt_range) if tilts is None else numbers(tilts, "A tilt", -90, 90)
    return tuple(np.unique(allowed).tolist())


def forwards(tilts: Iterable[float]) -> tuple[float, ...]:
    """The tilts of a mount that is fixed facing its azimuth, and so does not lean back."""
    return tuple(tilt for tilt in tilts if tilt >= 0) or tuple(tilts)


def tilt_grid(tilt_range: Any, step: float = 1) -> Array:
    """The multiples of ``step`` within a range, and its two ends."""
    ends = listed(tilt_range)
    if len(ends) != 2:
        raise InputError("The tilt range is a pair, (lowest, highest), such as (0, 90).")
    low, high = (number(end, "A tilt limit", -90, 90) for end in ends)
    if low > high:
        raise InputError(f"The lowest tilt, {low:g}°, is above the highest, {high:g}°. Swap them.")
    inner = np.arange(np.ceil(low / step), np.floor(high / step) + 1) * step
    return np.unique(np.round([low, *inner, high], 6)) + 0.0
