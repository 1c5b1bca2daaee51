"""The offline atlas: monthly sunlight for any point on Earth, from MERRA-2 and GLDAS."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from solarcore.checks import Array
from solarcore.climate import Climate
from solarcore.climate.atlas_ghi import (
    CORRECTION,
    DATA,
    atlas_ghi,
    correction_terms,
    ghi_range_factors,
    grids,
    raw_clearness,
)
from solarcore.climate.ghi_error import distance_to_atlas_data
from solarcore.coordinates import parse_latitude, parse_longitude
from solarcore.errors import raises_warnings
from solarcore.year import DAYS_IN_MONTH

__all__ = ["CORRECTION", "correction_terms", "ghi_range_factors", "raw_clearness"]

_CELL = 3
LATITUDES, LONGITUDES = np.arange(-90, 91, _CELL), np.arange(-180, 180, _CELL)

_FAR = 500  # km
ATLAS_NOTE = (
    "The offline atlas is a first estimate. At 113 test places its best tilt was off by 2° on "
    "average, and the year's light by 7%. Winter light on a steep panel was off by 16%, or by 25% "
    "beyond 45° of latitude. It cannot see mountains, coasts, valley fog or smog."
)


@raises_warnings
def atlas_climate(latitude: float | str, longitude: float | str) -> Climate:
    """Twelve monthly means for any point, with no network. Good for angles, rough for energy.

    >>> zurich = atlas_climate(47.38, 8.57)
    >>> round(zurich.monthly_ghi[5], 1)  # June, in kWh/m²/day
    5.7
    """
    latitude, longitude = parse_latitude(latitude), parse_longitude(longitude)
    distance = distance_to_atlas_data(latitude, longitude)
    warnings: tuple[str, ...] = ()
    if distance > _FAR:
        warnings = (
            f"The atlas's nearest data is about {round(distance, -2):,.0f} km away, so this is a "
            "rough guide. Fetch NASA POWER for this place before you rely on it.",
        )
    return Climate(
        latitude=latitude,
        longitude=longitude,
        monthly_ghi=atlas_ghi(latitude, longitude),
        source="Offline atlas (MERRA-2)",
        period="2011–2015",
        origin="atlas",
        notes=(*warnings, ATLAS_NOTE),
        warnings=warnings,
    )


@cache
def world_map() -> Array:
    """kWh/m² a year at every node of the grid, as (latitudes, longitudes)."""
    return np.array([atlas_ghi(row, LONGITUDES) for row in LATITUDES.tolist()]) @ DAYS_IN_MONTH


def is_land(latitudes: ArrayLike, longitudes: ArrayLike) -> Array:
    """Whether each point's 1° cell holds land; the smallest islands are missing.

    The arguments are degrees and broadcast: ``is_land(LATITUDES[:, None], LONGITUDES)`` is a map.
    """
    rows = np.clip(np.floor(latitudes).astype(np.intp) + 90, 0, 179)
    columns = (np.floor(longitudes).astype(np.intp) + 180) % 360
    return np.asarray(grids()["land"][rows, columns])


@cache
def coastlines() -> Array:
    """(longitude, latitude) points of the coasts, with NaN between lines."""
    return np.load(DATA / "coastlines.npy").astype(np.float32)
