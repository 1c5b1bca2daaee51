"""Objectives: which months count, how they add up, and what gain is worth acting on.

They judge an evaluator's monthly values, whatever those measure. A new objective is one class.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from solarcore import sun
from solarcore.checks import Array, by_hour, choice, month_list
from solarcore.errors import InputError
from solarcore.lazy import lazy
from solarcore.models.exposure import summed
from solarcore.year import ALL_MONTHS, DAYS_IN_MONTH, MEAN_DAYS

#: Scores of planes in order of preference: each settles the ties of those before. More is better.
Preferences = tuple[Array, ...]

#: A gain is too small to matter below this share of the goal, or below this many days.
LEAST_GAIN, LEAST_DAYS = 0.01, 2
#: Gains under this share seldom repay a movable mount and the trouble.
WORTH_ADJUSTING = 0.02
#: A plainer bearing may lose this share of the goal, or this many days: as much comes and goes
#: with how the dull days happen to fall.
_NEGLIGIBLE, _NEGLIGIBLE_DAYS = 4.5e-4, 1
#: The worst-month goal may give up this share of the year's light for any gain at all.
SMALL_COST = 0.05
#: Beyond that, the worst month must gain this many kWh/m²/day for the whole year given up:
#: 0.05, which is about 40 Wh a day from each kW of panels, for each tenth of it.
USABLE_GAIN = 0.5
#: kWh/m²/day that would give each kW of panels only about 0.2 kWh a day, and that count as night.
TOO_DARK_TO_USE, _NIGHT = 0.25, 1e-3


class MonthlyValues(NamedTuple):
    """Means for a day of each month, with the twelve months on the first axis."""

    #: What the objective counts: light, kWh, money, or the chance that the power runs out.
    value: Array
    #: The light or the kWh, with every hour counted alike.
    energy: Array
    #: Off the grid, the kWh of use that are not met.
    unmet: Array | None = None

    def of(self, *planes: Any) -> "MonthlyValues":
        """The monthly values of the planes at an index."""
        value = self.value[:, *planes]
        energy = value if self.energy is self.value else self.energy[:, *planes]
        return MonthlyValues(value, energy, None if self.unmet is None else self.unmet[:, *planes])


@dataclass(frozen=True)
class Objective:
    """The total over some months, 1 to 12. ``hour_weights`` are at most 1, from midnight."""

    name: ClassVar[str] = "total"
    #: 1 if a larger value is better, and -1 if a smaller one is.
    sign: ClassVar[int] = 1
    #: Whether a plan that only adds to the year's energy is better than none.
    values_the_year: ClassVar[bool] = True

    months: tuple[int, ...] = ALL_MONTHS
    hour_weights: tuple[float, ...] | None = None
    #: Months that are left out as no angle helps them; see ``knowing``.
    beyond_help: tuple[int, ...] = ()

    @property
    def is_plain_sum(self) -> bool:
        """Whether its value is simply the energy of its months."""
        return self.name == "total" and self.hour_weights is None

    @property
    def plans_by_whole_months(self) -> bool:
        """Whether a plan is judged on the months' means, and not on a smooth run of days."""
        return self.months != ALL_MONTHS

    @lazy
    def counted(self) -> Array:
        """The indices, 0 to 11, of the months that count."""
        helped = [month for month in self.months if month not in self.beyond_help]
        return np.array(helped or self.months) - 1

    @lazy
    def days(self) -> Array:
        """How many days of each month count."""
        days = np.zeros(12)
        days[self.counted] = DAYS_IN_MONTH[self.counted]
        return days

    def unit(self, measure: str) -> str:
        """The unit of its value, for an evaluator that measures "kWh" or "€ saved"."""
        return f"{measure} {'a year' if len(self.months) == 12 else 'in those months'}"

    def over(self, months: Iterable[int]) -> "Objective":
        """This objective for the total of other months."""
        return replace(self, months=tuple(months))

    def knowing(self, choices: Callable[[], Array], latitude: float, scale: float) -> Self:
        """This objective, told the monthly values of the planes on offer, as (12, planes).

        ``scale`` is the evaluator's energy for each kWh/m².
        """
        return self

    def value(self, daily: Array) -> Array:
        """Its value for each plane of a table of monthly values."""
        return summed(self.days, daily)

    def score(self, daily: Array) -> Array:
        """Each plane's ``value``, with its sign set so that more is better."""
        return self.sign * self.value(daily)

    def preferences(self, values: MonthlyValues) -> Preferences:
        """Of planes that score alike, that of most energy wins."""
        return self.score(values.value), summed(DAYS_IN_MONTH, values.energy)

    def gain(self, value: Any, base: Any) -> Any:
        """By how much a value is better than a base, in its own unit."""
        return self.sign * (value - base) + 0.0

    def gain_share(self, value: Any, base: float) -> Any:
        """By what share of a base a value is better than it; 0 where there is no base."""
        return self.gain(value, base) / abs(base) if base else 0.0 * value

    def least_gain(self, base: float) -> float:
        """The smallest gain on a base that matters."""
        return max(LEAST_GAIN * abs(base), 1e-12)

    def negligible(self, base: float) -> float:
        """How much of a base a plainer bearing may lose."""
        return _NEGLIGIBLE * abs(base)

    def is_worth_adjusting(self, value: Any, fixed: float) -> Any:
        """Whether a plan gains enough on a fixed panel to repay work that comes each year."""
        return self.gain(value, fixed) >= max(WORTH_ADJUSTING * abs(fixed), 1e-12)


@dataclass(frozen=True)
class Savings(Objective):
    """The money that a household saves on its bill."""

    name = "savings"
    values_the_year = False


