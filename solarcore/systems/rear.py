"""How much lit ground the back of a row sees, by casting rays in the row's cross-section.

A low row stands over its own shadow, so the mean light on the ground would overstate the gain.
Lengths are in slant heights, and x runs the way that the front faces.
"""

from functools import lru_cache

import numpy as np

from solarcore.checks import Array

#: The lower edge's height: 1 m under a row of 3.28 m, as PVWatts assumes.
CLEARANCE = 1 / 3.28
#: Sines of the light's angle from the zenith. A uniform sky sends as much from each.
SINES = np.linspace(-1, 1, 129)[1::2]
_POINTS, _RAYS = 6, 48


@lru_cache(maxsize=1024)
def lit_ground_view(tilt: float, gcr: float | None) -> Array:
    """The view factor from a row's back to the ground that is lit from each of ``SINES``."""
    run, rise = np.cos(np.radians(tilt)), np.sin(np.radians(tilt))
    along = (np.arange(_POINTS)[:, None] + 0.5) / _POINTS
    x, height = -along * run, CLEARANCE + along * rise

    # Angles from the back's normal: from straight down the slope to the horizon, or to the lower
    # edge of the row behind. Rays with evenly spaced sines carry equal shares of the view.
    highest = np.full_like(along, np.pi / 2)
    if gcr is not None:
        highest = np.arctan2(1 / gcr + x, along * rise)
    view = (1 + np.sin(highest - np.radians(tilt))) / 2
    sines = 2 * view * (np.arange(_RAYS) + 0.5) / _RAYS - 1
    ground = (x - height * np.tan(np.arcsin(sines) + np.radians(tilt))).ravel()

    slope = (SINES / np.sqrt(1 - SINES**2))[:, None]
    edges = -CLEARANCE * slope, -run - (CLEARANCE + rise) * slope
    past_edge = ground - np.minimum(*edges)
    if gcr is not None:
        past_edge %= 1 / gcr
    lit = (past_edge < 0) | (past_edge > np.abs(edges[0] - edges[1]))
    return lit @ np.repeat(view.ravel(), _RAYS) / ground.size
