"""``Footprint``: where each panel of a group is, at any tilt and azimuth."""

from dataclasses import dataclass, replace

import numpy as np

from solarcore.checks import Array
from solarcore.lazy import lazy

PANEL, NO_PANEL, NEXT_LINE = "#", ".", "/"


@dataclass(frozen=True, kw_only=True)
class Footprint:
    """A grid of places in metres, which tilts and turns about the point ``at``."""

    #: The middle of the lower edge, or of the upper one for panels that hang.
    at: tuple[float, ...]
    #: Across, and along the slope.
    size: tuple[float, ...]
    #: The lines of places from the top, each from the left as seen from the front: "##./###".
    pattern: str
    hangs: bool = False
    #: From row to row, if each line of the pattern is a row of its own. ``size`` is then a row's.
    pitch: float | None = None
    #: Whether it is the far side of a ridge, whose near side has its lower edge ``at``.
    is_far_side: bool = False

    @lazy
    def _is_panel(self) -> Array:
        """Which places hold a panel, as (lines from the lowest, columns)."""
        return np.array([list(line) for line in self.pattern.split(NEXT_LINE)])[::-1] == PANEL

    @property
    def shape(self) -> tuple[int, int]:
        """The number of lines and of columns."""
        return len(self._is_panel), len(self._is_panel[0])

    @property
    def places(self) -> tuple[Array, ...]:
        """Each panel's line, from the lowest, and its column."""
        return np.nonzero(self._is_panel)

    @property
    def count(self) -> int:
        """The number of panels."""
        return self.pattern.count(PANEL)

    def points(self, tilt: float, azimuth: float, spots: Array) -> Array:
        """Some spots on every panel, as (panels, spots, 3). The lowest line comes first.

        A spot is two shares of a panel: from its left edge, and from its lower edge.
        """
        lines, columns = self.shape
        line, column = (indices[:, None] for indices in self.places)
        width, length = self.size
        across = ((column + spots[:, 0]) / columns - 0.5) * width
        if self.pitch is None:
            up_slope = (line + spots[:, 1]) / lines * length
        else:
            up_slope = np.broadcast_to(spots[:, 1] * length, across.shape)
        back = line * (self.pitch or 0.0)
        if self.hangs:
            up_slope = up_slope - length
        beta, gamma = np.radians(tilt), np.radians(azimuth)
        if self.is_far_side:
            back = -back - 2 * length * np.cos(beta)
        back = back + up_slope * np.cos(beta)
        east = -across * np.cos(gamma) - back * np.sin(gamma)
        north = across * np.sin(gamma) - back * np.cos(gamma)
        return np.stack([east, north, up_slope * np.sin(beta)], axis=-1) + self.at

    def corners(self, tilt: float, azimuth: float) -> Array:
        """Every panel's corners in metres east, north and up, as (panels, 4, 3)."""
        return self.points(tilt, azimuth, np.array([[0, 0], [1, 0], [1, 1], [0, 1]]))

    def each_panel(self) -> list["Footprint"]:
        """A footprint for each panel alone, in the order of ``points``."""
        lines, columns = self.shape
        places = zip(*self.places, strict=True)
        return [replace(self, pattern=pattern_of(lines, columns, [place])) for place in places]


def pattern_of(lines: int, columns: int, places: list[tuple[int, int]]) -> str:
    """A grid with panels in some (line, column) places. Lines count from the lowest."""
    grid = np.full((lines, columns), NO_PANEL)
    for place in places:
        grid[place] = PANEL
    return NEXT_LINE.join(map("".join, grid[::-1]))
