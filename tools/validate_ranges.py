"""Fit the ranges, and check how often they hold in regions left out of their fit.

python -m tools.validate_ranges

A region's range comes from a fit to the other regions' errors. The atlas's errors are themselves
those of a correction fitted without their region.
"""

import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import permutations

import numpy as np
import pandas as pd
from scipy.optimize import minimize

import solarcore as sc
from solarcore import sun
from solarcore.checks import Array
from solarcore.climate.ghi_error import (
    SOURCE_ERRORS,
    SourceError,
    month_shares,
    monthly_errors,
    remoteness,
    summed_error,
)
from solarcore.errors import DataWarning
from solarcore.models import uncertainty
from solarcore.models.uncertainty import METHOD_ERRORS, MethodError, Plane
from solarcore.year import DAYS_IN_MONTH
from tools import climates, validate_atlas

CONFIDENCE = 0.9
YEAR = tuple(range(1, 13))
HEADLINES = ("year", "winter")
#: What a kind of case counts in a fit; 1 if it is not named. The headline figures count most.
WEIGHTS = {
    "year": 5,
    "winter": 3,
    "season": 1 / 3,
    "month": 1 / 12,
    "level, season": 1 / 3,
    "level, month": 1 / 12,
}
#: What-ifs are checked between places of one region that are this many degrees of latitude apart.
WHAT_IF_MOVE = (3, 15)
#: The softness, in logs of the error, of the quantile loss's corner.
_CORNER = 0.1


@dataclass(frozen=True)
class Case:
    """The true light on one plane over some months, and ours."""

    place: str
    kind: str
    exposure: sc.Exposure
    tilt: float
    azimuth: float
    months: tuple[int, ...]
    #: log(truth / ours)
    miss: float


def cases_at(name: str, exposure: sc.Exposure) -> Iterator[Case]:
    """Every figure that the reference has for a place."""
    row = climates.places().loc[[name]]
    truth, equator = row.iloc[0], sun.equator_azimuth(exposure.latitude)
    light = exposure.irradiation(climates.TILTS, [equator, 90])
    best = (DAYS_IN_MONTH @ light[..., 0]).argmax()
    winter, *seasons = climates.seasons(exposure.latitude).values()
    periods = [("winter", winter), *(("season", months) for months in seasons)]
    periods += [("month", (month,)) for month in YEAR]
    steep, level = climates.monthly(row, "tilt60")[0], climates.monthly(row, "ghi")[0]
    sixty = np.flatnonzero(climates.TILTS == 60)[0]
    known = [
        ("year", best, 0, YEAR, truth["best_kwh"]),
        ("equator wall", -1, 0, YEAR, truth["equator_wall_kwh"]),
        ("east wall", -1, 1, YEAR, truth["east_wall_kwh"]),
        *((kind, sixty, 0, months, climates.total(steep, months)) for kind, months in periods),
        *(
            (f"level, {kind}", 0, 0, months, climates.total(level, months))
            for kind, months in [("year", YEAR), *periods]
        ),
    ]
    for kind, tilt, facing, months, true in known:
        ours = climates.total(light[:, tilt, facing], months)
        if min(true, ours) > 1:  # kWh/m²; less is twilight
            plane = float(climates.TILTS[tilt]), (equator, 90)[facing]
            yield Case(name, kind, exposure, *plane, months, float(np.log(true / ours)))


@cache
def all_cases(source: str) -> list[Case]:
    """The cases for one of ``SOURCE_ERRORS`` or ``METHOD_ERRORS``. The atlas's are held out."""
    method = "typical-days"
    if source == "clear-sky":
        latitudes = climates.places()["latitude"].items()
        skies = {str(name): sc.ashrae_clear_sky(latitude) for name, latitude in latitudes}
        return [case for name, sky in skies.items() for case in cases_at(name, sky)]
    if source == "atlas":
        given = list(validate_atlas.held_out_climates().items())
    elif source == "satellite":
        given = [
            (name, _satellite(atlas)) for name, atlas in validate_atlas.shipped_climates().items()
        ]
    elif source == "what-if":
        given = list(_what_ifs().items())
    else:
        method, _, diffuse = source.partition(" with ")
        given = list(climates.twelve_means(with_diffuse=bool(diffuse)).items())
    cases = [case for name, one in given for case in cases_at(name, sc.transpose(one, method))]
    # Twelve means are exact on the level.
    return [case for case in cases if source in SOURCE_ERRORS or case.tilt > 0]


def _satellite(atlas: sc.Climate) -> sc.Climate:
    assert atlas.longitude is not None
    ghi = climates.sse_ghi(atlas.latitude, atlas.longitude)
    ghi = np.minimum(ghi, 0.85 * sun.extraterrestrial_monthly(atlas.latitude))
    return replace(atlas, monthly_ghi=ghi, origin="satellite", period="")


def _what_ifs() -> dict[str, sc.Climate]:
    """For each place, the means of the one nearest in longitude, carried to its latitude."""
    means, region = climates.twelve_means(), climates.places()["region"]
    nearest: dict[str, tuple[float, str]] = {}
    for here, there in permutations(means, 2):
        move = abs(means[here].latitude - means[there].latitude)
        if region[here] == region[there] and WHAT_IF_MOVE[0] <= move <= WHAT_IF_MOVE[1]:
            apart = abs((means[here].longitude or 0) - (means[there].longitude or 0))
            nearest[here] = min(nearest.get(here, (apart, there)), (apart, there))
    return {
        here: means[there].at_latitude(means[here].latitude) for here, (_, there) in nearest.items()
    }


