"""Find out whether a table's light and the sun agree about the time.

Clear days are symmetric about solar noon in every climate, so the centre of their light shows
the error of the stamps, while cloudy afternoons do not.
"""

import numpy as np

from solarcore import sun
from solarcore.checks import Array
from solarcore.climate.hourly import Stamps
from solarcore.year import DAY_NUMBERS

#: Minutes. Haze and hills move the centre of a correct record by less than this.
LEAST_OFFSET = 15
_CLEAR_SHARE, _LEAST_CLEARNESS, _LEAST_DAYS = 0.25, 0.45, 8


def check_timing(
    stamps: Stamps, light: Array, latitude: float, longitude: float
) -> tuple[float, list[str]]:
    """The minutes to add to the stamps (0 if they are right), and warnings that say so."""
    day, offsets = clear_day_offsets(stamps, light, latitude, longitude)
    if not offsets.size:
        return 0.0, []
    warnings = []
    if daylight_saving_swing(day, offsets):
        warnings.append(
            "The stamps seem to follow daylight saving time: summer and winter are an hour "
            "apart. Give the named time zone, or convert them to standard time."
        )
    offset = median_minutes(offsets)
    if abs(offset) < LEAST_OFFSET:
        return 0.0, warnings
    grain = 30 if abs(offset - 30 * round(offset / 30)) <= 7 else 5
    offset = float(grain * round(offset / grain))
    warnings.append(
        f"The light peaks about {abs(offset):.0f} minutes {'before' if offset > 0 else 'after'} "
        f"the sun does, so the time stamps likely need an offset of {offset:+.0f} minutes. Check "
        "the time zone and whether stamps mark the start, middle or end of their interval: a "
        "30-minute error moves the best azimuth by about 18°."
    )
    return offset, warnings


def clear_day_offsets(
    stamps: Stamps, light: Array, latitude: float, longitude: float
) -> tuple[Array, Array]:
    """For the clearest days: the day of the year, and the minutes its stamps need. Or nothing."""
    lit = light > 0
    if not lit.any():
        return np.empty(0), np.empty(0)
    light, day = light[lit], stamps.day[lit]
    lead = sun.solar_time_lead(DAY_NUMBERS, longitude, stamps.utc_offset) * 3600
    solar = stamps.seconds[lit] + lead.astype(np.int64)[day]
    date, second = np.divmod(solar, 86400)
    date -= date.min()
    angle = ((second - 43200) * (2 * np.pi / 86400)).astype(np.float32)
    count = np.bincount(date)
    day_of_date = np.zeros(count.size, dtype=int)
    day_of_date[date] = day
    top = sun.extraterrestrial_daily(latitude, DAY_NUMBERS)[day_of_date]
    daylight = sun.sunset_angle(latitude, DAY_NUMBERS)[day_of_date] / 7.5 * 3600
    # A day with a gap is lopsided whatever the clock says.
    holes = np.diff(solar) > 1.5 * stamps.step
    broken = np.bincount(date[1:], holes & (np.diff(solar) < 4 * 3600), count.size) > 0
    whole = (count * stamps.step >= daylight - 4500) & ~broken & (top > 1)
    clearness = np.bincount(date, light) * stamps.step / 3.6e6 / np.maximum(top, 1)
    clear = whole & (clearness >= _LEAST_CLEARNESS)
    for season in range(3):  # each brings its own clearest, or summer would hide a change of clock
        days = whole & (_season(day_of_date) == season)
        if days.any():
            clear[days] &= clearness[days] >= np.quantile(clearness[days], 1 - _CLEAR_SHARE) - 1e-3
    clear &= clear.sum() >= _LEAST_DAYS
    centre = np.arctan2(
        np.bincount(date, light * np.sin(angle)), np.bincount(date, light * np.cos(angle))
    )
    return day_of_date[clear], -centre[clear] * 720 / np.pi


def median_minutes(offsets: Array) -> float:
    """The median on a 24-hour circle."""
    mean = np.angle(np.exp(1j * offsets * np.pi / 720).mean()) * 720 / np.pi
    return float(mean + np.median((offsets - mean + 720) % 1440 - 720))


def daylight_saving_swing(day: Array, offsets: Array) -> bool:
    """Whether the clear days around June and around December are an hour apart."""
    june, december = (offsets[_season(day) == season] for season in (0, 1))
    if min(june.size, december.size) < 3:
        return False
    return 40 < abs(median_minutes(june) - median_minutes(december)) < 80


def _season(day: Array) -> Array:
    """0 around June and 1 around December, when no country changes its clock; else 2."""
    return np.select([(day > 100) & (day < 260), (day < 65) | (day > 310)], [0, 1], 2)
