"""``simulate``, and the ``Year`` that it returns."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from solarcore.arrays import TINY
from solarcore.checks import Array, number, shown
from solarcore.climate import Climate
from solarcore.decisions.objectives import Objective, WorstMonth, checked_months
from solarcore.errors import InputError, raises_warnings
from solarcore.households import Balance, Household, balance
from solarcore.lazy import lazy
from solarcore.models import synthetic_weather
from solarcore.models.solids import Solid
from solarcore.systems import breakdown, chain, off_grid, scene, year_warnings
from solarcore.systems.chain import Candidates
from solarcore.systems.environment import Environment
from solarcore.systems.home import Home
from solarcore.systems.losses import loss_steps
from solarcore.systems.mounts import MOUNTS
from solarcore.systems.printing import Printable, with_range
from solarcore.systems.questions import size_questions
from solarcore.systems.ranges import TIMING_RANGE, clipping_errors, power_factors
from solarcore.systems.series import power_by_hour
from solarcore.systems.system import Panels, System
from solarcore.year import ALL_MONTHS, seasons

Range = tuple[float, float]


@raises_warnings
def simulate(
    climate: Climate,
    system: System,
    household: Household | None = None,
    *,
    albedo: float | Iterable[float] = 0.2,
    horizon: Iterable[tuple[float, float]] | None = None,
    utc_offset: float | None = None,
    snowfall: Iterable[float] | None = None,
    method: str | None = None,
    sky: str | None = None,
    diffuse: str | None = None,
    objects: Iterable[Solid] = (),
    slope: tuple[float, float] | None = None,
) -> "Year":
    """A system's AC electricity in a usual year and, with a household, what that is worth.

    snowfall: twelve monthly depths in cm. Without it, snow comes from the data's own depth, or
        from months whose albedo is snow's. Twelve zeros leave it out.
    objects: up to 20 of ``Block`` and ``Tree``, near panels that have a ``size`` and are ``at`` a
        place.
    slope: the ground's degrees from level, and the bearing that it falls towards.
    The other keywords are those of ``transpose``.

    >>> year = simulate(Climate.from_monthly([5.0] * 12, 10, 0), System(Panels(4, 10, 180)))
    >>> round(year.kwh, -3)
    6000.0
    """
    system = with_angles_set(system)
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
    scene.check_room(system, environment.conditions.surroundings)
    return Year(system, environment)


def checked_system(system: System | Panels) -> System:
    """A system. Panels alone get the usual inverter."""
    if isinstance(system, Panels):
        return System(system)
    if not isinstance(system, System):
        raise InputError(f"This needs a System, such as System(Panels(4)), not {shown(system)}.")
    return system


def with_angles_set(system: System | Panels) -> System:
    """A system that leaves no angle open."""
    system = checked_system(system)
    for panels in system.panels:
        if panels.tilt is None or panels.azimuth is None:
            missing = "tilt" if panels.tilt is None else "azimuth"
            raise InputError(
                f"The panels have no {missing}. Give one, or call advise, which chooses it."
            )
    return system


@dataclass(frozen=True, eq=False, repr=False)
class Year(Printable):
    """A system's usual year. Each figure is worked out when it is first asked for.

    A range is (low, high), and is meant to hold the truth nine times in ten. Figures that need a
    household are None without one.
    """

    system: System
    _environment: Environment
    #: What the system is for, which says which months the warnings are about.
    _objective: Objective = field(default_factory=Objective)

    @property
    def household(self) -> Household | None:
        """The household, if one was given."""
        return self._environment.household

    @lazy
    def monthly_kwh(self) -> Array:
        """AC kWh in each month, January first."""
        kwh = self._monthly_kwh_at(None)
        kwh.flags.writeable = False
        return kwh

    @property
    def kwh(self) -> float:
        """AC kWh a year. Off the grid, this is what the panels could make if all were used."""
        return float(self.monthly_kwh.sum())

    @property
    def kwh_per_kw(self) -> float:
        """AC kWh a year from each kW of panels."""
        return self.kwh / self.system.kw

    @lazy
    def kwh_range(self) -> Range:
        """The low and high ends of ``kwh``, allowing for errors in the data and the model."""
        ends = [self._monthly_kwh_at(scale).sum() for scale in self._yearly_scales]
        low, high = _widened(self.kwh, ends, self._clipping_errors.sum())
        return max(low, 0.0), high

    @lazy
    def monthly_kwh_range(self) -> tuple[Array, Array]:
        """The twelve lows and highs of ``monthly_kwh``. A month is less sure than the year."""
        ends = np.transpose([self._monthly_kwh_at(scale) for scale in self._monthly_scales])
        low, high = np.transpose(list(map(_widened, self.monthly_kwh, ends, self._clipping_errors)))
        return np.maximum(low, 0), high

    @lazy
    def losses(self) -> pd.DataFrame:
        """The steps from level light to AC, by name. The column ``kwh`` adds up to the year's.

        The first step is what the panels would make lying level at their rated efficiency. ``kwh``
        is each step's gain or loss, ``share`` that over what came before it, and
        ``remaining_kwh`` what is left after it.
        """
        system = self.system if self._home is None else replace(self.system, export_limit_kw=None)
        return loss_steps(system, self._environment.conditions, self.kwh)

    @lazy
    def faces(self) -> pd.DataFrame:
        """Each plane of panels: its angles, its share of ``kwh``, and its light in kWh/m² a year.

        ``poa`` falls on its front, and ``poa_unshaded`` would with no horizon, rows or objects.
        ``shade_loss`` is the share between them. ``panels`` is its place in ``system.panels``.
        """
        return breakdown.by_face(self.system, self._environment.conditions, self.kwh)

    @lazy
    def hourly(self) -> pd.DataFrame:
        """``ac_kw`` by time, and with a household each flow of ``typical_day``, such as ``use_kw``.

        Times are the middles of their intervals, and the months add up to ``monthly_kwh``. From
        monthly means it is one synthetic year, whereas savings and days short are means of several.
        ``attrs["weather"]`` says where the hours come from.
        """
        return power_by_hour(self.system, self._environment, self.monthly_kwh)

    def by_hour(self, months: Iterable[int] | int = ALL_MONTHS) -> pd.DataFrame:
        """Mean AC kW in each clock hour, by face, over some months (1 to 12)."""
        return breakdown.by_clock_hour(
            self.system if self._home is None else replace(self.system, export_limit_kw=None),
            self._environment.conditions,
            checked_months(months),
        )

    @property
    def savings(self) -> float | None:
        """Money a year: the bill without the system, less the bill with it. None off the grid."""
        return None if self._home is None or self._is_off_grid else self._balance.savings

    @lazy
    def savings_range(self) -> Range | None:
        """The range of ``savings``, at the given yearly use and prices."""
        if self.savings is None:
            return None
        ends = [self._balance_at(scale).savings for scale in self._yearly_scales]
        timing = TIMING_RANGE * self._balance.savings_at_stake
        clipping = self.savings * self._clipping_errors.sum() / max(self.kwh, TINY)
        return _widened(self.savings, ends, math.hypot(timing, clipping))

    @property
    def self_used_kwh(self) -> float | None:
        """kWh a year of the household's use that the panels meet, at once or by the battery."""
        return None if self._home is None else self._balance.self_used_kwh

    @property
    def self_used_share(self) -> float | None:
        """The share of the panels' ``kwh`` that the household uses itself."""
        if self.self_used_kwh is None:
            return None
        return min(self.self_used_kwh / self.kwh, 1) if self.kwh > 0 else 0.0

    def payback_years(self, cost: float) -> float:
        """The years that ``savings`` take to repay a cost; infinite if nothing is saved."""
        return self._payback(cost, self.savings)

    def payback_range(self, cost: float) -> Range:
        """The soonest and the latest ``payback_years``."""
        low, high = self.savings_range or (None, None)
        return self._payback(cost, high), self._payback(cost, low)

    def typical_day(self, months: Iterable[int] | int = ALL_MONTHS) -> pd.DataFrame:
        """The household's mean flows in kW by hour of the standard clock, over some months.

        In every hour the flows balance:

            generated = direct + charged + exported + curtailed
            use = direct + discharged + imported + unmet
        """
        return self._balance.typical_day(checked_months(months))

    @lazy
    def typical_days(self) -> dict[str, pd.DataFrame]:
        """``typical_day`` for each season, by name."""
        by_name = seasons(self._environment.latitude)
        return {name: self.typical_day(months) for name, months in by_name.items()}

    @property
    def days_short(self) -> float | None:
        """Days a year on which the power runs out. None on the grid."""
        return self._balance.days_short if self._is_off_grid else None

    @property
    def monthly_days_short(self) -> Array | None:
        """``days_short`` in each month, January first."""
        return self._balance.monthly_days_short if self._is_off_grid else None

    @lazy
    def days_short_range(self) -> Range | None:
        """The range of ``days_short``: with every month at its brightest, and at its dullest."""
        if self.days_short is None:
            return None
        ends = [self._balance_at(scale).days_short or 0 for scale in self._monthly_scales]
        low, high = _widened(self.days_short, ends, off_grid.scatter(self.days_short))
        return max(low, 0.0), min(high, self.household.days_of_use if self.household else 365.0)

    def sizes(self, days_short: float = 5) -> pd.DataFrame:
        """For several batteries, the least kW of panels with at most ``days_short`` a year.

        The angles stay. So does an inverter whose size was given; any other grows with the panels.
        ``kw_if_dull`` is for the low end of the range. NaN says that no size of panels is enough.
        """
        if self._home is None or not self._is_off_grid:
            raise InputError("Sizes are for a household off the grid. Give one with off_grid=True.")
        most_days = number(days_short, "The days short a year", 0, 364)
        return off_grid.sizes(self._home, self.system, most_days, self._monthly_scales[0])

    @lazy
    def notes(self) -> tuple[str, ...]:
        """The ``warnings``, followed by sentences on what was assumed."""
        snow = year_warnings.about_snow(self._environment.conditions, self._snow_matters)
        notes = [*self.warnings, *self._environment.notes, *snow]
        if self.system.performance_ratio is None and self._environment.weather_note:
            notes.append(self._environment.weather_note)
        if any(p.bifaciality and not MOUNTS[p.mount].open_behind for p in self.system.panels):
            notes.append("Little light gets behind a roof, a wall or a ridge, so none is counted.")
        if self._home is not None:
            notes += [*self._home.timeline.notes, *self._home.demand.notes]
            if self._is_off_grid and self._home.timeline.years < off_grid.ENOUGH_YEARS:
                notes.append(off_grid.TOO_FEW_YEARS)
            if self.system.battery_kwh and self.savings is not None:
                without = replace(self, system=replace(self.system, battery_kwh=0))
                if (without.savings or 0) > self.savings:
                    notes.append(year_warnings.BATTERY_LOSES)
        elif self.system.battery_kwh:
            notes.append("The battery changes nothing until there is a household to use it.")
        return tuple(dict.fromkeys(notes))

    @property
    def methods(self) -> tuple[str, ...]:
        """Sentences for a paper on the models that were used. In them, [@key] is a citation."""
        conditions, home = self._environment.conditions, self._home
        sentences = [
            *conditions.exposure.methods,
            *chain.methods(self.system, conditions.surroundings),
        ]
        sentences.append(conditions.snow.method)
        if home is not None and self._environment.climate.hourly is None:
            sentences.append(synthetic_weather.METHOD)
        return tuple(filter(None, sentences))

    @lazy
    def warnings(self) -> tuple[str, ...]:
        """What may make the answer wrong, the gravest first."""
        system, site = self.system, self._environment
        first = off_grid.warnings(site, system, self._months) if self._is_off_grid else []
        slips = [question.text for question in system.questions(site.latitude)]
        if self.household is not None:
            slips += [question.text for question in self.household.questions()]
        inverter = [] if size_questions(system) else year_warnings.about_inverter(system)
        snow = year_warnings.about_snow(site.conditions, True) if self._snow_matters else []
        use = [] if self.household is None else year_warnings.about_use(self.household, self.kwh)
        return (*first, *slips, *inverter, *use, *snow)

    @lazy
    def _snow_matters(self) -> bool:
        conditions = self._environment.conditions
        if not conditions.snow.unknown_months:
            return False
        periods = [self._months]
        if isinstance(self._objective, WorstMonth) or self._is_off_grid:
            periods = [(month,) for month in self._months]
        if not self._is_off_grid:
            periods.append(ALL_MONTHS)
        return year_warnings.snow_matters(self.system, conditions, self.monthly_kwh, periods)

    @property
    def _home(self) -> Home | None:
        return self._environment.home

    @property
    def _months(self) -> tuple[int, ...]:
        """The months that the goal counts. Off the grid, only those of use can be short."""
        counted = tuple((self._objective.counted + 1).tolist())
        if self._is_off_grid and self.household and self.household.months:
            return tuple(m for m in counted if m in self.household.months) or counted
        return counted

    @property
    def _is_off_grid(self) -> bool:
        return self._home is not None and self._home.household.off_grid

    def _monthly_kwh_at(self, scale: Array | None) -> Array:
        return self._environment.monthly_kwh(Candidates.of(self.system), scale)[0]

    @lazy
    def _balance(self) -> Balance:
        return self._balance_at(None)

    def _balance_at(self, scale: Array | None) -> Balance:
        if self._home is None:
            raise InputError("This needs a household. Give one, such as Household(4000).")
        power, _ = next(self._home.power(Candidates.of(self.system), scale))
        return balance(power[0], self._home.demand_on(self.system), self.system.battery_kwh)

    @lazy
    def _clipping_errors(self) -> Array:
        return clipping_errors(self.system, self._environment, self.monthly_kwh)

    @lazy
    def _yearly_scales(self) -> Array:
        """The low and the high multiplier of DC power over the year, as (2, 12)."""
        return np.repeat(
            power_factors(self.system, self._environment.conditions, [ALL_MONTHS]), 12, axis=1
        )

    @lazy
    def _monthly_scales(self) -> Array:
        """The low and the high multiplier of DC power for each month alone, as (2, 12)."""
        return power_factors(self.system, self._environment.conditions, [[m] for m in ALL_MONTHS])

    def _payback(self, cost: float, savings: float | None) -> float:
        cost = number(cost, "The system's cost", 0)
        if savings is None:
            raise InputError("Payback needs savings. Give a household on the grid, with a price.")
        return cost / savings if savings > 0 else math.inf

    def _lines(self) -> list[str]:
        return self._figures() + [f"Warning: {warning}" for warning in self.warnings]

    def _figures(self) -> list[str]:
        kwh = with_range(self.kwh, self.kwh_range, "kWh a year")
        lines = [f"{kwh}, or {self.kwh_per_kw:,.0f} from each kW", str(self.system)]
        if self.household is not None:
            lines.append(f"{self.self_used_share:.0%} is used at home")
            if self.savings and self.savings_range:
                money = with_range(
                    self.savings, self.savings_range, "a year", self.household.currency
                )
                lines.append(f"It saves {money}")
        if self.days_short_range is not None:
            low, high = self.days_short_range
            lines.append(f"Short on {self.days_short:.0f} days a year ({low:.0f} to {high:.0f})")
        return lines

    def _table(self) -> pd.DataFrame:
        return self.losses.round({"kwh": 0, "share": 3, "remaining_kwh": 0})


def _widened(value: float, ends: Iterable[float], error: float) -> Range:
    """The span of a value and some ends, with an independent error added in quadrature."""
    low, high = min(value, *ends), max(value, *ends)
    below, above = math.hypot(value - low, error), math.hypot(high - value, error)
    return float(value - below), float(value + above)
