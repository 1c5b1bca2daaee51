"""``Surroundings``: all that hides light from the panels, or reflects it onto them."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from solarcore.models.footprint import Footprint
from solarcore.models.horizon import Horizon, highest_of
from solarcore.models.rows import SINGLE_ROW, checked_cover
from solarcore.models.slope import Slope, skyline_of
from solarcore.models.solids import Solid

SHADED_TWICE = (
    "This data already has the shade of the terrain in it. Add only nearby trees and buildings "
    "to the horizon, or the hills are counted twice."
)


@dataclass(frozen=True, kw_only=True)
class Surroundings:
    """What stands around the panels; by default, an open field.

    A system's electricity counts all of it. An exposure counts all but ``beyond_the_sweep``.
    """

    horizon: Horizon | None = None
    #: Whether the panels hang on a tall, wide building, which faces the way that they do.
    on_wall: bool = False
    #: Panel length over row pitch. None is a single row.
    ground_cover: float | None = None
    slope: Slope | None = None
    #: What stands near, and where the panels are among it.
    objects: tuple[Solid, ...] = ()
    footprint: Footprint | None = None

    def behind(self, points: Any) -> "Surroundings":
        """A copy with one more skyline, as (azimuth, elevation) points. None adds nothing."""
        horizon = Horizon.of(() if points is None else points)
        if horizon.is_level:
            return self
        return replace(self, horizon=_higher(self.horizon, horizon) if self.horizon else horizon)

    def in_rows(self, ground_cover: Any) -> "Surroundings":
        """A copy among rows at a ground cover ratio, or with None in a single row.

        To a single row, sloping ground is only one more skyline.
        """
        if ground_cover is not None and checked_cover(ground_cover) >= SINGLE_ROW:
            return replace(self, ground_cover=checked_cover(ground_cover))
        alone = replace(self, ground_cover=None, slope=None)
        return alone.behind(skyline_of(self.slope)) if self.slope else alone

    @property
    def parts(self) -> list[str]:
        """What there is, in words."""
        is_there = {
            "the horizon": self.horizon is not None,
            "the slope": self.slope is not None,
            "the wall": self.on_wall,
            "the rows": self.ground_cover is not None,
        }
        return [name for name in is_there if is_there[name]]

    @property
    def beyond_the_sweep(self) -> list[str]:
        """In words, what only a system's instants can count."""
        objects = ["the trees and buildings near the panels"] if self.objects else []
        return objects + (["the slope under the rows"] if self.slope else [])


OPEN_FIELD = Surroundings()


@lru_cache(maxsize=32)
def _higher(first: Horizon, second: Horizon) -> Horizon:
    return highest_of([first, second])
