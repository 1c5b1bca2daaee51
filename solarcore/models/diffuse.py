"""Splitting global light into beam and diffuse: a month's mean day, or many instants."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solarcore import sun
from solarcore.checks import Array
from solarcore.climate import Climate
from solarcore.models.sky import air_mass
from solarcore.year import DAY_NUMBERS, MEAN_DAYS, MONTH_OF_DAY, months_in_words

#: The clearness indices that the correlations were fitted to.
VALID_CLEARNESS = (0.3, 0.8)
#: Even the clearest sky scatters this much.
_LEAST_SHARE = 0.1
#: No beam is more than this share of that above the atmosphere.
MOST_BEAM = 0.9
#: The longest air mass that Maxwell's clear sky was fitted to.
_MAXWELL_AIR_MASS = 12
#: Erbs's monthly correlation has one form up to this sunset angle in degrees, and one beyond.
_ERBS_SHORT_DAY = 81.4
_TINY = 1e-9


def split_global(
    ghi: Array,
    cos_zenith: Array,
    dni_extra: Array,
    month: Array,
    hours: Array,
    monthly_dhi: Array | None = None,
) -> Array:
    """The beam on level ground within each ``ghi``, in W/m². The rest is diffuse.

    It is Erbs's hourly share, up to a clear sky's beam. Given ``monthly_dhi`` in kWh/m²/day, each
    month is then held to it: ``month`` is 0 to 11, and ``hours`` is how much of its month's mean
    day an instant stands for. All but ``monthly_dhi`` broadcast to the shape of ``ghi``.
    """
    ghi_extra = dni_extra * np.maximum(cos_zenith, 0)
    clear_beam = ghi_extra * _clear_sky_transmittance(cos_zenith)
    beam = np.minimum(ghi * (1 - _erbs_hourly(ghi / np.maximum(ghi_extra, _TINY))), clear_beam)
    if monthly_dhi is None:
        return beam
    months = np.broadcast_to(month, ghi.shape).ravel()

    def monthly(irradiance: Array) -> Array:
        return np.bincount(months, (irradiance * hours).ravel(), 12) / 1000

    def share(wanted: Array, present: Array) -> Array:
        return np.clip(wanted / np.where(present > 0, present, np.inf), 0, 1)[month]

    monthly_beam = monthly(ghi) - monthly_dhi
    # Beam that is lacking goes first where it is already strong, and last beyond a clear sky.
    strengthened = np.minimum(2 * beam - beam**2 / np.maximum(ghi, _TINY), clear_beam)
    for most in (strengthened, np.minimum(ghi, MOST_BEAM * ghi_extra)):
        room = most - beam
        beam += share(monthly_beam - monthly(beam), monthly(room)) * room
    return beam * share(monthly_beam, monthly(beam))


def _erbs_hourly(clearness: Array) -> Array:
    """The diffuse share of an hour's global light (Erbs et al. 1982)."""
    kt = np.minimum(clearness, 0.8)
    overcast = 1 - 0.09 * kt
    broken_cloud = 0.9511 + kt * (-0.1604 + kt * (4.388 + kt * (-16.638 + kt * 12.336)))
    return np.where(kt <= 0.22, overcast, broken_cloud)


def _clear_sky_transmittance(cos_zenith: Array) -> Array:
    """A clear sky's DNI over the extraterrestrial (Maxwell 1987)."""
    airmass = air_mass(cos_zenith)
    fitted = np.minimum(airmass, _MAXWELL_AIR_MASS)
    clear = 0.866 + fitted * (-0.122 + fitted * (0.0121 + fitted * (-0.000653 + fitted * 1.4e-5)))
    return clear ** (airmass / fitted)  # Beer's law beyond the air masses of the fit


def erbs(clearness: Array, sunset: Array) -> Array:
    """Hd/H of a month (Erbs et al. 1982). ``sunset`` is ωs in degrees."""
    kt = np.minimum(clearness, VALID_CLEARNESS[1])
    short_days = 1.391 - 3.560 * kt + 4.189 * kt**2 - 2.137 * kt**3
    long_days = 1.311 - 3.022 * kt + 3.427 * kt**2 - 1.821 * kt**3
    return np.clip(np.where(sunset <= _ERBS_SHORT_DAY, short_days, long_days), _LEAST_SHARE, 1)