@dataclass(frozen=True)
class DaysShort(Objective):
    """The days on which a household off the grid runs out of power."""

    name = "days-short"
    sign = -1
    values_the_year = False

    @property
    def plans_by_whole_months(self) -> bool:
        return True

    def value(self, daily: Array) -> Array:
        return np.round(super().value(daily), 9)  # equal counts must tie

    def preferences(self, values: MonthlyValues) -> Preferences:
        """Days come in steps. Ties go to the least unmet use, then to most in the worst month."""
        assert values.unmet is not None
        worst_month_kwh = values.energy[self.counted].min(axis=0)
        return self.score(values.value), -summed(self.days, values.unmet), worst_month_kwh

    def least_gain(self, base: float) -> float:
        return LEAST_DAYS

    def negligible(self, base: float) -> float:
        return _NEGLIGIBLE_DAYS

    def is_worth_adjusting(self, value: Any, fixed: float) -> Any:
        return self.gain(value, fixed) >= LEAST_DAYS


@dataclass(frozen=True)
class WorstMonth(Objective):
    """A day of the darkest month that an angle can help."""

    name = "worst-month"

    #: Each month's value on the year's best plane, which must be improved on.
    year_plane: tuple[float, ...] | None = None
    scale: float = 1.0

    def unit(self, measure: str) -> str:
        helped = "" if self.counted.size == len(self.months) else " that an angle can help"
        return f"{measure} a day in the worst month{helped}"

    def over(self, months: Iterable[int]) -> Objective:
        return Objective(tuple(months), self.hour_weights)

    def knowing(self, choices: Callable[[], Array], latitude: float, scale: float) -> Self:
        """This objective without the months that are beyond help, as polar night is.

        A month is beyond help too if it is too dark to use on any plane, and its best plane would
        give up much of the year for next to nothing.
        """
        daily = choices()
        year = DAYS_IN_MONTH @ daily
        usual, most = daily[:, year.argmax()], daily.max(axis=1)
        yearly_cost = loss(year[daily.argmax(axis=1)], year.max())
        is_fair = is_fair_trade((most - usual) / scale, yearly_cost)
        is_night = (sun.sunset_angle(latitude, MEAN_DAYS) == 0) | (most < _NIGHT * scale)
        is_hopeless = is_night | ((most < TOO_DARK_TO_USE * scale) & ~is_fair)
        beyond_help = tuple(month for month in self.months if is_hopeless[month - 1])
        return replace(self, beyond_help=beyond_help, year_plane=tuple(usual.tolist()), scale=scale)

    def value(self, daily: Array) -> Array:
        return daily[self.counted].min(axis=0)

    def score(self, daily: Array) -> Array:
        """``value``, but 0 where much of the year is given up for a gain too small to use.

        The table's second axis is the tilt. With no ``year_plane``, each azimuth has its own.
        """
        value, year = self.value(daily), summed(DAYS_IN_MONTH, daily)
        if self.year_plane is None:
            best_year = year.max(axis=0)
            usual = np.take_along_axis(value, year.argmax(axis=0)[None], axis=0)[0]
        else:
            best_year = DAYS_IN_MONTH @ self.year_plane
            usual = self.value(np.array(self.year_plane))
        return np.where(self.is_fair(value - usual, loss(year, best_year)), value, 0)

    def is_fair(self, gain: Any, yearly_cost: Any) -> Any:
        """Whether a gain in the worst month is worth a share of the year."""
        return is_fair_trade(gain / self.scale, yearly_cost)


OBJECTIVES = {kind.name: kind for kind in (Objective, WorstMonth, Savings, DaysShort)}
#: The names of the objectives that light alone can judge.
LIGHT_OBJECTIVES = (Objective.name, WorstMonth.name)


def checked_objective(
    name: str, months: Any = None, hour_weights: Any = None, names: Iterable[str] = LIGHT_OBJECTIVES
) -> Objective:
    """The objective that a caller's arguments describe; see ``optimum``."""
    weights = None if hour_weights is None else checked_hour_weights(hour_weights)
    return OBJECTIVES[choice(name, "objective", list(names))](checked_months(months), weights)


def is_fair_trade(worst_month_gain: Any, yearly_cost: Any) -> Any:
    """Whether a gain in kWh/m²/day is worth a share of the year's light."""
    return (yearly_cost <= SMALL_COST) | (worst_month_gain >= USABLE_GAIN * yearly_cost)


def loss(value: Any, best: Any) -> Any:
    """The share of ``best`` that ``value`` falls short by; 0 where there is nothing to lose."""
    return np.where(np.asarray(best) > 0, 1 - value / np.maximum(best, 1e-300), 0.0)[()]


def gain(value: Any, base: Any) -> Any:
    """The share by which ``value`` exceeds ``base``; 0 where there is no base."""
    return 0.0 - loss(value, base)


def checked_months(months: Any) -> tuple[int, ...]:
    """Months, 1 to 12, from their numbers, their names or twelve booleans. None is all."""
    if months is None:
        return ALL_MONTHS
    chosen = month_list(months)
    if not chosen:
        raise InputError("No months are chosen. Choose at least one, from 1 to 12.")
    return tuple(sorted(set(chosen)))


def checked_hour_weights(weights: Any) -> tuple[float, ...]:
    """24 weights from 00:00, scaled to a largest of 1. A dict or Series is read by its hours."""
    values = by_hour(weights, "An hour's weight", 0, 1e9)
    if values.size != 24:
        raise InputError(
            f"Expected 24 weights, one for each clock hour from 00:00, but found {values.size}."
        )
    if not values.any():
        raise InputError("All the weights are zero. Give some daylight hour a weight above 0.")
    return tuple((values / values.max()).tolist())
