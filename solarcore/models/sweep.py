"""The all-planes kernel: Σ weight × max(0, cos θ)^power for every tilt and azimuth at once.

Take one azimuth, and let q be the sun's horizontal part along it over its upward part. Then
cos θ = up × (cos β + q sin β), so a sample lights a tilt exactly when q passes a threshold that
depends on the tilt alone. Binning the samples by q and summing cumulatively gives every tilt with
no approximation, at a cost of azimuths × samples. The opposite azimuth has -q, so it is free.
"""

from dataclasses import dataclass
from math import comb

import numpy as np

from solarcore.checks import Array

#: Samples × azimuths handled at a time: small enough to stay in the processor's cache.
_BLOCK = 40_000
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
    used = np.flatnonzero((weight != 0) & ((rays.up > 0) | (not excess)))
    if not used.size:
        return np.zeros((rays.groups, tilts.size, azimuths.size))
    up = rays.up[used]
    up = np.copysign(np.maximum(np.abs(up), 1e-9), up)
    slopes = np.stack([rays.east[used], rays.north[used]]) / up
    weight = weight[used] * up**power

    # A plane is a lean of at least 0 along an axis, either forwards or backwards.
    axes, axis_of = np.unique(azimuths % 180, return_inverse=True)
    leans, lean_of = np.unique(np.abs(tilts), return_inverse=True)
    level, rise = np.cos(np.radians(leans)) - excess, np.sin(np.radians(leans))
    limits = np.degrees(np.arctan2(-level, rise)) if excess else leans - 90  # of arctan q
    whole = not excess and bool((leans == np.round(leans)).all())
    edges = _LATTICE if whole else np.unique(np.concatenate([limits, -limits]))
    places = np.searchsorted(edges, [limits, -limits])
    factors = [comb(power, k) * level ** (power - k) * rise**k for k in range(power + 1)]

    compass = np.column_stack([np.sin(np.radians(axes)), np.cos(np.radians(axes))])
    below, sunk = _moments(
        compass, slopes, weight, up, rays.group[used], rays.groups, power, None if whole else edges
    )
    sides = np.zeros((leans.size, rays.groups, 2, axes.size))
    for k, factor in enumerate(factors):
        forwards, backwards = below[k, places[0]], below[k, places[1]]
        forwards -= below[k, -1] - sunk[k]
        forwards *= -factor[:, None, None]
        backwards -= sunk[k]
        backwards *= (-1) ** k * factor[:, None, None]
        sides[:, :, 0] += forwards
        sides[:, :, 1] += backwards

    def facing(backwards: Array) -> Array:
        return sides.reshape(leans.size, rays.groups, -1).take(
            axis_of + axes.size * backwards, axis=2
        )

    planes = facing(azimuths % 360 >= 180)
    if not np.array_equal(tilts, leans):
        turned = np.concatenate([planes, facing(azimuths % 360 < 180)])
        planes = turned[lean_of + leans.size * (tilts < 0)]
    return planes.swapaxes(0, 1)


def _moments(
    compass: Array,
    slopes: Array,
    weight: Array,
    up: Array,
    group: Array,
    groups: int,
    power: int,
    edges: Array | None,
) -> tuple[Array, Array]:
    """Σ weight × q^k over the rays under each edge, as (k, edges + 1, groups, axes).

    A ray from below the horizon lights the planes that its q says it misses, so it enters with
    its sign turned. The second result sums such rays, as (k, groups, axes), to be taken off again.
    """
    bins, axes = (_LATTICE if edges is None else edges).size + 1, len(compass)
    block = min(max(_BLOCK // weight.size, 1), axes)
    weights = np.tile(np.where(up < 0, -weight, weight), (block, 1))
    cell = group * block + np.arange(block)[:, None]
    below = np.empty((power + 1, bins, groups, axes))
    for start in range(0, axes, block):
        q = compass[start : start + block] @ slopes
        rows = len(q)
        index = _bin(q, edges)
        index *= groups * block
        index += cell[:rows]
        moment = weights[:rows]
        for k in range(power + 1):
            moment = moment * q if k else moment
            sums = np.bincount(index.ravel(), moment.ravel(), bins * groups * block)
            below[k, ..., start : start + rows] = sums.reshape(bins, groups, block)[..., :rows]
    for edge in range(1, bins):  # several times faster than cumsum along this axis
        below[:, edge] += below[:, edge - 1]
    sunk = np.flatnonzero(up < 0)
    member = (group[sunk] == np.arange(groups)[:, None]) * -weight[sunk]
    q = (compass @ slopes[:, sunk]).T
    return below, np.array([member @ q**k for k in range(power + 1)])


def _bin(q: Array, edges: Array | None) -> Array:
    """How many edges lie at or below arctan q; None stands for the whole degrees."""
    if edges is not None:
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
