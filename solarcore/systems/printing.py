"""How results look in a terminal and a notebook."""

import html
import inspect
import math
import textwrap
from abc import ABC, abstractmethod
from typing import Any

import pandas as pd


class Printable(ABC):
    """A result that shows as a few lines and, in a notebook, a table."""

    @abstractmethod
    def _lines(self) -> list[str]:
        """The finding first, then what qualifies it."""

    @abstractmethod
    def _table(self) -> pd.DataFrame:
        """The table under the lines, rounded."""

    def __repr__(self) -> str:
        return wrapped(self._lines())

    def _repr_html_(self) -> str:
        first, *rest = map(html.escape, self._lines())
        return f"<p>{'<br>'.join([f'<b>{first}</b>', *rest])}</p>{self._table().to_html(na_rep='')}"


def wrapped(lines: list[str]) -> str:
    """Lines for a terminal, with long ones folded."""
    wrapper = textwrap.TextWrapper(100, subsequent_indent="  ", break_on_hyphens=False)
    return "\n".join(map(wrapper.fill, lines))


def rounded(value: float) -> str:
    """A value to three figures, such as '4,120'. A range of several percent supports no more."""
    decimals = min(2 - math.floor(math.log10(abs(value))), 2) if value else 0
    figure = round(value, decimals) + 0.0  # which turns -0 into 0
    return f"{figure:,.{max(decimals, 0)}f}"


def with_range(
    value: float, low_and_high: tuple[float, float], unit: str, currency: str = ""
) -> str:
    """A value with its unit and its range, such as '€536 a year (490 to 580)'."""
    amount = f"{rounded(value)} {currency}" if currency.isalpha() else currency + rounded(value)
    return f"{amount} {unit} ({' to '.join(map(rounded, low_and_high))})"


def as_call(value: Any) -> str:
    """The call that makes a dataclass, without the arguments that are at their defaults."""
    arguments = []
    for name, parameter in inspect.signature(type(value)).parameters.items():
        given = getattr(value, name)
        if parameter.default is parameter.empty:
            arguments.append(repr(given))
        elif given != parameter.default:
            arguments.append(f"{name}={given!r}")
    return f"{type(value).__name__}({', '.join(arguments)})"
