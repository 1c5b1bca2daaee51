"""Plans with dates along one azimuth: the exact best, or a user's own."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import numpy as np

from solarcore.checks import Array
from solarcore.decisions.curves import TIE_BREAK, Curves, flattest_best
from solarcore.decisions.floors import keeps_floor
from solarcore.decisions.objectives import WorstMonth, loss
from solarcore.errors import InputError
from solarcore.lazy import lazy
from solarcore.models.spread import spread_over_days
from solarcore.year import (
    ALL_MONTHS,
    DAYS_IN_MONTH,
    MONTH_OF_DAY,
    MONTH_START,
    date_label,
    month_and_day,
)

#: The day indices on which a period may start: the 1st, 7th, 13th, 19th and 25th of each month.
#: As they include the months' starts, free dates never lose to calendar seasons.
DATE_GRID = (MONTH_START[:, None] + np.arange(0, 25, 6)).ravel()
#: A date's slack is how far it can move for this share of the least gain that matters.
SLACK_SHARE = 0.1
#: Plans repeat every year; their dates are given in this one, which has 365 days.
PLAN_YEAR = 2001


class Period(NamedTuple):
    """A tilt from ``start`` to ``end``, both included. A period may wrap the year's end."""

    start: date
    end: date
    tilt: float


@dataclass(frozen=True, repr=False)
class Plan:
    """A year's periods, each with a tilt, in order. Only their dates' month and day matter.

    irradiation: kWh/m² a year.
    slack_days: for each period, how many days earlier and later it can start at a cost of 0.1%.
    limit_losses: for each period, the share of its light that the mount's tilts cannot reach.
    """

    periods: tuple[Period, ...]
    azimuth: float
    irradiation: float
    slack_days: tuple[tuple[int, int], ...]
    limit_losses: tuple[float, ...]

    @property
    def daily_tilts(self) -> Array:
        """The tilt on each of the 365 days."""
        starts = [period.start.timetuple().tm_yday - 1 for period in self.periods]
        tilts = np.array([period.tilt for period in self.periods])
        return tilts[np.searchsorted(starts, np.arange(365), "right") - 1]

    def __repr__(self) -> str:
        steps = ", ".join(
            f"{tilt:g}° from {date_label(start.timetuple().tm_yday - 1)}"
            for start, _, tilt in self.periods
        )
        return f"Plan: {steps}; azimuth {self.azimuth:g}°, {self.irradiation:,.0f} kWh/m² a year"


