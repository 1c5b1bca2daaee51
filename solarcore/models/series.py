"""The light on a plane hour by hour: at the data's own times, or through a synthetic year."""

from datetime import timedelta, timezone

import numpy as np
import pandas as pd

from solarcore.checks import Array, number
from solarcore.climate import Climate
from solarcore.models.exposure import Exposure
from solarcore.models.sampled import SampledExposure
from solarcore.models.sky import SKY_MODELS
from solarcore.models.surroundings import OPEN_FIELD
from solarcore.models.synthetic import years_in_order
from solarcore.models.synthetic_timeline import YEAR_START, YearsOfHours
from solarcore.models.transpose import clock_zone, exposure_of

#: pvlib's names for the beam, the sky's light and the ground's.
_PARTS = ("poa_direct", "poa_sky_diffuse", "poa_ground_diffuse")
#: What a series' ``attrs["weather"]`` says, by the resolution of its data.
_WEATHER = {
    "monthly": "synthetic year",
    "daily": "synthetic hours within recorded days",
    "hourly": "recorded",
}


def poa_by_hour(exposure: Exposure, tilt: float, azimuth: float) -> pd.DataFrame:
    """W/m² on one plane by time; see ``Exposure.hourly``."""
    tilt, azimuth = number(tilt, "Tilt", -90, 90), number(azimuth, "Azimuth", -360, 720)
    climate = exposure.climate
    assert climate is not None
    around = exposure.surroundings if isinstance(exposure, SampledExposure) else OPEN_FIELD
    if around.on_wall:  # a panel cannot lean back into its wall
        tilt = max(tilt, 0)
    facing = azimuth + 180 if tilt < 0 else azimuth
    plane = np.array(abs(tilt)), np.array(facing % 360)

    def parts_under(hours: SampledExposure) -> Array:
        parts = hours.series(*plane)
        return np.maximum(np.broadcast_arrays(parts.beam, parts.diffuse, parts.reflected), 0)

    def named(parts: Array) -> dict[str, Array]:
        return {"poa_global": parts.sum(axis=0), **dict(zip(_PARTS, parts, strict=True))}

    if exposure.method == "hourly" and isinstance(exposure, SampledExposure):
        return at_recorded_times(named(parts_under(exposure)), climate)

    timeline = timeline_for(climate, clock_zone(climate))
    hours = along(timeline, exposure).among(around)
    parts, usual = parts_under(hours), exposure.components(tilt, azimuth)
    monthly, month = hours.samples.monthly, hours.samples.rays.group
    for part, wanted in zip(parts, (usual.beam, usual.diffuse, usual.reflected), strict=True):
        part *= ratio(wanted.ravel(), monthly(part))[month]
    # Near the polar night, the synthetic hours may have none of some part.
    parts *= ratio(usual.total.ravel(), monthly(parts.sum(axis=0)))[month]
    series = on_calendar(named(timeline.by_hour(parts).astype(float)), timeline, climate)
    if climate.hourly is not None:
        series.attrs["weather"] = "recorded hours, scaled to the method's monthly sums"
    return series


def timeline_for(climate: Climate, utc_offset: float) -> YearsOfHours:
    """The years of a record, or a single synthetic one from monthly means."""
    return years_in_order(climate, utc_offset, 1 if climate.resolution == "monthly" else None)


def along(timeline: YearsOfHours, exposure: Exposure) -> SampledExposure:
    """An exposure's sky and ground under the hours of a timeline, in an open field."""
    assert exposure.climate is not None
    sky = exposure.sky if exposure.sky in SKY_MODELS else "perez"  # a clear sky's
    return exposure_of(timeline.samples, exposure.climate, timeline.method, sky, exposure.albedo)


def ratio(wanted: Array, present: Array) -> Array:
    """The factors that bring sums to what is wanted; 1 where there is nothing to scale."""
    return np.divide(wanted, present, out=np.ones(present.shape), where=present > 0)


def at_recorded_times(columns: dict[str, Array], climate: Climate) -> pd.DataFrame:
    """Values by lit sample, on all the rows of hourly data with 0 at night."""
    assert climate.hourly is not None
    series = pd.DataFrame(columns, climate._daylight.index, dtype=float)
    series = series.reindex(climate.hourly.index, fill_value=0.0).rename_axis("time")
    series.attrs["weather"] = _WEATHER["hourly"]
    return series


def on_calendar(
    columns: dict[str, Array], timeline: YearsOfHours, climate: Climate
) -> pd.DataFrame:
    """Values for all the hours of a timeline, at their middles. Its years have no 29 February."""
    start = pd.Timestamp(YEAR_START, unit="s")
    hours = pd.date_range(start, f"{start.year + timeline.years}", freq="h", inclusive="left")
    hours = hours[(hours.month != 2) | (hours.day != 29)]
    middles = hours + pd.Timedelta(seconds=round((timeline.start_hour + 0.5) * 3600))
    zone = timezone(timedelta(hours=timeline.utc_offset))
    series = pd.DataFrame(columns, middles.tz_localize(zone).rename("time"), dtype=float)
    series.attrs["weather"] = _WEATHER[climate.resolution]
    if climate.resolution != "monthly":
        series.attrs["weather"] += f", redated from {start.year}"
    return series
