"""A skyline: which suns it hides, and how much of the sky."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from solarcore import sun
from solarcore.bearings import read_bearing
from solarcore.checks import Array, listed, number, shown
from solarcore.errors import InputError, warn
from solarcore.lazy import lazy
from solarcore.models.samples import Samples
from solarcore.models.sweep import Rays, sweep
from solarcore.quantities import LENGTH

Points = tuple[tuple[float, float], ...]

#: The sun is looked for at these moments of each interval.
_MOMENTS = np.linspace(-0.4, 0.4, 5)
#: The hidden sky is cut into this many columns, of this many patches each.
_COLUMNS, _STRIPS = 180, 5


@dataclass(frozen=True)
class Horizon:
    """(azimuth, elevation) points in degrees, joined by straight lines around the compass.

    Two points at one azimuth make a vertical edge, in the order given.
    """

    points: Points

    @classmethod
    def of(cls, points: Any) -> "Horizon":
        """Check a user's points."""
        if isinstance(points, Horizon):
            return points
        checked = []
        for point in _pairs(points):
            pair = listed(point)
            if len(pair) != 2:
                raise InputError(
                    f"A horizon point is a pair, (azimuth, elevation), not {shown(point)}."
                )
            azimuth = number(pair[0], "A horizon point's azimuth", -360, 360)
            name = f"The horizon's elevation at azimuth {azimuth:g}°"
            # From a summit the horizon dips, which hides nothing.
            elevation = max(number(pair[1], name, -10, 90), 0.0)
            checked.append((azimuth + 360 if azimuth < 0 else azimuth, elevation))
        return cls(tuple(sorted(checked, key=lambda point: point[0])))

    @property
    def is_level(self) -> bool:
        """Whether it hides nothing."""
        return not any(elevation for _, elevation in self.points)

    def elevation(self, azimuth: Array) -> Array:
        """The skyline's height at compass azimuths."""
        bearings, heights = np.array(self.points or [(0, 0)], dtype=float).T
        bearings = np.concatenate([bearings[-1:] - 360, bearings, bearings[:1] + 360])
        heights = np.concatenate([heights[-1:], heights, heights[:1]])
        # At a vertical edge take the middle, so that a mirrored skyline gives mirrored shade.
        sides = (np.interp((azimuth + nudge) % 360, bearings, heights) for nudge in (-1e-7, 1e-7))
        return sum(sides, np.zeros(np.shape(azimuth))) / 2

    def sun_visible(self, samples: Samples, latitude: float) -> Array:
        """The share of each sample's interval for which the sun clears the skyline."""
        bearings, elevations, counts = sun_at_moments(samples, latitude)
        clear = np.array(
            [
                np.maximum(elevation, 0) >= self.elevation(bearing) - 1e-6
                for bearing, elevation in zip(bearings, elevations, strict=True)
            ]
        )
        return (clear & counts).sum(axis=0) / counts.sum(axis=0)

    def hidden_view(self, tilts: Array, azimuths: Array, on_wall: bool = False) -> Array:
        """The part of each plane's view factor of the sky that is hidden, (tilts, azimuths).

        For planes ``on_wall``, what lies behind the wall is left out.
        """
        rays, weight = self._patches
        if not on_wall:
            return sweep(rays, weight, tilts, azimuths)[0]
        beta, gamma = np.radians(tilts)[:, None], np.radians(azimuths)[:, None]
        ahead = rays.east * np.sin(gamma) + rays.north * np.cos(gamma)
        upward, outward = (ahead > 0) @ (weight * rays.up), np.maximum(ahead, 0) @ weight
        return np.cos(beta) * upward + np.sin(beta) * outward

    @lazy
    def _patches(self) -> tuple[Rays, Array]:
        width = 360 / _COLUMNS
        fine = (np.arange(_COLUMNS * 4) + 0.5) * width / 4
        tops = np.radians(self.elevation(fine).reshape(_COLUMNS, 4).mean(axis=1))
        bounds = np.linspace(0, 1, _STRIPS + 1)[:, None] * tops
        # The integral of the direction over each patch, which is exact for any plane it faces.
        upward = np.diff(np.sin(bounds) ** 2 / 2, axis=0)
        outward = np.diff(bounds / 2 + np.sin(2 * bounds) / 4, axis=0)
        height = np.arctan2(upward, outward)
        bearing = np.radians((np.arange(_COLUMNS) + 0.5) * width)
        rays = Rays(
            (np.cos(height) * np.sin(bearing)).ravel(),
            (np.cos(height) * np.cos(bearing)).ravel(),
            np.sin(height).ravel(),
            np.zeros(height.size, dtype=np.intp),
            groups=1,
        )
        return rays, np.hypot(upward, outward).ravel() * np.radians(width) / np.pi


