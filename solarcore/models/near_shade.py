"""The shade of near objects: which parts of the sky each part of the panels can see.

The sky is cut into small patches of equal size. One ray to each, from a few spots on each panel,
serves for the diffuse light and for every place of the sun. So it is traced once for a plane,
whatever the data.
"""

from dataclasses import dataclass
from functools import cache, lru_cache, reduce

import numpy as np

from solarcore import sun
from solarcore.checks import Array
from solarcore.models.footprint import Footprint
from solarcore.models.horizon import Horizon, sun_at_moments
from solarcore.models.samples import Samples
from solarcore.models.solids import Solid, hits, opacities

METHOD = (
    "Rays from points on each panel to 3,000 patches of the sky found what near objects hid of the "
    "sun, the circumsolar light and the rest of the sky."
)
_PATCHES = 3000
#: Spots on a panel, by shares of its width and its length. They mirror each other left and right.
_SPOTS = np.array([[1, 1], [7, 1], [3, 3], [5, 3], [3, 5], [5, 5], [1, 7], [7, 7]]) / 8
_FEWER_SPOTS = np.array([[1, 1], [3, 1], [1, 3], [3, 3]]) / 4
#: A group with no more panels than this has the larger set of spots on each.
_FEW_PANELS = 8
#: Metres from the panels' middle to the ground that reflects onto them, over twice their height.
_GROUND_REACH = 3.0
#: The months, from 0, in which northern trees are bare.
_BARE_MONTHS = (10, 11, 0, 1, 2, 3)


def _sky_patches() -> Array:
    """Unit vectors as (3, patches): a Fibonacci lattice in the east, and its mirror image."""
    count = _PATCHES // 2
    up = (np.arange(count) + 0.5) / count
    bearing = np.pi * ((np.arange(count) + 0.5) * (np.sqrt(5) - 1) / 2 % 1)
    east, north = np.sqrt(1 - up**2) * np.array([np.sin(bearing), np.cos(bearing)])
    return np.hstack([[east, north, up], [-east, north, up]]).astype(np.float32)


SKY = _sky_patches()


def is_bare(month: Array, latitude: float) -> Array:
    """Whether trees that lose their leaves have none in a month, from 0."""
    northern_month = (month + 6) % 12 if latitude < 0 else month
    return np.isin(northern_month, _BARE_MONTHS)


@cache
def _patch_by_degree() -> Array:
    """The nearest patch to each degree of bearing and of elevation."""
    from scipy.spatial import KDTree  # slow to import

    bearing, elevation = np.radians(np.mgrid[0.5:360, 0.5:90])
    level = np.cos(elevation)
    rays = np.stack([level * np.sin(bearing), level * np.cos(bearing), np.sin(elevation)], axis=-1)
    return KDTree(SKY.T).query(rays)[1]


@dataclass(frozen=True, eq=False)
class SunPatches:
    """Where the sun is at a few moments of each instant, as (moments, instants)."""

    #: Places in a table of (summer and winter, patches), read as one row.
    places: Array
    weights: Array
    #: For each instant, 1 if trees are bare and else 0.
    season: Array

    @classmethod
    def of(cls, samples: Samples, latitude: float) -> "SunPatches":
        """The patches that the sun is in during some samples."""
        bearing, elevation, counts = sun_at_moments(samples, latitude)
        degrees = bearing.astype(np.intp) % 360, np.clip(elevation, 0, 89).astype(np.intp)
        season = is_bare(samples.rays.group, latitude).astype(int)
        weights = (counts / counts.sum(axis=0)).astype(np.float32)
        return cls(_patch_by_degree()[degrees] + season * _PATCHES, weights, season)

    def at_the_sun(self, by_patch: Array) -> Array:
        """Each instant's mean of a table of (summer and winter, patches)."""
        return np.einsum("mi,mi->i", by_patch.take(self.places), self.weights)


def let_through(objects: tuple[Solid, ...], points: Array, directions: Array) -> Array:
    """The share of light that reaches each point, as (seasons, directions, points).

    There is one season unless a tree is bare in winter.
    """
    has_seasons = any(summer != winter for summer, winter in map(opacities, objects))
    is_clear, crowns = np.ones((directions.shape[1], len(points)), bool), []
    for solid in objects:
        near, is_hit = hits(solid, points, directions)
        if opacities(solid) == (1, 1):
            is_clear[near] &= ~is_hit.T
        else:
            crowns.append((solid, near, is_hit.T))
    seasons = 2 if has_seasons else 1
    through = np.array([is_clear] * seasons, np.float32)
    for solid, near, is_hit in crowns:
        for season, opacity in zip(through, opacities(solid), strict=False):
            season[near] *= 1 - np.float32(opacity) * is_hit
    return through


def _mean(through: Array) -> Array:
    """The mean over the last axis, as (summer and winter, patches)."""
    count = through.shape[-1]
    return np.broadcast_to(through @ np.full(count, 1 / count, np.float32), (2, _PATCHES))


@lru_cache(maxsize=512)
def sky_seen(
    objects: tuple[Solid, ...], footprint: Footprint, tilt: float, azimuth: float, is_string: bool
) -> tuple[Array, ...]:
    """The share of the panels' area that sees each patch, as (summer and winter, patches).

    For a string, the share of the panels that have any part hidden from it follows.
    """
    spots = _SPOTS if footprint.count <= _FEW_PANELS else _FEWER_SPOTS
    through = let_through(objects, footprint.points(tilt, azimuth, spots).reshape(-1, 3), SKY)
    if not is_string:
        return (_mean(through),)
    darkest = reduce(np.minimum, (through[..., spot :: len(spots)] for spot in range(len(spots))))
    return _mean(through), 1 - _mean(darkest)


@lru_cache(maxsize=64)
def ground_lit(objects: tuple[Solid, ...], at: tuple[float, ...]) -> Array:
    """The share of a ring of ground around panels that sees each patch."""
    turn, reach = np.radians(np.arange(22.5, 360, 45)), _GROUND_REACH + 2 * abs(at[2])
    east, north = at[0] + reach * np.sin(turn), at[1] + reach * np.cos(turn)
    ring = np.column_stack([east, north, np.zeros(turn.size)])
    return _mean(let_through(objects, ring, SKY))


@lru_cache(maxsize=16)
def above(horizon: Horizon | None) -> Array:
    """Which patches clear a skyline."""
    if horizon is None:
        return np.ones(_PATCHES, bool)
    bearing, elevation = sun.bearing_and_elevation(*SKY)
    return np.asarray(elevation >= horizon.elevation(bearing))


def hidden_view(lit: Array, normal: Array, counted: Array) -> Array:
    """A plane's view factor of what objects hide of the ``counted`` patches, in both seasons."""
    view = np.maximum(normal.astype(np.float32) @ SKY, 0) * counted * np.float32(2 / _PATCHES)
    return (1 - lit) @ view
