"""Tables of a project's site beside the places that it is ``compared`` with.

A place is known by its label. So that both hemispheres read alike, a signed tilt counts towards
the equator, and a negative one faces the pole.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from solarcore import sun
from solarcore.checks import Array
from solarcore.climate import Climate
from solarcore.decisions.fits import DEGREES, Fit
from solarcore.decisions.objectives import gain
from solarcore.decisions.rules_of_thumb import latitude_rules
from solarcore.errors import InputError, warn
from solarcore.lazy import lazy
from solarcore.project.answer import Placement, best_placement
from solarcore.project.places import is_one_place, surplus
from solarcore.project.project import Project, question_of
from solarcore.project.settings import Settings
from solarcore.tables.fits import Fits, _curves, _statistics
from solarcore.tables.monthly import monthly_optima
from solarcore.tables.strategy import rules_of_thumb, strategies
from solarcore.year import DAYS_IN_MONTH, MEAN_DAYS

_TILTS = np.arange(-90.0, 91)
#: A line through two latitudes always fits. Tilts are known to a degree or two, so latitudes that
#: are closer than these degrees count as one.
_LEAST_LATITUDES, _DISTINCT = 3, 2.0
REGRESSION = "Regression"


@dataclass(frozen=True)
class _Findings:
    """All that is compared of one place. It is small, so the light behind it can be let go."""

    best: Placement
    sky: str
    #: NaN if the goal's months have no sun.
    signed_tilt: float
    monthly: pd.DataFrame
    curve: pd.DataFrame
    strategies: pd.DataFrame
    rule_losses: pd.Series
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class _Place:
    """A part of the comparing project, which so outlives changes that do not touch it."""

    settings: Settings
    own: Climate | None

    @lazy
    def findings(self) -> _Findings | str:
        """The findings, or why there are none."""
        try:
            return _findings(Project().replaced(self.settings, own=self.own))
        except InputError as error:
            return str(error)


def _sign(azimuth: float, latitude: float) -> int:
    """-1 for an azimuth on the pole's side of east and west, and else 1."""
    turn = abs((azimuth - sun.equator_azimuth(latitude) + 180) % 360 - 180)
    return -1 if turn > 90 else 1


def _findings(site: Project) -> _Findings:
    best = best_placement(question_of(site), any_azimuth=False)
    latitude, monthly = site.climate.latitude, monthly_optima(site)
    if _sign(site.adjusting_azimuth, latitude) < 0:
        monthly["tilt"], monthly["azimuth"] = 0 - monthly["tilt"], (monthly["azimuth"] + 180) % 360
    sign, search = _sign(best.azimuth, latitude), question_of(site).light()
    daily = search.evaluator.monthly(sign * _TILTS, best.azimuth).of(slice(None), 0)
    worth = search.objective.value(daily.value)
    curve = {
        "irradiation": DAYS_IN_MONTH @ daily.energy,
        "share_of_best": worth / search.value if site.best.has_sun else np.nan,
    }
    return _Findings(
        best=best,
        sky=site.exposure.sky,
        signed_tilt=sign * best.tilt + 0.0 if site.best.has_sun else np.nan,
        monthly=monthly,
        curve=pd.DataFrame(curve, pd.Index(_TILTS, name="tilt")),
        strategies=strategies(site),
        rule_losses=rules_of_thumb(site)["loss"],
        warnings=site.warnings,
    )


def _all_findings(project: Project) -> tuple[dict[str, _Findings], list[str]]:
    """The findings of each place by its label, and why any place has none."""
    work, by_place, left_out = question_of(project).work, {}, surplus(project)
    for label, site in project.compared.items():
        settings = site.settings.changed({"name": "", "units": "kWh"})
        findings = work.kept(_Place(settings, site.own)).findings
        if isinstance(findings, str):
            left_out.append(f"{label} is left out. {findings}")
        else:
            by_place[label] = findings
    if not by_place:
        raise InputError(left_out[-1])
    for text in left_out:
        warn(text)
    return by_place, left_out


def _stacked(project: Project, table: str) -> pd.DataFrame:
    by_place, _ = _all_findings(project)
    return pd.concat(
        {label: getattr(by_place[label], table) for label in by_place}, names=["place"]
    )


