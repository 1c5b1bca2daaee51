"""The all-planes kernel: Σ weight × max(0, cos θ)^power for every tilt and azimuth at once.

Take one azimuth, and let q be the sun's horizontal part along it over its upward part. Then
cos θ = up × (cos β + q sin β), so a sample lights a tilt exactly when q passes a threshold that
depends on the tilt alone. Binning the samples by q and summing cumulatively gives every tilt with
no approximation, at a cost of azimuths × samples. The opposite azimuth has -q, so it is free.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import comb

import numpy as np

from solarcore.checks import Array

#: Rays × axes binned at a time, and axes summed at a time: both stay in the processor's cache.
_STEP, _BLOCK = 30_000, 36
#: The thresholds of q for whole-degree tilts are the tangents of these angles.
_LATTICE = np.arange(-90, 91)


@dataclass(frozen=True)
class Rays:
    """Unit vectors towards the light, each in one of ``groups`` sums (the months)."""

    east: Array
    north: Array
    up: Array
    group: Array
    groups: int = 12


def sweep(
    rays: Rays, weight: Array, tilts: Array, azimuths: Array, power: int = 1, excess: float = 0
) -> Array:
    """Σ weight × max(0, cos θ)^power, as (groups, tilts, azimuths). Angles are degrees.

    With ``excess`` (power 1 only) it is Σ weight × max(0, cos θ - excess × cos θz) over the rays
    above the horizon: the light that neighbouring rows take away.
    """
    result = np.zeros((azimuths.size, tilts.size, rays.groups))
    used = np.flatnonzero((weight != 0) & ((rays.up > 0) | (not excess)))
    if not used.size:
        return result.T

    # A plane is a lean of at least 0 along an axis, either forwards or backwards.
    axes, axis_of = np.unique(azimuths % 180, return_inverse=True)
    leans, lean_of = np.unique(np.abs(tilts), return_inverse=True)
    level, rise = np.cos(np.radians(leans)) - excess, np.sin(np.radians(leans))
    limits = np.degrees(np.arctan2(-level, rise)) if excess else leans - 90  # of arctan q
    whole = not excess and bool((leans == np.round(leans)).all())
    edges = _LATTICE if whole else np.unique(np.concatenate([limits, -limits]))
    behind, before = np.searchsorted(edges, [limits, -limits])
    factors = [comb(power, k) * level ** (power - k) * rise**k for k in range(power + 1)]
    pick = lean_of + leans.size * ((azimuths % 360 >= 180)[:, None] != (tilts < 0))

    bins = _Bins(rays, used, weight, power, edges, axes.size)
    for start in range(0, axes.size, bins.block):
        below, sunk = bins.sums(axes[start : start + bins.block])
        sides = np.zeros((2, leans.size, *below.shape[2:]))
        for k, factor in enumerate(factors):
            sides[0] += (below[-1, k] - sunk[k] - below[behind, k]) * factor[:, None, None]
            sides[1] += (below[before, k] - sunk[k]) * ((-1) ** k * factor[:, None, None])
        own = np.flatnonzero((axis_of >= start) & (axis_of < start + bins.block))
        rows = pick[own] * below.shape[2] + (axis_of[own, None] - start)
        result[own] = sides.reshape(-1, rays.groups).take(rows, axis=0)
    return result.T


class _Bins:
    """Sums rays by their q along a block of axes at a time, in memory that is used again."""

    def __init__(
        self, rays: Rays, used: Array, weight: Array, power: int, edges: Array, axes: int
    ) -> None:
        up = np.copysign(np.maximum(np.abs(rays.up[used]), 1e-9), rays.up[used])
        self._slopes = np.stack([rays.east[used], rays.north[used]]) / up
        # A ray from below the horizon lights the planes that its q says it misses. So it enters
        # with its sign turned, and the sum of such rays is taken off again.
        self._weight = weight[used] * up**power * np.sign(up)
        self._sunk = np.flatnonzero(up < 0)
        group, self._edges = rays.group[used], edges
        self._sunk_weight = (group[self._sunk, None] == np.arange(rays.groups)) * self._weight[
            self._sunk, None
        ]
        self._rows = min(max(_STEP // used.size, 1), axes, _BLOCK)
        self._cell = group + rays.groups * np.arange(self._rows)[:, None]
        self.block = self._rows * (_BLOCK // self._rows)
        self._below = np.empty((edges.size + 1, power + 1, min(self.block, axes), rays.groups))

    def sums(self, axes: Array) -> tuple[Array, Array]:
        """Σ weight × q^k under each edge, as (edges + 1, k, axes, groups); and over sunk rays."""
        below = self._below[:, :, : axes.size]
        bins, moments, _, groups = below.shape
        compass = np.column_stack([np.sin(np.radians(axes)), np.cos(np.radians(axes))])
        for start in range(0, axes.size, self._rows):
            q = compass[start : start + self._rows] @ self._slopes
            rows = len(q)
            index = _bin(q, self._edges)
            index *= rows * groups
            index += self._cell[:rows]
            moment = np.broadcast_to(self._weight, q.shape)
            for k in range(moments):
                moment = moment * q if k else moment
                sums = np.bincount(index.ravel(), moment.ravel(), bins * rows * groups)
                below[:, k, start : start + rows] = sums.reshape(bins, rows, groups)
        if below[0].size < 400:
            np.cumsum(below, axis=0, out=below)
        else:  # for wide rows this is several times faster
            for previous, row in pairwise(below):
                row += previous
        q = compass @ self._slopes[:, self._sunk]
        return below, np.array([q**k @ self._sunk_weight for k in range(moments)])


def _bin(q: Array, edges: Array) -> Array:
    """How many edges lie at or below arctan q."""
    if edges is not _LATTICE:
        return np.searchsorted(np.tan(np.radians(edges)), q, "right")
    # Single precision can misplace only a ray that grazes the plane, which adds nothing.
    angle = np.arctan(q, dtype=np.float32)
    angle *= np.float32(180 / np.pi * (1 - 3e-7))
    angle += np.float32(91)
    return angle.astype(np.intp)


def unclipped(rays: Rays, weight: Array, tilts: Array, azimuths: Array, power: int) -> Array:
    """Σ weight × cos(θ)^power whichever side the light is on, as (groups, tilts, azimuths)."""
    beta, facing = np.radians(tilts)[:, None], np.radians(azimuths)
    normal = np.stack(
        np.broadcast_arrays(
            np.sin(beta) * np.sin(facing), np.sin(beta) * np.cos(facing), np.cos(beta)
        )
    )
    vector = np.stack([rays.east, rays.north, rays.up])
    member = (rays.group == np.arange(rays.groups)[:, None]) * weight
    if power == 1:
        return np.tensordot(member @ vector.T, normal, 1)
    moments = np.einsum("gn,in,jn->gij", member, vector, vector)
    return np.einsum("gij,ita,jta->gta", moments, normal, normal)
