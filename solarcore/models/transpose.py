"""``transpose``: from a climate to an exposure, by any method and sky model."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from solarcore import sun
from solarcore.checks import Array, choice, number, one_or_twelve
from solarcore.climate import Climate
from solarcore.errors import InputError, warn
from solarcore.models.diffuse import DIFFUSE_LABELS, DIFFUSE_METHODS, mean_days
from solarcore.models.exposure import Exposure, with_warning
from solarcore.models.mean_day import MEAN_DAY_METHODS, MeanDayExposure
from solarcore.models.sampled import SampledExposure, surrounded
from solarcore.models.samples import Samples, hourly_method, hourly_samples
from solarcore.models.sky import DAILY_SKY_MODELS, SKY_MODELS, Irradiance, Term, sky_view
from solarcore.models.surroundings import OPEN_FIELD
from solarcore.models.typical_days import typical_days_method, typical_samples
from solarcore.year import months_in_words

METHODS = {
    "hourly": "Hourly",
    "typical-days": "Typical days",
    "liu-jordan": "Liu–Jordan",
    "klein-theilacker": "Klein–Theilacker",
}
#: kWh/m²/day above the atmosphere, with the sun a few degrees high at noon.
_LOW_SUN = 0.3
#: The share of a month's GHI that a mean day's profile may miss before it earns a warning.
_PROFILE_TOLERANCE = 0.03


def methods_for(climate: Climate) -> tuple[str, ...]:
    """The methods that a climate's data allows, best first."""
    return tuple(name for name in METHODS if name != "hourly" or climate.hourly is not None)


def skies_for(method: str) -> tuple[str, ...]:
    """The sky models that a method takes, its default first."""
    if method in MEAN_DAY_METHODS:
        return ("isotropic", *(name for name in DAILY_SKY_MODELS if name != "isotropic"))
    return tuple(SKY_MODELS)


def transpose(
    climate: Climate,
    method: str | None = None,
    sky: str | None = None,
    albedo: float | Iterable[float] = 0.2,
    horizon: Iterable[tuple[float, float]] | None = None,
    ground_cover: float | None = None,
    *,
    diffuse: str | None = None,
    utc_offset: float | None = None,
) -> Exposure:
    """Prepare to answer how much of a climate's light falls on any plane.

    method: "hourly", "typical-days", "liu-jordan" or "klein-theilacker"; by default the best
        that the data allows.
    sky: a sky model's name; by default "perez", or "isotropic" for the two mean-day methods.
    albedo: the ground's reflectance, 0 to 1; one value or twelve.
    horizon: (azimuth, elevation) points in degrees, joined by straight lines.
    ground_cover: panel length over row pitch, for a field of rows.
    diffuse: where each month's diffuse share comes from: "measured", "erbs" or
        "collares-pereira-rabl". By default it is measured if the data has it, else estimated.
    utc_offset: hours that the clock is ahead of UTC, for weights by clock hour. By default the
        data's own, else the whole hour nearest the longitude.

    Low suns are treated as pvlib treats them, so from hourly data under Perez a level plane can get
    up to 1.5% less than a month's GHI.

    >>> exposure = transpose(atlas_climate(41, 29), albedo=0.3)
    >>> exposure.irradiation(tilt=[0, 30], azimuth=180).shape  # kWh/m²/day
    (12, 2, 1)
    """
    if not isinstance(climate, Climate):
        raise InputError("transpose needs a Climate. Make one with Climate.from_monthly.")
    method, sky, diffuse = _choices(climate, method, sky, diffuse)
    ground = one_or_twelve(albedo, "albedo", 0, 1)
    exposure: Exposure
    if method in MEAN_DAY_METHODS:
        exposure = _mean_day(climate, method, sky, ground, diffuse or "erbs")
    else:
        exposure = _sampled(climate, method, sky, ground, diffuse, clock_zone(climate, utc_offset))
    exposure = surrounded(exposure, OPEN_FIELD.behind(horizon).in_rows(ground_cover))
    for text in exposure.warnings:
        warn(text)
    return exposure


def clock_zone(climate: Climate, utc_offset: float | None = None) -> float:
    """The hours ahead of UTC that clock times are given in."""
    if utc_offset is not None:
        return number(utc_offset, "The UTC offset", -12, 14)
    if climate.utc_offset is not None:
        return climate.utc_offset
    return sun.nominal_utc_offset(climate.longitude)


