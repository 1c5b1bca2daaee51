"""Made-up weather with a known answer."""

from functools import cache

import numpy as np
import pandas as pd
import pvlib

import solarcore as sc
from solarcore import sun
from solarcore.year import MEAN_DAYS

LAT, LON, ZONE = 41.0, 29.0, 2
#: kWh/m²/day
GHI = np.array([1.52, 2.27, 3.39, 4.6, 5.79, 6.63, 6.87, 5.92, 4.54, 2.75, 1.73, 1.27])


def random_climate(rng, latitude=None):
    latitude = rng.uniform(-90, 90) if latitude is None else latitude
    ghi = rng.uniform(0.3, 0.75, 12) * sun.extraterrestrial_daily(latitude, MEAN_DAYS)
    return sc.Climate.from_monthly(ghi, latitude, 0)


def hours(year=2019, step="1h", lat=LAT, lon=LON):
    """Clear and dull days by turns, stamped at mid-interval in UTC+2."""
    return _hours(year, step, lat, lon).copy()


@cache
def _hours(year, step, lat, lon):
    zone = f"Etc/GMT{-ZONE:+d}"
    index = pd.date_range(str(year), str(year + 1), freq=step, tz=zone, inclusive="left")
    index += pd.Timedelta(step) / 2
    zenith = pvlib.solarposition.get_solarposition(index, lat, lon)["apparent_zenith"]
    up = np.maximum(np.cos(np.radians(zenith)), 0)
    sky = np.array([1, 0.1, 0.9, 0.5])[index.day_of_year % 4]
    dni = (up > 0) * sky * 1050 * np.exp(-0.18 / np.maximum(up, 0.01))
    dhi = up * (260 - 150 * sky)
    return pd.DataFrame({"ghi": dni * up + dhi, "dni": dni, "dhi": dhi, "temp_air": 15.0}).round(1)


def days(year=2019):
    """kWh/m² by date."""
    return (hours(year)["ghi"].resample("D").sum() / 1000).tz_localize(None).round(3)


def monthly_means(year=2019):
    return days(year).groupby(days(year).index.month).mean().to_numpy()
