"""The papers' four fitted correlations, as tables."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from solarcore.checks import Array
from solarcore.decisions import correlations
from solarcore.decisions.by_azimuth import ByAzimuth
from solarcore.decisions.fits import Fit
from solarcore.decisions.rules_of_thumb import latitude_rules
from solarcore.decisions.search import tilt_grid
from solarcore.models.daily import year_of_days
from solarcore.project.project import Project, question_of

_CURVE_POINTS = 46
#: The monthly cubics reach this far backwards where some month leans the other way.
_BACKWARD_TILT = -45
_UMOETTE_RULES = ("L", "0.69 L + 3.7°", "L + 10°", "L + 15°")


@dataclass(frozen=True, repr=False)
class Fits:
    """Polynomials fitted to some points.

    points: what was fitted.
    statistics: a row a fit, with its ``equation``, coefficients ``c0`` upwards, ``r_squared``,
        ``rmse`` and ``mbe``.
    curves: a column a fit, smooth enough to draw.
    """

    points: pd.DataFrame
    statistics: pd.DataFrame
    curves: pd.DataFrame

    def __repr__(self) -> str:
        return self.statistics.to_string()

    def _repr_html_(self) -> str:
        return self.statistics.to_html()


def _statistics(fits: dict[str, Fit] | dict[int, Fit], y: str, x: str, name: str) -> pd.DataFrame:
    rows = [
        {"equation": fit.equation(y, x), "r_squared": fit.r_squared, "rmse": fit.rmse}
        | {"mbe": fit.mbe}
        | {f"c{power}": c for power, c in enumerate(np.append(fit.coefficients, [0, 0])[:4])}
        for fit in fits.values()
    ]
    return pd.DataFrame(rows, pd.Index(list(fits), name=name))


def _curves(fits: dict[str, Fit] | dict[int, Fit], x: Array, name: str) -> pd.DataFrame:
    smooth = np.linspace(x.min(), x.max(), _CURVE_POINTS)
    return pd.DataFrame(
        {key: fit(smooth) for key, fit in fits.items()}, pd.Index(smooth, name=name)
    )


def _tilt_fits(
    tilt_fits: dict[str, correlations.TiltFit], index: pd.Index, x_name: str, symbol: str
) -> Fits:
    fits = {name: tilt_fit.fit for name, tilt_fit in tilt_fits.items()}
    x, tilts = fits["Linear"].x, fits["Linear"].y
    points = {x_name: x, "tilt": tilts, **{name: fit(x) for name, fit in fits.items()}}
    statistics = _statistics(fits, "β_opt", symbol, "fit")
    statistics["yearly_loss"] = [tilt_fit.loss for tilt_fit in tilt_fits.values()]
    return Fits(pd.DataFrame(points, index), statistics, _curves(fits, x, x_name))


def declination_fits(project: Project) -> Fits:
    """Linear, quadratic and cubic fits of the monthly optima against δ (Abed 2023).

    ``points`` has each month with sun: its ``declination``, its ``tilt``, and each fit's tilt.
    ``statistics`` adds the ``yearly_loss`` from following a fit.

    >>> declination_fits(Project("Istanbul")).statistics.loc["Linear", "r_squared"] > 0.98
    True
    """
    lit, fits = correlations.against_declination(question_of(project).adjusting_by_light.curves)
    return _tilt_fits(fits, pd.Index(lit + 1, name="month"), "declination", "δ")


def azimuth_fits(project: Project, mean_of_months: bool = False) -> Fits:
    """Linear, quadratic and cubic fits of the goal's best fixed tilt against the azimuth.

    The azimuth is γ, the ``turn`` west from facing the equator. Abed (2023) takes the
    ``mean_of_months`` for the yearly tilt. The ``yearly_loss`` is the goal's, at the azimuth where
    it is largest.

    >>> azimuth_fits(Project("Istanbul")).points.loc[270, "turn"]
    90.0
    """
    latitude = question_of(project).site.climate.latitude
    azimuths = correlations.turned_azimuths(latitude)
    table = ByAzimuth.of(question_of(project).light(), azimuths)
    fits = correlations.against_azimuth(table, mean_of_months)
    symbol = "γ" if latitude >= 0 else "γ′"
    return _tilt_fits(fits, pd.Index(azimuths, name="azimuth"), "turn", symbol)


def monthly_cubics(project: Project) -> Fits:
    """Each month's cubic of kWh/m²/day in the tilt (Önler and Kayışoğlu 2023), with no limits.

    ``points`` has the ``cubic_tilt`` and the ``searched_tilt`` with the light at each.
    ``points.attrs`` has Student's (t, p) for those two lights, as ``independent`` and ``paired``.

    >>> cubics = monthly_cubics(Project("Konya"))
    >>> (cubics.points["cubic_tilt"] - cubics.points["searched_tilt"]).abs().max() < 5
    True
    """
    adjusting = question_of(project).adjusting_by_light
    leans_back = min(best.tilt for best in adjusting.monthly) < 0
    tilts = tilt_grid((_BACKWARD_TILT if leans_back else 0, 90), project.settings.models.tilt_step)
    cubics = correlations.monthly_cubics(adjusting.curves, tilts)
    fits = dict(zip((cubics.months + 1).tolist(), cubics.fits, strict=True))
    columns = {
        "cubic_tilt": cubics.peaks,
        "searched_tilt": cubics.searched,
        "cubic_poa": cubics.peak_energy,
        "searched_poa": cubics.searched_energy,
        "fitted_poa": [float(f(peak)) for f, peak in zip(cubics.fits, cubics.peaks, strict=True)],
    }
    points = pd.DataFrame(columns, pd.Index(list(fits), name="month"))
    points.attrs = {
        "independent": cubics.t_test(paired=False),
        "paired": cubics.t_test(paired=True),
    }
    return Fits(points, _statistics(fits, "H_T", "β", "month"), _curves(fits, tilts, "tilt"))


def ratio_fits(project: Project) -> Fits:
    """Umoette et al.'s quadratics of the year's mean daily H_T/H in the tilt, by Liu–Jordan.

    ``points`` has a row for each way of finding the ``tilt``, with its ``mean_ratio`` and
    ``yearly_loss``. ``curves`` has the mean ratio itself, and each quadratic where it was fitted.

    >>> ratio_fits(Project("Uyo")).points.loc["Narrowed quadratic", "tilt"] < 15
    True
    """
    climate = question_of(project).site.climate
    quadratics = correlations.ratio_fits(
        climate.latitude, year_of_days(climate), project.best.azimuth, np.array(project.albedo)
    )
    rules = latitude_rules(climate.latitude)
    options = quadratics.optima() | {
        f"Rule: {name}": min(rules[name], 90) for name in _UMOETTE_RULES
    }
    tilts = np.array(list(options.values()))
    points = {
        "tilt": tilts,
        "mean_ratio": np.interp(tilts, quadratics.tilts, quadratics.mean_ratio),
        "yearly_loss": [quadratics.loss_at(tilt) for tilt in tilts],
    }
    fits = {"Wide quadratic": quadratics.wide, "Narrowed quadratic": quadratics.narrow}
    curves = {"Mean ratio": quadratics.mean_ratio}
    for name, fit in fits.items():
        is_fitted = (quadratics.tilts >= fit.x[0]) & (quadratics.tilts <= fit.x[-1])
        curves[name] = np.where(is_fitted, fit(quadratics.tilts), np.nan)
    return Fits(
        pd.DataFrame(points, pd.Index(list(options), name="found_by")),
        _statistics(fits, "ratio", "β", "fit"),
        pd.DataFrame(curves, pd.Index(quadratics.tilts, name="tilt")),
    )