class Planner:
    """Plans on one set of curves, in which no counted month falls below ``floor``.

    Days follow the smoothest curve through the months' means, so one cloudy week in the data
    cannot pick a date. A plan's tilts must be among the curves' own.
    """

    def __init__(self, curves: Curves, floor: float | None = None) -> None:
        self._curves, objective = curves, curves.objective
        self._value = self._by_day(curves.values.value)
        # Months outside the goal count a little, so that they get a sensible tilt.
        counts = np.where(np.isin(ALL_MONTHS, objective.months), 1, TIE_BREAK)[MONTH_OF_DAY]
        self._score = self._counted = objective.sign * self._value * counts[:, None]
        if curves.values.value is not curves.values.energy:
            self._score = self._score + curves.tie_break[MONTH_OF_DAY] * counts[:, None]
        if floor is not None:  # one day below it costs more than any plan could gain
            penalty = self._counted.max(axis=1).sum()
            self._score = (
                self._score - np.where(keeps_floor(curves, floor), 0, penalty)[MONTH_OF_DAY]
            )
        self._tilts = curves.tilts[curves.allowed]
        self._running = np.zeros((1 + 2 * 365, self._tilts.size))  # sums over two years
        self._running[1:366] = self._running[366:] = self._score[:, curves.allowed]
        self._running.cumsum(axis=0, out=self._running)

    def best_plans(self, most: int, grid: Array = DATE_GRID) -> list[Plan]:
        """The best plan for each number of settings from 1 to ``most``, by dynamic programming."""
        size = grid.size
        marks = self._running[np.concatenate([grid, grid + 365])]
        # gain[i, n] is the best that one tilt does from node i over the next n nodes.
        gain = np.array([(marks[i : i + size + 1] - marks[i]).max(axis=1) for i in range(size)])
        twice = np.tile(gain, (2, 1))
        first, done = np.ogrid[:size, : size + 1]
        # leg[i, done, reach] is the best that one tilt does from node i + done to node i + reach.
        last_leg = np.where(done < size, twice[first + done, size - done], -np.inf)
        leg = np.full((size, size + 1, size + 1 if most > 2 else 0), -np.inf)
        for node in range(leg.shape[2] - 1):
            leg[:, node, node + 1 :] = twice[node : node + size, 1 : size + 1 - node]

        # totals[n][i, reach] is the best that n + 1 settings do from node i to node i + reach.
        plans, totals = [self.plan([(0, None)])], [np.where(done > 0, gain, -np.inf)]
        for settings in range(2, min(most, size) + 1):
            if settings > 2:
                totals.append((totals[-1][:, :, None] + leg).max(axis=1))
            start, last = divmod(int((totals[-1] + last_leg).argmax()), size + 1)
            nodes = [size, last]
            for total in reversed(totals[:-1]):
                nodes.append(int((total[start] + leg[start, :, nodes[-1]]).argmax()))
            plans.append(self.plan([(int(grid[(start + n) % size]), None) for n in nodes]))
        return plans

    def plan(self, starts: Sequence[tuple[int, float | None]]) -> Plan:
        """The plan with these (day index, tilt) starts. A tilt of None is the best for its days."""
        days, given = zip(*sorted(starts, key=lambda start: start[0]), strict=True)
        tilts = [
            self._best_tilt(start, end) if tilt is None else tilt
            for start, end, tilt in zip(days, (*days[1:], days[0] + 365), given, strict=True)
        ]
        changes = [(days[i], tilt) for i, tilt in enumerate(tilts) if tilt != tilts[i - 1]]
        if not changes:
            changes = [(0, tilts[0])]
        ends = [day for day, _ in changes[1:]] + [changes[0][0] + 365]
        spans = [(start, end, tilt) for (start, tilt), end in zip(changes, ends, strict=True)]
        return Plan(
            periods=tuple(Period(_date(start), _date(end - 1), tilt) for start, end, tilt in spans),
            azimuth=self._curves.azimuth,
            irradiation=self._total(self._poa, spans),
            slack_days=self._slack_days(spans),
            limit_losses=tuple(self._limit_loss(*span) for span in spans),
        )

    def goal_value(self, plan: Plan) -> float:
        """What a plan along this azimuth is worth to the goal."""
        objective, table = self._curves.objective, self._value
        if isinstance(objective, WorstMonth):
            table = self._curves.values.value[MONTH_OF_DAY]  # as the floor is a month's mean
        days = self._following(table, plan)
        return float(objective.value(np.add.reduceat(days, MONTH_START) / DAYS_IN_MONTH))

    def energy(self, plan: Plan) -> float:
        """The evaluator's energy in a year of such a plan."""
        return float(self._following(self._energy, plan).sum())

    @lazy
    def _energy(self) -> Array:
        values = self._curves.values
        return self._value if values.energy is values.value else self._by_day(values.energy)

    @lazy
    def _poa(self) -> Array:
        curves = self._curves
        return self._value if curves.poa is curves.values.value else self._by_day(curves.poa)

    def _by_day(self, monthly: Array) -> Array:
        if self._curves.objective.plans_by_whole_months:
            return monthly[MONTH_OF_DAY]
        return spread_over_days(monthly)

    def _following(self, table: Array, plan: Plan) -> Array:
        """Each day's entry of a daily table, at the plan's tilt."""
        return table[np.arange(365), self._curves.tilts.searchsorted(plan.daily_tilts)]

    def _best_tilt(self, start: int, end: int) -> float:
        score = self._running[end] - self._running[start]
        return float(self._tilts[flattest_best(score, self._tilts)])

    def _total(self, table: Array, spans: list[tuple[int, int, float]]) -> float:
        return float(
            sum(
                self._on_tilt(table, tilt).take(np.arange(start, end), mode="wrap").sum()
                for start, end, tilt in spans
            )
        )

    def _slack_days(self, spans: list[tuple[int, int, float]]) -> tuple[tuple[int, int], ...]:
        if len(spans) == 1:
            return ((0, 0),)
        least_gain = self._curves.objective.least_gain(self._total(self._counted, spans))
        budget, slack = SLACK_SHARE * least_gain, []
        for i, (start, end, tilt) in enumerate(spans):
            last_start, last_end, last_tilt = spans[i - 1]
            better = self._on_tilt(self._score, tilt) - self._on_tilt(self._score, last_tilt)
            better = np.roll(better, -start)
            cost_if_earlier = -better[::-1][: last_end - last_start].cumsum()
            cost_if_later = better[: end - start].cumsum()
            slack.append(
                (_days_within(cost_if_earlier, budget), _days_within(cost_if_later, budget))
            )
        return tuple(slack)

    def _limit_loss(self, start: int, end: int, tilt: float) -> float:
        if abs(tilt) not in self._curves.extreme_leans:
            return 0.0
        # By whole months' means: near a polar night, smooth days differ more than tilts do.
        months = MONTH_OF_DAY.take(np.arange(start, end), mode="wrap")
        is_counted = np.isin(months + 1, self._curves.objective.months)
        if is_counted.any():
            months = months[is_counted]
        score = self._curves.objective.sign * self._curves.values.value[months].sum(axis=0)
        return round(float(loss(score[self._curves.allowed].max(), score.max())), 9)

    def _on_tilt(self, table: Array, tilt: float) -> Array:
        return table[:, self._curves.tilts.searchsorted(tilt)]


def starts_of(periods: Sequence[tuple[int, int, float | None]]) -> list[tuple[int, float | None]]:
    """The starts of a user's (first day, last day, tilt) periods, which must tile the year."""
    covered = np.zeros(365, dtype=int)
    for first, last, _ in periods:
        covered[np.arange(first, first + (last - first) % 365 + 1) % 365] += 1
    for faulty, problem, remedy in (
        (covered > 1, "The periods overlap", "End each the day before the next starts."),
        (covered == 0, "No period covers the days", "Together they must cover the whole year."),
    ):
        if faulty.any():
            first = int(np.argmax(faulty & ~np.roll(faulty, 1)))
            length = _days_within(~np.roll(faulty, -first), 0)
            raise InputError(
                f"{problem} from {date_label(first)} to {date_label(first + length - 1)}. {remedy}"
            )
    return [(first, tilt) for first, _, tilt in periods]


def _days_within(cost: Array, budget: float) -> int:
    return int(np.argmax(np.append(cost > budget, True)))


def _date(index: int) -> date:
    return date(PLAN_YEAR, *month_and_day(index))
