"""``NearShade``: what near objects hide from some planes, instant by instant."""

from dataclasses import dataclass, replace

import numpy as np

from solarcore.checks import Array
from solarcore.lazy import lazy
from solarcore.models import near_shade
from solarcore.models.footprint import Footprint
from solarcore.models.surroundings import Surroundings
from solarcore.systems import physics
from solarcore.systems.conditions import Conditions, Skyline

_UP = np.array([0, 0, 1])


@dataclass(frozen=True, eq=False)
class NearShade:
    """The shade of objects on some planes, whose unit vectors are ``normals``.

    Results are (planes, 1, instants).
    """

    conditions: Conditions
    around: Surroundings
    tilts: Array
    azimuths: Array
    normals: Array
    is_string: bool

    @property
    def _footprint(self) -> Footprint:
        assert self.around.footprint is not None
        return self.around.footprint

    @lazy
    def _seen(self) -> list[tuple[Array, ...]]:
        planes = zip(self.tilts.tolist(), self.azimuths.tolist(), strict=True)
        scene = self.around.objects, self._footprint
        return [near_shade.sky_seen(*scene, *plane, self.is_string) for plane in planes]

    def _at_the_sun(self, tables: list[Array]) -> Array:
        return np.array([self.conditions.sun_patches.at_the_sun(table) for table in tables])[
            :, None
        ]

    @property
    def sunlit(self) -> Array:
        """The share of the panels that sees the sun."""
        return self._at_the_sun([lit for lit, *_ in self._seen])

    @lazy
    def string_factor(self) -> Array:
        """The share of the beam on the sunlit part that a string of panels keeps."""
        touched = self._at_the_sun([touched for _, touched in self._seen])
        return physics.string_factor(touched, self._footprint.count)

    def hidden_view(self, side: int) -> Array:
        """The view factor of the sky that only the objects hide, from the front or the back."""
        hidden = []
        for seen, normal, azimuth in zip(self._seen, self.normals, self.azimuths, strict=True):
            counted = near_shade.above(self.around.horizon)
            if self.around.on_wall:
                outwards = np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth)), 0
                counted = counted & (np.array(outwards) @ near_shade.SKY > 0)
            hidden.append(near_shade.hidden_view(seen[0], side * normal, counted))
        return np.array(hidden)[:, None, self.conditions.sun_patches.season]

    def on_the_ground(self, sky: Skyline) -> Skyline:
        """The light within a skyline, less what the objects take from the ground around."""
        patches, counted = self.conditions.sun_patches, near_shade.above(self.around.horizon)
        lit = near_shade.ground_lit(self.around.objects, self._footprint.at)
        hidden = near_shade.hidden_view(lit, _UP, counted)[patches.season]
        level_sky = np.maximum(sky.level_sky - sky.open_dome * hidden, 0)
        return replace(sky, level_sun=sky.level_sun * patches.at_the_sun(lit), level_sky=level_sky)
