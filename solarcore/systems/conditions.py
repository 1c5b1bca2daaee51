"""``Conditions``: the sun, sky and weather at each sample, laid out for many planes at once."""

from dataclasses import dataclass, field, replace
from functools import reduce

import numpy as np

from solarcore.checks import Array
from solarcore.lazy import lazy
from solarcore.models.horizon import Horizon
from solarcore.models.near_shade import SunPatches
from solarcore.models.sampled import SampledExposure
from solarcore.models.samples import Samples
from solarcore.models.sky import Term
from solarcore.models.surroundings import Surroundings
from solarcore.systems.snow import Snow, Snowpack
from solarcore.year import DAYS_IN_MONTH

#: Where the data has no weather: °C from night to afternoon, the warmest solar hour, and m/s.
DAILY_SWING, _WARMEST_HOUR, USUAL_WIND = 10.0, 15, 3.0


@dataclass(frozen=True, eq=False)
class Skyline:
    """The irradiance that is left within a skyline, in W/m²."""

    #: The share of each instant for which the sun is seen.
    visible: Array
    #: On a plane that faces the sun: the beam, and that with the circumsolar light.
    dni: Array
    sunward: Array
    #: On level ground, from the sun's direction and from the rest of the sky.
    level_sun: Array
    level_sky: Array
    #: On level ground from the rest of the sky, if nothing hid it.
    open_dome: Array

    @lazy
    def level(self) -> Array:
        """The global irradiance on level ground."""
        return self.level_sun + self.level_sky