def _choices(
    climate: Climate, method: str | None, sky: str | None, diffuse: str | None
) -> tuple[str, str, str | None]:
    method = methods_for(climate)[0] if method is None else choice(method, "method", METHODS)
    if method not in methods_for(climate):
        raise InputError(
            f"The hourly method needs hourly data, and this is {climate.resolution}. "
            "Use typical-days."
        )
    sky = skies_for(method)[0] if sky is None else choice(sky, "sky model", SKY_MODELS)
    if sky not in skies_for(method):
        raise InputError(
            f"The {sky} sky has no daily form, so {method} cannot take it. Use the typical-days "
            f"method, or choose from: {', '.join(skies_for(method))}."
        )
    if diffuse is None:
        return method, sky, None if climate.monthly_dhi is None else "measured"
    if choice(diffuse, "diffuse share", DIFFUSE_LABELS) == "measured":
        if climate.monthly_dhi is None:
            raise InputError("This data has no measured diffuse light. Use erbs, or give dhi.")
    elif method == "hourly":
        raise InputError(
            f"{DIFFUSE_LABELS[diffuse]} is a monthly diffuse share, which the hourly method does "
            "not use. Leave it out, or choose another method."
        )
    return method, sky, diffuse


def _mean_day(climate: Climate, method: str, sky: str, albedo: Array, diffuse: str) -> Exposure:
    days = mean_days(climate, diffuse)
    exposure = MeanDayExposure(
        latitude=climate.latitude,
        method=method,
        sky=sky,
        albedo=albedo,
        climate=climate,
        days=days,
        notes=days.notes,
        methods=(MEAN_DAY_METHODS[method], DIFFUSE_METHODS[diffuse], SKY_MODELS[sky].method),
    )
    if method == "liu-jordan":
        weak = (days.extraterrestrial > 0) & (days.extraterrestrial < _LOW_SUN)
        fault = "the sun barely rises, and Liu–Jordan overstates the beam on steep panels"
    else:
        missed = np.abs(exposure.irradiation(0, 180).ravel() - days.ghi)
        weak = missed > _PROFILE_TOLERANCE * days.ghi
        fault = (
            "Klein–Theilacker's daily profile misses the light on level ground by more than "
            f"{_PROFILE_TOLERANCE:.0%}"
        )
    if not weak.any():
        return exposure
    note = f"In {months_in_words(np.flatnonzero(weak))} {fault}. Prefer typical days here."
    return with_warning(exposure, note)


def _sampled(
    climate: Climate, method: str, sky: str, albedo: Array, diffuse: str | None, zone: float
) -> Exposure:
    notes: tuple[str, ...] = ()
    if method == "hourly":
        samples, methods = hourly_samples(climate._daylight, zone), [hourly_method(climate)]
    elif diffuse is None:
        samples, methods = typical_samples(climate, None, zone), [typical_days_method(climate)]
    else:
        days = mean_days(climate, diffuse)
        samples = typical_samples(climate, days.dhi, zone)
        notes = () if diffuse == "measured" else days.notes
        methods = [typical_days_method(climate), DIFFUSE_METHODS[diffuse]]
    return exposure_of(samples, climate, method, sky, albedo, notes, methods)


def exposure_of(
    samples: Samples,
    climate: Climate,
    method: str,
    sky: str,
    albedo: Array,
    notes: tuple[str, ...] = (),
    methods: Iterable[str] = (),
) -> SampledExposure:
    """Put any samples of a climate under a sky model."""
    model = SKY_MODELS[sky]
    irradiance = model.split(samples.irradiance)
    terms = model.terms(irradiance)
    if method != "hourly":
        terms.append(_lost_to_guards(irradiance, terms))
    return SampledExposure(
        latitude=climate.latitude,
        method=method,
        sky=sky,
        albedo=albedo,
        notes=notes,
        methods=(*methods, model.method),
        samples=replace(samples, irradiance=irradiance),
        climate=climate,
        terms=terms,
    )


def _lost_to_guards(irradiance: Irradiance, terms: list[Term]) -> Term:
    """What a model's low-sun guards drop from a level plane, given back as a uniform sky."""
    flat = np.zeros(1)
    missing = irradiance.dhi
    for term in terms:
        on_level = term.weight
        if term.power is not None:
            on_level = on_level * np.where(
                irradiance.cos_zenith > 0, irradiance.cos_zenith**term.power, 0
            )
        if term.shape:
            on_level = on_level * term.shape(flat)
        missing = missing - on_level
    return Term(np.maximum(missing, 0), sky_view)
