"""The Correlation fits page."""

import numpy as np

from solarcore.decisions import correlations
from solarcore.decisions.by_azimuth import ByAzimuth
from solarcore.decisions.search import tilt_grid
from solarcore.decisions.strategies import latitude_rules
from solarcore.models.daily import year_of_days
from solarcore.year import MONTH_LABELS
from solarui.analysis import Analysis
from solarui.phrases import Units, direction, leaning_note
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import (
    BLUE,
    GREEN,
    GREY,
    MONTH_COLOURS,
    ORANGE,
    PINK,
    RED,
    TILT_AXIS,
    Trace,
    figure,
    line,
    month_line,
    points,
)

_STYLES = ((GREY, "dot"), (ORANGE, "dash"), (BLUE, "solid"))


def _tilt_fits(
    key: str,
    title: str,
    fits: dict[str, correlations.TiltFit],
    marks: Trace,
    first: dict[str, object],
    x_title: str,
    symbol: str,
) -> tuple[tuple[Chart, ...], tuple[Table, ...], tuple[str, ...]]:
    """The charts, tables and equations of a linear, a quadratic and a cubic fit."""
    x, y = fits["Linear"].fit.x, fits["Linear"].fit.y
    smooth, styled = (
        np.linspace(x.min(), x.max(), 40),
        list(zip(fits.items(), _STYLES, strict=True)),
    )
    data = Table.of(
        key,
        title,
        {
            **first,
            x_title: (x, 2),
            "Best tilt β_opt (°)": (y, 1),
            **{f"{name} fit (°)": (each.fit(x), 2) for name, each in fits.items()},
            **{f"{name} residual (°)": (each.fit.residuals, 2) for name, each in fits.items()},
        },
    )
    curves = [line(smooth, each.fit(smooth), name, *style) for (name, each), style in styled]
    residuals = [
        points(x, each.fit.residuals, name, style[0], shape)
        for ((name, each), style), shape in zip(
            styled, ("square", "diamond", "circle"), strict=True
        )
    ]
    equations = {name: each.fit.equation("β_opt", symbol) for name, each in fits.items()}
    statistics = Table.of(
        f"{key}-statistics",
        "How well each fits",
        {
            "Fit": list(fits),
            "R²": ([each.fit.r_squared for each in fits.values()], 4),
            "RMSE (°)": ([each.fit.rmse for each in fits.values()], 2),
            "MBE (°)": ([each.fit.mbe for each in fits.values()], 2),
            "Energy lost (%)": ([100 * each.loss for each in fits.values()], 3),
            "Equation": list(equations.values()),
        },
    )
    charts = (
        Chart(figure([*curves, marks], x_title, "Best tilt β_opt (°)"), data),
        Chart(
            figure(residuals, x_title, "Fit minus best tilt (°)", height=260),
            data.retitled(f"{key}-residuals", "Residuals"),
        ),
    )
    return charts, (statistics, data), tuple(equations.values())


def against_declination(a: Analysis) -> Section:
    """Monthly β_opt against δ."""
    lit, fits = correlations.against_declination(a.curves)
    labels, linear = [MONTH_LABELS[month] for month in lit], fits["Linear"]
    marks = points(
        linear.fit.x, linear.fit.y, "Months", [MONTH_COLOURS[m] for m in lit], text=labels, size=11
    )
    charts, tables, equations = _tilt_fits(
        "fit-declination",
        "Best tilt against the sun's declination",
        fits,
        marks,
        {"Month": labels},
        "Declination δ (°)",
        "δ",
    )
    return Section(
        "A straight line in the sun's declination δ gives each month's tilt to about "
        f"{linear.fit.rmse:.1f}°, and following it loses {100 * linear.loss:.2f}% of the year's "
        "light.",
        charts,
        tables,
        (leaning_note(a.curves.azimuth), *["Months with no sun are left out."] * (lit.size < 12)),
        equations,
    )


def against_azimuth(a: Analysis, mean_of_months: bool = False) -> Section:
    """Yearly β_opt against γ."""
    azimuths, north = correlations.turned_azimuths(a.climate.latitude), a.climate.latitude >= 0
    fits = correlations.against_azimuth(
        ByAzimuth.of(a.exposure, azimuths, a.search), mean_of_months
    )
    cubic, symbol = fits["Cubic"], "γ" if north else "γ′"
    marks = points(
        cubic.fit.x,
        cubic.fit.y,
        "Mean of the months" if mean_of_months else "Searched",
        GREEN,
        size=11,
    )
    axis = f"Turn from {'south' if north else 'north'} towards west {symbol} (°)"
    charts, tables, equations = _tilt_fits(
        "fit-azimuth",
        "Yearly tilt against azimuth",
        fits,
        marks,
        {"Azimuth (°)": azimuths},
        axis,
        symbol,
    )
    return Section(
        f"The yearly tilt goes from {cubic.fit.y[0]:.0f}° facing {direction(azimuths[0])} to "
        f"{cubic.fit.y[-1]:.0f}° facing west. The cubic follows it to about "
        f"{cubic.fit.rmse:.1f}°, and loses at most {100 * cubic.loss:.2f}% of the light.",
        charts,
        tables,
        ("The energy lost is at the azimuth where it is largest.",),
        equations,
    )