def compare_places(project: Project) -> pd.DataFrame:
    """A row for each place, the present site first, with its best fixed plane.

    Columns: ``latitude``, ``longitude``, ``source``, ``period``, ``method``, ``sky``; ``tilt``,
    ``azimuth``, the ``signed_tilt``, and the tilts within 1% (``tilt_low``, ``tilt_high``); kWh/m²
    a year on level ground (``ghi``) and on the plane (``irradiation``), with the range that holds
    the truth nine times in ten (``irradiation_low``, ``irradiation_high``); the same for what the
    goal counts (``goal_light``, ``goal_light_low``, ``goal_light_high``), which for the darkest
    month is kWh/m²/day; ``gain_over_flat``; and ``warnings``. ``attrs["left_out"]`` says why a
    place has no row.

    >>> compare_places(Project("Oslo").comparing("Lima"))["azimuth"].tolist()
    [180.0, 0.0]
    """
    by_place, left_out = _all_findings(project)
    rows = []
    for label, findings in by_place.items():
        site, best = project.compared[label], findings.best
        climate, has_sun = site.climate, not np.isnan(findings.signed_tilt)
        angles = (best.tilt, best.azimuth, findings.signed_tilt, *best.tilt_band)
        row = {
            "latitude": climate.latitude,
            "longitude": np.nan if climate.longitude is None else climate.longitude,
            "source": climate.source,
            "period": climate.period,
            "method": site.method,
            "sky": findings.sky,
        }
        names = ("tilt", "azimuth", "signed_tilt", "tilt_low", "tilt_high")
        row |= {name: x if has_sun else np.nan for name, x in zip(names, angles, strict=True)}
        row["ghi"] = float(climate.monthly_ghi @ DAYS_IN_MONTH)
        for name, light in (
            ("irradiation", best.yearly_light),
            ("goal_light", best.goal_light),
        ):
            row |= {name: light.value, f"{name}_low": light.low, f"{name}_high": light.high}
        rows.append(row | {"gain_over_flat": best.gain_over_flat, "warnings": findings.warnings})
    table = pd.DataFrame(rows, pd.Index(list(by_place), name="place"))
    table.attrs["left_out"] = tuple(left_out)
    return table


def compare_months(project: Project) -> pd.DataFrame:
    """``monthly_optima`` with a row for each place and month. The ``tilt`` is signed.

    >>> months = compare_months(Project("Oslo").comparing("Sydney"))
    >>> months.loc["Sydney, Australia", "tilt"].idxmin()
    12
    """
    return _stacked(project, "monthly")


def compare_curves(project: Project) -> pd.DataFrame:
    """A row for each place and signed tilt from -90° to 90°, along the place's best azimuth.

    Columns: ``irradiation`` in kWh/m² a year, and the goal's ``share_of_best``.

    >>> compare_curves(Project("Oslo").comparing("Lima"))["share_of_best"].max().round(6)
    1.0
    """
    return _stacked(project, "curve")


def compare_strategies(project: Project) -> pd.DataFrame:
    """The table of ``strategies`` for all the places, with a row for each place and strategy.

    >>> len(compare_strategies(Project("Oslo").comparing("Lima")))
    10
    """
    return _stacked(project, "strategies")


def compare_fits(project: Project) -> Fits:
    """Each place's linear, quadratic and cubic fit of its monthly signed tilts against δ.

    The frames are those of ``declination_fits``, less the ``yearly_loss``, with the place as the
    first level of their rows.

    >>> slopes = compare_fits(Project("Oslo").comparing("Sydney")).statistics["c1"]
    >>> (slopes.xs("Linear", level="fit") > 0).tolist()
    [False, True]
    """
    points, statistics, curves = {}, {}, {}
    for label, findings in _all_findings(project)[0].items():
        tilts = findings.monthly["tilt"].dropna()
        x = sun.declination(MEAN_DAYS[tilts.index - 1])
        fits = {name: Fit.of(x, tilts, n) for name, n in DEGREES.items() if n < len(tilts)}
        fitted = {name: fit(x) for name, fit in fits.items()}
        points[label] = pd.DataFrame({"declination": x, "tilt": tilts, **fitted})
        statistics[label] = _statistics(fits, "β_opt", "δ", "fit")
        curves[label] = _curves(fits, x, "declination")
    return Fits(*(pd.concat(each, names=["place"]) for each in (points, statistics, curves)))


def _first_sources(project: Project, labels: list[str]) -> list[str]:
    """For each label, the first that is for the same place from other data; or else itself."""
    firsts: list[str] = []
    for label in labels:
        climate = project.compared[label].climate
        earlier = {first: project.compared[first].climate for first in firsts}
        alike = (
            first
            for first, other in earlier.items()
            if is_one_place(climate, other) and not climate.origin == other.origin == "atlas"
        )
        firsts.append(next(alike, label))
    return firsts


def _count_distinct(latitudes: Array) -> int:
    count, last = 0, -np.inf
    for latitude in np.sort(latitudes):
        if latitude - last >= _DISTINCT:
            count, last = count + 1, latitude
    return count


def _regression(x: Array, y: Array) -> tuple[Fit, float]:
    """The line, and its RMSE at each point when that point is left out of the fit."""
    fit, centred = Fit.of(x, y, 1), x - x.mean()
    leverage = 1 / x.size + centred**2 / (centred @ centred)
    return fit, float(np.sqrt(np.mean((fit.residuals / (1 - leverage)) ** 2)))


