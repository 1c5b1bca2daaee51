"""``advise``, and the ``Advice`` that it returns."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from solarcore.checks import Array, numbers
from solarcore.climate import Climate
from solarcore.decisions.objectives import LEAST_GAIN, OBJECTIVES, DaysShort, checked_objective
from solarcore.decisions.search import Search, checked_tilts
from solarcore.errors import InputError, raises_warnings
from solarcore.households import Household
from solarcore.lazy import lazy
from solarcore.models.solids import Solid
from solarcore.systems import advice_notes, alternatives, scene
from solarcore.systems.adjusted import Adjusted
from solarcore.systems.advisor import RAIN_TILT, Advisor, opened
from solarcore.systems.environment import Environment
from solarcore.systems.evaluators import DaysShortEvaluator, SystemEvaluator
from solarcore.systems.mounts import MOUNTS
from solarcore.systems.printing import Printable, rounded, wrapped
from solarcore.systems.system import System
from solarcore.systems.year import Year, checked_system, with_angles_set
from solarcore.year import DAYS_IN_MONTH, MONTH_LABELS


@raises_warnings
def advise(
    climate: Climate,
    system: System,
    household: Household | None = None,
    *,
    objective: str = "total",
    months: Iterable[int] | int | None = None,
    tilt_range: tuple[float, float] = (0, 90),
    tilts: Iterable[float] | None = None,
    hour_weights: Iterable[float] | None = None,
    albedo: float | Iterable[float] = 0.2,
    horizon: Iterable[tuple[float, float]] | None = None,
    utc_offset: float | None = None,
    snowfall: Iterable[float] | None = None,
    method: str | None = None,
    sky: str | None = None,
    diffuse: str | None = None,
    objects: Iterable[Solid] = (),
    slope: tuple[float, float] | None = None,
) -> "Advice":
    """Choose, to the whole degree, the angles that a system leaves as None. Given angles stay.

    objective: the "total" of AC electricity, that of the "worst-month", a household's "savings",
        or the fewest "days-short" off the grid.
    months, tilt_range, tilts and hour_weights are those of ``optimum``, and the rest those of
    ``simulate``.

    Among planes with equal days short, the least unmet use wins, and then the most kWh in the worst
    month. Bearings for days short go in steps of 10°.

    >>> from solarcore import Panels
    >>> balcony = System(Panels(0.8, azimuth="S", mount="wall"))
    >>> advice = advise(Climate.from_monthly([5.0] * 12, 10, 0), balcony, tilts=[60, 90])
    >>> advice.system.panels[0].tilt
    60.0
    """
    system, allowed = checked_system(system), checked_tilts(tilt_range, tilts)
    environment = Environment.of(
        climate,
        household,
        albedo=albedo,
        horizon=horizon,
        utc_offset=utc_offset,
        snowfall=snowfall,
        method=method,
        sky=sky,
        diffuse=diffuse,
        objects=objects,
        slope=slope,
    )
    if objective == DaysShort.name and months is None and household is not None:
        months = household.months
    goal = checked_objective(objective, months, hour_weights, OBJECTIVES)
    advisor = Advisor.of(environment, system, goal, allowed)
    best = advisor.best(system)
    scene.check_room(best, environment.conditions.surroundings)
    return Advice(best, system, advisor)


@dataclass(frozen=True, eq=False, repr=False)
class Advice(Printable):
    """The angles that ``advise`` chose, what they are worth, and the alternatives.

    ``system`` is the one ``asked`` about, with its open angles chosen. All else is worked out when
    it is first asked for. Values and gains are in ``unit``.
    """

    system: System
    asked: System
    _advisor: Advisor
    _may_split: bool = True

    @lazy
    def year(self) -> Year:
        """The simulated year of the advised ``system``."""
        return self.year_of(self.system)

    def year_of(self, system: System) -> Year:
        """The year of another system with all its angles set, at the same site and home."""
        return Year(with_angles_set(system), self._advisor.environment, self._advisor.objective)

    @property
    def objective(self) -> str:
        """The goal's name: "total", "worst-month", "savings" or "days-short"."""
        return self._advisor.objective.name

    @property
    def unit(self) -> str:
        """The unit of the goal's value, such as 'kWh a year' or 'days short a year'."""
        return self._advisor.unit

    @lazy
    def value(self) -> float:
        """The goal's value for ``system``."""
        return self._advisor.value(self.system)

    @property
    def months(self) -> tuple[int, ...]:
        """The months, 1 to 12, that the goal counts: those asked for, less any beyond help."""
        return tuple((self._advisor.objective.counted + 1).tolist())

    def matters(self, gain: float) -> bool:
        """Whether a gain or loss on ``value`` is large enough to act on: 1%, or two days."""
        return abs(gain) >= self._advisor.objective.least_gain(self.value)

    @property
    def can_tilt(self) -> bool:
        """Whether the tilt is a choice. On a roof or a fence it is not."""
        return bool(self._tilting)

    def by_tilt(self, tilts: Iterable[float] | None = None) -> pd.DataFrame:
        """The goal's ``value`` and the year's ``kwh`` at other tilts; by default, all allowed.

        The bearings stay. The groups of panels that can tilt move together.
        """
        angles = self._checked_tilts(tilts)
        search = self._along_tilt
        daily = search.evaluator.monthly(angles, search.azimuth).of(slice(None), 0)
        value = self._advisor.objective.value(daily.value)
        table = {"value": value, "kwh": DAYS_IN_MONTH @ daily.energy}
        return pd.DataFrame(table, index=pd.Index(angles, name="tilt"))

    def days_short_by_tilt(self, tilts: Iterable[float] | None = None) -> pd.DataFrame:
        """Days short off the grid, with a row for each tilt and a column for each month."""
        household, angles = self.year.household, self._checked_tilts(tilts)
        if household is None or not household.off_grid:
            raise InputError("Days short need a household off the grid. Give off_grid=True.")
        evaluator = self._along_tilt.evaluator
        assert isinstance(evaluator, SystemEvaluator)
        if not isinstance(evaluator, DaysShortEvaluator):
            evaluator = DaysShortEvaluator(
                evaluator.environment, evaluator.system, None, evaluator.aims
            )
        daily = evaluator.monthly(angles, self._along_tilt.azimuth).value[:, :, 0]
        days = np.round(daily.T * DAYS_IN_MONTH, 9)
        return pd.DataFrame(days, pd.Index(angles, name="tilt"), MONTH_LABELS)

    @lazy
    def tilt_band(self) -> tuple[float, float] | None:
        """The lowest and highest tilt that lose too little to matter against the best tilt."""
        if not self.can_tilt:
            return None
        curves = self._along_tilt.curves
        return curves.band(curves.objective, curves.best)

    @lazy
    def split(self) -> System | None:
        """The panels of a single rack in two halves that face two ways, if that does better."""
        if not self._may_split:
            return None
        asked = self.asked
        advisor = self._advisor if asked.panels[0].tilt is not None else self._advisor.washable()
        split = alternatives.best_split(advisor, asked)
        if split is None or not alternatives.is_worth_a_row(advisor, split, self.system):
            return None
        return split

    @lazy
    def unsplit(self) -> "Advice":
        """This advice without the slow search for a ``split``, in notes or alternatives."""
        return replace(self, _may_split=False)

    @lazy
    def alternatives(self) -> pd.DataFrame:
        """``system`` in the first row, then the few real alternatives for its mount.

        Each has a ``label``, its ``angles`` in words, its ``tilt`` and ``azimuth`` (NaN if its
        groups differ), ``kwh``, ``kwh_per_kw``, ``kwh_per_m2`` of ground (NaN without rows), the
        goal's ``value``, its ``gain`` and ``gain_share`` on the first row (positive is better),
        whether that ``matters``, a ``verdict`` that says so in words, and its ``system``. None is
        flatter than rain can clean.
        """
        choices = [("Your system" if self.system == self.asked else "Advised", self.system)]
        if self._washed is not None:
            choices.append(("Steep enough for rain to clean", self._washed))
        plain = alternatives.squared_up(self._advisor, self.asked, self._washed or self.system)
        if plain is not None:
            choices.append((alternatives.facing(plain), plain))
        choices += alternatives.options(self._advisor.washable(), self.system)
        if self.split is not None:
            choices.append((alternatives.split_label(self.split), self.split))
        return alternatives.compared(self._advisor, choices)

    @lazy
    def adjusted(self) -> Adjusted | None:
        """The best summer and winter tilts. None for roofs, fences and ridges, which stay put."""
        groups = [i for i in self._tilting if len(MOUNTS[self.system.panels[i].mount].sides) == 1]
        if not groups:
            return None
        present_tilts = {self.system.panels[index].tilt or 0 for index in groups}
        advisor = replace(
            self._advisor, tilts=tuple(sorted({*self._advisor.tilts, *present_tilts}))
        )
        return Adjusted.of(advisor.adjusting(advisor.search(self._with_open_tilts(groups))))

    @property
    def warnings(self) -> tuple[str, ...]:
        """What may make the advice wrong. Angles that were chosen here are not questioned."""
        latitude = self._advisor.environment.latitude
        asked = {question.text for question in self.asked.questions(latitude)}
        chosen = {question.text for question in self.system.questions(latitude)} - asked
        return tuple(warning for warning in self.year.warnings if warning not in chosen)

    @lazy
    def notes(self) -> tuple[str, ...]:
        """What an installer would add to the advice. ``year.notes`` says what was assumed."""
        may_split = self.objective == "savings" and self.asked.panels[0].azimuth is None
        split = self.split if may_split else None
        return tuple(
            advice_notes.on_advice(self._advisor, self.asked, self.system, self._washed, split)
        )

    @lazy
    def _tilting(self) -> list[int]:
        """The groups whose tilt was open or, if none was, whose mount lets it move."""
        for system in (self.asked, opened(self.asked)):
            groups = [i for i, panels in enumerate(system.panels) if panels.tilt is None]
            if groups:
                return groups
        return []

    def _with_open_tilts(self, groups: list[int]) -> System:
        system = self.system
        for index in groups:
            system = system.with_panels(index, tilt=None)
        return system

    @lazy
    def _along_tilt(self) -> Search:
        return self._advisor.search(self._with_open_tilts(self._tilting))

    @lazy
    def _washed(self) -> System | None:
        """The best system that rain can clean, if a tilt was chosen that it cannot."""
        pairs = zip(self.asked.panels, self.system.panels, strict=True)
        if not any(
            asked.tilt is None and (chosen.tilt or 0) < RAIN_TILT for asked, chosen in pairs
        ):
            return None
        advisor = self._advisor.washable()
        has_sun = self.year.monthly_kwh[advisor.objective.counted].any()
        return (
            advisor.best(self.asked) if has_sun and advisor.tilts != self._advisor.tilts else None
        )

    def _checked_tilts(self, tilts: Iterable[float] | None) -> Array:
        if not self.can_tilt:
            raise InputError("A roof or a fence sets the tilt, so there are no others to compare.")
        if tilts is None:
            return np.array(self._along_tilt.tilts)
        on_wall = any(MOUNTS[self.system.panels[i].mount].on_wall for i in self._tilting)
        return numbers(tilts, "A tilt", 0 if on_wall else -90, 90)

    def _lines(self) -> list[str]:
        made, system, *rest = self.year._figures()
        lines = [system, made]
        goal = self._advisor.objective
        if self.objective == "worst-month" or len(goal.months) < 12 or goal.hour_weights:
            lines.append(f"The goal: {rounded(self.value)} {self.unit}")
        low, high = self.tilt_band or (0, 0)
        if low < high:
            near = "a day or so" if self.objective == "days-short" else f"{LEAST_GAIN:.0%}"
            lines.append(f"Tilts from {low:g}° to {high:g}° come within {near} of the best")
        return [*lines, *rest, *self.notes, *(f"Warning: {text}" for text in self.warnings)]

    def __repr__(self) -> str:
        others = (
            f"{row.label}: {row.angles}; {rounded(row.kwh)} kWh; {row.verdict}"
            for row in self.alternatives[1:].to_records()
        )
        return wrapped([*self._lines(), *others])

    def _table(self) -> pd.DataFrame:
        table = self.alternatives.set_index("label")[["angles", "kwh", "value", "verdict"]]
        return table.rename_axis(None).round({"kwh": 0, "value": 1}).astype({"kwh": int})
