"""``Exposure``: how much light falls on these planes, month by month."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from solarcore.checks import Array, numbers
from solarcore.climate import Climate
from solarcore.errors import InputError

#: Twelve months of this many planes take 400 MB.
MOST_PLANES = 4_000_000
_PLANES_AT_ONCE, _TILTS_AT_ONCE = 35_000, 2_000


@dataclass(frozen=True)
class Components:
    """The three parts of the light on a plane. Circumsolar light counts as diffuse."""

    beam: Array
    diffuse: Array
    reflected: Array

    @property
    def total(self) -> Array:
        """The sum of the beam, diffuse and reflected parts."""
        return self.beam + self.diffuse + self.reflected


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Exposure(ABC):
    """A site's light by one method. ``transpose`` and ``ashrae_clear_sky`` make one."""

    latitude: float
    method: str
    sky: str
    albedo: Array
    notes: tuple[str, ...] = ()
    #: The notes that may make the answer wrong.
    warnings: tuple[str, ...] = ()
    #: The models that it used, as sentences for a paper, in which [@key] cites a reference.
    methods: tuple[str, ...] = ()
    #: The data that it was made from.
    climate: Climate | None = field(default=None, repr=False)

    def __repr__(self) -> str:
        return f"Exposure: latitude {self.latitude:g}, {self.method} method, {self.sky} sky"

    def irradiation(self, tilt: ArrayLike, azimuth: ArrayLike) -> Array:
        """Mean daily irradiation in kWh/m²/day, as (12 months, tilts, azimuths).

        Tilts are degrees from horizontal, -90 to 90; a negative one leans the opposite way.
        Azimuths are compass degrees. A scalar counts as a list of one.
        """
        tilts, azimuths = _planes(tilt, azimuth)
        if tilts.size * azimuths.size <= _PLANES_AT_ONCE:
            return self._total(tilts, azimuths)
        result = np.empty((12, tilts.size, azimuths.size))
        for rows, columns in _blocks(tilts.size, azimuths.size):
            result[:, rows, columns] = self._total(tilts[rows], azimuths[columns])
        return result

    def components(self, tilt: ArrayLike, azimuth: ArrayLike) -> Components:
        """The beam, diffuse and ground-reflected parts of ``irradiation``."""
        tilts, azimuths = _planes(tilt, azimuth)
        result = np.empty((3, 12, tilts.size, azimuths.size))
        for rows, columns in _blocks(tilts.size, azimuths.size):
            parts = self._components(tilts[rows], azimuths[columns])
            result[:, :, rows, columns] = parts.beam, parts.diffuse, parts.reflected
        return Components(*result)

    def hourly(self, tilt: float, azimuth: float) -> pd.DataFrame:
        """W/m² on one plane by time: ``poa_global`` and its three parts, under pvlib's names.

        Times are the middles of their intervals. The hourly method gives the data's own, gaps and
        all. Otherwise the hours are scaled to each month's ``irradiation``, and from monthly means
        they are one synthetic year. ``attrs["weather"]`` says which.

        Except with the hourly method, the times are dated from 2025.
        """
        from solarcore.models.series import poa_by_hour  # which builds on this class

        return poa_by_hour(self, tilt, azimuth)

    @abstractmethod
    def _components(self, tilts: Array, azimuths: Array) -> Components:
        """As ``components``, for checked arrays."""

    def _total(self, tilts: Array, azimuths: Array) -> Array:
        return self._components(tilts, azimuths).total

    def _over_days(self, days: Array, tilts: Array, azimuths: Array) -> Array:
        """kWh/m² over so many days of each month, as (tilts, azimuths), for checked arrays."""
        return summed(days, self.irradiation(tilts, azimuths))


def with_warning(exposure: Exposure, text: str) -> Exposure:
    """The exposure with one more thing that may make its answers wrong."""
    return replace(exposure, notes=(*exposure.notes, text), warnings=(*exposure.warnings, text))


def summed(days: Array, daily: Array) -> Array:
    """The total over so many days of each month, of a table with the months on its first axis."""
    if daily.ndim <= 2:
        return days @ daily
    return (daily.T @ days).T


def _planes(tilt: ArrayLike, azimuth: ArrayLike) -> tuple[Array, Array]:
    tilts, azimuths = numbers(tilt, "Tilt", -90, 90), numbers(azimuth, "Azimuth", -360, 720)
    if tilts.size * azimuths.size > MOST_PLANES:
        raise InputError(
            f"The result is a grid of every tilt with every azimuth, and {tilts.size:,} × "
            f"{azimuths.size:,} is over the limit of {MOST_PLANES:,} planes. Use coarser steps. "
            "For a plane that moves, see tables.trackers."
        )
    return tilts, azimuths % 360


def _blocks(tilts: int, azimuths: int) -> Iterator[tuple[slice, slice]]:
    """Parts of a grid that are small enough for the working arrays to stay small."""
    height = min(tilts, _TILTS_AT_ONCE)
    width = _PLANES_AT_ONCE // height
    for row in range(0, tilts, height):
        for column in range(0, azimuths, width):
            yield slice(row, row + height), slice(column, column + width)
