"""What may make a system's year wrong, or its design unsound."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from solarcore.checks import Array
from solarcore.households import Household
from solarcore.systems.conditions import Conditions
from solarcore.systems.ranges import unknown_snow_share
from solarcore.systems.system import System
from solarcore.year import month_span

#: Snow that is not counted is warned of if it may take this share of what counts.
_SNOW_MATTERS = 0.03
#: No installer puts more than this many kW of panels on a kW of inverter, or the other way round.
_ODD_RATIO = 4
#: A yearly use under these kWh, and under this share of what is made, is more likely a day's.
_LIKELY_DAILY_KWH, _LIKELY_DAILY_SHARE = 100, 0.02
#: No home on the grid uses less than this in a year.
_LEAST_GRID_KWH = 50
BATTERY_LOSES = (
    "At these prices the battery lowers the savings: what it stores would earn more if sold."
)


def snow_matters(
    system: System, conditions: Conditions, monthly_kwh: Array, periods: Iterable[Sequence[int]]
) -> bool:
    """Whether snow that is not counted may take enough of any period (months 1 to 12) to matter."""
    at_risk = monthly_kwh * unknown_snow_share(system, conditions)
    chosen = (np.array(months) - 1 for months in periods)
    return any(
        at_risk[indices].sum() > _SNOW_MATTERS * monthly_kwh[indices].sum() for indices in chosen
    )


def about_snow(conditions: Conditions, matters: bool) -> Iterator[str]:
    """A sentence if there are freezing months whose snow is not counted."""
    if not conditions.snow.unknown_months:
        return
    months = month_span([index + 1 for index in conditions.snow.unknown_months])
    if matters:
        yield (
            f"Winter is overstated: the mean temperature is below freezing in {months}, and snow "
            "on the panels is not counted. Give the monthly snowfall to count it."
        )
    else:
        yield (
            f"The mean temperature is below freezing in {months}. Snow on the panels is not "
            "counted, but would cost little over the year."
        )


def about_use(household: Household, made_kwh: float) -> Iterator[str]:
    """A question if a day's use may have been given for a year's."""
    use = household.kwh_year or 0
    if 0 < use < min(_LIKELY_DAILY_KWH, _LIKELY_DAILY_SHARE * made_kwh):
        yield use_question(use, household.days_of_use, household.off_grid)


def may_lack_thousands(kwh_year: float, off_grid: bool) -> bool:
    """Whether a use may be one such as 4.000, which is read as 4."""
    return 0 < kwh_year < _LEAST_GRID_KWH and not off_grid


def use_question(kwh_year: float, days_of_use: int, off_grid: bool) -> str:
    """The one thing to say of a tiny yearly use, with each way that it may have been meant."""
    text = f"A use of {kwh_year:g} kWh a year is next to nothing."
    if may_lack_thousands(kwh_year, off_grid):
        text += f" Did you mean {1000 * kwh_year:,g} kWh?"
    return f"{text} If it is a day's use, give {days_of_use * kwh_year:,.0f} kWh."


def about_inverter(system: System) -> Iterator[str]:
    """A warning if the inverter is far too small or too large for the panels."""
    sizes = f"An inverter of {system.ac_kw:,g} kW is far too {{}} for {system.kw:,g} kW of panels"
    if system.kw > _ODD_RATIO * system.ac_kw:
        yield f"{sizes.format('small')}: it cuts off much of what they make. Check both sizes."
    elif system.ac_kw > _ODD_RATIO * system.kw:
        yield f"{sizes.format('large')}: its idle losses are not counted. Check both sizes."
