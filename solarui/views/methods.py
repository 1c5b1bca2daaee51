"""The papers' special methods, by month. Here their symbols stand beside the plain words."""

from dataclasses import replace

import numpy as np
import pandas as pd

from solarcore import Project, tables
from solarcore.choices import METHODS
from solarcore.year import MONTH_LABELS, MONTH_NAMES
from solarui.phrases import NEGLIGIBLE, Units, a_loss, direction, gamma, leaning_note, percent
from solarui.views import days, light_fits
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import (
    GREEN,
    GREY,
    TILT_AXIS,
    colour_scale,
    columns_chart,
    compass_axis,
    figure,
    line,
    month_line,
    second_axis,
    with_own_tilt,
)
from solarui.views.goal_words import for_light_goal, light_goal
from solarui.views.heatmap import AZIMUTH_AXIS, Turn, bearings, symmetry_note
from solarui.views.monthly import by_tilt, shown_tilts
from solarui.views.site import sunlight_table

_BEST_TILT = "Best tilt β_opt (°)"


def _leaning(project: Project, tilts: pd.Series) -> tuple[str, ...]:
    return (leaning_note(project.adjusting_azimuth),) if tilts.min() < 0 else ()


def clearness(project: Project) -> Section:
    """K_T and δ by month."""
    months = tables.sunlight(project)
    index = months["clearness"]
    traces = [
        line(MONTH_LABELS, index.clip(upper=1), "Clearness K_T", GREEN, mode="lines+markers"),
        line(MONTH_LABELS, months["declination"], "Declination δ", GREY, "dash", yaxis="y2"),
    ]
    layout = {"yaxis_range": [0, 1], "yaxis2": second_axis("Declination δ (°)"), "height": 320}
    data = sunlight_table(tables.sunlight(project), Units.of(project)).retitled(
        "clearness", "Clearness of the sky and the sun's declination"
    )
    return Section(
        f"The sky is clearest in {MONTH_NAMES[index.argmax()]}, and dullest in "
        f"{MONTH_NAMES[index.argmin()]}.",
        (Chart(figure(traces, "Month", "Clearness K_T", **layout), data),),
        notes=(
            "The clearness index is the light on level ground divided by the light above the "
            "atmosphere. Both it and the declination are for each month's mean day.",
        ),
    )


def parts_of_the_light(project: Project) -> Section:
    """H_T at each month's best tilt, in its three parts."""
    units, optima = Units.of(project), tables.monthly_optima(project, parts=True)
    parts = {
        f"{name.title()} ({units.daily})": (optima[name] * units.scale, 2)
        for name in ("beam", "diffuse", "reflected")
    }
    table = Table.of(
        "monthly-parts", "Light at the best tilt, by part", {"Month": MONTH_LABELS, **parts}
    )
    gains = optima["gain_over_flat"]
    finding = "At this azimuth, none of these tilts collects more than a flat panel in any month."
    if gains.max() >= NEGLIGIBLE:
        finding = (
            f"Tilting matters most in {MONTH_NAMES[gains.argmax()]}, when the best tilt "
            f"collects {percent(gains.max())} more than a flat panel."
        )
    heading = f"Light on the panel H_T ({units.daily})"
    chart = columns_chart(table, list(parts), heading, stacked=True, height=320)
    return Section(finding, (chart,), (table,))


def two_methods(project: Project) -> Section:
    """Liu–Jordan beside Klein–Theilacker."""
    units, found = Units.of(project), tables.classic_methods(project)
    names = {method: METHODS.get(method, "Clear sky") for method in found.index.unique("method")}
    tilts = {f"{name} tilt (°)": found["tilt"][key].to_numpy() for key, name in names.items()}
    light = {
        f"{name} ({units.daily})": (found["poa"][key] * units.scale, 2)
        for key, name in names.items()
    }
    table = Table.of(
        "two-methods",
        "Best tilt by each method",
        {"Month": MONTH_LABELS, **tilts, **light},
        method=", ".join(names.values()),
    )
    apart = (found["tilt"]["liu-jordan"] - found["tilt"]["klein-theilacker"]).abs().max()
    light_table = table.retitled("two-methods-light", "Light at each method's best tilt")
    heading = f"Light on the panel H_T ({units.daily})"
    return Section(
        "Liu–Jordan and Klein–Theilacker, the two classic methods, differ by at most "
        f"{apart:.3g}° in any month.",
        (
            with_own_tilt(
                columns_chart(table, list(tilts), _BEST_TILT, height=340),
                project.answer.own_tilt,
                "y",
            ),
            columns_chart(light_table, list(light), heading, height=340),
        ),
        (table,),
        (
            "Both methods use one average day a month, in an open field, and count every hour "
            "alike. Unless another sky model is chosen, they take the sky as evenly bright. So "
            "their tilts differ from the advice.",
        ),
        advice=_leaning(project, found["tilt"]),
    )


def sun_rules(project: Project) -> Section:
    """Kadhim et al.'s three rules beside the search."""
    units, found = Units.of(project), tables.sun_rules(project)
    rules = found.index.unique("rule")
    tilts = {f"{rule} (°)": (found["tilt"][rule], 1) for rule in rules}
    light = {f"{rule} ({units.daily})": (found["poa"][rule] * units.scale, 3) for rule in rules}
    table = Table.of("sun-rules", "Tilt by each sun rule", {"Month": MONTH_LABELS, **tilts})
    by_rule = Table.of(
        "sun-rules-light", "Light by each sun rule", {"Month": MONTH_LABELS, **light}
    )
    heading = f"Light on the panel H_T ({units.daily})"
    return Section(
        "Three simple rules point the panel at the sun: at noon, on average from 8:00 to 16:00, or "
        "from sunrise to sunset. Using the best of them in each month, rather than that month's "
        f"best tilt, loses {a_loss(found['yearly_loss']['Best of three'].iloc[0])} over the year.",
        (
            with_own_tilt(
                columns_chart(table, list(tilts), TILT_AXIS), project.answer.own_tilt, "y"
            ),
            columns_chart(by_rule, list(light), heading, height=340),
        ),
        (table, by_rule),
        ("The rules are those of Kadhim et al. (2023).",),
        advice=_leaning(project, found["tilt"]),
    )


