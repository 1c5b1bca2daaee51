"""Units of daily irradiation, converted at the door to kWh/m²/day."""

from typing import Any

import numpy as np

from solarcore.checks import Array, choice
from solarcore.year import DAYS_IN_MONTH

METRES_PER_FOOT = 0.3048
MJ_PER_KWH = 3.6
DEFAULT_UNIT = "kWh/m2/day"

#: kWh/m²/day in one of each unit, month by month.
UNITS: dict[str, Array] = {
    "kWh/m2/day": np.ones(12),
    "MJ/m2/day": np.full(12, 1 / MJ_PER_KWH),
    "Wh/m2/day": np.full(12, 1e-3),
    "kJ/m2/day": np.full(12, 1e-3 / MJ_PER_KWH),
    "J/cm2/day": np.full(12, 1e-2 / MJ_PER_KWH),
    "kWh/m2/month": 1 / DAYS_IN_MONTH,
    "MJ/m2/month": 1 / MJ_PER_KWH / DAYS_IN_MONTH,
    "W/m2": np.full(12, 0.024),
}
DAILY_UNITS = tuple(unit for unit in UNITS if not unit.endswith("month"))


def canonical_unit(unit: Any, options: tuple[str, ...] = tuple(UNITS)) -> str:
    """The listed spelling of a unit, whatever its case and however its square is written."""
    plain = str(unit).replace("²", "2").replace("^", "").replace(" ", "").lower()
    return choice(next((name for name in options if name.lower() == plain), unit), "unit", options)


def unit_label(unit: str) -> str:
    """A unit as people write it."""
    return unit.replace("m2", "m²")


def length_words(metres: float, unit: str, decimals: int = 1) -> str:
    """A length as text, such as '4.8 m', or with the unit "ft", '15 ft 9 in'."""
    if unit != "ft":
        return f"{metres:z.{decimals}f} m"
    feet, inches = divmod(round(abs(metres) / METRES_PER_FOOT * 12), 12)
    if metres < 0:
        return f"{metres / METRES_PER_FOOT:z.1f} ft"
    return f"{feet} ft {inches} in" if inches else f"{feet} ft"
