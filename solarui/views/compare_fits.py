"""The Compare page's equations: tilt against latitude, and against the sun's declination."""

import numpy as np
import pandas as pd

from solarcore import Project, tables
from solarcore.year import MONTH_LABELS
from solarui.phrases import a_loss, equation
from solarui.views import compare_parts as parts
from solarui.views.blocks import Chart, Section, Table
from solarui.views.compare_parts import SIGNED_TILT, PlaceMarks, when_comparing
from solarui.views.figures import GREY, RED, line

_REGRESSION, _JACOBSON = "Regression", "Jacobson and Jadhav (2018)"
#: The rules that are drawn, with their dashes. The table has them all.
_DRAWN = {"L": "dot", "0.69 L + 3.7°": "dash", _JACOBSON: "dashdot"}
_TERMS = {"Linear": 2, "Quadratic": 3, "Cubic": 4}
_LATITUDE = "Degrees from the equator, L"
_DECLINATION = "Sun's declination δ (°)"
_SLOPE_IN_THE_SOUTH = "South of the equator the lines slope the other way: δ is negative in summer."


def _latitude_finding(project: Project, fits: tables.Fits) -> str:
    rules = fits.statistics.drop(_REGRESSION, errors="ignore").sort_values("rmse")
    nearest = rules.iloc[0]
    rule = (
        f"The closest rule of thumb is “{nearest.name}”. It is off by "
        f"about {nearest['rmse']:.1f}°, and at worst loses {a_loss(nearest['worst_loss'])}."
    )
    if _REGRESSION not in fits.statistics.index:
        return f"{rule} For a line of your own, compare three latitudes that are 2° or more apart."
    slope = 10 * fits.statistics["c1"][_REGRESSION]
    trend = f"{'rises' if slope > 0 else 'falls'} by {abs(slope):.1f}° for every 10° from"
    if abs(slope) < 0.05:
        trend = "does not change with the distance from"
    return f"The best tilt{parts.for_the_goal(project)} {trend} the equator. {rule}"


def _latitude_notes(project: Project, fits: tables.Fits) -> list[str]:
    notes, x = [], fits.points["from_equator"]
    if _REGRESSION in fits.statistics.index:
        fit = fits.statistics.loc[_REGRESSION]
        notes.append(
            f"The line rests on {fits.statistics.attrs['places']} places from {x.min():.0f}° to "
            f"{x.max():.0f}°, and does not hold beyond them. Its R² is {fit['r_squared']:.3f}. "
            f"For a place that it was not fitted to, it is off by about {fit['unseen_rmse']:.1f}°."
        )
    if fits.statistics.attrs["places"] < len(x):
        notes.append("Several sources for one place count once, by their mean.")
    if parts.goal(project) != "the year":
        notes.append("The rules of thumb were made for the whole year, which is not your goal.")
    return [
        *notes,
        "L is the latitude without its sign, so both hemispheres share one line. "
        f"{parts.FACING_THE_POLE} Jacobson and Jadhav's rule is drawn for the "
        f"{fits.curves.attrs['hemisphere']}; the tables use each place's own hemisphere.",
    ]


def _rule_table(statistics: pd.DataFrame, basis: str) -> Table:
    rules = statistics.drop(_REGRESSION, errors="ignore")
    columns = {
        "Rule": rules.index,
        "RMSE (°)": (rules["rmse"], 1),
        "Rule minus best tilt, mean (°)": (rules["mbe"], 1),
        "Most lost at any place (%)": (100 * rules["worst_loss"], 2),
    }
    return Table.of("compare-rules", "Rules of thumb at these places", columns, True, basis=basis)


@when_comparing
def against_latitude(project: Project) -> Section:
    """Each place's best tilt against its latitude, with a line and the rules of thumb."""
    fits, marks = tables.latitude_fit(project), PlaceMarks(project)
    basis, found = parts.basis(project, tables.compare_places(project)), fits.points
    has_line = _REGRESSION in found
    smooth = fits.curves.index.to_numpy()
    traces = [
        marks.points(str(label), [row["from_equator"]], [row["tilt"]], 12)
        for label, row in found.iterrows()
    ]
    for name, dash in _DRAWN.items():
        traces.append(line(smooth, fits.curves[name].to_numpy(), f"Rule: {name}", GREY, dash))
    if has_line:
        ends = found.sort_values("from_equator").iloc[[0, -1]]
        x, y = ends["from_equator"].to_numpy(), ends[_REGRESSION].to_numpy()
        traces.append(line(x, y, _REGRESSION, RED))
    columns = {
        "Place": found.index,
        "From the equator, L (°)": (found["from_equator"], 2),
        SIGNED_TILT: (found["tilt"], 1),
        **({"Regression (°)": (found[_REGRESSION], 1)} if has_line else {}),
        **{f"Rule: {name} (°)": (found[name], 1) for name in _DRAWN},
    }
    equations: tuple[str, ...] = ()
    if has_line:
        coefficients = [fits.statistics[name][_REGRESSION] for name in ("c0", "c1")]
        equations = (equation("β_opt", "L", coefficients),)
    data = Table.of("compare-latitude", "Best tilt against latitude", columns, basis=basis)
    return Section(
        _latitude_finding(project, fits),
        (Chart(marks.figure(traces, _LATITUDE, SIGNED_TILT), data),),
        (data, _rule_table(fits.statistics, basis)),
        tuple(_latitude_notes(project, fits)),
        equations=equations,
        symbols="β_opt is the best tilt and L the distance from the equator, both in degrees.",
    )


@when_comparing
def against_declination(project: Project) -> Section:
    """Each place's monthly best tilts against δ, with their fits."""
    fits, marks = tables.compare_fits(project), PlaceMarks(project)
    basis, traces = parts.basis(project, tables.compare_places(project)), []
    for label in fits.points.index.unique("place"):
        months, curve = fits.points.loc[label], fits.curves.loc[label]["Linear"].iloc[[0, -1]]
        traces += [
            marks.line(label, curve.index.to_numpy(), curve.to_numpy(), showlegend=False),
            marks.points(label, months["declination"].to_numpy(), months["tilt"].to_numpy(), 8),
        ]
    months, found = fits.points.reset_index(), fits.statistics.reset_index()
    columns = {
        "Place": months["place"],
        "Month": np.array(MONTH_LABELS)[months["month"] - 1],
        _DECLINATION: (months["declination"], 2),
        SIGNED_TILT: (months["tilt"], 1),
        "Linear fit (°)": (months["Linear"], 2),
    }
    title = "Monthly best tilt against declination, with each place's line"
    data = Table.of("compare-declination", title, columns, basis=basis)
    coefficients = found[["c0", "c1", "c2", "c3"]].to_numpy()
    columns = {
        "Place": found["place"],
        "Fit": found["fit"],
        "R²": (found["r_squared"], 4),
        "RMSE (°)": (found["rmse"], 2),
        "Equation": [
            equation("β", "δ", row[: _TERMS[name]])
            for name, row in zip(found["fit"], coefficients, strict=True)
        ],
    }
    equations = Table.of("compare-fits", "Each place's fits against δ", columns, True, basis=basis)
    misses = found[found["fit"] == "Linear"].set_index("place")["rmse"]
    has_south = any(site.climate.latitude < 0 for site in project.compared.values())
    return Section(
        "Each month's best tilt is fitted by a straight line in the sun's declination. Its typical "
        f"error is {parts.extremes(misses, '{:.1f}°'.format)}.",
        (Chart(marks.figure(traces, _DECLINATION, SIGNED_TILT), data),),
        (equations,),
        (_SLOPE_IN_THE_SOUTH,) if has_south else (),
    )
