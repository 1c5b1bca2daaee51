"""``Nearby``: a chimney, tree, neighbour, fence or overhang, as a project keeps it."""

from typing import Any, NamedTuple

from solarcore.checks import choice, listed, number
from solarcore.errors import InputError
from solarcore.models.solids import (
    MOST_OBJECTS,
    Block,
    Solid,
    Tree,
    checked_bearing,
    checked_size,
    metres,
)
from solarcore.project import setting_checks as check

NEARBY_KINDS = {
    "chimney": "Chimney",
    "tree": "Tree",
    "bare-tree": "Tree, bare in winter",
    "neighbour": "Neighbour",
    "fence": "Fence",
    "overhang": "Overhang",
}
TREES = ("tree", "bare-tree")
#: These are part of the building, and so turn and rise with it.
ATTACHED = ("chimney", "overhang")


class Nearby(NamedTuple):
    """An object in metres. Its fields are those of ``Block`` and ``Tree``, unless it is attached.

    For one that is ``ATTACHED``, ``x`` and ``y`` are to the right of the building's middle and
    ahead of it, as seen from the front. A chimney's ``height`` is above the roof, and an overhang's
    is above the panels. An overhang's ``y`` is 0 if the panels hang on the wall under it, and 1 if
    they are on a railing at its edge.
    """

    kind: str
    x: float
    y: float
    width: float
    depth: float
    height: float
    base: float | None = None
    bearing: float = 0
    opacity: float = 1

    @classmethod
    def of(cls, given: Any) -> "Nearby":
        """From a ``Block``, a ``Tree``, or a row of six to nine of the fields."""
        if isinstance(given, Block):
            sizes = given.width, given.depth, given.top
            return cls("neighbour", given.east, given.north, *sizes, given.base, given.bearing)
        if isinstance(given, Tree):
            kind = "bare-tree" if given.bare_in_winter else "tree"
            sizes = given.width, given.width, given.height
            return cls(kind, given.east, given.north, *sizes, given.base, 0, given.opacity)
        row = cls(*given)
        kind = choice(row.kind, "kind of object", NEARBY_KINDS)
        its = f"The {kind.removeprefix('bare-')}'s"
        height = metres(row.height, f"{its} height")
        if kind == "overhang" and height < 0:
            raise InputError("The overhang is below the top of the panels. Give 0 m or more.")
        checked = cls(
            kind,
            metres(row.x, f"{its} place"),
            metres(row.y, f"{its} place"),
            checked_size(row.width, f"{its} width"),
            checked_size(row.depth, f"{its} depth"),
            height if kind == "overhang" or row.base else checked_size(height, f"{its} height"),
            None if row.base is None else metres(row.base, f"{its} base"),
            checked_bearing(row.bearing, f"{its} bearing"),
            number(row.opacity, f"{its} opacity", 0, 1),
        )
        if kind not in ATTACHED:
            checked.standing()
        return checked

    def standing(self) -> Solid:
        """The solid of one that is not attached."""
        if self.kind in TREES:
            is_bare = self.kind == "bare-tree"
            return Tree(self.x, self.y, self.height, self.width, self.base, self.opacity, is_bare)
        sizes = self.width, self.depth, self.height
        return Block(self.x, self.y, *sizes, self.base or 0, self.bearing)


#: Usual sizes. Each place is to the right of the building's middle and ahead of it.
USUAL = {
    "chimney": Nearby("chimney", 2, 0.5, 0.6, 0.6, 1.2),
    "tree": Nearby("tree", -7, 10, 6, 6, 10),
    "bare-tree": Nearby("bare-tree", 7, 10, 6, 6, 10),
    "neighbour": Nearby("neighbour", 0, 20, 10, 8, 8),
    "fence": Nearby("fence", 0, 6, 15, 0.1, 1.8),
    "overhang": Nearby("overhang", 0, 0, 4, 1.5, 0.5),
}


def checked_nearby(value: Any) -> tuple[Nearby, ...]:
    """The checked value of the setting ``objects``."""
    if value is not None and not isinstance(value, str):
        value = [Nearby.of(x) if isinstance(x, Block | Tree) else x for x in listed(value)]
    return tuple(map(Nearby.of, check.rows(value, "objects", (6, 7, 8, 9), MOST_OBJECTS)))
