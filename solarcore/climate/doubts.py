"""Whether a year of light is what level ground at its place gets, however it came in."""

import numpy as np
import pandas as pd

from solarcore import sun
from solarcore.checks import Array
from solarcore.climate.atlas_ghi import atlas_ghi, ghi_range_factors
from solarcore.climate.daily import days_of
from solarcore.year import DAYS_IN_MONTH, MONTH_NAMES

#: kWh/m²/day above the atmosphere. Darker months say little.
BRIGHT = 2.0
#: Level ground gets this share of a day's light above the atmosphere on no more of the days.
CLEAREST_DAY, MOST_TOO_CLEAR = 0.9, 0.02
#: The yearly swing of log(light / the atlas's): at most 0.52 in 97 typical years.
_WIDEST_SWING = 0.6
#: The atlas's range holds nine places in ten. Data is doubted at this many times its width.
_RANGES = 2.0


def doubts(
    ghi: Array, latitude: float, longitude: float | None, daily: pd.Series | None = None
) -> list[str]:
    """At most one warning, from twelve means in kWh/m²/day and any daily sums behind them."""
    too_clear = _too_clear(daily, latitude)
    if too_clear or longitude is None:
        return too_clear
    return _far_from_atlas(ghi, latitude, longitude) or _other_seasons(ghi, latitude, longitude)


def daily_sums(hourly: pd.DataFrame, step_hours: float) -> pd.Series | None:
    """kWh/m² by date, from rows that have GHI in W/m²."""
    if "ghi" not in hourly:
        return None
    by_day = hourly["ghi"].groupby(pd.DatetimeIndex(hourly.index).tz_localize(None).floor("D"))
    return by_day.sum()[by_day.count() > 0] * step_hours / 1000


def share_of_atlas(monthly_ghi: Array, latitude: float, longitude: float, days: Array) -> float:
    """Irradiation over the atlas's, in the months that ``days`` gives a length."""
    return float(monthly_ghi @ days / (atlas_ghi(latitude, longitude) @ days))


def share_too_clear(daily: pd.Series, latitude: float) -> float:
    """The share of some kWh/m² by date that is more than the clearest sky gives level ground."""
    extraterrestrial = sun.extraterrestrial_daily(latitude, days_of(daily) + 1)
    return float(
        np.mean((extraterrestrial > BRIGHT) & (daily.to_numpy() > CLEAREST_DAY * extraterrestrial))
    )


def _too_clear(daily: pd.Series | None, latitude: float) -> list[str]:
    share = 0 if daily is None else share_too_clear(daily, latitude)
    if share < MOST_TOO_CLEAR:
        return []
    return [
        f"{share:.0%} of the days have more light than the clearest sky gives level ground. This "
        "looks like light on a tilt, or DNI, and the answer is then wrong. Check the column, its "
        "unit, the dates and the latitude."
    ]


def _other_seasons(ghi: Array, latitude: float, longitude: float) -> list[str]:
    bright = sun.extraterrestrial_monthly(latitude) > BRIGHT
    if not ghi[bright].all():
        return []
    ratio = ghi[bright] / atlas_ghi(latitude, longitude)[bright]
    turn = 2 * np.pi * np.arange(12)[bright] / 12
    waves = np.column_stack([np.ones(turn.size), np.cos(turn), np.sin(turn)])
    fitted = waves @ np.linalg.lstsq(waves, np.log(ratio))[0]
    if np.ptp(fitted) < _WIDEST_SWING:
        return []
    high, low = (MONTH_NAMES[np.flatnonzero(bright)[i]] for i in (fitted.argmax(), fitted.argmin()))
    return [
        f"The data's seasons are not this place's: beside the atlas it is bright around {high} and "
        f"dull around {low}. Rows that do not start in January, light on a tilt or the "
        "wrong hemisphere would do that. So would mountains that hide the winter's sun."
    ]


def _far_from_atlas(ghi: Array, latitude: float, longitude: float) -> list[str]:
    darkest_first = np.argsort(sun.extraterrestrial_monthly(latitude))
    for period, months in (("year", np.arange(12)), ("darker half of the year", darkest_first[:6])):
        days = np.where(np.isin(np.arange(12), months), DAYS_IN_MONTH, 0)
        if sun.extraterrestrial_monthly(latitude)[months].mean() < BRIGHT:
            continue
        share = share_of_atlas(ghi, latitude, longitude, days)
        low, high = ghi_range_factors(latitude, longitude, (months + 1).tolist())
        if low**_RANGES <= share <= high**_RANGES:
            continue
        side, causes = (
            ("less", "A dirty or shaded sensor, or only a part of the light,")
            if share < 1
            else ("more", "Light on a tilt, or the output of panels,")
        )
        return [
            f"In the {period} the data has {abs(share - 1):.0%} {side} light than the atlas gives "
            f"this place, which is more than the atlas's range explains. {causes} would do that. "
            "So would a wrong unit or place, or mountains and coastal fog, which the atlas cannot "
            "see."
        ]
    return []
