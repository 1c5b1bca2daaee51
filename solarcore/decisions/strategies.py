"""Calendar strategies, from a flat panel to monthly adjustment, and the rules of thumb."""

from dataclasses import dataclass, replace

import numpy as np

from solarcore import sun
from solarcore.checks import Array
from solarcore.decisions.optimum import Optimum, best_tilt, monthly_optima
from solarcore.decisions.search import Curves, loss
from solarcore.year import ALL_MONTHS, DAYS_IN_MONTH, MEAN_DAYS, MONTH_LABELS, half_years, seasons


@dataclass(frozen=True)
class Strategy:
    """A tilt for each named group of months, and kWh/m² a year."""

    name: str
    settings: dict[str, Optimum]
    monthly_tilts: Array
    irradiation: float


@dataclass(frozen=True)
class Rule:
    """A rule's tilts, and the share it loses against the best plan that adjusts as often."""

    name: str
    settings: int
    monthly_tilts: Array
    irradiation: float
    loss: float


def calendar_strategies(curves: Curves, fixed: Optimum) -> dict[str, Strategy]:
    """Flat, Fixed, Half-yearly, Seasonal and Monthly.

    A period's tilt maximises its own total; off the grid, the darkest one's, its worst month.
    """
    strategies = {
        "Flat": Strategy("Flat", {}, np.zeros(12), curves.yearly(0)),
        "Fixed": Strategy(
            "Fixed", {"Year": fixed}, np.full(12, fixed.tilt), fixed.yearly_irradiation
        ),
    }
    for name, periods in (
        ("Half-yearly", half_years(curves.latitude)),
        ("Seasonal", seasons(curves.latitude)),
        ("Monthly", {label: (month,) for month, label in enumerate(MONTH_LABELS, 1)}),
    ):
        settings, tilts = {}, np.zeros(12)
        for label, months in periods.items():
            wanted = [month for month in months if month in curves.search.months] or months
            search = curves.search.over(wanted)
            if curves.search.objective == "worst-month" and curves.darkest_month in months:
                search = replace(search, objective="worst-month")
            settings[label] = best_tilt(curves, search, leaning_counts=True)
            tilts[np.array(months) - 1] = settings[label].tilt
        strategies[name] = Strategy(name, settings, tilts, curves.yearly(tilts))
    return strategies


def mean_of_months(optima: list[Optimum]) -> float:
    """The mean of the monthly optima that have sun: a rule of thumb, not the year's optimum."""
    return float(np.mean([best.tilt for best in optima if best.has_sun] or [0]))


def jacobson_jadhav(latitude: float) -> float:
    """Jacobson and Jadhav's (2018) fit of the best tilt to latitude, for each hemisphere."""
    north = (1.3793, 1.2011, -0.014404, 0.000080509)
    south = (0.41657, 1.4216, -0.024051, 0.00021828)
    return float(np.polynomial.polynomial.polyval(abs(latitude), north if latitude >= 0 else south))


def latitude_rules(latitude: float) -> dict[str, float]:
    """The fixed tilts that follow from the latitude L alone."""
    size = abs(latitude)
    return {
        "L": size,
        **{
            f"L {'+' if more > 0 else '−'} {abs(more)}°": size + more for more in (10, -10, 15, -15)
        },
        "0.69 L + 3.7°": 0.69 * size + 3.7,
        "Jacobson and Jadhav (2018)": jacobson_jadhav(latitude),
    }


def rules_of_thumb(curves: Curves) -> list[Rule]:
    """Each rule, held to the mount's limits, with what it loses in yearly energy."""
    latitude, size = curves.latitude, abs(curves.latitude)
    summer = np.isin(ALL_MONTHS, half_years(latitude)["Summer"])
    rules: list[tuple[str, int, Array | float]] = [
        *((name, 1, tilt) for name, tilt in latitude_rules(latitude).items()),
        ("Mean of the monthly optima", 1, mean_of_months(monthly_optima(curves))),
        *((f"L ± {x}°, winter and summer", 2, size + np.where(summer, -x, x)) for x in (10, 15)),
        (
            "L − δ, month by month",
            12,
            size - sun.declination(MEAN_DAYS) * (1 if latitude >= 0 else -1),
        ),
    ]
    reach = (curves.tilts >= curves.search.tilts[0]) & (curves.tilts <= curves.search.tilts[-1])
    totals = curves.energy[:, reach] * DAYS_IN_MONTH[:, None]
    best = {
        1: totals.sum(axis=0).max(),
        2: totals[summer].sum(axis=0).max() + totals[~summer].sum(axis=0).max(),
        12: totals.max(axis=1).sum(),
    }
    result = []
    for name, settings, tilts in rules:
        held = curves.within_reach(np.broadcast_to(tilts, 12))
        energy = curves.yearly(held)
        result.append(Rule(name, settings, held, energy, float(loss(energy, best[settings]))))
    return result
