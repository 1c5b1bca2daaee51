"""When to adjust a mount, and to which tilts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import numpy as np

from solarcore import sun
from solarcore.checks import Array, whole_number
from solarcore.decisions.optimum import checked, checked_azimuth
from solarcore.decisions.search import Curves, Search, flattest_best, loss
from solarcore.errors import InputError
from solarcore.models.exposure import Exposure
from solarcore.models.spread import spread_over_days
from solarcore.year import MONTH_OF_DAY, MONTH_START, date_label, month_and_day

#: The day indices on which a period may start: the 1st, 7th, 13th, 19th and 25th of each month.
#: As they include the months' starts, free dates never lose to calendar seasons.
DATE_GRID = (MONTH_START[:, None] + np.arange(0, 25, 6)).ravel()
MOST_SETTINGS = 12
#: A date's slack is how far it can move for this share of the year's light.
SLACK_LOSS = 0.001
#: Plans repeat every year; their dates are given in this one, which has 365 days.
PLAN_YEAR = 2001


class Period(NamedTuple):
    """A tilt from ``start`` to ``end``, both included. A period may wrap the year's end."""

    start: date
    end: date
    tilt: float


@dataclass(frozen=True)
class Plan:
    """Periods in calendar order. Only the month and day of their dates matter.

    irradiation: kWh/m² a year.
    slack_days: for each period, how many days earlier and later it can start at a cost of 0.1%.
    limit_losses: for each period, the share of its light that the mount's tilts cannot reach.
    """

    periods: tuple[Period, ...]
    azimuth: float
    irradiation: float
    slack_days: tuple[tuple[int, int], ...]
    limit_losses: tuple[float, ...]


def schedule(
    exposure: Exposure,
    settings: int = 2,
    azimuth: float | None = None,
    *,
    months: Iterable[int] | None = None,
    tilt_range: tuple[float, float] = (0, 90),
    tilts: Iterable[float] | None = None,
    hour_weights: Iterable[float] | None = None,
) -> Plan:
    """The best dates and tilts together for 1 to 12 settings a year.

    The plan is exact on a grid of six or seven days. It has fewer periods than ``settings`` where
    more would not help. An ``azimuth`` of None faces the equator; the rest are as in ``optimum``.
    """
    settings = whole_number(settings, "The number of settings", 1, MOST_SETTINGS)
    search = Search.of(tilt_range, tilts, months, hour_weights=hour_weights)
    equator, azimuth = sun.equator_azimuth(checked(exposure).latitude), checked_azimuth(azimuth)
    curves = Curves.of(exposure, equator if azimuth is None else azimuth, search)
    return Planner(curves).best_plans(settings)[-1]


