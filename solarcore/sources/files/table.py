"""``Table``: headed columns, and the facts that the file around them gives."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.sources.files.cells import may_hide_thousands, to_numbers

#: In a title such as "Breite: 41,5 Nord", a separator that was a decimal comma.
_SPLIT_DECIMAL = re.compile(r"([^\W\d][.:=]? ?-?\d{1,3})\0(?=\d+ ?(?:°|[^\W\d]))")


@dataclass(frozen=True)
class Facts:
    """What a known format says about its table. None means that it does not say."""

    source: str = "Your table"
    name: str = ""
    period: str = ""
    latitude: float | None = None
    longitude: float | None = None
    fill: float | None = None
    #: Hours that the stamps are ahead of UTC, and that the place's own clock is. The first may
    #: be a zone's name.
    utc_offset: float | str | None = None
    local_offset: float | None = None
    #: Whether stamps mark the "start", "middle" or "end" of their interval.
    stamp: str | None = None
    #: Hours to add to the stamps besides.
    lag: float = 0
    terrain_shaded: bool = False
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Table:
    """Columns by position, indexed by line number. ``around`` holds the rows above and below."""

    names: list[str]
    body: pd.DataFrame
    around: list[list[str]] = field(default_factory=list)
    facts: Facts = Facts()
    #: Reads a column again as text, for when its floats lost the way they were written.
    reread: Callable[[int], pd.Series] | None = None
    #: Whether the rows were rearranged, so that they no longer have line numbers.
    transposed: bool = False

    @classmethod
    def of(cls, columns: pd.DataFrame, facts: Facts) -> "Table":
        """A table from a frame with named columns."""
        body = columns.set_axis(range(columns.shape[1]), axis=1)
        return cls(
            [str(name) for name in columns], body.set_axis(range(1, len(body) + 1)), facts=facts
        )

    @property
    def context(self) -> str:
        """The text around the table, a row a line."""
        lines = (_SPLIT_DECIMAL.sub(r"\1,", "\0".join(row)) for row in self.around)
        return "\n".join(" ".join(line.replace("\0", " ").split()) for line in lines)

    def label(self, column: int) -> str:
        """A column's heading, or its place if it has none."""
        name = self.names[column]
        return (
            name
            if name and self.names.count(name) == 1
            else f"{name} (column {column + 1})".strip()
        )

    def where(self, row: int) -> str:
        """' on line 7', for a message about a row."""
        return "" if self.transposed else f" on line {self.body.index[row]}"

    def numbers(self, column: int) -> tuple[Array, Array]:
        """A column as floats, and which of its cells are unreadable text."""
        cells = self.body[column]
        values, text = to_numbers(cells)
        if self.reread and cells.dtype.kind == "f" and may_hide_thousands(values):
            return to_numbers(self.reread(column).loc[cells.index])
        return values, text

    def has_numbers(self, column: int) -> bool:
        """Whether a column holds more numbers than words."""
        cells = self.body[column]
        if cells.dtype.kind in "iuf":
            return bool(np.isfinite(cells.to_numpy()).any())
        values, text = to_numbers(cells.iloc[:: len(cells) // 500 | 1])
        return bool((~np.isnan(values)).sum() > text.sum())