@dataclass(frozen=True, eq=False)
class Conditions:
    """An exposure's samples in float32, as (weathers, instants) or (instants,).

    Real hours have one weather. ``monthly_temp_air`` stands in where they have no temperature.
    """

    #: In the surroundings that all the panels of a site share.
    exposure: SampledExposure
    monthly_temp_air: Array
    snow: Snow
    _behind: dict[Horizon | None, tuple[SampledExposure, Skyline]] = field(
        default_factory=dict, repr=False
    )

    @property
    def surroundings(self) -> Surroundings:
        """The surroundings that all the panels of the site share."""
        return self.exposure.surroundings

    def among(self, surroundings: Surroundings) -> "Conditions":
        """The same weather in other surroundings."""
        return replace(self, exposure=self.exposure_among(surroundings))

    def exposure_among(self, surroundings: Surroundings) -> SampledExposure:
        """The exposure of panels in some surroundings."""
        return self._within(surroundings.horizon)[0].among(surroundings)

    @property
    def samples(self) -> Samples:
        """The sun, the irradiance and the weather at each instant."""
        return self.exposure.samples

    @property
    def month(self) -> Array:
        """Each instant's month, 0 to 11."""
        return self.samples.rays.group

    @lazy
    def shape(self) -> tuple[int, ...]:
        """The number of weathers and the number of instants."""
        return np.atleast_2d(self.samples.irradiance.ghi).shape

    @lazy
    def sun(self) -> Array:
        """The unit vectors to the sun: east, north and up, as (3, instants)."""
        rays = self.samples.rays
        return np.array([rays.east, rays.north, rays.up], dtype=np.float32)

    @lazy
    def sun_patches(self) -> SunPatches:
        """The patches of the sky that the sun is in, for the shade of near objects."""
        return SunPatches.of(self.samples, self.exposure.latitude)

    @lazy
    def dome(self) -> list[tuple[Term, Array]]:
        """The sky model's terms but the circumsolar disc, each kind with all its weight."""
        kinds: dict[object, list[Term]] = {}
        for term in self.exposure.dome_terms:
            kinds.setdefault((term.shape, term.power, term.both_sides), []).append(term)
        return [
            (terms[0], self._by_sample(reduce(np.add, (term.weight for term in terms))))
            for terms in kinds.values()
        ]

    @lazy
    def temp_air(self) -> Array:
        """The air's °C: the data's own, else the month's mean with a daily swing."""
        hour_angle = self.samples.hour_angle(self.exposure.latitude)
        past_warmest = hour_angle - (_WARMEST_HOUR - 12) * np.pi / 12
        usual = self.monthly_temp_air[self.month] + DAILY_SWING / 2 * np.cos(past_warmest)
        return _filled(self.samples.temp_air, usual)

    @lazy
    def wind_speed(self) -> Array:
        """The wind in m/s: the data's own, else a usual breeze."""
        return _filled(self.samples.wind_speed, np.full(self.month.size, USUAL_WIND))

    @lazy
    def snowpack(self) -> Snowpack | None:
        """The samples with snow on the ground, if the data's depth is used."""
        samples = self.samples
        if not self.snow.from_depth or samples.snow_depth is None or samples.unix_seconds is None:
            return None
        return Snowpack.of(samples.snow_depth, samples.unix_seconds, samples.step, self.temp_air)

    @lazy
    def bare_albedo(self) -> Array:
        """Each instant's albedo if there were no snow."""
        return self.snow.bare_albedo[self.month].astype(np.float32)

    @lazy
    def white_albedo(self) -> Array:
        """Each instant's albedo with the snow that lies."""
        white = self.snow.white_albedo[self.month].astype(np.float32)
        if self.snowpack is None:
            return white
        albedo = self.bare_albedo.copy()
        albedo[self.snowpack.lying] = white[self.snowpack.lying]
        return albedo

    @lazy
    def hours(self) -> Array:
        """The hours of a year that each sample stands for, as (weathers, instants)."""
        return self._by_sample(self.samples.hours * DAYS_IN_MONTH[self.month])

    @lazy
    def _runs(self) -> tuple[Array, Array, Array]:
        """The start, the length and the month of each run of instants in one month."""
        starts = np.flatnonzero(np.diff(self.month, prepend=-1))
        return starts, np.diff(starts, append=self.month.size), self.month[starts]

    def by_instant(self, power: Array) -> Array:
        """Energy a year at each instant, from power as (..., weathers, instants)."""
        return np.einsum("...wi,wi->...i", power, self.hours)

    def by_month(self, energy: Array) -> Array:
        """The sums of (..., instants) in each month, as (..., 12)."""
        starts, _, months = self._runs
        return np.add.reduceat(energy, starts, axis=-1) @ np.eye(12)[months]

    def at_instants(self, monthly: Array) -> Array:
        """Values by month, (..., 12), at each instant, in float32."""
        _, lengths, months = self._runs
        return np.repeat(monthly.astype(np.float32)[..., months], lengths, axis=-1)

    def monthly(self, power: Array) -> Array:
        """Each month's energy, as (..., 12): kWh from kW, or Wh/m² from W/m²."""
        return self.by_month(self.by_instant(power))

    def skyline(self, horizon: Horizon | None) -> Skyline:
        """The light behind a horizon, or with None in the open."""
        return self._within(horizon)[1]

    def _within(self, horizon: Horizon | None) -> tuple[SampledExposure, Skyline]:
        if horizon not in self._behind:
            exposure = self.exposure.among(Surroundings(horizon=horizon))
            visible = np.broadcast_to(exposure.sun_visible, self.month.size).astype(np.float32)
            dni = self.samples.irradiance.dni * visible
            brief = replace(exposure)  # so that its arrays in double precision are not kept too
            parts = dni, brief.sun_normal, *brief.ghi_parts, brief.open_dome
            self._behind[horizon] = exposure, Skyline(visible, *map(self._by_sample, parts))
        return self._behind[horizon]

    def _by_sample(self, values: Array) -> Array:
        return np.ascontiguousarray(np.broadcast_to(values, self.shape), dtype=np.float32)


def _filled(recorded: Array | None, usual: Array) -> Array:
    return (usual if recorded is None else np.where(np.isnan(recorded), usual, recorded)).astype(
        np.float32
    )
