"""A site as its settings describe it: the climate, the ground, the skyline and the models."""

from dataclasses import dataclass, replace

import numpy as np

from solarcore.climate import Climate
from solarcore.climate.splits import USUAL_SPLIT
from solarcore.lazy import lazy
from solarcore.models.clear_sky import ashrae_clear_sky
from solarcore.models.exposure import Exposure
from solarcore.models.horizon import Horizon, highest_of, obstacle
from solarcore.models.sampled import sampled, surrounded
from solarcore.models.slope import checked_slope
from solarcore.models.surroundings import OPEN_FIELD, Surroundings
from solarcore.models.transpose import (
    MEAN_DAY_METHODS,
    clock_zone,
    methods_for,
    skies_for,
    transpose,
)
from solarcore.project.settings import ModelSettings, SiteSettings
from solarcore.project.sources import source_climate
from solarcore.sources import typed
from solarcore.sources.horizon_file import horizon_from_text
from solarcore.systems.environment import Environment


@dataclass(frozen=True)
class Site:
    """A site's data and models. A model that the data cannot honour gives way to the default."""

    settings: SiteSettings
    models: ModelSettings
    own: Climate | None

    @lazy
    def data(self) -> Climate:
        """The source's own climate."""
        settings = self.settings
        climate = source_climate(settings.source, settings.lat, settings.lon, self.own, self.haze)
        return climate._split_by(self.models.split or USUAL_SPLIT)

    @lazy
    def climate(self) -> Climate:
        """The data, moved to the chosen latitude if that is a what-if."""
        return self.data if self.settings.lat is None else self.data.at_latitude(self.settings.lat)

    @property
    def haze(self) -> tuple[float, ...] | None:
        """The clear sky's factors, if the user changed them."""
        if not self.models.haze:
            return None
        return typed.parse_twelve(self.models.haze, "haze factor", np.inf)

    @property
    def albedo(self) -> tuple[float, ...]:
        """The ground's albedo in each month, January first."""
        if self.settings.albedo_months:
            return typed.parse_twelve(self.settings.albedo_months, "albedo", 1)
        return (self.settings.albedo,) * 12

    @property
    def snowfall(self) -> tuple[float, ...] | None:
        """Each month's snowfall in cm, if it was given."""
        if not self.settings.snowfall:
            return None
        return typed.parse_twelve(self.settings.snowfall, "snowfall in cm", np.inf)

    @property
    def utc_offset(self) -> float:
        """Hours that clock times are ahead of UTC."""
        return clock_zone(self.climate, self.settings.utc_offset)

    @property
    def method(self) -> str:
        """The method in use."""
        if self.settings.source == "clear-sky":
            return "clear-sky"
        allowed = methods_for(self.climate)
        return self.models.method if self.models.method in allowed else allowed[0]

    @property
    def has_instants(self) -> bool:
        """Whether the method can take shade, tracking and weights by the hour."""
        return self.method not in MEAN_DAY_METHODS

    @property
    def takes_a_split(self) -> bool:
        """Whether the method has to split each hour's global light into beam and diffuse."""
        return self.method == "hourly" and self.climate._is_global_alone

    @lazy
    def horizon(self) -> Horizon:
        """The typed skyline and the obstacles together."""
        skylines = [obstacle(*row) for row in self.settings.obstacles]
        if self.settings.horizon:
            skylines.append(tuple(horizon_from_text(self.settings.horizon)))
        return highest_of([Horizon.of(points) for points in skylines])

    @lazy
    def surroundings(self) -> Surroundings:
        """The horizon and the slope, which all the panels here share."""
        slope = checked_slope(self.settings.slope or None)
        return replace(OPEN_FIELD.behind(self.horizon), slope=slope)

    @lazy
    def exposure(self) -> Exposure:
        """The light by the chosen method, in the site's surroundings if it can take them."""
        return self.exposure_by(self.method, self.models.sky, self.surroundings)

    def exposure_among(self, surroundings: Surroundings) -> Exposure:
        """The light by the chosen method, in other surroundings if it can take them."""
        if not self.has_instants:
            return self.exposure
        return sampled(self.exposure, "shade").among(surroundings)

    @lazy
    def environment(self) -> Environment:
        """What a system here works in. Electricity needs instants, which an average day lacks."""
        exposure = self.exposure
        if not self.has_instants:
            exposure = self.exposure_by("typical-days", self.models.sky, self.surroundings)
        # Twelve albedos may mark months of snow; one is a surface, however bright.
        albedo_by_month = bool(self.settings.albedo_months)
        return Environment.under(exposure, self.snowfall, albedo_by_month, self.method)

    def exposure_by(self, method: str, sky: str, surroundings: Surroundings) -> Exposure:
        """The light by any method, in some surroundings if the method can take them."""
        exposure = self.open_exposure_by(method, sky)
        return exposure if method in MEAN_DAY_METHODS else surrounded(exposure, surroundings)

    def open_exposure_by(self, method: str, sky: str) -> Exposure:
        """The light in an open field by any method, with as many of the models as it can take."""
        if method == "clear-sky":
            return ashrae_clear_sky(
                self.climate.latitude,
                self.albedo,
                factors=self.haze,
                longitude=self.climate.longitude,
                utc_offset=self.utc_offset,
            )
        return transpose(
            self.climate,
            method,
            sky if sky in skies_for(method) else None,
            self.albedo,
            diffuse=self.estimated_diffuse(method),
            utc_offset=self.utc_offset,
        )

    def estimated_diffuse(self, method: str) -> str | None:
        """The monthly correlation that the user chose, if the method takes one."""
        if method in ("hourly", "clear-sky") or self.models.diffuse in ("", "measured"):
            return None
        return self.models.diffuse
