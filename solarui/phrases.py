"""Numbers as the words that screens use."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from solarcore import Project
from solarcore.choices import METRES_PER_FOOT, MJ_PER_KWH, compass_point, length_words

NOTHING_TO_CHOOSE = "There is no sun in the chosen months, so no tilt is better than another."
NO_SUN = "no sun"
#: A share under this rounds to 0.0%, and is not worth a remark.
NEGLIGIBLE = 0.0005
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Units:
    """kWh or MJ."""

    name: str

    @classmethod
    def of(cls, project: Project) -> "Units":
        """Those that the user chose."""
        return cls(project.settings["units"])

    @property
    def scale(self) -> float:
        """How many of this unit make a kWh."""
        return MJ_PER_KWH if self.name == "MJ" else 1.0

    @property
    def daily(self) -> str:
        """The unit of a period's mean."""
        return f"{self.name}/m²/day"

    @property
    def total(self) -> str:
        """The unit of a period's total."""
        return f"{self.name}/m²"

    def amount(self, kwh: float) -> str:
        """'1,780 kWh/m²'."""
        return f"{rounded(kwh * self.scale)} {self.total}"

    def per_day(self, kwh: float) -> str:
        """'3.91 kWh/m²/day'."""
        return f"{rounded(kwh * self.scale, is_daily=True)} {self.daily}"


@dataclass(frozen=True)
class Lengths:
    """Metres or feet."""

    unit: str

    @classmethod
    def of(cls, project: Project) -> "Lengths":
        """Those that the user chose."""
        return cls(project.settings["lengths"])

    @property
    def scale(self) -> float:
        """Multiplies metres."""
        return 1 / METRES_PER_FOOT if self.unit == "ft" else 1

    def words(self, metres: float, decimals: int = 1) -> str:
        """'4.8 m' or '15 ft 9 in'."""
        return length_words(metres, self.unit, decimals)


def direction(azimuth: float, exact: bool = False) -> str:
    """'south' (if ``exact``, 'due south'), or '195° (south)' between the cardinal points."""
    azimuth %= 360
    if azimuth % 90 == 0:
        return f"due {compass_point(azimuth)}" if exact else compass_point(azimuth)
    return f"{azimuth:g}° ({compass_point(azimuth)})"


def gamma(azimuth: float) -> float:
    """The papers' γ: 0 south, west positive."""
    return azimuth % 360 - 180


def faced_azimuth(tilt: float, azimuth: float) -> float:
    """Where a panel looks, given that a negative tilt leans the opposite way."""
    return (azimuth + 180 * (tilt < 0)) % 360


def facing(tilt: float, azimuth: float) -> str:
    """'south', or 'up' for a flat panel."""
    return "up" if tilt == 0 else direction(faced_azimuth(tilt, azimuth))


def plane(tilt: float, azimuth: float) -> str:
    """'12°, facing north', or '0° (flat)'."""
    return "0° (flat)" if tilt == 0 else f"{round(abs(tilt), 1):g}°, facing {facing(tilt, azimuth)}"


def tilt_words(tilt: float, azimuth: float, both_ways: bool) -> str:
    """Just '12°' in a list of tilts that all face one way; else '12° facing north'."""
    return f"{abs(tilt):g}° facing {facing(tilt, azimuth)}" if both_ways and tilt else f"{tilt:g}°"


def leaning_note(azimuth: float) -> str:
    """How to read a signed tilt."""
    return f"Tilts face {direction(azimuth)}; a negative one faces {direction(azimuth + 180)}."


def percent(share: float) -> str:
    """'4.3%', or '12%' where a decimal would be false precision."""
    return f"{share:z.{0 if abs(share) >= 0.0995 else 1}%}"


def change(share: float) -> str:
    """'4.3% more', '1.0% less' or 'the same'."""
    if abs(share) < NEGLIGIBLE:
        return "the same"
    return f"{percent(abs(share))} {'more' if share > 0 else 'less'}"


def a_loss(share: float) -> str:
    """'4.3%', or 'next to nothing', to follow 'loses'."""
    return "next to nothing" if share < NEGLIGIBLE else percent(share)


def years(count: float) -> str:
    """'8.2', or '14' where a decimal would be false precision."""
    return f"{count:,.{1 if count < 9.95 else 0}f}"


def rounded(value: float, is_daily: bool = False) -> str:
    """Light, electricity or money as every sentence and card gives it: '1.40', '16', '1,620'.

    From 100 it is to the nearest ten, and to three figures at most. A day's mean light always has
    two decimals.
    """
    return _to_decimals(value, 2 if is_daily else _decimals(value))


def about(value: float, low: float, high: float, is_daily: bool = False) -> tuple[str, str]:
    """('3,330', '2,500 to 4,000'): a ``rounded`` figure, and its range to what that supports."""
    decimals = 2 if is_daily else _decimals(value)
    supported = -math.floor(math.log10(max((high - low) / 10, 0.01)))
    coarse, middle = min(decimals, supported), round(value, decimals)
    if not round(low, coarse) <= middle <= round(high, coarse):
        coarse = decimals
    return rounded(value, is_daily), f"{_to_decimals(low, coarse)} to {_to_decimals(high, coarse)}"


def _decimals(value: float) -> int:
    """Negative for tens, hundreds and so on."""
    size = abs(value)
    if size < 9.995:
        return 2
    if size < 100:
        return 0
    return min(2 - math.floor(math.log10(size)), -1)


def _to_decimals(value: float, decimals: int) -> str:
    return f"{round(value, decimals):z,.{max(decimals, 0)}f}"


def equation(y: str, x: str, coefficients: Iterable[float]) -> str:
    """'β_opt = 38.701 − 1.3904 δ + 5.26846 × 10⁻⁶ δ²', from the constant term upwards."""
    constant, *others = coefficients
    text = f"{y} = {'−' if constant < 0 else ''}{_six_figures(abs(constant))}"
    for power, coefficient in enumerate(others, 1):
        sign = "−" if coefficient < 0 else "+"
        variable = x if power == 1 else x + str(power).translate(_SUPERSCRIPTS)
        text += f" {sign} {_six_figures(abs(coefficient))} {variable}"
    return text


def _six_figures(size: float) -> str:
    """'1.3904' or '5.26846 × 10⁻⁶'."""
    digits, _, exponent = f"{size:.6g}".partition("e")
    return f"{digits} × 10{str(int(exponent)).translate(_SUPERSCRIPTS)}" if exponent else digits
