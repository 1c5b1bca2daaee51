"""The papers' four fitted correlations, for any site, each with the energy it loses."""

from dataclasses import dataclass

import numpy as np

from solarcore import sun
from solarcore.checks import Array
from solarcore.decisions.by_azimuth import ByAzimuth
from solarcore.decisions.curves import Curves, flattest_best
from solarcore.decisions.fits import DEGREES, Fit, t_test
from solarcore.decisions.objectives import loss
from solarcore.decisions.search import tilt_grid
from solarcore.models.daily import daily_irradiation, has_a_ratio
from solarcore.models.diffuse import MeanDays
from solarcore.year import MEAN_DAYS

#: Degrees west of facing the equator, as in Abed (2023).
TURNS = np.arange(0.0, 91, 10)
#: The tilts of Umoette et al.'s wide fit, and the width of their narrowed one.
WIDE_TILTS, _NARROW_WIDTH = np.array([1.0, 3, 5, 10, 15, 20, 30, 40, 50, 60, 70]), 10
#: The narrowed fit is moved at most this many times.
_MOST_MOVES = 20


@dataclass(frozen=True)
class TiltFit:
    """A fit of the best tilt, and the share of energy lost by following it."""

    fit: Fit
    loss: float


def against_declination(curves: Curves) -> tuple[Array, dict[str, TiltFit]]:
    """The month indices with sun, and the fits of their best tilts against δ."""
    lit = np.flatnonzero(curves.has_sun)
    delta, tilts = sun.declination(MEAN_DAYS), curves.tilts[curves.best_by_month]
    fits = {}
    for name, degree in DEGREES.items():
        fit = Fit.of(delta[lit], tilts[lit], degree)
        followed = tilts.copy()
        followed[lit] = curves.within_reach(fit(delta[lit]))
        fits[name] = TiltFit(
            fit, max(float(loss(curves.yearly(followed), curves.yearly(tilts))), 0)
        )
    return lit, fits


def turned_azimuths(latitude: float) -> Array:
    """The compass azimuths of ``TURNS``."""
    return 180 + TURNS if latitude >= 0 else (360 - TURNS) % 360


def against_azimuth(table: ByAzimuth, mean_of_months: bool) -> dict[str, TiltFit]:
    """Fits of the fixed tilt against ``TURNS``, each with the most that it loses for the goal."""
    tilts = table.mean_of_months if mean_of_months else table.best_tilt
    fits = {}
    for name, degree in DEGREES.items():
        fit = Fit.of(TURNS, tilts, degree)
        lost = loss(table.at(table.value, fit(TURNS)), table.best_value)
        fits[name] = TiltFit(fit, max(float(lost.max()), 0))
    return fits


@dataclass(frozen=True)
class MonthlyCubics:
    """Each sunlit month's cubic H_T(β), with its peak beside the best tilt of the same grid."""

    months: Array
    fits: list[Fit]
    searched: Array
    peaks: Array
    searched_energy: Array
    peak_energy: Array

    def t_test(self, paired: bool) -> tuple[float, float]:
        """t and p for the difference between the energy at the two tilts."""
        return t_test(self.peak_energy, self.searched_energy, paired)


def monthly_cubics(curves: Curves, tilts: Array) -> MonthlyCubics:
    """Önler and Kayışoğlu's (2023) method on a grid of tilts."""
    lit = np.flatnonzero(curves.has_sun)
    table = np.array([np.interp(tilts, curves.tilts, curves.poa[month]) for month in lit])
    fits = [Fit.of(tilts, row, 3) for row in table]
    peaks = np.zeros(12)
    peaks[lit] = [fit.peak(min(tilts[0], 0), 90) for fit in fits]
    searched = tilts[flattest_best(table, tilts)]
    return MonthlyCubics(lit, fits, searched, peaks[lit], table.max(axis=1), curves.at(peaks)[lit])


@dataclass(frozen=True)
class RatioFits:
    """The annual mean of the daily transposition ratios against tilt, and two quadratics."""

    tilts: Array
    mean_ratio: Array
    energy: Array  # kWh/m² a year
    wide: Fit
    narrow: Fit

    def optima(self) -> dict[str, float]:
        """The tilt by each way of finding it."""
        return {
            "Wide quadratic": self.wide.peak(0, 90),
            "Narrowed quadratic": self.narrow.peak(self.narrow.x[0], self.narrow.x[-1]),
            "Searched, mean ratio": float(self.tilts[np.argmax(self.mean_ratio)]),
            "Searched, yearly energy": float(self.tilts[np.argmax(self.energy)]),
        }

    def loss_at(self, tilt: float) -> float:
        """The share of the best yearly energy that a tilt loses."""
        return float(loss(np.interp(tilt, self.tilts, self.energy), self.energy.max()))


def ratio_fits(latitude: float, days: MeanDays, azimuth: float, albedo: Array) -> RatioFits:
    """Umoette et al.'s method. The narrowed fit moves until its peak is inside it."""
    tilts = tilt_grid((0, 90), 0.5)
    daily = daily_irradiation(latitude, days, tilts, azimuth, albedo)
    lit = has_a_ratio(days)
    ratio = (daily[lit] / days.ghi[lit, None]).mean(axis=0)

    def quadratic(points: Array) -> Fit:
        return Fit.of(points, np.interp(points, tilts, ratio), 2)

    wide = narrow = quadratic(WIDE_TILTS)
    centre = wide.peak(0, 90)
    for _ in range(_MOST_MOVES):
        low = np.clip(round(centre - _NARROW_WIDTH / 2), 0, 90 - _NARROW_WIDTH)
        narrow = quadratic(low + np.arange(_NARROW_WIDTH + 1.0))
        centre = narrow.peak(low, low + _NARROW_WIDTH)
        if low < centre < low + _NARROW_WIDTH or centre in (0, 90):
            break
    return RatioFits(tilts, ratio, daily.sum(axis=0), wide, narrow)
