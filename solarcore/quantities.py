"""Numbers as people type them: 5,28 or 5.28, 12 000, 800 W, 20%, €9,500, 5'6" and 12 x 440 W.

A lone point in a number with no unit is always a decimal point, as links and project files write
it. A number that can be read in two ways is settled by its unit or its range, or else asked about.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from solarcore.currencies import is_currency
from solarcore.errors import InputError, UnclearText
from solarcore.language import plain, shown


@dataclass(frozen=True, eq=False)
class Kind:
    """What a number measures. ``factors`` turn each unit's words into ``unit``."""

    unit: str = ""
    factors: Mapping[str, float] = field(default_factory=dict)
    example: str = ""
    #: The units to suggest for a bare number that is too large.
    smaller: tuple[str, ...] = ()


def _factors(words: Mapping[str, float]) -> dict[str, float]:
    return {word: factor for spellings, factor in words.items() for word in spellings.split()}


_FOOT, _INCH = 0.3048, 0.0254
PLAIN = Kind()
POWER = Kind(
    "kW",
    _factors(
        {
            "w wp wc va watt watts вт": 1e-3,
            "kw kwp kwc kva kwdc kwac kilowatt kilowatts квт": 1,
            "mw mwp mwc mva megawatt megawatts": 1e3,
        }
    ),
    "5.28 kW, 800 W or 12 x 440 W",
)
ENERGY = Kind("kWh", _factors({"wh": 1e-3, "kwh квтч": 1, "mwh": 1e3, "gwh": 1e6}), "4000 kWh")
SHARE = Kind("", _factors({"% percent pct": 0.01}), "0.2 or 20%", ("%",))
MONEY = Kind("", {"k": 1e3}, "9500 or €9500")
LENGTH = Kind(
    "m",
    _factors(
        {
            "m metre metres meter meters м": 1,
            "cm см": 0.01,
            "mm мм": 1e-3,
            "km": 1e3,
            "ft foot feet '": _FOOT,
            'in inch inches "': _INCH,
        }
    ),
    "1.7 m, 170 cm or 5 ft 7 in",
    ("cm", "mm", "in"),
)
ANGLE = Kind("°", _factors({"° deg degree degrees grad grados graus gradi degres": 1}), "35°")
DAYS = Kind("days", _factors({"d day days": 1}), "5 days")
UTC_OFFSET = Kind("h", _factors({"h hour hours": 1}), "-3 or +5:30")

_LONGEST = 80
_MARKS = str.maketrans("−–’‘′´”“″º˚٫٬．，％", "--''''\"\"\"°°.'.,%", "\u200b\u200e\u200f")
_NUMERAL = r"(?:\d+(?:[.,' ]\d+)*[.,]?|[.,]\d+)(?:[eE][-+]?\d+)?"
_QUANTITY = re.compile(
    rf"(?P<sign>[-+]?) ?(?P<before>[^\d\s.,+-]*)(?:(?<=[^\W\d])\.)? ?(?P<inner_sign>-?)"
    rf"(?P<numeral>{_NUMERAL}) ?(?P<after>\D*)"
)
#: Thousands in threes, or as in India's 1,20,000.
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}")
_FEET_AND_INCHES = re.compile(
    r"""(\d+) ?(?:'|ft\.?|foot|feet)[ -]?((?:1[01]|\d)(?:[.,]\d+)?) ?(?:"|in\.?|inch|inches)?"""
)
_HOURS_AND_MINUTES = re.compile(r"([-+]?)(\d\d?):([0-5]\d)")
_A_YEAR = re.compile(r"(?: ?/ ?| per | a | pro | par )(?:year|yr|y|a|annum|jahr|an|ano)$")
_TIMES = re.compile(
    r" ?(?:panels?|modules?|panneaux|paneles)? ?(?:[x×х*@à]|\bof\b|\bde\b) ?(?=[\d.,])"
)
#: A panel's rating with no unit is in kW under the first of these, and in watts from the second.
_SURELY_KW, _SURELY_WATTS = 1, 20
#: Nobody gives thousandths of a unit this small, so 1,200 W and 1.200 W are both 1200 W.
_FINE_UNIT = 1e-3


class PanelCount(NamedTuple):
    """So many panels, of so many watts each."""

    panels: int
    watts: float

    @property
    def kw(self) -> float:
        """The rating of all the panels together, in kW."""
        return _rounded(self.panels * self.watts / 1000)


def read_number(
    text: str, name: str, kind: Kind = PLAIN, low: float = -math.inf, high: float = math.inf
) -> float:
    """The number in a text, in the unit of its kind. The range only settles doubts.

    >>> [read_number(text, "The size", POWER) for text in ("5,28", "800 W", "6x440")]
    [5.28, 0.8, 2.64]
    """
    if kind is POWER and (count := read_panel_count(text, name)):
        return count.kw
    values = _meanings(_tidied(text), kind)
    if not values:
        remedy = f" Write it like {kind.example}." if kind.example else ""
        raise InputError(f"{name} must be a number, not {shown(text)}.{remedy}")
    possible = [value for value in values if low <= value <= high]
    if len(possible) > 1:
        labels = [f"{value:,.12g} {kind.unit}".strip() for value in possible]
        raise UnclearText(
            f"{name} is {shown(text)}, and it is unclear whether that has thousands or decimals. "
            f"Write {possible[0]:.12g} or {possible[1]:.12g}.",
            text.strip(),
            {f"{value:.12g}": label for value, label in zip(possible, labels, strict=True)},
        )
    return (possible or values)[0]