def sun_at_moments(samples: Samples, latitude: float) -> tuple[Array, Array, Array]:
    """The sun's bearing and elevation at a few moments of each interval, and which of them count.

    Beam arrives only while the sun is up, so only those moments do.
    """
    rays, phi = samples.rays, np.radians(latitude)
    # The ray turns about the Earth's axis, 15° an hour, and keeps its part along that axis.
    polar = rays.up * np.sin(phi) + rays.north * np.cos(phi)
    meridian = rays.up * np.cos(phi) - rays.north * np.sin(phi)
    bearing, elevation = np.empty((2, _MOMENTS.size, meridian.size))
    for row, moment in enumerate(_MOMENTS):  # one at a time, as there may be a year of minutes
        turn = np.radians(15 * moment * samples.step)
        cos_turn, sin_turn = np.cos(turn), np.sin(turn)
        turned_meridian = meridian * cos_turn + rays.east * sin_turn
        bearing[row], elevation[row] = sun.bearing_and_elevation(
            rays.east * cos_turn - meridian * sin_turn,
            polar * np.cos(phi) - turned_meridian * np.sin(phi),
            polar * np.sin(phi) + turned_meridian * np.cos(phi),
        )
    return bearing, elevation, (elevation > 0) | (elevation.max(axis=0) <= 0)


def _pairs(points: Any) -> list[Any]:
    """The points of a list, of a dict or Series by azimuth, or of a DataFrame."""
    if not isinstance(points, pd.DataFrame):
        return list(points.items()) if hasattr(points, "items") else listed(points)
    names = [str(name).lower() for name in points.columns]
    azimuth = [i for i, name in enumerate(names) if re.search("az|bearing", name)]
    elevation = [i for i, name in enumerate(names) if re.search("^el|elev|height|alt", name)]
    if len(azimuth) == len(elevation) == 1:
        return points.iloc[:, [*azimuth, *elevation]].to_numpy().tolist()
    if names == ["0", "1"]:
        return points.to_numpy().tolist()
    if len(names) == len(elevation) == 1 and re.search("az|bearing", str(points.index.name)):
        return list(points.iloc[:, 0].items())
    raise InputError("A horizon table needs a column named azimuth and one named elevation.")


def obstacle(
    height: float | str, distance: float | str, from_bearing: float | str, to_bearing: float | str
) -> Points:
    """The horizon that a tree or a building makes, as (azimuth, elevation) points in degrees.

    ``height`` is above the panels, in the unit of ``distance``; text such as "30 ft" becomes
    metres. It runs clockwise between two compass bearings, such as 135 and "S".
    ``Project(obstacles=...)`` takes several, beside a horizon.

    >>> obstacle(10, 10, 90, 120)
    ((90.0, 0.0), (90.0, 45.0), (120.0, 45.0), (120.0, 0.0))
    """
    height, distance, start, end = checked_obstacle(height, distance, from_bearing, to_bearing)
    if doubt := long_way_round(start, end):
        warn(doubt)
    top = float(np.degrees(np.arctan2(height, distance)))
    return Horizon.of([(start, 0), (start, top), (end, top), (end, 0)]).points


def checked_obstacle(
    height: Any, distance: Any, from_bearing: Any, to_bearing: Any
) -> tuple[float, float, float, float]:
    """The arguments of ``obstacle`` as numbers."""
    height = number(height, "The obstacle's height above the panels", 0, kind=LENGTH)
    distance = number(distance, "The obstacle's distance", 0, kind=LENGTH)
    if distance == 0:
        raise InputError("The obstacle's distance is 0. Give its distance from the panels.")
    start, end = (
        number(read_bearing(x) if isinstance(x, str) else x, "An obstacle's bearing", 0, 360)
        for x in (from_bearing, to_bearing)
    )
    if start == end:
        raise InputError("The obstacle's two bearings are equal. Give its left and right edges.")
    return height, distance, start, end


def long_way_round(start: float, end: float) -> str:
    """A question if an obstacle goes more than half way round the panels; else ''."""
    width = (end - start) % 360
    if width <= 180:
        return ""
    return (
        f"An obstacle from {start:g}° clockwise to {end:g}° hides {width:g}° of the horizon. Did "
        f"you mean the {360 - width:g}° from {end:g}° to {start:g}°?"
    )


def highest_of(horizons: list[Horizon]) -> Horizon:
    """One skyline that is, at each azimuth, the highest of several."""
    if len(horizons) < 2:
        return horizons[0] if horizons else Horizon(())
    corners = np.array([azimuth for horizon in horizons for azimuth, _ in horizon.points])
    azimuths = np.unique(np.concatenate([np.arange(360), corners - 1e-4, corners + 1e-4]) % 360)
    heights = np.max([horizon.elevation(azimuths) for horizon in horizons], axis=0)
    return Horizon(tuple(zip(azimuths.tolist(), heights.tolist(), strict=True)))
