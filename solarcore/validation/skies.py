"""``Daylight``: a record's samples under a high enough sun, and each model's light on a plane."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.climate.components import complete
from solarcore.climate.hourly import DAY, IRRADIANCE
from solarcore.models.sampled import SampledExposure
from solarcore.models.samples import hourly_samples
from solarcore.models.sky import SKY_MODELS

#: The split that stands for the record's own beam or diffuse.
MEASURED = "measured"
#: Degrees. Under a lower sun, sensors and models are both at their worst.
HIGHEST_ZENITH = 85


class Sensor(NamedTuple):
    """A tilted sensor's angles in degrees, and its W/m² in each row, with NaN where left out."""

    name: Any
    tilt: float
    azimuth: float
    measured: Array


@dataclass(frozen=True, eq=False)
class Daylight:
    """``rows`` are at the middles of intervals of ``step`` hours, and have an ``albedo``."""

    rows: pd.DataFrame
    latitude: float
    longitude: float
    step: float

    def moved(self, minutes: float) -> "Daylight":
        """The same readings at later times."""
        return replace(self, rows=self.rows.shift(freq=pd.Timedelta(minutes=minutes)))

    def split(self, name: str) -> pd.DataFrame:
        """All the rows with their sun, and with beam and diffuse as measured or by a model."""
        place = self.latitude, self.longitude
        if name == MEASURED:
            return complete(self.rows, *place, self.step)
        global_alone = self.rows.drop(columns=list(IRRADIANCE[1:]), errors="ignore")
        return complete(global_alone, *place, self.step, name)

    @property
    def has_parts(self) -> Array:
        """Which rows have beam or diffuse beside global."""
        return self.rows.reindex(columns=list(IRRADIANCE[1:])).notna().any(axis=1).to_numpy()

    @property
    def day(self) -> Array:
        """Each row's date by the sun's clock, as a count of days."""
        seconds = pd.DatetimeIndex(self.rows.index).as_unit("s").asi8
        return (seconds + round(self.longitude / 360 * DAY)) // DAY


def under_sky(rows: pd.DataFrame, sky: str, latitude: float) -> SampledExposure:
    """Rows from ``Daylight.split`` under a sky model, over ground that reflects everything."""
    unused = dict.fromkeys(("month", "day_of_year", "hours", "step", "utc_hour"), 1)
    samples, model = hourly_samples(rows.assign(**unused), 0), SKY_MODELS[sky]
    irradiance = model.split(samples.irradiance)
    return SampledExposure(
        latitude=latitude,
        method="hourly",
        sky=sky,
        albedo=np.ones(12),
        samples=replace(samples, irradiance=irradiance),
        terms=model.terms(irradiance),
    )


def poa(exposure: SampledExposure, albedo: Array, tilt: float, azimuth: float) -> Array:
    """W/m² on a plane at each sample of ``under_sky``, over ground of each sample's albedo."""
    parts = exposure.series(np.array(float(tilt)), np.array(float(azimuth)))
    return parts.beam + np.maximum(parts.diffuse, 0) + albedo * parts.reflected
