"""Where a project's panels and objects stand, in metres from the middle of the building."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from solarcore import sun
from solarcore.errors import InputError
from solarcore.models.footprint import pattern_of
from solarcore.models.solids import Block, Solid
from solarcore.project.house import House, from_the_map, on_the_map
from solarcore.project.installation import base_of, panel_kw
from solarcore.project.nearby import ATTACHED, Nearby
from solarcore.project.settings import SystemSettings
from solarcore.systems import Panels, System
from solarcore.systems.angles import parse_tilt
from solarcore.systems.layout import row_pitch, slope_length
from solarcore.systems.mounts import MOUNTS
from solarcore.systems.placing import MOST_PANELS, PANEL_LENGTH_M, PANEL_WIDTH_M

#: What stands in until the user gives their own, in metres and degrees.
USUAL_LENGTH_M, USUAL_DEPTH_M, USUAL_PITCH = 10.0, 8.0, 35.0
#: The heights of a frame's lower edge, of eaves, of the top of panels on a wall and of a flat roof.
GROUND_HEIGHT_M = 0.5
_USUAL_HEIGHTS = {"ground": GROUND_HEIGHT_M, "roof": 5.0, "wall": 4.0, "flat roof": 3.0}
#: The thickness of an overhang, and the metres from a building's middle to each of several walls.
_SLAB_M, _TO_A_WALL_M = 0.2, 4.0
#: A face of no given shape has two lines of panels from this many.
_TWO_LINES = 6


@dataclass(frozen=True)
class Building:
    """What the panels are on."""

    given: SystemSettings
    latitude: float

    @property
    def base(self) -> str:
        """One of "roof", "wall", "flat roof" and "ground"."""
        return base_of(self.given)

    @property
    def height(self) -> float:
        """Metres up to the point that the panels tilt about, or to a house's eaves."""
        return _USUAL_HEIGHTS[self.base] if self.given.height is None else self.given.height

    @property
    def front(self) -> float:
        """The way that a roof or wall faces. Frames can turn, so theirs faces the equator."""
        azimuth = self.given.faces[0][1] if self.given.faces else self.given.azimuth
        if azimuth is None or self.base not in ("roof", "wall"):
            return sun.equator_azimuth(self.latitude)
        return float(azimuth % 360)

    @property
    def house(self) -> House | None:
        """The house, if its roof has one of the usual shapes."""
        given = self.given
        if not given.roof_shape or given.faces or self.base != "roof":
            return None
        sides = given.house_length or USUAL_LENGTH_M, given.house_depth or USUAL_DEPTH_M
        pitch = USUAL_PITCH if given.tilt is None else given.tilt
        return House(given.roof_shape, *sides, self.height, pitch, self.front)

    @property
    def kinds(self) -> tuple[str, ...]:
        """The kinds of ``ATTACHED`` object that this building can have."""
        return {"wall": ("overhang",), "ground": ()}.get(self.base, ("chimney",))

    def has(self, nearby: Nearby) -> bool:
        """Whether an object is present. An attached one needs a building that can have it."""
        return nearby.kind not in ATTACHED or nearby.kind in self.kinds

    def solid(self, nearby: Nearby) -> Solid:
        """An object in its place."""
        if nearby.kind not in ATTACHED:
            return nearby.standing()
        is_overhang, sides = nearby.kind == "overhang", (nearby.width, nearby.depth)
        ahead = nearby.y
        if is_overhang:  # panels on a railing have it behind them
            ahead = self._to_the_wall + nearby.depth / 2 * (-1 if nearby.y > 0 else 1)
        east, north = on_the_map(nearby.x, ahead, self.front)
        if is_overhang:
            base = self.height + nearby.height
            return Block(east, north, *sides, base + _SLAB_M, base, self.front)
        return Block(east, north, *sides, self._roof_at(east, north) + nearby.height, 0, self.front)

    def doubts(self, objects: Iterable[Nearby]) -> list[str]:
        """A warning if a chimney is not on its house."""
        house, chimneys = self.house, [nearby for nearby in objects if nearby.kind == "chimney"]
        places = (on_the_map(chimney.x, chimney.y, self.front) for chimney in chimneys)
        if house and any(np.isnan(house.height_at(*place)) for place in places):
            return ["A chimney stands beside the house, and not on its roof. Check its place."]
        return []

    def moved(self, nearby: Nearby, east: float, north: float) -> Nearby:
        """An object with its middle at another place. An overhang only slides along its wall."""
        x, y = from_the_map(east, north, self.front) if nearby.kind in ATTACHED else (east, north)
        return nearby._replace(
            x=round(x, 2), y=nearby.y if nearby.kind == "overhang" else round(y, 2)
        )

    @property
    def _to_the_wall(self) -> float:
        return _TO_A_WALL_M if len(self.given.faces) > 1 else 0.0

    def _roof_at(self, east: float, north: float) -> float:
        if self.house:
            height = self.house.height_at(np.array(east), np.array(north))
            return float(np.nan_to_num(height, nan=self.height))
        if self.base != "roof":
            return self.height
        tilt = parse_tilt(self.given.faces[0][0]) if self.given.faces else self.given.tilt or 0
        length = 2 * slope_length("roof", self.given.panel_length)
        return self.height + length * math.sin(math.radians(tilt))

    def placed(self, system: System) -> System:
        """A system with a usual size and place for each group that has none."""
        count = len(system.panels)
        groups = (panels if panels.at else self._placed(panels, count) for panels in system.panels)
        return replace(system, panels=tuple(groups))

    def _placed(self, panels: Panels, groups: int) -> Panels:
        sides = len(MOUNTS[panels.mount].sides)
        count = max(round(panels.kw / panel_kw(self.given) / sides), 1)
        if count > MOST_PANELS:
            raise InputError(
                f"{panels.kw:g} kW is about {count * sides:,} panels, and the plan takes at most "
                f"{MOST_PANELS} in a group. Give only the part that the objects can shade."
            )
        length = slope_length(panels.mount, self.given.panel_length)
        width = PANEL_LENGTH_M if length <= PANEL_WIDTH_M else PANEL_WIDTH_M
        lines = 2 if self.base == "roof" and count >= _TWO_LINES else 1
        if pitch := row_pitch(panels, self.given.panel_length):  # about as deep as it is wide
            lines = max(round(math.sqrt(count * width / pitch)), 1)
        columns = math.ceil(count / lines)
        lines = math.ceil(count / columns)
        pattern = pattern_of(lines, columns, [divmod(place, columns) for place in range(count)])
        along = length if pitch else lines * length
        ahead = self._to_the_wall
        if self.base == "roof":  # the faces lie around the ridge
            ahead = along * math.cos(math.radians(panels.tilt or 0))
            ahead += columns * width / 2 if groups > 2 else 0.5
        elif self.base != "wall" and groups > 1:
            ahead = columns * width / 2 + along
        facing = self.front if panels.azimuth is None else panels.azimuth
        at = np.round([*on_the_map(0, ahead, facing), self.height], 4).tolist()
        return replace(panels, size=(columns * width, along), at=at, pattern=pattern)
