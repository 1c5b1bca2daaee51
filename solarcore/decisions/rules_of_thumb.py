"""The published rules of thumb, and what following each loses."""

from dataclasses import dataclass

import numpy as np

from solarcore import sun
from solarcore.checks import Array
from solarcore.decisions.curves import Curves
from solarcore.decisions.objectives import loss
from solarcore.year import ALL_MONTHS, MEAN_DAYS, half_years

#: Jacobson and Jadhav (2018): cubics in the distance from the equator, constant first.
_JACOBSON_JADHAV_NORTH = (1.3793, 1.2011, -0.014404, 0.000080509)
_JACOBSON_JADHAV_SOUTH = (0.41657, 1.4216, -0.024051, 0.00021828)


@dataclass(frozen=True)
class Rule:
    """A rule's tilts, and the share of the goal lost to the best plan that adjusts as often."""

    name: str
    settings: int
    monthly_tilts: Array
    irradiation: float
    loss: float


def jacobson_jadhav(latitude: float) -> float:
    """Jacobson and Jadhav's (2018) fit of the best tilt to latitude, for each hemisphere."""
    coefficients = _JACOBSON_JADHAV_NORTH if latitude >= 0 else _JACOBSON_JADHAV_SOUTH
    return float(np.polynomial.polynomial.polyval(abs(latitude), coefficients))


def latitude_rules(latitude: float) -> dict[str, float]:
    """The fixed tilts that follow from the latitude L alone."""
    abs_latitude = abs(latitude)
    return {
        "L": abs_latitude,
        "L + 10°": abs_latitude + 10,
        "L − 10°": abs_latitude - 10,
        "L + 15°": abs_latitude + 15,
        "L − 15°": abs_latitude - 15,
        "0.69 L + 3.7°": 0.69 * abs_latitude + 3.7,
        "Jacobson and Jadhav (2018)": jacobson_jadhav(latitude),
    }


def rules_of_thumb(curves: Curves) -> list[Rule]:
    """Each rule, held to the mount's limits."""
    latitude, abs_latitude = curves.latitude, abs(curves.latitude)
    is_summer = np.isin(ALL_MONTHS, half_years(latitude)["Summer"])
    declination = sun.declination(MEAN_DAYS) if latitude >= 0 else -sun.declination(MEAN_DAYS)
    monthly_tilts = curves.monthly_tilts[curves.has_sun]
    rules: list[tuple[str, int, Array | float]] = [
        *((name, 1, tilt) for name, tilt in latitude_rules(latitude).items()),
        ("Mean of the monthly optima", 1, float(np.mean(monthly_tilts))),
        ("L ± 10°, winter and summer", 2, abs_latitude + np.where(is_summer, -10, 10)),
        ("L ± 15°, winter and summer", 2, abs_latitude + np.where(is_summer, -15, 15)),
        ("L − δ, month by month", 12, abs_latitude - declination),
    ]
    lowest, highest = curves.allowed[[0, -1]]
    poa, value = curves.values.value[:, lowest : highest + 1], curves.objective.value
    # Each half's best tilt is found with the other half at its very best.
    halves = [
        np.where(half[:, None], poa, poa.max(axis=1, keepdims=True))
        for half in (is_summer, ~is_summer)
    ]
    summer, winter = (poa[:, value(half).argmax()] for half in halves)
    best = {
        1: value(poa).max(),
        2: value(np.where(is_summer, summer, winter)),
        12: value(poa.max(axis=1)),
    }
    result = []
    for name, settings, tilts in rules:
        held = curves.within_reach(np.broadcast_to(tilts, 12))
        lost = max(float(loss(curves.goal_value(held), best[settings])), 0)
        result.append(Rule(name, settings, held, curves.yearly(held), lost))
    return result
