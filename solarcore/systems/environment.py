"""``Environment``: the weather, surroundings, snow and household that a system works in."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from solarcore.checks import Array, listed
from solarcore.climate import Climate
from solarcore.errors import InputError
from solarcore.households import Household
from solarcore.models.exposure import Exposure
from solarcore.models.sampled import sampled
from solarcore.models.slope import checked_slope
from solarcore.models.solids import checked_objects
from solarcore.models.surroundings import Surroundings
from solarcore.models.transpose import MEAN_DAY_METHODS, METHODS, transpose
from solarcore.systems.chain import Candidates, monthly_kwh
from solarcore.systems.conditions import DAILY_SWING, USUAL_WIND, Conditions
from solarcore.systems.home import Home, HouseholdYears
from solarcore.systems.snow import snow_at

#: Once this share of the hours has no temperature, a note says what stands in for it.
_MOST_MISSING_TEMPERATURES = 0.2


@dataclass(frozen=True, eq=False)
class Environment:
    """All that a simulation needs besides the system. It is prepared once, for many systems."""

    climate: Climate
    conditions: Conditions
    notes: tuple[str, ...]
    home: Home | None = None

    @classmethod
    def of(
        cls,
        climate: Climate,
        household: Household | None,
        *,
        albedo: Any,
        horizon: Any,
        utc_offset: float | None,
        snowfall: Any,
        method: str | None,
        sky: str | None,
        diffuse: str | None,
        objects: Any,
        slope: Any,
    ) -> "Environment":
        """Check a caller's arguments; see ``simulate``."""
        if not isinstance(climate, Climate):
            raise InputError("This needs a Climate first. Make one with atlas_climate(47.4, 8.5).")
        if not hasattr(albedo, "__len__"):
            albedo = listed(albedo)
        by_instants = "typical-days" if method in MEAN_DAY_METHODS else method
        exposure = transpose(
            climate, by_instants, sky, albedo, horizon, diffuse=diffuse, utc_offset=utc_offset
        )
        instants = sampled(exposure, "electricity")
        around = replace(instants.surroundings, objects=checked_objects(objects))
        exposure = instants.among(replace(around, slope=checked_slope(slope)))
        environment = cls.under(exposure, snowfall, len(listed(albedo)) > 1, method)
        if household is None:
            return environment
        return environment.with_household(HouseholdYears.of(household, climate, utc_offset))

    @classmethod
    def under(
        cls, exposure: Exposure, snowfall: Any, albedo_by_month: bool, asked_method: str | None
    ) -> "Environment":
        """The environment of an exposure that has instants, in the site's own surroundings."""
        instants, climate = sampled(exposure, "electricity"), exposure.climate
        assert climate is not None
        notes = []
        if asked_method in MEAN_DAY_METHODS:
            notes.append(
                f"{METHODS[asked_method]} sees only an average day, so electricity comes from "
                "typical days instead."
            )
        temp_air = climate.monthly_temp_air
        snow = snow_at(instants.samples, temp_air, instants.albedo, albedo_by_month, snowfall)
        conditions = Conditions(instants, temp_air, snow)
        return cls(climate, conditions, (*notes, *instants.notes, *snow.notes))

    def with_household(self, years: HouseholdYears) -> "Environment":
        """This environment with a household to use the power."""
        return replace(self, home=Home.of(years, self.conditions))

    def among(self, surroundings: Surroundings) -> "Environment":
        """This weather and household in other surroundings."""
        conditions, home = self.conditions.among(surroundings), self.home
        if home is not None:
            home = replace(home, usual=conditions, in_order=home.in_order.among(surroundings))
        return replace(self, conditions=conditions, home=home)

    @property
    def latitude(self) -> float:
        """The site's latitude in degrees north."""
        return self.climate.latitude

    @property
    def household(self) -> Household | None:
        """The household, if there is one."""
        return None if self.home is None else self.home.household

    def monthly_kwh(self, candidates: Candidates, scale: Array | None = None) -> Array:
        """AC kWh as (candidates, 12), less what an export limit holds back."""
        if self.home is None:
            return monthly_kwh(candidates, self.conditions, scale)
        return self.home.monthly_kwh(candidates, scale)

    @property
    def weather_note(self) -> str | None:
        """What stands in for the temperature of each hour, if anything has to."""
        temp_air = self.conditions.samples.temp_air
        if temp_air is not None and np.isnan(temp_air).mean() < _MOST_MISSING_TEMPERATURES:
            return None
        source = "a bundled table" if self.climate.own_temp_air is None else "the data"
        return (
            f"The panels' temperature is worked out from monthly means in {source}, with a daily "
            f"swing of {DAILY_SWING:g} °C and a wind of {USUAL_WIND:g} m/s."
        )
