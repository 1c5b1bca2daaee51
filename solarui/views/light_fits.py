"""Two papers' polynomials of the light against the tilt, for the page of the papers' methods."""

import numpy as np

from solarcore import Project, tables
from solarcore.year import MONTH_LABELS
from solarui.phrases import Units, direction, equation, leaning_note
from solarui.views.blocks import Chart, Section, Table
from solarui.views.days import DAILY_METHOD
from solarui.views.figures import (
    BLUE,
    MONTH_COLOURS,
    ORANGE,
    PINK,
    RED,
    TILT_AXIS,
    figure,
    line,
    month_line,
    points,
    with_own_tilt,
)
from solarui.views.goal_words import for_light_goal

_SIGNIFICANT = 0.05


def monthly_cubics(project: Project) -> Section:
    """Each month's cubic H_T(β), and the optimum from its derivative."""
    units, fits = Units.of(project), tables.monthly_cubics(project)
    peaks, found, tilts = fits.points, fits.statistics, fits.curves.index.to_numpy()
    labels = [MONTH_LABELS[month - 1] for month in peaks.index]
    table = Table.of(
        "monthly-cubics",
        "Monthly cubics and their peaks",
        {
            "Month": labels,
            f"a ({units.daily})": (found["c0"] * units.scale, 3),
            "b₁": (found["c1"] * units.scale, 4),
            "b₂ × 10⁴": (found["c2"] * units.scale * 1e4, 2),
            "b₃ × 10⁷": (found["c3"] * units.scale * 1e7, 2),
            "R²": (found["r_squared"], 4),
            "Tilt from the cubic (°)": (peaks["cubic_tilt"], 1),
            "Searched tilt (°)": peaks["searched_tilt"].to_numpy(),
            f"Light at the cubic's tilt ({units.daily})": (peaks["cubic_poa"] * units.scale, 3),
            f"Light at the searched tilt ({units.daily})": (peaks["searched_poa"] * units.scale, 3),
        },
    )
    traces = [
        month_line(tilts, fits.curves[month].to_numpy() * units.scale, month - 1)
        for month in peaks.index
    ]
    colours = [MONTH_COLOURS[month - 1] for month in peaks.index]
    heights = peaks["fitted_poa"].to_numpy() * units.scale
    traces.append(
        points(
            peaks["cubic_tilt"].to_numpy(), heights, "Peak", colours, text=labels, showlegend=False
        )
    )
    (t, p), (paired_t, paired_p) = peaks.attrs["independent"], peaks.attrs["paired"]
    notes = [
        f"The method is that of Önler and Kayışoğlu (2023), on tilts "
        f"{project.settings['tilt_step']:g}° apart, with no limits from the mount. Their t-test "
        "treats the two as independent samples; the stricter paired test gives t = "
        f"{paired_t:z.2f}, p = {paired_p:.3f}."
    ]
    chart = Chart(figure(traces, TILT_AXIS, f"Fitted H_T ({units.daily})", height=460), table)
    cubics = found[["c0", "c1", "c2", "c3"]].to_numpy() * units.scale
    return Section(
        "A cubic fitted to each month's curve peaks within "
        f"{(peaks['cubic_tilt'] - peaks['searched_tilt']).abs().max():.1f}° of the tilt found by "
        f"trying every step. A t-test finds {'a' if p < _SIGNIFICANT else 'no'} difference between "
        "the light at those two tilts "
        f"(t = {t:z.3f}, p = {p:.3f}).",
        (with_own_tilt(chart, project.answer.own_tilt),),
        (table,),
        tuple(notes),
        ("H_T = a + b₁ β + b₂ β² + b₃ β³",),
        f"H_T is the light on the panel in {units.daily}, and β the tilt in degrees.",
        tuple(
            equation(f"H_T({month})", "β", row) for month, row in zip(labels, cubics, strict=True)
        ),
        advice=(leaning_note(project.adjusting_azimuth),) if tilts[0] < 0 else (),
    )


def yearly_ratio(project: Project) -> Section:
    """The annual mean transposition ratio against tilt, and its two quadratics."""
    fits, heading = tables.ratio_fits(project), "Mean daily ratio of panel to level"
    found, curves = fits.points, fits.curves
    tilts, x = found["tilt"].to_numpy(), curves.index.to_numpy()
    table = Table.of(
        "ratio-optima",
        "Best tilt by the mean ratio",
        {
            "Found by": found.index,
            "Tilt (°)": (tilts, 2),
            heading: (found["mean_ratio"], 5),
            "Year's light lost by this method (%)": (100 * found["yearly_loss"], 3),
        },
        method=DAILY_METHOD,
    )
    data = Table.of(
        "ratio-by-tilt",
        "Annual mean transposition ratio against tilt",
        {"Tilt (°)": x, heading: (curves["Mean ratio"], 5)},
        method=DAILY_METHOD,
    )
    narrow = curves["Narrowed quadratic"].to_numpy()
    traces = [
        line(x, curves["Mean ratio"].to_numpy(), "Mean ratio", BLUE),
        line(x, curves["Wide quadratic"].to_numpy(), "Wide quadratic", ORANGE, "dash"),
        line(x, narrow, "Narrowed quadratic", PINK, line={"color": PINK, "width": 5}),
        points(tilts[2:3], found["mean_ratio"].to_numpy()[2:3], "Searched", RED, "star", 14),
    ]
    chart = Chart(figure(traces, TILT_AXIS, "Annual mean of H_T/H"), data)
    finding = (
        f"A quadratic fitted from 1° to 70° peaks at a tilt of {tilts[0]:.1f}°. One fitted only "
        f"near the peak gives {tilts[1]:.1f}°."
    )
    if np.abs(tilts[1] - project.best.tilt) >= 1:
        finding += (
            f" The most light{for_light_goal(project)} is at {project.best.tilt:g}°, however. This "
            "method counts a dark day as much as a bright one."
        )
    notes = (
        f"This is daily Liu–Jordan, facing {direction(project.best.azimuth)}, as in Umoette et al. "
        "Days next to a polar night are left out.",
        f"By this method the year's total light is highest at {tilts[3]:g}°. That too may differ "
        "from the advice, as the method takes the sky as evenly bright and ignores the goal, the "
        "mount's limits and shade.",
    )
    return Section(
        finding,
        (with_own_tilt(chart, project.answer.own_tilt),),
        (table,),
        notes,
        tuple(
            equation("ratio", "β", row) for row in fits.statistics[["c0", "c1", "c2"]].to_numpy()
        ),
        "The ratio is the year's mean of each day's H_T/H, and β the tilt in degrees. The first "
        "quadratic is the wide one.",
    )
