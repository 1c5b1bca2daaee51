"""The best fixed plane for a goal."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from solarcore import sun
from solarcore.checks import Array, number
from solarcore.decisions.search import TIE, Curves, Search, flattest_best, loss
from solarcore.errors import InputError
from solarcore.models.exposure import Exposure
from solarcore.year import ALL_MONTHS, DAYS_IN_MONTH

BAND = 0.01
#: Degrees between the azimuths of the first pass; the second tries each degree near the best.
_COARSE = 5
_CLEAR_GAIN = 0.005


@dataclass(frozen=True)
class Optimum:
    """The best plane, in degrees.

    irradiation: kWh/m² over the goal's months.
    tilt_band: the lowest and highest tilt within 1% of the best.
    monthly_irradiation: all twelve months on this plane, kWh/m²/day.
    worst_month: the darkest of the goal's months that has sun, 1 to 12.
    limit_loss: the share of the goal that the tilt limits cost; 0 unless the tilt is at one.
    has_sun: False if the months have no light, in which case every tilt is alike.
    """

    tilt: float
    azimuth: float
    irradiation: float
    tilt_band: tuple[float, float]
    monthly_irradiation: tuple[float, ...]
    worst_month: int
    limit_loss: float
    has_sun: bool

    @property
    def yearly_irradiation(self) -> float:
        """kWh/m² over the whole year, whatever the goal."""
        return float(DAYS_IN_MONTH @ self.monthly_irradiation)


def optimum(
    exposure: Exposure,
    azimuth: float | None = None,
    months: Iterable[int] | int | None = None,
    tilt_range: tuple[float, float] = (0, 90),
    objective: str = "total",
    *,
    tilts: Iterable[float] | None = None,
    hour_weights: Iterable[float] | None = None,
) -> Optimum:
    """The tilt, and unless given the azimuth, that serve a goal best, to the whole degree.

    azimuth: compass degrees. None searches it; a tie goes to facing the equator.
    months: the months that count, 1 to 12; all by default.
    tilt_range: the mount's limits. A negative tilt leans the opposite way.
    objective: "total" light, or the light of the "worst-month". Months of polar night
        are left out, whether the latitude or the horizon makes them so.
    tilts: the only tilts to try, in place of ``tilt_range``.
    hour_weights: what light is worth in each of the 24 clock hours, from 00:00.
    """
    search = Search.of(tilt_range, tilts, months, objective, hour_weights)
    return best_plane(checked(exposure), checked_azimuth(azimuth), search.at_site(exposure))


def checked(exposure: Exposure) -> Exposure:
    """An exposure, or an error that says how to get one."""
    if not isinstance(exposure, Exposure):
        raise InputError("This needs an Exposure. Make one with transpose(climate).")
    return exposure


def checked_azimuth(azimuth: float | None) -> float | None:
    """A compass azimuth from 0 up to 360, or None."""
    return None if azimuth is None else number(azimuth, "Azimuth", -360, 720) % 360


def best_plane(exposure: Exposure, azimuth: float | None, search: Search) -> Optimum:
    """As ``optimum``, for a checked search."""
    azimuth = best_azimuth(exposure, search) if azimuth is None else azimuth
    return best_tilt(Curves.of(exposure, azimuth, search), search)


def best_azimuth(exposure: Exposure, search: Search) -> float:
    """The azimuth of the best plane."""
    valued, tilts = search.valued(exposure), np.array(search.tilts)
    equator = sun.equator_azimuth(exposure.latitude)

    def scores(azimuths: Array) -> Array:
        return search.score(valued.irradiation(tilts, azimuths), exposure.latitude)

    def best_of(azimuths: Array, score: Array) -> float:
        tilt, azimuth = np.nonzero(score >= score.max() * (1 - TIE))
        turn = np.abs((azimuths[azimuth] - equator + 180) % 360 - 180)
        return float(azimuths[azimuth[np.lexsort((turn, tilts[tilt] < 0))[0]]])

    coarse = np.arange(0.0, 360, _COARSE)
    score, meridian = scores(coarse), coarse % 180 == 0
    # A symmetric sky cannot tell east from west, so leaving the meridian must gain clearly.
    symmetric = np.abs(score[:, 1:] - score[:, :0:-1]).max() <= 1e-6 * score.max()
    if symmetric and score[:, meridian].max() >= score.max() * (1 - _CLEAR_GAIN):
        return best_of(coarse[meridian], score[:, meridian])
    fine = (best_of(coarse, score) + np.arange(-_COARSE, _COARSE + 1)) % 360
    return best_of(fine, scores(fine))


def best_tilt(curves: Curves, search: Search, leaning_counts: bool = False) -> Optimum:
    """The best of a search's tilts on ready curves.

    With ``leaning_counts``, being unable to lean the opposite way counts as a limit.
    """
    tilts, score = curves.tilts, search.score(curves.worth, curves.latitude)
    same = search.tilts == curves.search.tilts
    allowed = np.flatnonzero(curves.allowed if same else np.isin(tilts, search.tilts))
    best = allowed[flattest_best(score[allowed], tilts[allowed])]

    outside = np.flatnonzero(score < score[best] * (1 - BAND))
    low = max(outside[outside < best].max(initial=-1) + 1, allowed[0])
    high = min(outside[outside > best].min(initial=tilts.size) - 1, allowed[-1])
    free = score if leaning_counts or search.tilts[0] < 0 else score[tilts >= 0]
    leans = np.abs(tilts[allowed])
    at_limit = np.abs(tilts[best]) in (leans.min(), leans.max())

    monthly, chosen = curves.energy[:, best], np.array(search.months) - 1
    lit = search.months_with_sun(curves.energy, curves.latitude)
    return Optimum(
        tilt=float(tilts[best]),
        azimuth=curves.azimuth,
        irradiation=float(monthly[chosen] @ DAYS_IN_MONTH[chosen]),
        tilt_band=(float(tilts[low]), float(tilts[high])),
        monthly_irradiation=tuple(monthly.tolist()),
        worst_month=int(lit[np.argmin(monthly[lit])]) + 1,
        limit_loss=round(float(loss(score[best], free.max())), 9) if at_limit else 0.0,
        has_sun=bool(
            curves.energy[chosen].any()
            and sun.extraterrestrial_monthly(curves.latitude)[chosen].any()
        ),
    )


def darkest_light(best: Optimum, curves: Curves) -> float:
    """kWh/m²/day on a plane in its darkest month of the whole year, polar night left out."""
    lit = curves.search.over(ALL_MONTHS).months_with_sun(curves.energy, curves.latitude)
    return float(np.array(best.monthly_irradiation)[lit].min())


def monthly_optima(curves: Curves) -> list[Optimum]:
    """Each month's best tilt."""
    return [best_tilt(curves, curves.search.over([month]), True) for month in ALL_MONTHS]


def adjusting_azimuth(exposure: Exposure, best: Optimum, search: Search) -> float:
    """The azimuth along which to adjust the tilt: the best fixed plane's, as a rule.

    A nearly flat plane may face anywhere, while the sun moves north and south through the year.
    So the meridian is taken if adjusting along it gains clearly more.
    """
    equator = sun.equator_azimuth(exposure.latitude)
    if best.azimuth == equator:
        return equator
    azimuths = [best.azimuth, equator]
    table = search.valued(exposure).irradiation(np.array(search.tilts), azimuths).max(axis=1)
    own, along = replace(search, objective="total").score(table, exposure.latitude)
    return equator if along > own * (1 + _CLEAR_GAIN) else best.azimuth