class Planner:
    """Plans on one set of curves.

    Days follow the smoothest curve through the months' means, so one cloudy week in the data
    cannot pick a date.
    """

    def __init__(self, curves: Curves) -> None:
        self._curves = curves
        self._energy = spread_over_days(curves.energy)
        worth = self._energy if curves.worth is curves.energy else spread_over_days(curves.worth)
        # Months outside the goal only break ties, so that they too get a sensible tilt.
        counts = np.where(np.isin(MONTH_OF_DAY + 1, curves.search.months), 1, 1e-5)
        self._counted = worth * counts[:, None]
        self._worth = self._counted.copy()
        if curves.search.objective == "worst-month":
            # Its days count alike: at this weight, their smooth curve would pick a date in it.
            month = curves.darkest_month - 1
            share = curves.worth[month] / max(curves.worth[month].max(), 1e-3)
            self._worth[month == MONTH_OF_DAY] = share * self._counted.sum(axis=0).max()
        self._tilts = curves.tilts[curves.allowed]
        twice = np.tile(self._worth[:, curves.allowed], (2, 1))
        self._running = np.vstack([np.zeros(self._tilts.size), twice.cumsum(axis=0)])

    def best_plans(self, most: int, grid: Array = DATE_GRID) -> list[Plan]:
        """The best plan for each number of settings from 1 to ``most``, by dynamic programming."""
        size = grid.size
        marks = self._running[np.concatenate([grid, grid + 365])]
        # gain[i, n] is the best that one tilt does from node i over the next n nodes.
        gain = np.array([(marks[i : i + size + 1] - marks[i]).max(axis=1) for i in range(size)])
        first, done, reach = np.ogrid[:size, : size + 1, : size + 1]
        leg = np.where(
            reach > done, gain[(first + done) % size, np.maximum(reach - done, 0)], -np.inf
        )

        plans, total = [self.plan([(0, None)])], leg[:, 0]
        came_from: list[Array] = []
        for _ in range(1, min(most, size)):
            options = total[:, :, None] + leg
            came_from.append(options.argmax(axis=1))
            total = options.max(axis=1)
            start = int(total[:, size].argmax())
            nodes = [size]
            for step in reversed(came_from):
                nodes.append(int(step[start, nodes[-1]]))
            plans.append(self.plan([(int(grid[(start + n) % size]), None) for n in nodes]))
        return plans

    def plan(self, starts: Sequence[tuple[int, float | None]]) -> Plan:
        """The plan with these (day index, tilt) starts. A tilt of None is the best for its days."""
        days, given = zip(*sorted(starts, key=lambda start: start[0]), strict=True)
        tilts = []
        for start, end, tilt in zip(days, (*days[1:], days[0] + 365), given, strict=True):
            worth = self._running[end] - self._running[start]
            tilts.append(
                float(self._tilts[flattest_best(worth, self._tilts)]) if tilt is None else tilt
            )
        changes = [(days[i], t) for i, t in enumerate(tilts) if t != tilts[i - 1]] or [
            (0, tilts[0])
        ]
        ends = [day for day, _ in changes[1:]] + [changes[0][0] + 365]
        lengths = [end - day for (day, _), end in zip(changes, ends, strict=True)]

        def total(table: Array) -> float:
            return sum(
                self._on_tilt(table, tilt).take(range(day, end), mode="wrap").sum()
                for (day, tilt), end in zip(changes, ends, strict=True)
            )

        budget, slack = SLACK_LOSS * total(self._counted), []
        for i, (day, tilt) in enumerate(changes):
            gain = np.roll(
                self._on_tilt(self._worth, tilt) - self._on_tilt(self._worth, changes[i - 1][1]),
                -day,
            )
            earlier, later = -gain[::-1][: lengths[i - 1]].cumsum(), gain[: lengths[i]].cumsum()
            slack.append((_days_within(earlier, budget), _days_within(later, budget)))
        return Plan(
            periods=tuple(
                Period(_date(day), _date(end - 1), tilt)
                for (day, tilt), end in zip(changes, ends, strict=True)
            ),
            azimuth=self._curves.azimuth,
            irradiation=float(total(self._energy)),
            slack_days=tuple(slack) if len(changes) > 1 else ((0, 0),),
            limit_losses=tuple(
                self._limit_loss(day, end, tilt)
                for (day, tilt), end in zip(changes, ends, strict=True)
            ),
        )

    def score(self, plan: Plan) -> float:
        """A plan's light in the goal's months, at the goal's weights by hour."""
        total = 0.0
        for start, end, tilt in plan.periods:
            first, length = start.timetuple().tm_yday - 1, (end - start).days % 365 + 1
            days = self._on_tilt(self._counted, tilt)
            total += days.take(range(first, first + length), mode="wrap").sum()
        return float(total)

    def _limit_loss(self, start: int, end: int, tilt: float) -> float:
        if abs(tilt) not in (np.abs(self._tilts).min(), np.abs(self._tilts).max()):
            return 0.0
        # By whole months' means: near a polar night, smooth days differ more than tilts do.
        months = MONTH_OF_DAY.take(range(start, end), mode="wrap")
        counted = np.isin(months + 1, self._curves.search.months)
        worth = self._curves.worth[months[counted] if counted.any() else months].sum(axis=0)
        return round(float(loss(worth[self._curves.allowed].max(), worth.max())), 9)

    def _on_tilt(self, table: Array, tilt: float) -> Array:
        """A daily table's column for a tilt, which may lie between two of its own."""
        place = np.interp(tilt, self._curves.tilts, np.arange(self._curves.tilts.size))
        low, part = int(place), place % 1
        return table[:, low] * (1 - part) + table[:, low + bool(part)] * part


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
