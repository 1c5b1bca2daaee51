"""``Block`` and ``Tree``: the solids that stand near panels, and the rays that they stop.

Points are metres east, north and up, as (points, 3). Directions are unit vectors, as (3, rays).
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from solarcore.bearings import read_bearing
from solarcore.checks import Array, listed, number, shown
from solarcore.errors import InputError
from solarcore.lazy import lazy
from solarcore.quantities import LENGTH

MOST_OBJECTS = 20
#: The largest size, and the furthest place, in metres.
FURTHEST = 100_000
#: A crown with no leaves stops this share of the light (Heisler 1986).
BARE_OPACITY = 0.4
#: Where no base is given, the trunk is this share of a tree's height.
_TRUNK = 1 / 3
#: A point that is less than this many metres inside a solid only touches it.
_TOUCHING = 0.01
#: Stands in for a direction's part of 0, which could not be divided by.
_TINY = 1e-12


def metres(value: Any, name: str) -> float:
    """A place along one axis."""
    return number(value, f"{name} in metres", -FURTHEST, FURTHEST, LENGTH)


def checked_size(value: Any, name: str) -> float:
    """A length above 0."""
    size = metres(value, name)
    if size <= 0:
        raise InputError(f"{name} is {size:g} m, but must be above 0. Give its size, such as 2 m.")
    return size


def checked_bearing(value: Any, name: str) -> float:
    """Compass degrees, from a number or from text such as 'SW'."""
    return number(read_bearing(value) if isinstance(value, str) else value, name, -360, 360) % 360


def _check_heights(base: float, top: float, what: str) -> None:
    if top <= base:
        raise InputError(
            f"The {what}'s top, at {top:g} m, must be above its base, at {base:g} m. Both are "
            "heights over the same ground."
        )


@dataclass(frozen=True)
class Block:
    """A house, a chimney, a fence or a slab, in metres from any origin.

    east, north: its centre.
    width, depth: its sides. The depth runs along the compass ``bearing``.
    top, base: the heights of its top and its underside.

    >>> Block(east=2.6, north=1, width=0.6, depth="60 cm", top=7.7).depth
    0.6
    """

    east: float
    north: float
    width: float
    depth: float
    top: float
    base: float = 0
    bearing: float = 0

    def __post_init__(self) -> None:
        for name in ("east", "north", "top", "base"):
            vars(self)[name] = metres(getattr(self, name), f"The block's {name}")
        for name in ("width", "depth"):
            vars(self)[name] = checked_size(getattr(self, name), f"The block's {name}")
        vars(self)["bearing"] = checked_bearing(self.bearing, "The block's bearing")
        _check_heights(self.base, self.top, "block")

    @lazy
    def _axes(self) -> Array:
        """Rows along its width, its depth and its height."""
        sin, cos = np.sin(np.radians(self.bearing)), np.cos(np.radians(self.bearing))
        return np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])

    @lazy
    def _half(self) -> Array:
        return np.array([self.width, self.depth, self.top - self.base]) / 2

    def _local(self, points: Array) -> Array:
        return (points - [self.east, self.north, (self.top + self.base) / 2]) @ self._axes.T

    def _outline(self) -> Array:
        """The block's corners from above, as (corners, 2)."""
        signs = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
        return (signs * self._half[:2]) @ self._axes[:2, :2] + [self.east, self.north]


@dataclass(frozen=True)
class Tree:
    """A crown in the shape of an ellipsoid, in metres from any origin.

    east, north: its trunk.
    height, width: of the whole tree.
    base: the height of the crown's underside; by default, a third of the tree's.
    opacity: the share of the light that the crown stops, 0 to 1.
    bare_in_winter: whether it has no leaves in the darker half of the year.

    >>> Tree(east=5, north=-6, height=9, width=7).base
    3.0
    """

    east: float
    north: float
    height: float
    width: float
    base: float | None = None
    opacity: float = 1
    bare_in_winter: bool = False

    def __post_init__(self) -> None:
        for name in ("east", "north", "height"):
            vars(self)[name] = metres(getattr(self, name), f"The tree's {name}")
        if self.base is None:
            vars(self)["base"] = checked_size(self.height, "The tree's height") * _TRUNK
        base = metres(self.base, "The base of the tree's crown")
        if self.bare_in_winter not in (True, False):
            raise InputError(f"bare_in_winter is True or False, not {shown(self.bare_in_winter)}.")
        vars(self).update(
            base=base,
            width=checked_size(self.width, "The tree's width"),
            opacity=number(self.opacity, "The tree's opacity", 0, 1),
        )
        _check_heights(base, self.height, "crown")

    @lazy
    def _box(self) -> Block:
        """The block that just holds the crown."""
        return Block(self.east, self.north, self.width, self.width, self.height, self.base or 0)


