"""Off the grid: how far to trust the days short, and the sizes that keep them few."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.errors import InputError
from solarcore.households.flows import monthly_days_short
from solarcore.models.uncertainty import TOO_WIDE_TO_PLAN
from solarcore.systems.chain import Candidates, monthly_kwh
from solarcore.systems.environment import Environment
from solarcore.systems.home import Home
from solarcore.systems.ranges import data_factors
from solarcore.systems.system import System, inverters_of, unclipped
from solarcore.year import DAYS_IN_MONTH, MONTH_NAMES, month_span

#: The batteries of the table of sizes, in days of use. The system's own is added.
_DAYS_OF_STORAGE = np.array([0.5, 1, 1.5, 2, 3, 4, 5, 7, 10, 14])
#: The panels are looked for between these kW for each kWh of daily use, to within 0.2%.
_LEAST_KW, _MOST_KW, _HALVINGS = 0.01, 20, 12
#: A size that falls short when it is simulated grows by this share, and then by twice as much.
_FIRST_GROWTH = 0.002
#: Days short come in runs, so their count scatters by about this many times its square root.
_SCATTER = 1.8
#: kWh/m²/day on the level. In a month this dark, monthly means say little about its dull runs.
_DARK_MONTH = 0.5
#: kWh a day from a kW of panels, on which no battery can be kept alive.
_NEXT_TO_NOTHING = 0.02
ENOUGH_YEARS = 5
TOO_FEW_YEARS = (
    "A bad winter has more days short than a usual one, and so few years are unlikely to hold one. "
    "Size a system off the grid on ten years or so, or leave a margin."
)
NO_BATTERY = "With no battery, the power runs out whenever it is needed after dark. Add a battery."


def warnings(site: Environment, system: System, months: Sequence[int]) -> list[str]:
    """Why a design off the grid cannot work in some months, or why the data cannot support it."""
    if site.climate.origin == "clear-sky":
        return ["A clear sky has no dull days, so it cannot size a system off the grid."]
    daily_kwh = monthly_kwh(Candidates.of(system), site.conditions)[0] / DAYS_IN_MONTH
    dark = [month for month in months if daily_kwh[month - 1] < _NEXT_TO_NOTHING * system.kw]
    if dark:
        first = [
            f"Do not size a system off the grid on panels alone: they make next to nothing in "
            f"{month_span(dark)}. Add a generator or a wind turbine."
        ]
    else:
        first = _doubts(site, system, daily_kwh, np.array(months) - 1)
    return first if system.battery_kwh else [*first, NO_BATTERY]


def _doubts(site: Environment, system: System, daily_kwh: Array, indices: Array) -> list[str]:
    month = int(indices[daily_kwh[indices].argmin()])
    low, high = data_factors(system, site.conditions, [month + 1])
    is_monthly = site.climate.resolution == "monthly"
    if (high - low) / 2 > TOO_WIDE_TO_PLAN:
        least, most = (float(f"{daily_kwh[month] * factor:.2g}") for factor in (low, high))
        reason = (
            f"{MONTH_NAMES[month]} decides it, and the panels may then make anything from "
            f"{least:,g} to {most:,g} kWh a day"
        )
    elif is_monthly and site.climate.monthly_ghi[indices].min() < _DARK_MONTH:
        reason = "in so dark a winter, monthly means do not tell how long the dull spells last"
    else:
        return []
    remedy = "Use more years of data, leave a wide margin, or add a generator."
    if is_monthly:
        remedy = "Use several years of daily or hourly data for this place."
    return [f"Do not size a system off the grid on this data: {reason}. {remedy}"]


def scatter(days: float) -> float:
    """By how many days a count of days short may differ, with how the dull days happen to fall."""
    return _SCATTER * math.sqrt(min(days, 365 - days) + 1)


def sizes(home: Home, system: System, most_days: float, dull: Array) -> pd.DataFrame:
    """The table of ``Year.sizes``. ``dull`` takes each month's power to its range's low end."""
    daily_kwh = home.demand.daily_kwh
    if daily_kwh == 0:
        raise InputError("Sizes need some use to meet. Give the kWh that are used.")
    storage_days = {float(f"{days * daily_kwh:.2g}"): days for days in _DAYS_OF_STORAGE}
    if system.battery_kwh:
        storage_days.setdefault(system.battery_kwh, round(system.battery_kwh / daily_kwh, 1))
    batteries = np.array(sorted(storage_days))

    def power(sized: System, scale: Array | None) -> Array:
        return next(home.power(Candidates.of(sized), scale))[0]

    def is_enough(kw: Array, battery_kwh: Array) -> Array:
        days = monthly_days_short(kw, home.demand, battery_kwh)[0].sum(axis=1)
        return days <= most_days + 1e-9

    def least_kw(scale: Array | None) -> Array:
        """By halving, with the power taken to grow as the panels do, up to a given inverter."""
        is_given = any(inverter.given_kw for inverter in inverters_of(system))
        per_kw = power(unclipped(system) if is_given else system, scale) / system.kw
        limit = system.ac_kw if is_given else np.inf

        def will_do(kw: Array) -> Array:
            return is_enough(np.minimum(per_kw * kw.astype(np.float32)[:, None], limit), batteries)

        low, high = (np.full(batteries.size, kw * daily_kwh) for kw in (_LEAST_KW, _MOST_KW))
        possible = will_do(high)
        for _ in range(_HALVINGS):
            middle = np.sqrt(low * high)
            enough = will_do(middle)
            low, high = np.where(enough, low, middle), np.where(enough, middle, high)
        return np.where(possible, high, np.nan)

    def confirmed(kw: float, battery_kwh: float) -> float:
        """The first round size from an estimate up that meets the target when it is typed in."""
        growth = _FIRST_GROWTH
        while kw <= _MOST_KW * daily_kwh:
            kw = _rounded_up(kw)
            panels = tuple(replace(group, kw=group.kw * kw / system.kw) for group in system.panels)
            if is_enough(power(replace(system, panels=panels), None), np.array(battery_kwh)):
                return kw
            kw, growth = kw * (1 + growth), 2 * growth
        return np.nan

    kw = np.array(list(map(confirmed, least_kw(None), batteries)))
    return pd.DataFrame(
        {
            "battery_kwh": batteries,
            "days_of_storage": [storage_days[kwh] for kwh in batteries],
            "kw": kw,
            "kw_if_dull": np.maximum(least_kw(dull), kw),
        }
    )


def _rounded_up(kw: float) -> float:
    """A size rounded up to three significant figures."""
    decimals = 2 - math.floor(math.log10(kw))
    return round(math.ceil(kw * 10**decimals - 1e-9) / 10**decimals, decimals)