def beam_ratio(project: Project) -> Section:
    """R_b against tilt."""
    ratios = shown_tilts(tables.beam_ratio(project), tables.monthly_optima(project))
    tilts, values = ratios.index.to_numpy(), ratios.to_numpy().T
    month, tilt = np.unravel_index(values.argmax(), values.shape)
    traces = [month_line(tilts, values[i], i) for i in range(12)]
    heading = "Beam on the panel over beam on the ground"
    data = by_tilt("beam-ratio", "Beam ratio against tilt", heading, ratios)
    facing = f"{project.position}, facing {direction(project.adjusting_azimuth)}"
    data = replace(data, basis=f"{facing}. Method: geometry alone, on each month's mean day")
    return Section(
        f"By geometry alone, a panel facing {direction(project.adjusting_azimuth)} catches up to "
        f"{values.max():.2f} times the direct sun that level ground does: in {MONTH_NAMES[month]}, "
        f"at {tilts[tilt]:g}°.",
        (
            with_own_tilt(
                Chart(figure(traces, TILT_AXIS, "Beam ratio R_b"), data), project.answer.own_tilt
            ),
        ),
    )


def month_by_azimuth(project: Project) -> Section:
    """Each month's best tilt and highest H_T at every tenth degree of azimuth."""
    units, compass = Units.of(project), Turn.around(project.best.azimuth)
    months, year = tables.month_by_azimuth(project), tables.by_azimuth(project, step=10)
    azimuths = year.index.to_numpy()
    tilts = months["tilt"].to_numpy().reshape(12, -1)
    light = months["poa"].to_numpy().reshape(12, -1) * units.scale
    tilt_table = Table.of(
        "tilt-by-month-and-azimuth",
        "Best tilt by month and azimuth",
        {
            **bearings(azimuths),
            **{f"{label} (°)": row for label, row in zip(MONTH_LABELS, tilts, strict=True)},
            f"Best for {light_goal(project)} (°)": year["tilt"].to_numpy(),
            "Mean of the months (°)": (year["mean_of_months"], 1),
        },
    )
    light_table = Table.of(
        "light-by-month-and-azimuth",
        "Highest light by month and azimuth",
        {
            **bearings(azimuths),
            **{
                f"{label} ({units.daily})": (row, 2)
                for label, row in zip(MONTH_LABELS, light, strict=True)
            },
            f"Year, fixed ({units.total})": (year["yearly_fixed"] * units.scale, 0),
            f"Year, adjusted monthly ({units.total})": (year["yearly_adjusted"] * units.scale, 0),
        },
    )
    x, order = compass.turn(azimuths)

    def grid(values: np.ndarray, heading: str, data: Table) -> Chart:
        cells = {
            "type": "heatmap",
            "x": x,
            "y": MONTH_LABELS,
            "z": values[:, order],
            "customdata": np.broadcast_to(azimuths[order], (12, order.size)),
            "hovertemplate": "%{y}, azimuth %{customdata}°: %{z:.3~g}<extra></extra>",
            "hoverongaps": False,
            **colour_scale(heading),
        }
        layout = {"yaxis_autorange": "reversed", **compass_axis(compass.first)}
        return Chart(figure([cells], AZIMUTH_AXIS, "Month", **layout), data)

    azimuth, monthly = project.best.azimuth, tables.monthly_optima(project)["tilt"]
    return Section(
        f"Facing {direction(azimuth)}, where γ = {gamma(azimuth):g}°, the best fixed tilt"
        f"{for_light_goal(project)} is {project.best.tilt:g}°. The mean of the monthly optima, "
        f"{monthly.clip(lower=0).mean():.0f}°, is only a rule of thumb: it counts dark months "
        "as much as bright ones.",
        (
            grid(tilts, _BEST_TILT, tilt_table),
            grid(light, f"Light H_T ({units.daily})", light_table),
        ),
        (tilt_table, light_table),
        (
            "Here a panel cannot lean backwards. A month that would gain from that is given the "
            "flattest tilt, which also goes into the mean.",
            *symmetry_note(project),
        ),
    )


#: The methods of each paper, by name.
BY_PAPER: dict[str, dict[str, View]] = {
    "Abed": {
        "Two methods": two_methods,
        "Month by azimuth": month_by_azimuth,
        "Clearness": clearness,
    },
    "Önler and Kayışoğlu": {"Beam ratio": beam_ratio, "Monthly cubics": light_fits.monthly_cubics},
    "Kadhim et al.": {"Sun rules": sun_rules, "A clear day": days.one_clear_day},
    "Umoette et al.": {"Day by day": days.day_by_day, "Yearly ratio": light_fits.yearly_ratio},
    "Jain and Lalwani": {"Parts of the light": parts_of_the_light},
}
VIEWS = {name: view for views in BY_PAPER.values() for name, view in views.items()}
LABELS = {name: f"{name} ({paper})" for paper, views in BY_PAPER.items() for name in views}
