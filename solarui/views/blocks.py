"""The parts that every view is made of."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from solarcore import Project
from solarui.phrases import NO_SUN


@dataclass(frozen=True)
class Table:
    """A tidy frame with units in its headings. ``key`` names its file; NaN means "no sun"."""

    key: str
    title: str
    frame: pd.DataFrame
    digits: Mapping[str, int] = field(default_factory=dict)
    #: Whether it is detail that a page may keep folded.
    folded: bool = False
    #: For its caption: how it was worked out, if not by the project's method.
    method: str = ""
    #: For its caption: the places, the data and the method, if they are not the project's at all.
    basis: str = ""
    #: Whether it stays in sight although one of the charts is drawn from it.
    is_open: bool = False

    @classmethod
    def of(
        cls,
        key: str,
        title: str,
        columns: Mapping[str, Any],
        folded: bool = False,
        *,
        method: str = "",
        basis: str = "",
    ) -> "Table":
        """From {heading: values}, or {heading: (values, decimals to show)}. Files get two more."""
        digits = {name: spec[1] for name, spec in columns.items() if _has_digits(spec)}
        frame = pd.DataFrame(
            {
                name: np.round(np.asarray(spec[0], dtype=float), spec[1] + 2) + 0.0
                if name in digits
                else spec
                for name, spec in columns.items()
            }
        )
        return cls(key, title, frame, digits, folded, method, basis)

    def retitled(self, key: str, title: str) -> "Table":
        """The same data, for a second chart of it."""
        return replace(self, key=key, title=title)

    def for_reading(self) -> list[tuple[str, ...]]:
        """Each row as text, with "no sun" in its gaps."""

        def text(value: Any, digits: int | None) -> str:
            if isinstance(value, str):
                return value
            if math.isnan(value):
                return NO_SUN
            return f"{value:.10g}" if digits is None else f"{value:z.{digits}f}"

        digits = [self.digits.get(name) for name in self.frame.columns]
        return [tuple(map(text, row, digits)) for row in self.frame.to_numpy(object).tolist()]


def _has_digits(spec: Any) -> bool:
    return isinstance(spec, tuple) and len(spec) == 2 and not np.isscalar(spec[0])


@dataclass(frozen=True)
class Chart:
    """A figure, and the table that its CSV holds. The table's title is the chart's."""

    figure: go.Figure
    data: Table


@dataclass(frozen=True)
class Section:
    """A finding in plain text, then its charts, tables, copyable lines and small print.

    One with nothing in it does not apply to the project, and is left out.
    """

    finding: str
    charts: tuple[Chart, ...] = ()
    tables: tuple[Table, ...] = ()
    notes: tuple[str, ...] = ()
    #: In the papers' notation, such as "β_opt = 38.7 - 1.39 δ".
    equations: tuple[str, ...] = ()
    #: What their symbols mean, and equations that only the paper's zip lists.
    symbols: str = ""
    more_equations: tuple[str, ...] = ()
    #: What the reader must see to act safely. It stays in sight, whereas ``notes`` may be folded.
    advice: tuple[str, ...] = ()

    def starts_folded(self, table: Table) -> bool:
        """Whether a table is detail, or only repeats one of the charts."""
        is_drawn = any(table.frame is chart.data.frame for chart in self.charts)
        return table.folded or (is_drawn and not table.is_open)


View = Callable[[Project], Section]
