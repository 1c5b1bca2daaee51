"""A tall, wide wall that panels hang on. It hides the half of the sky behind it, and reflects."""

import numpy as np

from solarcore.checks import Array
from solarcore.models.samples import Samples

#: The reflectance of brick, concrete or dull render.
WALL_REFLECTANCE = 0.3


def wall_view(beta: Array) -> Array:
    """The view factor from a panel to the wall that it leans out from. β is in radians."""
    return (1 - np.sin(beta)) / 2


def sun_before_wall(samples: Samples, latitude: float, azimuths: Array) -> tuple[Array, Array]:
    """How the sun stands to walls that face these azimuths, as two arrays (azimuths, instants).

    The first is the share of each interval for which the sun is in front of the wall. The second is
    the part of its unit vector that points out from the wall, or 0.
    """
    rays, phi, gamma = samples.rays, np.radians(latitude), np.radians(azimuths)
    outwards = np.column_stack([np.sin(gamma), np.cos(gamma)])
    ahead = outwards @ np.array([rays.east, rays.north])
    # The sun turns about the Earth's axis at 15° an hour.
    meridian = rays.up * np.cos(phi) - rays.north * np.sin(phi)
    motion = np.array([meridian, rays.east * np.sin(phi)]) * np.radians(15 * samples.step)
    swing = np.maximum(np.abs(outwards @ motion), 1e-9)
    return np.clip(0.5 + ahead / swing, 0, 1), np.maximum(ahead, 0)
