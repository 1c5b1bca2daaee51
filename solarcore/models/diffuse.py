"""The diffuse share of a month's light, from its clearness index and its length of day."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solarcore import sun
from solarcore.checks import Array
from solarcore.climate import Climate
from solarcore.year import DAY_NUMBERS, MEAN_DAYS, MONTH_OF_DAY, months_in_words

#: The clearness indices that the correlations were fitted to.
VALID_CLEARNESS = (0.3, 0.8)
#: Even the clearest sky scatters this much.
_LEAST_SHARE = 0.1
#: No day's beam on the level is more than this share of H0.
MOST_BEAM = 0.9


def erbs(clearness: Array, sunset: Array) -> Array:
    """Hd/H of a month (Erbs et al. 1982). ``sunset`` is ωs in degrees."""
    k = np.minimum(clearness, VALID_CLEARNESS[1])
    short_days = 1.391 - 3.560 * k + 4.189 * k**2 - 2.137 * k**3
    long_days = 1.311 - 3.022 * k + 3.427 * k**2 - 1.821 * k**3
    return np.clip(np.where(sunset <= 81.4, short_days, long_days), _LEAST_SHARE, 1)


def collares_pereira_rabl(clearness: Array, sunset: Array) -> Array:
    """Hd/H of a month (Collares-Pereira and Rabl 1979). ``sunset`` is ωs in degrees."""
    k = np.minimum(clearness, VALID_CLEARNESS[1])
    swing = (0.505 + 0.00455 * (sunset - 90)) * np.cos(np.radians(115 * k - 103))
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
        """K_T; 0 where the sun stays down."""
        return self.ghi / np.where(self.extraterrestrial > 0, self.extraterrestrial, np.inf)


def mean_days(climate: Climate, diffuse: str) -> MeanDays:
    """Split each month on its mean day. ``diffuse`` is "measured" or a correlation's name."""
    latitude, ghi = climate.latitude, climate.monthly_ghi
    day, notes = _days_that_carry(latitude, ghi)
    top = sun.extraterrestrial_daily(latitude, day)
    if diffuse == "measured":
        assert climate.monthly_dhi is not None
        dhi = climate.monthly_dhi
    else:
        clearness = ghi / np.where(top > 0, top, np.inf)
        dhi = ghi * CORRELATIONS[diffuse](clearness, sun.sunset_angle(latitude, day))
        low, high = VALID_CLEARNESS
        outside = np.flatnonzero((top > 0) & ((clearness < low) | (clearness > high)))
        if outside.size:
            notes.append(
                f"The clearness index of {months_in_words(outside)} is outside the range "
                f"{low} to {high} that the {DIFFUSE_LABELS[diffuse]} diffuse share was fitted to. "
                "The share is kept physical there, but is less sure."
            )
    return MeanDays(day, top, ghi, np.maximum(dhi, ghi - MOST_BEAM * top), tuple(notes))


def _days_that_carry(latitude: float, ghi: Array) -> tuple[Array, list[str]]:
    """The usual mean days, but for months at the edge of the polar night that outshine theirs."""
    top = sun.extraterrestrial_daily(latitude, DAY_NUMBERS)
    monthly = sun.extraterrestrial_monthly(latitude)
    usual = top[MEAN_DAYS - 1]
    moved = np.flatnonzero((ghi > VALID_CLEARNESS[1] * usual) & (usual < 0.8 * monthly))
    day = MEAN_DAYS.copy()
    for month in moved:
        candidates = DAY_NUMBERS[(month == MONTH_OF_DAY) & (top >= monthly[month])]
        day[month] = candidates[np.argmin(top[candidates - 1])]
    if not moved.size:
        return day, []
    return day, [
        f"The usual mean day of {months_in_words(moved)} has little or no sun here, so a day "
        "with the month's mean sunlight stands in."
    ]
