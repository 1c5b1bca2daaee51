"""View factors inside a large field of parallel rows, by Hottel's crossed strings.

``gcr`` is the ground cover ratio, panel length over row pitch. β is in radians.
"""

from typing import Any

import numpy as np

from solarcore.checks import Array, number
from solarcore.errors import InputError
from solarcore.quantities import SHARE

#: Rows further apart than this ground cover ratio do not shade each other.
SINGLE_ROW = 0.001


def checked_cover(gcr: Any) -> float:
    """A ground cover ratio above 0 and at most 1."""
    gcr = number(gcr, "The ground cover ratio", kind=SHARE)
    if not 0 < gcr <= 1:
        raise InputError(
            f"The ground cover ratio is {gcr:g}, but must be above 0 and at most 1: it is the "
            "panel's length over the distance from one row to the next, so above 1 they overlap. "
            "For a single row, leave it out."
        )
    return gcr


def row_sky_view(beta: Array, gcr: float) -> Array:
    """The view factor from a row's face to the sky. At π - β it is that to the ground."""
    gap = np.sqrt(np.maximum(1 - 2 * gcr * np.cos(beta) + gcr**2, 0))
    return (1 + np.cos(beta)) / (1 + gcr + gap)


def sloping_row_sky_view(beta: Array, gcr: float, fall: Array) -> Array:
    """A row's view factor of the sky, where the ground falls towards the row in front.

    ``fall`` is the drop in each metre. The part of the face that is higher than that row's top has
    the open sky. Lengths are in panels.
    """
    run, rise = np.cos(beta), np.sin(beta)
    ahead, higher = 1 / gcr - run, rise - fall / gcr  # from the lower edge to that top
    lower_part = np.clip(higher / np.maximum(rise, 1e-9), 0, 1)
    from_its_top = np.hypot(ahead + lower_part * run, higher - lower_part * rise)
    past_the_row = (lower_part + from_its_top - np.hypot(ahead, higher)) / 2
    return past_the_row + (1 - lower_part) * (1 + run) / 2
