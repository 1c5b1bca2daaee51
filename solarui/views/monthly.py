"""The Monthly optimum page."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd

from solarcore import Project, tables
from solarcore.year import MONTH_LABELS, MONTH_NAMES
from solarui.phrases import (
    NEGLIGIBLE,
    NO_SUN,
    Units,
    change,
    direction,
    facing,
    leaning_note,
    plane,
    tilt_words,
)
from solarui.views.blocks import Chart, Section, Table, View
from solarui.views.figures import (
    MONTH_COLOURS,
    TILT_AXIS,
    bars,
    figure,
    month_line,
    own_plane_line,
    points,
    tilt_axis,
)
from solarui.views.goal_words import for_light_goal

#: Where the axis of tilt may start. There are few, so that it seldom changes.
_FLATTEST = (0, -45, -90)
#: The axis of light leaves this much room, so that it can stay as it is while a slider moves.
_HEADROOM = 1.15


def shown_tilts(curves: pd.DataFrame, optima: pd.DataFrame) -> pd.DataFrame:
    """The rows to draw: negative tilts only if one of them is best."""
    lowest = optima["tilt"].fillna(0).min()
    return curves[curves.index >= next(end for end in _FLATTEST if lowest >= end)]


def by_tilt(key: str, title: str, heading: str, curves: pd.DataFrame) -> Table:
    """A table with a column a month, as a row for each month and tilt."""
    columns = {
        "Month": np.repeat(MONTH_LABELS, len(curves)),
        "Tilt (°)": np.tile(curves.index, 12),
        heading: (curves.to_numpy().T.ravel(), 3),
    }
    return Table.of(key, title, columns)


def _optima_table(optima: pd.DataFrame, units: Units, own_plane: str) -> Table:
    tilts, azimuth = optima["tilt"].to_numpy(), optima["azimuth"].iloc[0]
    columns = {
        "Month": MONTH_LABELS,
        "Best tilt (°)": np.abs(tilts),
        "Facing": [NO_SUN if np.isnan(tilt) else facing(tilt, azimuth) for tilt in tilts],
        f"Light at that tilt ({units.daily})": (optima["poa"] * units.scale, 2),
        f"Fixed at {own_plane} ({units.daily})": (optima["own_poa"] * units.scale, 2),
        f"Flat ({units.daily})": (optima["flat"] * units.scale, 2),
        "Gain over flat (%)": (100 * optima["gain_over_flat"], 1),
    }
    if optima["limit_loss"].max() > NEGLIGIBLE:
        columns["Lost at the mount's limit (%)"] = (100 * optima["limit_loss"], 1)
    return Table.of("monthly-optima", "Best tilt by month", columns)


def _finding(project: Project, optima: pd.DataFrame) -> str:
    tilts = optima["tilt"]
    low, high = int(tilts.argmin()) + 1, int(tilts.argmax()) + 1
    lowest, highest = (
        tilt_words(tilts[month], project.adjusting_azimuth, tilts.min() < 0)
        for month in (low, high)
    )
    lead = "The best tilt"
    if project.chosen_azimuth is not None and tilts.min() >= 0:  # or else each tilt says its way
        lead = f"Facing {direction(project.adjusting_azimuth)}, the best tilt"
    if lowest == highest:
        return f"{lead} is {lowest} in every month."
    finding = (
        f"{lead} runs from {lowest} in {MONTH_NAMES[low - 1]} to {highest} in "
        f"{MONTH_NAMES[high - 1]}."
    )
    if project.is_judged_by_system:  # what adjusting gains is the plan's to say
        return finding
    gain = tables.strategies(project)["gain_over_fixed"]["Monthly"]
    if gain < NEGLIGIBLE:
        return finding
    return (
        f"{finding} Against a fixed panel, adjusting every month gives "
        f"{change(gain)}{for_light_goal(project)}."
    )


def best_tilts(project: Project) -> Section:
    """Each month's light against tilt, and its best tilt."""
    units, optima = Units.of(project), tables.monthly_optima(project)
    curves = shown_tilts(tables.monthly_curves(project), optima) * units.scale
    own_plane = plane(project.answer.own_tilt, project.answer.own_azimuth)
    table, tilts = _optima_table(optima, units, own_plane), optima["tilt"].to_numpy()
    heading, own = f"Light on the panel ({units.daily})", project.answer.own_tilt
    peaks = points(
        tilts,
        optima["poa"].to_numpy() * units.scale,
        "Best tilt",
        MONTH_COLOURS,
        text=MONTH_LABELS,
        showlegend=False,
        meta="peaks",
        cliponaxis=False,
    )
    x, light = curves.index.to_numpy(), curves.to_numpy().T
    top = math.ceil(_HEADROOM * light.max() / units.scale) * units.scale
    axes = {"xaxis_range": [x[0], x[-1]], "yaxis_range": [0, top]}
    traces = [month_line(x, light[month], month) for month in range(12)]
    traces += [peaks, own_plane_line([own, own], [0, top])]
    labels = [NO_SUN if np.isnan(tilt) else f"{tilt:g}°" for tilt in tilts]
    tilt_bars = [bars(MONTH_LABELS, np.nan_to_num(tilts), MONTH_COLOURS, labels, meta="bars")]
    return Section(
        _finding(project, optima),
        (
            Chart(
                figure(traces, TILT_AXIS, heading, height=460, **axes),
                by_tilt(
                    "monthly-curves",
                    "Light against tilt, with a dot at each month's best",
                    heading,
                    curves,
                ),
            ),
            Chart(
                figure(tilt_bars, "Month", "Best tilt (°)", height=300, **tilt_axis(tilts)), table
            ),
        ),
        (replace(table, is_open=project.answer.is_own_plane),),
        advice=(leaning_note(project.adjusting_azimuth),) if x[0] < 0 else (),
    )


VIEWS: dict[str, View] = {"Best tilt by month": best_tilts}
