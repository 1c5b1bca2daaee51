"""The light on panels where they stand: behind a skyline, on a wall, among rows or objects.

Angles are degrees, one pair for each plane. Results are W/m² as (planes, weathers, instants).
"""

from dataclasses import dataclass, replace

import numpy as np

from solarcore.arrays import positive_part
from solarcore.checks import Array
from solarcore.models.rows import row_sky_view, sloping_row_sky_view
from solarcore.models.sampled import skyline_brightness
from solarcore.models.sky import sky_view
from solarcore.models.surroundings import OPEN_FIELD, Surroundings
from solarcore.models.wall import WALL_REFLECTANCE, sun_before_wall, wall_view
from solarcore.systems import physics
from solarcore.systems.conditions import Conditions
from solarcore.systems.near_objects import NearShade
from solarcore.systems.rear import SINES, lit_ground_view


@dataclass(frozen=True, kw_only=True)
class Optics:
    """All that stands between the open sky and the cells. By default, nothing."""

    surroundings: Surroundings = OPEN_FIELD
    bifaciality: float = 0
    #: Whether to count reflection off the glass, by its incidence angle modifier.
    iam: bool = False
    row_mismatch: bool = False


def effective_irradiance(
    conditions: Conditions, optics: Optics, tilts: Array, azimuths: Array, albedo: Array
) -> Array:
    """What reaches the cells, with the rear's light at its worth. ``albedo`` is by instant.

    A negative tilt leans the opposite way.
    """
    azimuths, tilts = np.where(tilts < 0, azimuths + 180, azimuths) % 360, np.abs(tilts)
    planes = _Planes(conditions, optics, tilts, azimuths, albedo)
    poa = planes.front()
    if optics.bifaciality:
        poa += optics.bifaciality * planes.rear()
    return poa