def read_panel_count(text: str, name: str = "The panels' size") -> PanelCount | None:
    """The count and the watts of '12 x 440 W', in either order; None for any other text.

    >>> read_panel_count("440 Wp × 12")
    PanelCount(panels=12, watts=440.0)
    """
    parts = _TIMES.split(re.sub(r" ?(panels?|modules?)$", "", _tidied(text).lower()))
    if len(parts) != 2:
        return None
    count, rating = parts
    if not count.isdecimal() or (rating.isdecimal() and int(rating) < _SURELY_WATTS <= int(count)):
        count, rating = rating, count
    if not count.isdecimal() or not _meanings(rating, POWER):
        return None
    if not _meanings(rating, PLAIN):  # it has its unit
        return PanelCount(int(count), _rounded(1000 * _meanings(rating, POWER)[0]))
    bare = _meanings(rating, PLAIN)[-1]
    if _SURELY_KW <= bare < _SURELY_WATTS:
        meanings = [f"{count} x {bare:g} {unit}" for unit in ("W", "kW")]
        raise UnclearText(
            f"{name} is {shown(text)}, which has no unit. Write {meanings[0]} or {meanings[1]}.",
            text.strip(),
            {meaning: meaning for meaning in meanings},
        )
    return PanelCount(int(count), _rounded(1000 * bare) if bare < _SURELY_KW else bare)


def smaller_units(text: str, kind: Kind, low: float, high: float) -> dict[object, str]:
    """For a bare number that is too large, its value in each smaller unit that fits the range."""
    labels = (f"{text.strip()}{' ' if unit.isalpha() else ''}{unit}" for unit in kind.smaller)
    return {
        f"{value:.12g}": label
        for label in labels
        for value in _meanings(_tidied(label), kind)[:1]
        if low <= value <= high
    }


def decimal_mark(text: str) -> str:
    """The decimal mark that a number shows beyond doubt, '.' or ','; else ''."""
    match = _QUANTITY.fullmatch(_tidied(text))
    marks = list(_readings(match["numeral"])) if match else []
    return marks[0] if len(marks) == 1 else ""


def may_be_thousands(text: str) -> bool:
    """Whether a size such as '1.200 kW' changes with the decimal mark."""
    return without_thousands(text, ".") != without_thousands(text, ",")


def without_thousands(text: str, decimal: str) -> str:
    """A size such as '1,200 kW' as '1200 kW', where others around it tell the decimal mark."""
    match = _QUANTITY.fullmatch(_tidied(text))
    readings = _readings(match["numeral"]) if match else {}
    if not match or len(set(readings.values())) < 2 or decimal not in readings:
        return text
    if POWER.factors.get(plain(match["after"]), 1) <= _FINE_UNIT:
        return text
    return match.string.replace(match["numeral"], f"{readings[decimal]:.12g}")


def _tidied(text: str) -> str:
    if len(text) > _LONGEST:
        return ""
    return " ".join(text.translate(_MARKS).replace("''", '"').split())


def _meanings(text: str, kind: Kind) -> list[float]:
    """All that a text can mean, smallest first: none, one or two values."""
    if kind is LENGTH and (length := _FEET_AND_INCHES.fullmatch(text.lower())):
        inches = min(_readings(length[2]).values())
        return [_rounded(int(length[1]) * _FOOT + inches * _INCH)]
    if kind is UTC_OFFSET:
        text = "0" if text.upper() in ("UTC", "GMT") else re.sub(r"(?i)^(utc|gmt) ?", "", text)
        if clock := _HOURS_AND_MINUTES.fullmatch(text):
            hours = int(clock[2]) + int(clock[3]) / 60
            return [-hours if clock[1] == "-" else hours]
    match = _QUANTITY.fullmatch(text)
    if not match or (match["sign"] and match["inner_sign"]):
        return []
    factor = _factor(match["before"], match["after"], kind)
    readings = _readings(match["numeral"])
    if factor is None or not readings:
        return []
    values = sorted(set(readings.values()))
    # Only energy and money run to thousands often enough to put '3.500 kWh' in doubt.
    runs_to_thousands = kind in (ENERGY, MONEY) and factor == 1 and match[0] != match["numeral"]
    if factor <= _FINE_UNIT:
        values = values[-1:]
    elif "," not in match["numeral"] and not runs_to_thousands:
        values = values[:1]
    sign = -1 if "-" in match["sign"] + match["inner_sign"] else 1
    return [_rounded(sign * value * factor) for value in values]


def _factor(before: str, after: str, kind: Kind) -> float | None:
    """What the words on each side of a number multiply it by; None if they do not fit its kind."""
    if kind is MONEY:
        words = [word for word in (before, *after.removeprefix("-").split()) if word]
        rest = [word.lower() for word in words if not is_currency(word.rstrip("."))]
        return kind.factors.get(" ".join(rest)) if rest else 1
    if before and (after or before != "%"):  # Turkish writes %20
        return None
    unit = plain(before or after).rstrip(".")
    if kind is ENERGY:
        unit = _A_YEAR.sub("", unit)
    return kind.factors.get(re.sub("[ ·]", "", unit)) if unit else 1


def _readings(numeral: str) -> dict[str, float]:
    """A numeral's value with each decimal mark that it can have."""
    digits, _, exponent = numeral.lower().partition("e")
    readings = {}
    for mark in ".,":
        whole, _, fraction = digits.partition(mark)
        if _GROUPED.fullmatch(whole):
            whole = re.sub(r"\D", "", whole)
        if (whole + fraction).isdecimal():
            readings[mark] = float(f"{whole}.{fraction}e{exponent or 0}")
    return readings


def _rounded(value: float) -> float:
    """Without the last digits' noise, so that 70% is 0.7."""
    return float(f"{value:.15g}")
