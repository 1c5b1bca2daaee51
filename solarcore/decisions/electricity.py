"""From light on a face to kWh of electricity."""

import numpy as np

from solarcore.checks import Array, number
from solarcore.decisions.roof import Face
from solarcore.errors import InputError
from solarcore.models.exposure import Exposure
from solarcore.models.planes import Path
from solarcore.models.sampled import SampledExposure
from solarcore.year import DAYS_IN_MONTH

PERFORMANCE_RATIO = 0.8
#: PVWatts's defaults for a standard module on an open rack (Dobos 2014).
_TEMPERATURE_COEFFICIENT, _DC_AC_RATIO, _INVERTER_EFFICIENCY = -0.0037, 1.2, 0.96
_CALM = 1.0  # m/s, where the data has no wind


def has_temperature(exposure: Exposure) -> bool:
    """Whether the PVWatts chain can run: the method is hourly and most hours have a temperature."""
    if not isinstance(exposure, SampledExposure) or exposure.samples.temp_air is None:
        return False
    return bool(np.isnan(exposure.samples.temp_air).mean() < 0.2)


def monthly_electricity(
    exposure: Exposure, face: Face, performance_ratio: float = PERFORMANCE_RATIO
) -> Array:
    """Each month's AC kWh from a face of ``face.size`` kW.

    It comes from pvlib's PVWatts chain where there is temperature, else from the performance
    ratio. Snow cover and the electrical mismatch that shade causes are left out.
    """
    if number(performance_ratio, "The performance ratio", 0, 1) == 0:
        raise InputError("The performance ratio is 0. A usual value is 0.8.")
    if isinstance(exposure, SampledExposure) and has_temperature(exposure):
        daily = exposure.samples.monthly(_pvwatts(exposure, face))
    else:
        daily = exposure.irradiation(face.tilt, face.azimuth).ravel() * performance_ratio
    return daily * DAYS_IN_MONTH * face.size


def _pvwatts(exposure: SampledExposure, face: Face) -> Array:
    """AC watts from 1 kW of panels, by sample."""
    import pvlib  # slow to import

    samples = exposure.samples
    assert samples.temp_air is not None
    tilt, azimuth = np.array(face.tilt), np.array(face.azimuth)
    light = exposure.series(tilt, azimuth)
    incidence = np.degrees(np.arccos(np.clip(Path(samples, tilt, azimuth).cos_incidence, 0, 1)))
    glass = pvlib.iam.physical(incidence)
    air = np.where(np.isnan(samples.temp_air), np.nanmean(samples.temp_air), samples.temp_air)
    wind = _CALM if samples.wind_speed is None else np.nan_to_num(samples.wind_speed, nan=_CALM)
    rack = pvlib.temperature.TEMPERATURE_MODEL_PARAMETERS["sapm"]["open_rack_glass_polymer"]
    cell = pvlib.temperature.sapm_cell(light.total, air, wind, **rack)
    dc = pvlib.pvsystem.pvwatts_dc(
        light.total - light.beam * (1 - glass), cell, 1000, _TEMPERATURE_COEFFICIENT
    )
    dc = np.maximum(dc, 0) * (1 - pvlib.pvsystem.pvwatts_losses() / 100)
    limit = 1000 / _DC_AC_RATIO / _INVERTER_EFFICIENCY
    return np.asarray(pvlib.inverter.pvwatts(dc, limit, _INVERTER_EFFICIENCY))