class _Planes:
    """The steps of ``effective_irradiance``, which share the geometry."""

    def __init__(
        self, conditions: Conditions, optics: Optics, tilts: Array, azimuths: Array, albedo: Array
    ) -> None:
        self.conditions, self.optics, self.albedo = conditions, optics, albedo
        self.tilts, self.azimuths, self.beta = tilts, azimuths, np.radians(tilts)
        self.around, self.gcr = optics.surroundings, optics.surroundings.ground_cover
        self.sky = conditions.skyline(self.around.horizon)
        facing = np.radians(azimuths)
        self.forwards = np.column_stack([np.sin(facing), np.cos(facing)])
        normal = np.column_stack([self.forwards * np.sin(self.beta)[:, None], np.cos(self.beta)])
        self.cos_aoi = (normal.astype(np.float32) @ conditions.sun)[:, None]
        #: The share of each instant for which nothing near hides the sun; None if that is all.
        self.sunlit: Array | None = None
        if self.around.on_wall:
            self._hang_on_wall()
        self.near = None
        if self.around.objects:
            self.near = NearShade(
                conditions, self.around, tilts, azimuths, normal, optics.row_mismatch
            )
            self.sunlit = self.near.sunlit * (1 if self.sunlit is None else self.sunlit)
            self.sky = self.near.on_the_ground(self.sky)
        self.iam_sky = self.iam_ground = np.ones(tilts.size)
        if optics.iam:
            self.iam_sky, self.iam_ground = physics.iam_diffuse(tilts)

    def _hang_on_wall(self) -> None:
        conditions = self.conditions
        walls, wall_of = np.unique(self.azimuths, return_inverse=True)
        in_front, ahead = sun_before_wall(conditions.samples, conditions.exposure.latitude, walls)
        self.sunlit = in_front.astype(np.float32)[wall_of, None]
        ahead = ahead.astype(np.float32)[wall_of, None]
        up = np.maximum(conditions.sun[2], 0)
        self.cos_aoi = up * _column(np.cos(self.beta)) + ahead * _column(np.sin(self.beta))

    def front(self) -> Array:
        poa = self._direct(self.cos_aoi)
        poa += self._from_sky(self.beta, self.cos_aoi, self.iam_sky, side=1)
        poa += self._from_ground()
        if self.around.on_wall:
            share_reflected = WALL_REFLECTANCE * wall_view(self.beta) * self.iam_sky
            poa += self._on_the_wall() * _column(share_reflected)
        return poa

    def rear(self) -> Array:
        # The back sees the sky at the angles at which the front sees the ground, and so on.
        poa = self._direct(-self.cos_aoi)
        poa += self._from_sky(np.pi - self.beta, -self.cos_aoi, self.iam_ground, side=-1)

        ahead, up = self.forwards @ self.conditions.sun[:2], self.conditions.sun[2]
        sines = ahead / np.maximum(np.hypot(ahead, up), 1e-9)
        views = [lit_ground_view(float(tilt), self.gcr) for tilt in self.tilts]
        sunlit = [np.interp(row, SINES, view) for row, view in zip(sines, views, strict=True)]
        on_ground = self.sky.level_sun * np.array(sunlit, np.float32)[:, None]
        on_ground += self.sky.level_sky * _column(np.mean(views, axis=1))
        return poa + on_ground * self.albedo * _column(self.iam_sky)

    def _on_the_wall(self) -> Array:
        walls, wall_of = np.unique(self.azimuths, return_inverse=True)
        bare = Optics(surroundings=replace(self.around, on_wall=False))
        upright = np.full(walls.size, 90.0)
        return _Planes(self.conditions, bare, upright, walls, self.albedo).front()[wall_of]

    @property
    def _on_the_ground(self) -> Array:
        """The beam that the ground catches for each m² of the map, per unit of DNI."""
        east, north, up = self.conditions.sun
        if self.around.slope:
            up = np.where(up > 0, up + self.around.slope.fall(east, north), 0).astype(np.float32)
        return np.maximum(up, 0)

    def _direct(self, cos_aoi: Array) -> Array:
        """Beam and circumsolar light. A row catches no more than falls on its strip of ground."""
        facing = caught = positive_part(cos_aoi)
        normal = self.sky.sunward
        if self.gcr is not None:
            caught = np.minimum(facing, self._on_the_ground / self.gcr)
        if self.optics.row_mismatch:
            # Only the beam casts a shadow that is sharp enough to cut off cells.
            kept = physics.mismatch_factor((facing - caught) / np.maximum(facing, 1e-9))
            if self.near is not None:
                kept = np.minimum(kept, self.near.string_factor)
            normal = normal - self.sky.dni * (1 - kept)
        if self.sunlit is not None:
            caught = caught * self.sunlit
        if self.optics.iam:
            caught = caught * physics.iam(facing)
        return normal * caught

    def _from_sky(self, beta: Array, cos_aoi: Array, iam: Array, side: int) -> Array:
        """The sky's light but the circumsolar, and that of whatever hides some of it.

        ``side`` is 1 for the front, and -1 for the back.
        """
        # The sky models hold up to 90°. Beyond, a plane sees a part of what an upright one does.
        radiance = self._dome(np.minimum(beta, np.pi / 2), cos_aoi)
        open_view = view = sky_view(beta)
        if self.gcr is not None and self.around.slope:
            fall = side * self.around.slope.fall_towards(self.azimuths)
            view = sloping_row_sky_view(beta, self.gcr, fall)
        elif self.gcr is not None:
            view = row_sky_view(beta, self.gcr)
        if self.around.on_wall:
            view = view - wall_view(beta)
        if self.around.horizon is None and self.near is None:
            radiance *= _column(view * iam)
            return radiance
        hidden = _column(self._behind_the_skyline(self.tilts if side > 0 else self.tilts - 180))
        if self.near is not None:
            hidden = hidden + self.near.hidden_view(side)
        if self.gcr is not None:
            hidden = hidden * _column(view / np.maximum(open_view, 1e-9))
        hidden = np.clip(hidden, 0, _column(view))
        brightness = skyline_brightness(self.sky.level * self.albedo, self.sky.open_dome)
        return radiance * (_column(view * iam) - (1 - brightness) * (hidden * _column(iam)))

    def _dome(self, beta: Array, cos_aoi: Array) -> Array:
        """The sky model's light on each plane, over the plane's view factor of the open sky."""
        total = np.zeros((beta.size, *self.conditions.shape), np.float32)
        for term, weight in self.conditions.dome:
            factor = _column((term.shape(beta) if term.shape else 1) / sky_view(beta))
            if term.power is not None and term.both_sides:
                factor = factor * self._unwalled(cos_aoi) ** term.power
            elif term.power:
                factor = factor * positive_part(cos_aoi) ** term.power * self.sky.visible
                factor *= 1 if self.sunlit is None else self.sunlit
            elif term.power is not None:
                factor = factor * (self._unwalled(cos_aoi) > 0)
            total += weight * factor
        return positive_part(total, out=total)

    def _unwalled(self, cos_aoi: Array) -> Array:
        """cos θ as it is with the sun behind the wall too."""
        if not self.around.on_wall:
            return cos_aoi
        return _Planes(self.conditions, Optics(), self.tilts, self.azimuths, self.albedo).cos_aoi

    def _behind_the_skyline(self, tilts: Array) -> Array:
        """Each plane's view factor of the skyline."""
        if self.around.horizon is None:
            return np.zeros(tilts.size)
        tilts, tilt_of = np.unique(tilts, return_inverse=True)
        azimuths, azimuth_of = np.unique(self.azimuths, return_inverse=True)
        hidden = self.around.horizon.hidden_view(tilts, azimuths, self.around.on_wall)
        return hidden[tilt_of, azimuth_of]

    def _from_ground(self) -> Array:
        """Reflected light on the front. Rows shade the ground and hide most of it."""
        if self.gcr is None:
            view = 1 - sky_view(self.beta)
            return self.sky.level * self.albedo * _column(view * self.iam_ground)
        view = row_sky_view(np.pi - self.beta, self.gcr)
        cos_zenith = np.maximum(self.conditions.sun[2], 1e-6)
        sunlit = positive_part(1 - np.abs(self.cos_aoi) * (self.gcr / cos_zenith))
        skylit = 1 - self.gcr * (row_sky_view(self.beta, self.gcr) + view)
        on_ground = self.sky.level_sun * sunlit + self.sky.level_sky * _column(skylit)
        return on_ground * self.albedo * _column(view * self.iam_ground)


def _column(values: Array) -> Array:
    """One value a plane, ready to multiply a result."""
    return values.astype(np.float32)[:, None, None]
