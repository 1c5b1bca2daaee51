"""The Correlation fits page."""

from collections.abc import Mapping
from dataclasses import replace

from solarcore import Project, tables
from solarcore.year import MONTH_LABELS
from solarui.phrases import a_loss, direction, equation, leaning_note
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import (
    BLUE,
    GREEN,
    ORANGE,
    PINK,
    Trace,
    figure,
    line,
    own_plane_line,
    points,
    tilt_axis,
)
from solarui.views.goal_words import light_goal

#: Each fit's colour, dash and marker. The last is the smallest, so that it hides no other.
_STYLES = {
    "Linear": (BLUE, "solid", "square", 11),
    "Quadratic": (ORANGE, "dash", "diamond", 13),
    "Cubic": (PINK, "dot", "circle", 7),
}
_BEST_TILT = "Best tilt β_opt (°)"
#: From this many degrees off the sunniest bearing, a panel is side-on to the sun, or faces away.
_SIDEWAYS, _AWAY = 60, 110


def _equations(fits: tables.Fits, symbol: str) -> tuple[str, ...]:
    rows = fits.statistics[["c0", "c1", "c2", "c3"]].to_numpy()
    return tuple(equation("β_opt", symbol, row[: degree + 1]) for degree, row in enumerate(rows, 1))


def _tilt_fits(
    project: Project,
    key: str,
    title: str,
    fits: tables.Fits,
    marks: Trace,
    first: Mapping[str, object],
    x_title: str,
    against: str,
    loss_heading: str = "Year's light lost (%)",
) -> tuple[tuple[Chart, ...], tuple[Table, ...]]:
    """The charts and tables of a linear, a quadratic and a cubic fit."""
    x, y, smooth = marks["x"], marks["y"], fits.curves.index.to_numpy()
    fitted = {name: fits.points[name].to_numpy() for name in _STYLES}
    data = Table.of(
        key,
        title,
        {
            **first,
            x_title: (x, 2),
            "Best tilt (°)": (y, 1),
            **{f"{name} fit (°)": (tilts, 2) for name, tilts in fitted.items()},
            **{f"{name} residual (°)": (tilts - y, 2) for name, tilts in fitted.items()},
        },
    )
    curves, residuals = [], []
    for name, (colour, dash, symbol, size) in _STYLES.items():
        curves.append(line(smooth, fits.curves[name].to_numpy(), name, colour, dash, meta=name))
        residuals.append(points(x, fitted[name] - y, name, colour, symbol, size))
    own = own_plane_line(smooth[[0, -1]], [project.answer.own_tilt] * 2)
    found = fits.statistics
    statistics = Table.of(
        f"{key}-statistics",
        f"Quality of the fits against {against}",
        {
            "Fit": found.index,
            "R²": (found["r_squared"], 4),
            "RMSE (°)": (found["rmse"], 2),
            "MBE (°)": (found["mbe"], 2),
            loss_heading: (100 * found["yearly_loss"], 3),
            "Constant (°)": (found["c0"], 3),
            "First power": (found["c1"], 4),
            "Second power × 10³": (found["c2"] * 1e3, 3),
            "Third power × 10⁶": (found["c3"] * 1e6, 3),
        },
        folded=True,
    )
    of_residuals = data.retitled(f"{key}-residuals", f"Residuals of the fits against {against}")
    charts = (
        Chart(figure([*curves, marks, own], x_title, _BEST_TILT, **tilt_axis(y)), data),
        Chart(
            figure(residuals, x_title, "Fit minus best tilt (°)", height=260),
            replace(of_residuals, folded=True),
        ),
    )
    return charts, (statistics, data)


