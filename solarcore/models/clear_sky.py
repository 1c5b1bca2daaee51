"""The ASHRAE clear sky as Kadhim et al. (2023) corrected it for Baghdad: their eq. 6 to 18."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from solarcore import sun
from solarcore.checks import Array, number, one_or_twelve, twelve
from solarcore.climate import Climate
from solarcore.coordinates import parse_latitude, parse_longitude
from solarcore.models.exposure import Components, Exposure
from solarcore.models.sampled import SampledExposure, surrounded
from solarcore.models.samples import Samples
from solarcore.models.sky import Irradiance, Term
from solarcore.models.surroundings import OPEN_FIELD
from solarcore.models.sweep import Rays
from solarcore.year import MEAN_DAYS, MONTH_OF_DAY

#: M_o, January first: how much hazier than the ideal sky Baghdad's is (their table 1).
BAGHDAD_FACTORS = (2.15, 2.05, 1.925, 1.75, 1.6, 1.512, 1.462, 1.487, 1.58, 1.736, 1.975, 2.05)
MOST_HAZE = 10
#: A tilted plane's share of the diffuse light: the factors of 1, cos θ and cos² θ in their eq. 14.
_SKY_STEADY, _SKY_BY_COS, _SKY_BY_COS_SQUARED = 0.55, 0.437, 0.313

_METHOD = (
    "Irradiance was that of the ASHRAE clear-sky model, with no clouds and with monthly haze "
    "factors of {} [@kadhim2023]."
)
_NOTES = (
    "This is a clear sky on every day, with Baghdad's haze unless you change its factors. It "
    "overstates the energy, and the winter tilt's worth, wherever there are clouds.",
    "The model gives any tilted plane a brighter sky than a level one, so its energy jumps by "
    "about 1% between 0° and 1°.",
)


def ashrae_clear_sky(
    latitude: float | str,
    albedo: float | Iterable[float] = 0.22,
    *,
    factors: Iterable[float] | None = None,
    horizon: Iterable[tuple[float, float]] | None = None,
    ground_cover: float | None = None,
    longitude: float | str | None = None,
    utc_offset: float | None = None,
) -> Exposure:
    """A cloudless year from a latitude alone, summed over whole solar hours of the mean days.

    ``factors`` are the twelve haze factors M_o for northern seasons, January first. South of the
    equator they, and the model's other seasonal terms, move by six months. The clock is solar
    time unless ``longitude`` is given. The other arguments are those of ``transpose``.

    >>> baghdad = ashrae_clear_sky(33.34)
    >>> baghdad.irradiation(tilt=[0, 30], azimuth=180).shape  # kWh/m²/day
    (12, 2, 1)
    """
    latitude = parse_latitude(latitude)
    day, hour = (x.ravel() for x in np.meshgrid(MEAN_DAYS, np.arange(24.0), indexing="ij"))
    risen = sun.direction(latitude, day, 15 * (hour - 12))[2] > 0
    day, hour = day[risen], hour[risen]
    clock = hour
    if longitude is not None:
        longitude = parse_longitude(longitude)
        zone = sun.nominal_utc_offset(longitude) if utc_offset is None else utc_offset
        zone = number(zone, "The UTC offset", -12, 14)
        clock = hour - sun.solar_time_lead(day, longitude, zone)
    exposure = _instants(latitude, day, hour, albedo, factors, clock)
    level = exposure.components(0, 180)
    climate = Climate(
        latitude=latitude,
        longitude=longitude,
        monthly_ghi=level.total.ravel(),
        monthly_dhi=level.diffuse.ravel(),
        source="ASHRAE clear sky",
        period="no clouds",
        origin="clear-sky",
    )
    surroundings = OPEN_FIELD.behind(horizon).in_rows(ground_cover)
    return surrounded(replace(exposure, climate=climate), surroundings)


def clear_day(
    latitude: float,
    day: int,
    solar_hours: Array,
    tilt: float,
    azimuth: float,
    albedo: float | Iterable[float],
    factors: Iterable[float] | None = None,
) -> Components:
    """Irradiance on a plane through one day, W/m². ``day`` is 1 to 365."""
    instants = _instants(latitude, np.full(solar_hours.size, day), solar_hours, albedo, factors)
    return instants.series(np.array(tilt), np.array(azimuth))


def _instants(
    latitude: float,
    day: Array,
    solar_hour: Array,
    albedo: float | Iterable[float],
    factors: Iterable[float] | None = None,
    clock_hour: Array | None = None,
) -> SampledExposure:
    """The model at any instants, each standing for an hour of its month's mean day."""
    haze = twelve(BAGHDAD_FACTORS if factors is None else factors, "haze factor", 0, MOST_HAZE)
    east, north, cos_zenith = sun.direction(latitude, day, 15 * (solar_hour - 12))
    month, season_day = MONTH_OF_DAY[day - 1], day
    if latitude < 0:
        haze, season_day = np.roll(haze, 6), (day + 181) % 365 + 1

    extinction = _extinction(season_day)
    dni_extra = sun.extraterrestrial_normal(day)
    air_mass = (1 + haze[month] * cos_zenith) / np.maximum(cos_zenith, 1e-3)
    dni = np.where(cos_zenith > 0, dni_extra * np.exp(-extinction * np.maximum(air_mass, 0)), 0)
    dhi = dni * _diffuse_factor(season_day)
    ones = np.ones(day.size)
    return SampledExposure(
        latitude=latitude,
        method="clear-sky",
        sky="ashrae",
        albedo=one_or_twelve(albedo, "albedo", 0, 1),
        notes=_NOTES,
        methods=(_METHOD.format(" ".join(f"{factor:g}" for factor in haze)),),
        samples=Samples(
            Rays(east, north, cos_zenith, month),
            Irradiance(dni * cos_zenith + dhi, dni, dhi, dni_extra, cos_zenith),
            hours=ones,
            step=ones,
            clock_hour=(solar_hour if clock_hour is None else clock_hour) % 24,
            day_of_year=day,
        ),
        terms=[
            Term(dhi, _steady_sky),
            Term(_SKY_BY_COS * dhi, np.sign, power=1, both_sides=True),
            Term(_SKY_BY_COS_SQUARED * dhi, np.sign, power=2, both_sides=True),
        ],
    )


def _extinction(day: Array) -> Array:
    """The atmosphere's extinction coefficient on a day of the northern year."""
    return 0.1745 - 0.0325 * np.cos(2 * np.pi * (day - 21) / 365)


def _diffuse_factor(day: Array) -> Array:
    """DHI over DNI on a day of the northern year."""
    yearly = 0.0965 * (1 - 0.42 * np.cos(2 * np.pi * day / 370))
    half_yearly = 0.0075 * (1 - np.cos(np.radians(1.95 * day)))
    return yearly - half_yearly


def _steady_sky(beta: Array) -> Array:
    """The constant of their eq. 14 on a tilted plane; a level one takes all the diffuse."""
    return np.where(beta > 0, _SKY_STEADY, 1)


def clear_sky_climate(
    latitude: float, longitude: float | None = None, factors: Iterable[float] | None = None
) -> Climate:
    """The clear sky's monthly sums on level ground."""
    climate = ashrae_clear_sky(latitude, factors=factors, longitude=longitude).climate
    assert climate is not None
    return climate