def monthly_cubics(a: Analysis) -> Section:
    """Each month's cubic H_T(β), and the optimum from its derivative."""
    units, s = Units(a.settings.units), a.settings
    leans = min(best.tilt for best in a.monthly) < 0
    tilts = tilt_grid((-45 if leans else 0, 90), s.tilt_step)
    limited = bool(s.tilt_stops) or (s.tilt_min, s.tilt_max) != (0, 90)
    cubics = correlations.monthly_cubics(a.curves, tilts)
    labels, smooth = (
        [MONTH_LABELS[month] for month in cubics.months],
        np.linspace(tilts[0], tilts[-1], 46),
    )
    coefficients = np.array([fit.coefficients for fit in cubics.fits]) * units.scale
    table = Table.of(
        "monthly-cubics",
        "Each month's cubic",
        {
            "Month": labels,
            f"a ({units.daily})": (coefficients[:, 0], 3),
            "b1": (coefficients[:, 1], 4),
            "b2 × 10⁴": (coefficients[:, 2] * 1e4, 2),
            "b3 × 10⁷": (coefficients[:, 3] * 1e7, 2),
            "R²": ([fit.r_squared for fit in cubics.fits], 4),
            "Tilt from the cubic (°)": (cubics.peaks, 1),
            "Searched tilt (°)": cubics.searched,
            f"H_T at the cubic's tilt ({units.daily})": (cubics.peak_energy * units.scale, 3),
            f"H_T at the searched tilt ({units.daily})": (cubics.searched_energy * units.scale, 3),
        },
    )
    traces = [
        month_line(smooth, fit(smooth) * units.scale, month)
        for month, fit in zip(cubics.months, cubics.fits, strict=True)
    ]
    heights = [
        float(fit(peak)) * units.scale for fit, peak in zip(cubics.fits, cubics.peaks, strict=True)
    ]
    traces.append(
        points(
            cubics.peaks,
            heights,
            "Peak",
            [MONTH_COLOURS[m] for m in cubics.months],
            text=labels,
            showlegend=False,
        )
    )
    (t, p), (paired_t, paired_p) = cubics.t_test(paired=False), cubics.t_test(paired=True)
    return Section(
        "The peaks of the monthly cubics lie within "
        f"{np.abs(cubics.peaks - cubics.searched).max():.1f}° of the searched tilts. A t-test "
        f"finds {'a' if p < 0.05 else 'no'} difference in their light (t = {t:z.3f}, p = {p:.3f}).",
        (Chart(figure(traces, TILT_AXIS, f"Fitted H_T ({units.daily})", height=460), table),),
        (table,),
        (
            f"The method is that of Önler and Kayışoğlu (2023), on tilts {s.tilt_step:g}° apart. "
            "Their t-test treats the two as independent samples; the stricter paired test gives t "
            f"= {paired_t:z.2f}, p = {paired_p:.3f}.",
            *[leaning_note(a.curves.azimuth)] * leans,
            *["The mount's limits are left out here."] * limited,
        ),
        ("H_T = a + b1 β + b2 β² + b3 β³",),
    )


def yearly_ratio(a: Analysis) -> Section:
    """The annual mean transposition ratio against tilt, and its two quadratics."""
    climate = a.climate
    found = correlations.ratio_fits(
        climate.latitude, year_of_days(climate), a.best.azimuth, np.array(a.albedo)
    )
    optima, heading = found.optima(), "Annual mean of H_T/H"
    rules = latitude_rules(climate.latitude)
    options = optima | {
        f"Rule: {name}": min(rules[name], 90)
        for name in ("L", "0.69 L + 3.7°", "L + 10°", "L + 15°")
    }
    tilts = np.array(list(options.values()))
    ratios = np.interp(tilts, found.tilts, found.mean_ratio)
    table = Table.of(
        "ratio-optima",
        "The tilt by each way of finding it",
        {
            "Found by": list(options),
            "Tilt β (°)": (tilts, 2),
            heading: (ratios, 5),
            "Energy lost (%)": ([100 * found.loss_at(tilt) for tilt in tilts], 3),
        },
    )
    data = Table.of(
        "ratio-by-tilt",
        "Annual mean transposition ratio against tilt",
        {"Tilt β (°)": found.tilts, heading: (found.mean_ratio, 5)},
    )
    wide = np.linspace(1, 70, 40)
    traces = [
        line(found.tilts, found.mean_ratio, "Mean ratio", BLUE),
        line(wide, found.wide(wide), "Wide quadratic", ORANGE, "dash"),
        line(
            found.narrow.x,
            found.narrow(found.narrow.x),
            "Narrowed quadratic",
            PINK,
            line={"color": PINK, "width": 5},
        ),
        points(tilts[2:3], ratios[2:3], "Searched", RED, "star", 14),
    ]
    return Section(
        f"A quadratic over 1° to 70° puts the best tilt at {tilts[0]:.1f}°, and a narrowed one at "
        f"{tilts[1]:.1f}°. A search of the same ratio gives {tilts[2]:g}°, and a search of the "
        f"year's light {tilts[3]:g}°.",
        (Chart(figure(traces, TILT_AXIS, heading), data),),
        (table,),
        (
            f"This is daily Liu–Jordan in an open field, facing {direction(a.best.azimuth)}, as "
            "in Umoette et al. The mean ratio counts dark days as much as bright ones, so away "
            "from the equator it leans too steep. Days next to a polar night are left out.",
        ),
        tuple(fit.equation("ratio", "β") for fit in (found.wide, found.narrow)),
    )


VIEWS: dict[str, View] = {
    "Against declination": against_declination,
    "Against azimuth": against_azimuth,
    "Monthly cubics": monthly_cubics,
    "Yearly ratio": yearly_ratio,
}