def _nothing_to_fit(project: Project, tilt: float) -> str:
    """Why the best tilt is the same in every month."""
    azimuth, why = project.adjusting_azimuth, "The mount's limits or the shade leave no choice"
    if project.chosen_azimuth is not None:
        sunny = project.best_for(range(1, 13), any_azimuth=True).azimuth
        turn = abs((azimuth - sunny + 180) % 360 - 180)
        if turn >= _SIDEWAYS:
            how = "faces away from the sun" if turn >= _AWAY else "is side-on to the midday sun"
            why = f"Facing {direction(azimuth)}, the panel {how}"
    return f"{why}, so the best tilt is {tilt:g}° in every month and there is nothing to fit."


def against_declination(project: Project) -> Section:
    """Monthly β_opt against δ."""
    fits = tables.declination_fits(project)
    months, linear = fits.points.index - 1, fits.statistics.to_dict("index")["Linear"]
    labels = [MONTH_LABELS[month] for month in months]
    marks = points(
        fits.points["declination"].to_numpy(),
        fits.points["tilt"].to_numpy(),
        "Months",
        GREEN,
        text=labels,
        size=11,
        meta="months",
        cliponaxis=False,
    )
    title, first = "Best tilt against the sun's declination", {"Month": labels}
    charts, fit_tables = _tilt_fits(
        project, "fit-declination", title, fits, marks, first, "Declination δ (°)", "declination"
    )
    if fits.points["tilt"].nunique() == 1:
        return Section(_nothing_to_fit(project, fits.points["tilt"].iloc[0]), charts[:1])
    leans = fits.points["tilt"].min() < 0
    return Section(
        "A straight line in the sun's declination δ gives each month's best tilt to about "
        f"{linear['rmse']:.1f}°. Following the line, rather than each month's own best, loses "
        f"{a_loss(linear['yearly_loss'])} over the year.",
        charts,
        fit_tables,
        ("Months with no sun are left out.",) if len(months) < 12 else (),
        _equations(fits, "δ"),
        f"β_opt is a month's best tilt, facing {direction(project.adjusting_azimuth)}, and δ the "
        "sun's declination. Both are in degrees.",
        advice=(leaning_note(project.adjusting_azimuth),) if leans else (),
    )


def against_azimuth(project: Project) -> Section:
    """Yearly β_opt against γ."""
    mean_of_months = project.settings["yearly_tilt"] == "mean"
    fits = tables.azimuth_fits(project, mean_of_months)
    azimuths, tilts = fits.points.index.to_numpy(), fits.points["tilt"].to_numpy()
    cubic = fits.statistics.to_dict("index")["Cubic"]
    name = "Mean of the months" if mean_of_months else "Best tilt"
    marks = points(fits.points["turn"].to_numpy(), tilts, name, GREEN, size=11)
    start, symbol = ("south", "γ") if project.climate.latitude >= 0 else ("north", "γ′")
    axis = f"Turn from {start} towards west {symbol} (°)"
    what, why = f"best tilt for {light_goal(project)}", ""
    if mean_of_months:
        what = "mean of the monthly tilts"
        why = " This mean counts dark months as much as bright ones, so it is not the best tilt."
    title = f"The {what}, against azimuth"
    lost = f"Light lost for {light_goal(project)} (%)"
    return Section(
        f"The {what} goes from {tilts[0]:.0f}° facing {direction(azimuths[0])} to "
        f"{tilts[-1]:.0f}° facing west. The cubic follows it to about {cubic['rmse']:.1f}°. "
        f"Following it, rather than the best tilt at each azimuth, loses "
        f"{a_loss(cubic['yearly_loss'])} at worst.{why}",
        *_tilt_fits(
            project,
            "fit-azimuth",
            title,
            fits,
            marks,
            {"Azimuth (°)": azimuths},
            axis,
            "azimuth",
            lost,
        ),
        ("Each fit's loss is for its worst azimuth.",),
        _equations(fits, symbol),
        f"β_opt is the {what}, and {symbol} the turn from {start} towards west, in degrees.",
    )


VIEWS: dict[str, View] = {
    "Against declination": against_declination,
    "Against azimuth": against_azimuth,
}
