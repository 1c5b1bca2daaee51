"""Evaluators: planes in, monthly values out. The search and the planner see nothing else."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

import numpy as np

from solarcore import sun
from solarcore.checks import Array
from solarcore.decisions.objectives import MonthlyValues, Objective, Preferences, WorstMonth
from solarcore.errors import InputError
from solarcore.lazy import lazy
from solarcore.models.exposure import Exposure
from solarcore.models.sampled import sampled

NO_WEIGHT_BY_DAY = "The weights are zero whenever the sun is up. Weigh a daylight hour."
#: A window that reaches this far holds every tilt.
_ALL = 2000
#: Mirrored planes are alike if their scores differ by less than this share of the best.
_SYMMETRY = 1e-6


class Window(NamedTuple):
    """Planes around the best so far: their spacing, and how many lie to each side."""

    tilt_step: int
    azimuth_step: int
    tilt_reach: int = 2
    azimuth_reach: int = 2


class Effort(NamedTuple):
    """How a search looks. Steps count the allowed tilts and azimuths: degrees, as a rule."""

    #: The steps of the survey, which finds the hills.
    tilt_step: int
    azimuth_step: int
    #: How many of the hills may be climbed, and the ever finer windows of a climb.
    hills: int
    windows: tuple[Window, ...]
    #: Scores within this share of each other are equal.
    tie: float
    #: Whether a cardinal bearing is advised where it loses next to nothing.
    prefers_cardinal: bool


class Evaluator(ABC):
    """What planes are worth at one site, by one measure."""

    effort: ClassVar[Effort]
    #: Tilts that cost so little that every curve has them.
    free_tilts: ClassVar[Array] = np.zeros(0)
    #: The light on the panels' fronts.
    exposure: Exposure

    @abstractmethod
    def monthly(self, tilts: Any, azimuths: Any) -> MonthlyValues:
        """Every tilt at every azimuth, as (12, tilts, azimuths)."""

    @property
    def per_irradiation(self) -> float:
        """Roughly the energy that each kWh/m² on the panels gives."""
        return 1.0

    @property
    def bearings(self) -> Array:
        """The azimuths to choose from. They close a circle, and the plainest is first."""
        return (sun.equator_azimuth(self.exposure.latitude) + np.arange(360.0)) % 360

    def preferences(self, objective: Objective, tilts: Array, azimuths: Array) -> Preferences:
        """How well each plane serves an objective, as (tilts, azimuths)."""
        return objective.preferences(self.monthly(tilts, azimuths))

    def survey(self, objective: Objective, tilts: Array, azimuths: Array) -> Preferences:
        """As ``preferences``, but planes that are plainly poor may be passed over."""
        return self.preferences(objective, tilts, azimuths)

    def is_symmetric(self, scores: Array) -> bool:
        """Whether the data cannot tell east from west, given the scores of a survey."""
        clockwise, anticlockwise = scores[:, 1:], scores[:, :0:-1]
        return bool(np.abs(clockwise - anticlockwise).max() <= _SYMMETRY * scores.max())

    def poa(self, tilts: Any, azimuth: float, values: MonthlyValues | None = None) -> Array:
        """kWh/m²/day on the panels as (12, tilts). ``values`` are those of the same planes."""
        return self.exposure.irradiation(tilts, azimuth)[:, :, 0]


@dataclass(frozen=True, eq=False)
class LightEvaluator(Evaluator):
    """Irradiation in kWh/m². Light is linear, so one sweep scores every plane."""

    effort = Effort(1, 5, 1, (Window(1, 1, _ALL, 5),), tie=1e-9, prefers_cardinal=False)
    free_tilts = np.arange(-90.0, 91)

    exposure: Exposure
    hour_weights: tuple[float, ...] | None = None

    @lazy
    def weighted(self) -> Exposure:
        """The exposure with each hour counted at its weight."""
        if self.hour_weights is None:
            return self.exposure
        instants = sampled(self.exposure, "weights by clock hour")
        weights = instants.samples.clock_weights(self.hour_weights)
        if instants.samples.irradiance.ghi.any() and not weights.any():
            raise InputError(NO_WEIGHT_BY_DAY)
        return instants.weighted(weights)

    def monthly(self, tilts: Any, azimuths: Any) -> MonthlyValues:
        poa = self.exposure.irradiation(tilts, azimuths)
        if self.hour_weights is None:
            return MonthlyValues(poa, poa)
        return MonthlyValues(self.weighted.irradiation(tilts, azimuths), poa)

    def preferences(self, objective: Objective, tilts: Array, azimuths: Array) -> Preferences:
        if isinstance(objective, WorstMonth):
            return (objective.score(self.weighted.irradiation(tilts, azimuths)),)
        return (self.weighted._over_days(objective.days, tilts, azimuths),)

    def poa(self, tilts: Any, azimuth: float, values: MonthlyValues | None = None) -> Array:
        return super().poa(tilts, azimuth) if values is None else values.energy