def latitude_fit(project: Project) -> Fits:
    """The signed best tilt against L, the degrees from the equator, beside the rules of thumb.

    The first row of ``statistics`` is the "Regression", if there are three latitudes that are 2°
    apart. Several sources for one place count once, by their mean. ``unseen_rmse`` is the miss at
    places left out of the fit one by one; for a rule it is the ``rmse``. ``worst_loss`` is the most
    that following a rule loses at any place. ``points`` has each place's degrees
    ``from_equator``, its ``tilt``, and what each row gives for it.

    >>> fit = latitude_fit(Project("Oslo").comparing("Cairo", "Lima"))
    >>> 0.4 < fit.statistics.loc["Regression", "c1"] < 0.9
    True
    """
    by_place = {
        label: findings
        for label, findings in _all_findings(project)[0].items()
        if not np.isnan(findings.signed_tilt)
    }
    if not by_place:
        raise InputError("None of the places has sun in the chosen months. Choose other months.")
    index = pd.Index(list(by_place), name="place")
    latitudes = np.array([project.compared[label].climate.latitude for label in by_place])
    tilts = [findings.signed_tilt for findings in by_place.values()]
    rules = pd.DataFrame(map(latitude_rules, latitudes), index)
    points = pd.DataFrame({"from_equator": np.abs(latitudes), "tilt": tilts}, index).join(rules)
    once = points.groupby(np.array(_first_sources(project, list(by_place))), sort=False).mean()

    misses = once[rules.columns].sub(once["tilt"], axis=0)
    losses = pd.DataFrame([findings.rule_losses for findings in by_place.values()])
    rmse = (misses**2).mean() ** 0.5
    columns = {"rmse": rmse, "unseen_rmse": rmse, "mbe": misses.mean()}
    statistics = pd.DataFrame(columns | {"worst_loss": losses[rules.columns].max()})
    # Jacobson and Jadhav's rule differs by hemisphere. It is drawn for that of most places.
    side = 1 if 2 * (latitudes >= 0).sum() >= latitudes.size else -1
    low, high = np.abs(latitudes).min(), np.abs(latitudes).max()
    smooth = np.linspace(max(low - 5, 1e-9), min(high + 5, 90), 31)
    curves = pd.DataFrame(map(latitude_rules, side * smooth), pd.Index(smooth, name="from_equator"))
    curves.attrs["hemisphere"] = "north" if side > 0 else "south"

    names = ["equation", "c0", "c1", "r_squared", *statistics.columns]
    if _count_distinct(x := once["from_equator"].to_numpy()) >= _LEAST_LATITUDES:
        fit, unseen = _regression(x, once["tilt"].to_numpy())
        row = _statistics({REGRESSION: fit}, "β_opt", "L", "fit").assign(unseen_rmse=unseen)
        statistics = pd.concat([row, statistics])
        points[REGRESSION], curves[REGRESSION] = fit(np.abs(latitudes)), fit(smooth)
    statistics = statistics.reindex(columns=names).rename_axis("fit")
    statistics.attrs["places"] = len(once)
    return Fits(points, statistics, curves)


def compare_sources(project: Project) -> pd.DataFrame:
    """A row for each source that is within 30 km of an earlier one, its ``reference``.

    Columns, all against the reference: the share more light on level ground in the year
    (``ghi_difference``) and on the best plane (``irradiation_difference``); whether their
    ``ranges_overlap``; the ``month`` whose level light differs most, with that share
    (``month_difference``); the ``tilt_difference``; and the ``tilt_loss`` from taking this tilt if
    the reference is right.

    >>> project = Project(source="miami").comparing("Miami")
    >>> abs(compare_sources(project)["ghi_difference"].iloc[0]) < 0.1
    True
    """
    by_place, rows = _all_findings(project)[0], {}
    for label, first in zip(by_place, _first_sources(project, list(by_place)), strict=True):
        if label == first:
            continue
        this, other = by_place[label], by_place[first]
        light, other_light = this.best.yearly_light, other.best.yearly_light
        ghi, other_ghi = (project.compared[name].climate.monthly_ghi for name in (label, first))
        month = int(np.abs(ghi - other_ghi).argmax())  # by amount: a dark month's share misleads
        share = np.interp(this.signed_tilt, _TILTS, other.curve["share_of_best"])
        rows[label] = (
            first,
            gain(ghi @ DAYS_IN_MONTH, other_ghi @ DAYS_IN_MONTH),
            gain(light.value, other_light.value),
            light.low <= other_light.high and other_light.low <= light.high,
            month + 1,
            gain(ghi[month], other_ghi[month]),
            this.signed_tilt - other.signed_tilt,
            np.maximum(1 - share, 0),
        )
    names = (
        "reference ghi_difference irradiation_difference ranges_overlap month month_difference "
        "tilt_difference tilt_loss"
    )
    return pd.DataFrame(list(rows.values()), pd.Index(list(rows), name="place"), names.split())
