"""What stands around the panels: the horizon under the sun's paths."""

import numpy as np

from solarcore import Project, tables
from solarcore.year import MONTH_LABELS, date_label
from solarui.phrases import NEGLIGIBLE, Lengths, a_loss, change
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import (
    BLUE,
    GREEN,
    GREY,
    RED,
    columns_chart,
    compass_axis,
    figure,
    line,
    points,
)
from solarui.views.heatmap import Turn
from solarui.views.scene import near_shade

_PATH_STYLES = ((RED, "solid"), (GREEN, "dash"), (BLUE, "dot"))
_GRASS = 0.2
_HOVER = "Bearing %{customdata:.0f}°, height %{y:.1f}°"


def skyline(project: Project) -> Section:
    """The horizon over the sun's paths."""
    paths, compass = (
        tables.sun_paths(project),
        Turn(0 if project.climate.latitude >= 0 else -180),
    )
    days = paths["day_of_year"].to_numpy()
    azimuth, elevation = paths["azimuth"].to_numpy(), paths["elevation"].to_numpy()
    x, order = compass.turn(azimuth[days == 0])
    hover = {"customdata": x % 360, "hovertemplate": _HOVER}
    traces = [line(x, elevation[days == 0][order], "Horizon", GREY, fill="tozeroy", **hover)]
    names = {0: "Horizon"}
    for day, style in zip(paths["day_of_year"].unique()[1:], _PATH_STYLES, strict=True):
        x, y = compass.place(azimuth[days == day]), elevation[days == day]
        is_break = (y < -2) | (np.abs(np.diff(x, prepend=x[0])) > 180)
        names[day], hover = f"Sun, {date_label(day - 1)}", hover | {"customdata": x % 360}
        traces.append(line(x, np.where(is_break, np.nan, y), names[day], *style, **hover))
    is_up = elevation >= 0
    table = Table.of(
        "horizon",
        "Your horizon and the sun's paths",
        {
            "Line": [names[day] for day in days[is_up]],
            "Azimuth (°)": (azimuth[is_up], 1),
            "Elevation (°)": (elevation[is_up], 1),
        },
    )
    finding = "The horizon is open. Add far hills or buildings to see what they cost."
    if project.horizon or any(panels.horizon for panels in project.system.panels):
        lost = tables.shade(project)["horizon"]
        finding = f"These panels lose {a_loss(lost)} of their electricity to the horizon."
    layout = {"yaxis_range": [0, 90], "height": 360, **compass_axis(compass.first)}
    return Section(
        finding,
        (Chart(figure(traces, "Compass bearing", "Height above level (°)", **layout), table),),
        notes=(
            "Hills and buildings block both the sun and the sky behind them. They are taken to "
            "reflect as much light as the ground does.",
        ),
    )


def has_rows(project: Project) -> bool:
    """Whether the panels stand in more than one row."""
    return bool(project.system.panels[0].ground_cover)


def rows(project: Project) -> Section:
    """What rows cost these panels, and the best tilt against their spacing."""
    if not has_rows(project):
        return Section("")
    found, panels = tables.row_spacing(project), project.system.panels[0]
    lengths = Lengths.of(project)
    table = Table.of(
        "row-spacing",
        "Best tilt against row spacing",
        {
            "Ground cover (0 is a single row)": found.index.to_numpy(),
            f"Row to row ({lengths.unit})": [
                "" if np.isnan(pitch) else f"{pitch:.1f}"
                for pitch in lengths.scale * found["pitch"]
            ],
            "Best tilt (°)": found["best_tilt"].to_numpy(),
            "kWh per kW": (found["kwh_per_kw"], 0),
            f"Shade at {panels.tilt:g}° (%)": (100 * found["loss"], 1),
        },
    )
    chart = columns_chart(table, ["Best tilt (°)"], "Best tilt (°)", height=300)
    cover = panels.ground_cover or 0
    chart.figure.add_trace(points([cover], [panels.tilt], "Your rows", RED, "star", 16))
    return Section(
        f"Your rows, {lengths.words(found['pitch'][cover])} apart at a tilt of {panels.tilt:g}°, "
        f"lose {a_loss(found['loss'][cover])} to each other's shade. Their best tilt is "
        f"{found['best_tilt'][cover]:g}°, against {found['best_tilt'][0]:g}° for a single row.",
        (chart,),
        (table,),
        ("This is for many long rows. A few short ones shade each other less.",),
    )


def ground(project: Project) -> Section:
    """What the ground and the snow do to the electricity, and to the monthly tilts."""
    plain = project.changed(albedo=_GRASS, albedo_months="", snowfall="")
    if plain.settings == project.settings:
        return Section("")
    table = Table.of(
        "albedo",
        "Best tilt by month on this ground, for the most light",
        {
            "Month": MONTH_LABELS,
            "Albedo": (project.albedo, 2),
            "On this ground (°)": tables.monthly_optima(project)["tilt"].to_numpy(),
            "On bare grass (°)": tables.monthly_optima(plain)["tilt"].to_numpy(),
        },
    )
    gain = -tables.shade(project)["ground"]
    than = "as" if abs(gain) < NEGLIGIBLE else "than"
    return Section(
        f"With this ground and snow, these panels make {change(gain)} in a year {than} on bare "
        "grass.",
        (columns_chart(table, list(table.frame.columns[2:]), "Best tilt (°)", height=300),),
        (table,),
    )


VIEWS: dict[str, View] = {
    "Near shade": near_shade,
    "Horizon": skyline,
    "Rows": rows,
    "Ground and snow": ground,
}