def range_model(source: str, cases: list[Case]) -> Callable[[Array], tuple[Array, Array]]:
    """From a source's or a method's coefficients to every case's bias and half-width."""
    sites = [case.exposure.climate for case in cases if case.exposure.climate is not None]
    planes = [
        uncertainty.plane_of(site, case.tilt, case.azimuth, case.exposure.albedo)
        for site, case in zip(sites, cases, strict=True)
    ]
    plane = Plane(*(np.array(part) for part in zip(*planes, strict=True)))
    shares = np.array(
        [month_shares(p.irradiation, c.months) for p, c in zip(planes, cases, strict=True)]
    )
    gloom = np.array([uncertainty.gloom(site) for site in sites])

    def of_method(values: Array) -> tuple[Array, Array]:
        method = MethodError(*values)
        bias = uncertainty.method_bias(method, plane, shares)
        return bias, uncertainty.method_error(method, plane, gloom, shares)

    if source in METHOD_ERRORS:
        return of_method
    _, of_typical_days = of_method(np.array(METHOD_ERRORS["typical-days"]))
    # The errors are linear in the coefficients, so each one's part is found once.
    parts = np.array(
        [
            [monthly_errors(SourceError(*unit), s.latitude, s.monthly_ghi) for unit in np.eye(4)]
            for s in sites
        ]
    )
    parts *= uncertainty.ghi_leverage(plane.beam_gain)[:, None, None]
    remote = np.array([remoteness(s.origin, s.latitude, s.longitude) for s in sites])

    def of_source(values: Array) -> tuple[Array, Array]:
        lasting, seasonal = np.einsum("k,ckem->ecm", values, parts)
        error = remote * summed_error(lasting, seasonal, shares)
        return np.zeros(len(cases)), np.hypot(error, of_typical_days)

    return of_source


def fit(source: str) -> tuple[Array, pd.DataFrame]:
    """The coefficients from all places, and each case's range from a fit without its region."""
    cases = all_cases(source)
    model, table = range_model(source, cases), _table(cases)
    miss = np.array([case.miss for case in cases])
    place_weight = climates.region_weights(climates.places()["region"])
    by_place = table["place"].map(dict(zip(climates.places().index, place_weight, strict=True)))
    weight = (by_place * table["kind"].map(WEIGHTS).fillna(1)).to_numpy()

    def solve(start: Array, weight: Array) -> Array:
        def loss(values: Array) -> float:
            bias, width = model(values)
            # The interval's quantile loss, on a log scale so that narrow ranges count as much.
            beyond = np.log(np.abs(miss - bias) / width + 1e-9)
            outside = _CORNER * np.logaddexp(0, beyond / _CORNER)
            return float(weight @ ((1 - CONFIDENCE) * np.log(width) + outside))

        return np.asarray(minimize(loss, start, bounds=[(1e-3, 5)] * len(start), tol=1e-6).x)

    has_bias = source in ("liu-jordan", "klein-theilacker")
    values = solve(np.full(5 if has_bias else 4, 0.05), weight)
    for region in table["region"].unique():
        unseen = (table["region"] == region).to_numpy()
        bias, width = model(solve(values, weight * ~unseen))
        table.loc[unseen, "low"] = np.exp(np.minimum(bias - width, 0))[unseen]
        table.loc[unseen, "high"] = np.exp(np.maximum(bias + width, 0))[unseen]
    return values, table


def as_shipped(source: str, kinds: tuple[str, ...] | None = None) -> pd.DataFrame:
    """Each case's range from ``range_factors`` itself."""
    cases = [case for case in all_cases(source) if kinds is None or case.kind in kinds]
    factors = [uncertainty.range_factors(c.exposure, c.tilt, c.azimuth, c.months) for c in cases]
    return _table(cases).join(pd.DataFrame(factors, columns=["low", "high"]))


def coverage(table: pd.DataFrame, by: str = "kind") -> pd.DataFrame:
    """The percent of cases that their range holds, and the ranges' mean half-width in percent."""
    holds = table["truth"].between(table["low"], table["high"])
    both = pd.DataFrame({"holds": holds, "half-width": (table["high"] - table["low"]) / 2})
    return (100 * both.groupby(table[by]).mean()).round(1)


def _table(cases: list[Case]) -> pd.DataFrame:
    table = pd.DataFrame(
        [(case.place, case.kind, np.exp(case.miss)) for case in cases],
        columns=["place", "kind", "truth"],
    )
    return table.assign(region=table["place"].map(climates.places()["region"]))


def main() -> None:
    """Print the coefficients, and the ranges' figures of the accuracy page."""
    warnings.simplefilter("ignore", DataWarning)
    for source in (*(name for name in METHOD_ERRORS if name != "hourly"), "atlas", "what-if"):
        values, table = fit(source)
        print(f"\n{source}: {tuple(values.round(3).tolist())}\n{coverage(table).T.to_string()}")
        headline = {kind: coverage(table[table["kind"] == kind], "region") for kind in HEADLINES}
        print(pd.concat(headline, axis=1).to_string())
    for source in ("typical-days", "atlas", "satellite", "clear-sky"):
        print(f"\n{source}, as shipped\n{coverage(as_shipped(source)).T.to_string()}")


if __name__ == "__main__":
    main()
