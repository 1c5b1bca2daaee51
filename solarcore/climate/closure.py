"""Check that global, beam and diffuse add up, where hourly data has all three."""

import numpy as np
import pandas as pd

from solarcore import sun
from solarcore.climate.hourly import IRRADIANCE, Stamps
from solarcore.year import MONTH_OF_DAY, months_in_words

#: The share of a month's global light by which its parts may miss it.
_TOLERANCE = 0.15
#: A diffuse share below this is a dead sensor.
_LEAST_DIFFUSE = 0.04
_LOWEST_SUN, _LEAST_SAMPLES, _MOST_SAMPLES = 0.15, 40, 8000


def reconcile(
    hourly: pd.DataFrame, stamps: Stamps, latitude: float, longitude: float, lag: float
) -> tuple[pd.DataFrame, list[str]]:
    """The data without the part that does not fit, in the months where one does not; and notes.

    ``lag`` is the minutes that the stamps seem to need.
    """
    if not set(IRRADIANCE) <= set(hourly):
        return hourly, []
    some = np.linspace(0, len(hourly) - 1, min(len(hourly), _MOST_SAMPLES)).astype(int)
    ghi, dni, dhi = (hourly[name].to_numpy()[some] for name in IRRADIANCE)
    day = stamps.day[some] + 1
    solar = stamps.seconds[some] % 86400 / 3600 + lag / 60
    solar += sun.solar_time_lead(day, longitude, stamps.utc_offset)
    up = sun.direction(latitude, day, 15 * (solar - 12))[2]
    usable = (up > _LOWEST_SUN) & ~np.isnan(ghi + dni + dhi)
    month = MONTH_OF_DAY[day - 1][usable]
    total, beam, diffuse = (np.bincount(month, x[usable], 12) for x in (ghi, dni * up, dhi))
    enough = np.bincount(month, minlength=12) >= _LEAST_SAMPLES
    faulty = enough & (np.abs(beam + diffuse - total) > _TOLERANCE * total)
    no_diffuse = diffuse < _LEAST_DIFFUSE * total
    notes = []
    for name, months in (("dni", faulty & ~no_diffuse), ("dhi", faulty & no_diffuse)):
        if months.any():
            if months.sum() > enough.sum() / 2:
                months = np.ones(12, bool)  # the column itself is wrong, as level beam is for DNI
            hourly = hourly.assign(
                **{
                    name: hourly[name].mask(
                        months[MONTH_OF_DAY[stamps.day]] & hourly["ghi"].notna()
                    )
                }
            )
            notes.append(
                f"Beam and diffuse do not add up to global in "
                f"{'most months' if months.all() else months_in_words(np.flatnonzero(months))}, "
                f"so {name.upper()} was worked out from the other two."
            )
    return hourly, notes
