"""The checks of a group's size, place and pattern, and the usual panel that fills a size."""

import re
from typing import Any

from solarcore.checks import listed, shown
from solarcore.errors import InputError
from solarcore.models.footprint import NEXT_LINE, PANEL
from solarcore.models.solids import checked_size, metres

#: A panel's long and short side.
PANEL_LENGTH_M, PANEL_WIDTH_M = 1.75, 1.13
#: The most panels that a group's pattern may have.
MOST_PANELS = 200
#: A size with no pattern is cut into no more columns, and no more lines, than this.
_MOST_CUTS = 12


def checked_sides(size: Any) -> tuple[float, ...]:
    """A group's checked ``size``: metres across and along the slope."""
    sides = listed(size)
    if len(sides) != 2:
        raise InputError(
            "The panels' size is a pair, in metres across and along the slope, such as (6, 3.5), "
            f"not {shown(size)}."
        )
    return checked_size(sides[0], "The panels' width"), checked_size(sides[1], "The panels' length")


def checked_place(at: Any) -> tuple[float, ...]:
    """A group's checked place ``at``: metres east, north and up."""
    place = listed(at)
    if len(place) != 3:
        raise InputError(
            "The panels' place is three numbers, in metres east, north and up, such as (0, 0, 3), "
            f"not {shown(at)}."
        )
    return tuple(metres(coordinate, "The panels' place") for coordinate in place)


def checked_pattern(pattern: Any) -> str:
    """A group's checked ``pattern``: lines of equal length, with at least one panel."""
    is_text = isinstance(pattern, str) and re.fullmatch(r"[#./]{1,2000}", pattern)
    if not is_text or PANEL not in pattern or len(set(map(len, pattern.split(NEXT_LINE)))) > 1:
        raise InputError(
            "A pattern is lines of equal length, with # for a panel and a point for a gap, such "
            f"as '.##./####', not {shown(pattern)}."
        )
    if pattern.count(PANEL) > MOST_PANELS:
        raise InputError(
            f"The pattern has {pattern.count(PANEL)} panels, and the most is {MOST_PANELS}. Give "
            "the panels that the objects can shade as a group of their own."
        )
    return str(pattern)


def usual_pattern(across: float, along: float) -> str:
    """A size filled with usual panels, upright or on their side, whichever fits it better."""

    def misfit(sides: tuple[float, float]) -> float:
        counts = across / sides[0], along / sides[1]
        return sum(abs(count - max(round(count), 1)) for count in counts)

    width, length = min(
        (PANEL_WIDTH_M, PANEL_LENGTH_M), (PANEL_LENGTH_M, PANEL_WIDTH_M), key=misfit
    )
    columns, lines = (min(max(round(n), 1), _MOST_CUTS) for n in (across / width, along / length))
    return NEXT_LINE.join([PANEL * columns] * lines)