Solid = Block | Tree


def checked_objects(objects: Any) -> tuple[Solid, ...]:
    """A caller's blocks and trees."""
    solids = () if objects is None else tuple(listed(objects))
    for solid in solids:
        if not isinstance(solid, Block | Tree):
            raise InputError(f"An object is a Block or a Tree, not {shown(solid)}.")
    if len(solids) > MOST_OBJECTS:
        raise InputError(
            f"There are {len(solids)} objects, and the most is {MOST_OBJECTS}. Join neighbours "
            "into one, or give the far ones as a horizon."
        )
    return solids


def outline(solid: Solid) -> Array:
    """A solid's edge from above: points east and north, as (points, 2)."""
    if isinstance(solid, Block):
        return solid._outline()
    turn = np.radians(np.arange(0, 360, 10))
    around = np.column_stack([np.sin(turn), np.cos(turn)])
    return around * solid.width / 2 + [solid.east, solid.north]


def contains(solid: Solid, points: Array) -> Array:
    """Which points are inside a solid."""
    if isinstance(solid, Block):
        return np.all(np.abs(solid._local(points)) < solid._half - _TOUCHING, axis=-1)
    return np.linalg.norm(solid._box._local(points) / solid._box._half, axis=-1) < 1


def opacities(solid: Solid) -> tuple[float, float]:
    """The share of a ray that a solid stops, in summer and in winter."""
    if isinstance(solid, Block):
        return 1, 1
    return solid.opacity, min(solid.opacity, BARE_OPACITY if solid.bare_in_winter else 1)


def hits(solid: Solid, points: Array, directions: Array) -> tuple[Array, Array]:
    """The indices of the rays that may meet a solid, and for those whether each point's does.

    Most rays miss from every point. One ray from the points' middle finds them, as it misses the
    solid's box when that is grown by the points' spread.
    """
    box = solid if isinstance(solid, Block) else solid._box
    starts = box._local(points).astype(np.float32)
    half, along = box._half.astype(np.float32), box._axes.astype(np.float32) @ directions
    inverse = 1 / np.where(along == 0, np.float32(_TINY), along)
    lowest, highest = starts.min(axis=0), starts.max(axis=0)
    middle, spread = (highest + lowest) / 2, (highest - lowest) / 2
    near = np.flatnonzero(_meets_box(middle[None], inverse, half + spread))
    if isinstance(solid, Block):
        return near, _meets_box(starts, inverse.take(near, axis=1), half)
    return near, _meets_unit_ball(starts / half, along[:, near] / half[:, None])


def _meets_box(starts: Array, inverse: Array, half: Array) -> Array:
    """A ray is in a box while it is between all three pairs of its faces (Kay and Kajiya 1986)."""
    reach = np.abs(inverse) * half[:, None]
    shape = len(starts), inverse.shape[1]
    enters, leaves = np.zeros(shape, np.float32), np.full(shape, np.inf, np.float32)
    for axis in range(3):
        to_middle = np.multiply.outer(-starts[:, axis], inverse[axis])
        np.maximum(enters, to_middle - reach[axis], out=enters)
        to_middle += reach[axis]
        np.minimum(leaves, to_middle, out=leaves)
    return enters < leaves


def _meets_unit_ball(starts: Array, along: Array) -> Array:
    """From outside, a ray meets it if it runs towards the centre for longer than a tangent."""
    towards = -starts @ (along / np.linalg.norm(along, axis=0))
    tangent_squared = (starts**2).sum(axis=1, keepdims=True) - 1
    tangent = np.where(tangent_squared > 0, np.sqrt(np.abs(tangent_squared)), -np.inf)
    return np.asarray(towards > tangent)
