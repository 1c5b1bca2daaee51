"""The best fixed plane for a goal."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from solarcore.checks import number
from solarcore.decisions.curves import Curves
from solarcore.decisions.evaluator import LightEvaluator
from solarcore.decisions.objectives import Objective, checked_objective, loss
from solarcore.decisions.search import Search, checked_tilts
from solarcore.errors import InputError
from solarcore.models.exposure import Exposure
from solarcore.models.uncertainty import range_factors
from solarcore.year import ALL_MONTHS, DAYS_IN_MONTH


@dataclass(frozen=True, repr=False)
class Optimum:
    """The best fixed plane for a goal. Its ``tilt`` and compass ``azimuth`` are in degrees.

    irradiation: kWh/m² over the goal's months.
    tilt_band: the lowest and highest tilt within 1% of the best.
    monthly_irradiation: all twelve months on this plane, kWh/m²/day.
    worst_month: the darkest of the goal's months that an angle can help, 1 to 12.
    limit_loss: the share of the goal that the tilt limits cost; 0 unless the tilt is at one.
    has_sun: False if the months have no light, in which case every tilt is alike.
    irradiation_range: (low, high), which holds the true ``irradiation`` nine times in ten.
    beyond_help: the months that the worst-month goal left out, as no angle helps them.
    """

    tilt: float
    azimuth: float
    irradiation: float
    tilt_band: tuple[float, float]
    monthly_irradiation: tuple[float, ...]
    worst_month: int
    limit_loss: float
    has_sun: bool
    irradiation_range: tuple[float, float] = (0.0, np.inf)
    beyond_help: tuple[int, ...] = ()

    @property
    def yearly_irradiation(self) -> float:
        """kWh/m² over the whole year, whatever the goal."""
        return float(DAYS_IN_MONTH @ self.monthly_irradiation)

    def __repr__(self) -> str:
        if not self.has_sun:
            return "Optimum: no sun in these months"
        (flattest, steepest), (low, high) = self.tilt_band, self.irradiation_range
        return (
            f"Optimum: tilt {self.tilt:g}° ({flattest:g}° to {steepest:g}° within 1%), azimuth "
            f"{self.azimuth:g}°, {self.irradiation:,.0f} kWh/m² ({low:,.0f} to {high:,.0f})"
        )


def optimum(
    exposure: Exposure,
    azimuth: float | None = None,
    months: Iterable[int] | int | None = None,
    tilt_range: tuple[float, float] = (0, 90),
    objective: str = "total",
    *,
    tilts: Iterable[float] | None = None,
    hour_weights: Iterable[float] | Mapping[int, float] | None = None,
) -> Optimum:
    """The tilt, and unless given the azimuth, that serve a goal best, to the whole degree.

    azimuth: compass degrees. None searches it; a tie goes to facing the equator.
    months: the months that count, 1 to 12, or twelve booleans; all by default.
    tilt_range: the mount's limits in degrees. A negative tilt leans the opposite way.
    objective: "total" light, or the light of the "worst-month". That leaves out months that no
        angle can help, and never gives up much of the year for a gain too small to use.
    tilts: the only tilts to try, in place of ``tilt_range``.
    hour_weights: what light is worth in each of the 24 clock hours: from 00:00, or by hour.

    >>> exposure = transpose(atlas_climate(-33.87, 151.21))
    >>> optimum(exposure, months=[6, 7, 8]).azimuth
    0.0
    """
    azimuth, allowed = checked_azimuth(azimuth), checked_tilts(tilt_range, tilts)
    goal = checked_objective(objective, months, hour_weights)
    return optimum_of(light_search(checked(exposure), goal, allowed, azimuth))


def light_search(
    exposure: Exposure, goal: Objective, tilts: tuple[float, ...], azimuth: float | None
) -> Search:
    """The search for the plane whose light serves a goal best."""
    return Search(LightEvaluator(exposure, goal.hour_weights), goal, tilts, azimuth)


def checked(exposure: Exposure) -> Exposure:
    """An exposure, or an error that says how to get one."""
    if not isinstance(exposure, Exposure):
        raise InputError("This needs an Exposure. Make one with transpose(climate).")
    return exposure


def checked_azimuth(azimuth: object) -> float | None:
    """A compass azimuth from 0 up to 360, or None."""
    return None if azimuth is None else number(azimuth, "Azimuth", -360, 720) % 360


def optimum_of(search: Search) -> Optimum:
    """A search's best plane, with the range of its light."""
    best = describe(search.curves, search.objective, search.curves.best)
    exposure, months = search.evaluator.exposure, search.goal.months
    low, high = range_factors(exposure, best.tilt, best.azimuth, months)
    return replace(best, irradiation_range=(low * best.irradiation, high * best.irradiation))


def describe(
    curves: Curves, objective: Objective, best: int, leaning_counts: bool = False
) -> Optimum:
    """The tilt at the index ``best`` of some curves, with no range.

    With ``leaning_counts``, being unable to lean the opposite way counts as a limit.
    """
    tilts, limit_loss = curves.tilts, 0.0
    if abs(tilts[best]) in curves.extreme_leans:
        score = objective.score(curves.values.value)
        unlimited = score if leaning_counts or curves.allowed_tilts[0] < 0 else score[tilts >= 0]
        limit_loss = round(float(loss(score[best], unlimited.max())), 9)

    monthly, chosen = curves.poa[:, best], np.array(objective.months) - 1
    counted = objective.counted
    is_lit = curves.is_lit[counted]
    if is_lit.any():
        counted = counted[is_lit]
    return Optimum(
        tilt=float(tilts[best]),
        azimuth=curves.azimuth,
        irradiation=float(monthly[chosen] @ DAYS_IN_MONTH[chosen]),
        tilt_band=curves.band(objective, best),
        monthly_irradiation=tuple(monthly.tolist()),
        worst_month=int(counted[np.argmin(monthly[counted])]) + 1,
        limit_loss=limit_loss,
        has_sun=bool(curves.has_sun[chosen].any()),
        beyond_help=objective.beyond_help,
    )


def monthly_optima(curves: Curves) -> list[Optimum]:
    """Each month's best tilt."""
    bests = zip(ALL_MONTHS, curves.best_by_month, strict=True)
    return [describe(curves, curves.objective.over([month]), best, True) for month, best in bests]