def collares_pereira_rabl(clearness: Array, sunset: Array) -> Array:
    """Hd/H of a month (Collares-Pereira and Rabl 1979). ``sunset`` is ωs in degrees."""
    kt = np.minimum(clearness, VALID_CLEARNESS[1])
    swing = (0.505 + 0.00455 * (sunset - 90)) * np.cos(np.radians(115 * kt - 103))
    return np.clip(0.775 + 0.00606 * (sunset - 90) - swing, _LEAST_SHARE, 1)


CORRELATIONS: dict[str, Callable[[Array, Array], Array]] = {
    "erbs": erbs,
    "collares-pereira-rabl": collares_pereira_rabl,
}
DIFFUSE_LABELS = {
    "measured": "As measured",
    "erbs": "Erbs",
    "collares-pereira-rabl": "Collares-Pereira and Rabl",
}
DIFFUSE_METHODS = {
    "measured": "Each month's diffuse irradiation was that of the data.",
    "erbs": "Each month's diffuse share came from its clearness index [@erbs1982].",
    "collares-pereira-rabl": "Each month's diffuse share came from its clearness index "
    "[@collares1979].",
}


@dataclass(frozen=True)
class MeanDays:
    """One day for each month, with its sums on level ground in kWh/m²."""

    day: Array
    extraterrestrial: Array
    ghi: Array
    dhi: Array
    notes: tuple[str, ...] = ()

    @property
    def clearness(self) -> Array:
        """The clearness index K_T of each day; 0 where the sun stays down."""
        return self.ghi / np.where(self.extraterrestrial > 0, self.extraterrestrial, np.inf)


def mean_days(climate: Climate, diffuse: str) -> MeanDays:
    """Split each month on its mean day. ``diffuse`` is "measured" or a correlation's name."""
    latitude, ghi = climate.latitude, climate.monthly_ghi
    day, notes = _days_that_carry(latitude, ghi)
    extraterrestrial = sun.extraterrestrial_daily(latitude, day)
    if diffuse == "measured":
        assert climate.monthly_dhi is not None
        dhi = climate.monthly_dhi
    else:
        clearness = ghi / np.where(extraterrestrial > 0, extraterrestrial, np.inf)
        dhi = ghi * CORRELATIONS[diffuse](clearness, sun.sunset_angle(latitude, day))
        low, high = VALID_CLEARNESS
        outside = np.flatnonzero((extraterrestrial > 0) & ((clearness < low) | (clearness > high)))
        if outside.size:
            notes.append(
                f"The clearness index of {months_in_words(outside)} is outside the range "
                f"{low} to {high} that the {DIFFUSE_LABELS[diffuse]} diffuse share was fitted to. "
                "The share is kept physical there, but is less sure."
            )
    return MeanDays(
        day,
        extraterrestrial,
        ghi,
        np.maximum(dhi, ghi - MOST_BEAM * extraterrestrial),
        tuple(notes),
    )


def _days_that_carry(latitude: float, ghi: Array) -> tuple[Array, list[str]]:
    """The usual mean days, but for months at the edge of the polar night that outshine theirs."""
    extraterrestrial = sun.extraterrestrial_daily(latitude, DAY_NUMBERS)
    monthly = sun.extraterrestrial_monthly(latitude)
    usual = extraterrestrial[MEAN_DAYS - 1]
    moved = np.flatnonzero((ghi > VALID_CLEARNESS[1] * usual) & (usual < 0.8 * monthly))
    day = MEAN_DAYS.copy()
    for month in moved:
        candidates = DAY_NUMBERS[(month == MONTH_OF_DAY) & (extraterrestrial >= monthly[month])]
        day[month] = candidates[np.argmin(extraterrestrial[candidates - 1])]
    if not moved.size:
        return day, []
    return day, [
        f"The usual mean day of {months_in_words(moved)} has little or no sun here, so a day "
        "with the month's mean sunlight stands in."
    ]
