"""Given roof faces against the ideal plane. Faces are summed by size, never averaged."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solarcore.checks import Array, number
from solarcore.decisions.optimum import Optimum, best_plane
from solarcore.decisions.search import Search
from solarcore.errors import InputError
from solarcore.models.exposure import Exposure
from solarcore.models.sampled import sampled
from solarcore.year import DAYS_IN_MONTH


@dataclass(frozen=True)
class Face:
    """A plane in degrees, and its size in kW or as a share."""

    tilt: float
    azimuth: float
    size: float = 1

    def __post_init__(self) -> None:
        number(self.tilt, "A face's pitch in degrees", 0, 90)
        number(self.azimuth, "A face's bearing", 0, 360)
        number(self.size, "A face's size", 0, 1e7)


@dataclass(frozen=True)
class Roof:
    """Faces with their kWh/m²/day by month, and the best tilt if each were racked as it faces."""

    faces: Sequence[Face]
    shares: Array
    monthly: Array  # (faces, 12)
    racked: list[Optimum]

    @classmethod
    def of(cls, exposure: Exposure, faces: Sequence[Face], search: Search) -> "Roof":
        """Work out the light on each face."""
        return cls(
            faces,
            shares_of(faces),
            np.array([exposure.irradiation(face.tilt, face.azimuth).ravel() for face in faces]),
            [best_plane(exposure, face.azimuth % 360, search.forwards()) for face in faces],
        )

    @property
    def yearly(self) -> Array:
        """Each face's kWh/m² a year."""
        return self.monthly @ DAYS_IN_MONTH

    @property
    def yearly_racked(self) -> Array:
        """Each face's kWh/m² a year at its best tilt."""
        return np.array([best.yearly_irradiation for best in self.racked])


def shares_of(faces: Sequence[Face]) -> Array:
    """Each face's share of all the panels."""
    sizes = np.array([face.size for face in faces], dtype=float)
    if not sizes.any():
        raise InputError("No face has any panels. Give at least one a size above 0.")
    return sizes / sizes.sum()


def through_the_day(exposure: Exposure, face: Face, months: Sequence[int]) -> Array:
    """Mean irradiance on a face in each of the 24 clock hours of some months, W/m²."""
    instants = sampled(exposure, "the hours of the day")
    samples = instants.samples
    light = instants.series(np.array(face.tilt), np.array(face.azimuth)).total
    days = DAYS_IN_MONTH * np.isin(np.arange(1, 13), months)
    return (
        samples.clock_shares()
        @ (samples.energy(light) * days[samples.rays.group])
        * 1000
        / days.sum()
    )
