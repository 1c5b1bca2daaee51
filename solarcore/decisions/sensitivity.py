"""The same light under other ground, another diffuse share, and in other years."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

import numpy as np

from solarcore.checks import Array
from solarcore.decisions.by_year import years_of
from solarcore.models.exposure import Exposure
from solarcore.models.mean_day import MeanDayExposure
from solarcore.models.sampled import SampledExposure, sampled
from solarcore.models.transpose import exposure_of
from solarcore.models.uncertainty import one_year_error
from solarcore.year import ALL_MONTHS, DAYS_IN_MONTH

#: What was changed, as a number or a name, and the light after the change.
Case = tuple[float | str, Exposure]
#: A dark roof, grass, sand or concrete, and snow.
ALBEDOS = (0.1, 0.2, 0.35, 0.7)
#: The diffuse share is moved either way by this much of the beam.
_BEAM_MOVED = 0.15
_TINY = 1e-9


def other_albedos(exposure: Exposure) -> Iterator[Case]:
    """The exposure with each of ``ALBEDOS`` all year."""
    for albedo in ALBEDOS:
        yield albedo, replace(exposure, albedo=np.full(12, albedo))


def other_diffuse_shares(exposure: Exposure) -> Iterator[Case]:
    """The exposure with more and with less of its GHI diffuse, each by the share that results."""
    for factor in (1 + _BEAM_MOVED, 1 - _BEAM_MOVED):
        other = _with_beam(exposure, factor, keeps_global=True)
        ghi, beam = _on_the_level(other)
        yield round(1 - beam / ghi, 2), other


def other_years(exposure: Exposure) -> Iterator[Case]:
    """Each whole year of the data; or if it has fewer than two, a "dull" and a "bright" one.

    Nine years in ten lie between those two. They differ in their beam, as real years mostly do.
    """
    years = years_of(exposure)
    if len(first := list(islice(years, 2))) == 2:
        yield from chain(first, years)
        return
    ghi, beam = _on_the_level(exposure)
    swing = min(one_year_error(exposure, 0, 180, ALL_MONTHS) * ghi / max(beam, _TINY), 1)
    yield "dull", _with_beam(exposure, 1 - swing, keeps_global=False)
    yield "bright", _with_beam(exposure, 1 + swing, keeps_global=False)


def _on_the_level(exposure: Exposure) -> tuple[float, float]:
    """The year's global light and beam on open, level ground, in kWh/m²."""
    if isinstance(exposure, MeanDayExposure):
        ghi, dhi = exposure.days.ghi, exposure.days.dhi
    else:
        samples = sampled(exposure, "this").samples
        ghi, dhi = map(samples.monthly, (samples.irradiance.ghi, samples.irradiance.dhi))
    return float(DAYS_IN_MONTH @ ghi), float(DAYS_IN_MONTH @ (ghi - dhi))


def _with_beam(exposure: Exposure, factor: float, keeps_global: bool) -> Exposure:
    """The exposure with its beam multiplied, and either its GHI or its DHI as it was."""

    def changed(ghi: Array, dhi: Array, beam: Array) -> tuple[Array, Array, Array]:
        gained = (factor - 1) * beam
        if not keeps_global:
            return np.maximum(ghi + gained, 0), dhi, gained
        gained = np.minimum(gained, dhi)
        return ghi, dhi - gained, gained

    if isinstance(exposure, MeanDayExposure):
        days = exposure.days
        ghi, dhi, _ = changed(days.ghi, days.dhi, days.ghi - days.dhi)
        return replace(exposure, days=replace(days, ghi=ghi, dhi=dhi))
    assert isinstance(exposure, SampledExposure) and exposure.climate is not None
    irradiance = exposure.samples.irradiance
    beam = irradiance.dni * np.maximum(irradiance.cos_zenith, 0)
    ghi, dhi, gained = changed(irradiance.ghi, irradiance.dhi, beam)
    dni = irradiance.dni * (1 + gained / np.maximum(beam, _TINY))
    samples = replace(exposure.samples, irradiance=replace(irradiance, ghi=ghi, dni=dni, dhi=dhi))
    other = exposure_of(samples, exposure.climate, exposure.method, exposure.sky, exposure.albedo)
    return other.among(exposure.surroundings)
