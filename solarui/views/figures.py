"""One look for all charts. The colours suit colour-blind readers, in light and dark."""

import re
from collections.abc import Sequence
from functools import reduce
from html import escape
from textwrap import wrap
from typing import Any

import numpy as np
import plotly.graph_objects as go
from plotly.colors import get_colorscale

from solarcore.year import MONTH_LABELS, MONTH_START
from solarui.views.blocks import Chart, Table

# Okabe and Ito's palette, and Paul Tol's olive.
BLUE, SKY, GREEN, OLIVE = "#0072B2", "#56B4E9", "#009E73", "#999933"
ORANGE, RED, PINK, GREY = "#E69F00", "#D55E00", "#CC79A7", "#888888"
SERIES = (BLUE, ORANGE, GREEN, PINK, SKY, RED, OLIVE, GREY)
#: Months with a like sun share a colour; July to December are dashed.
MONTH_COLOURS = [BLUE, SKY, GREEN, OLIVE, ORANGE, RED, RED, ORANGE, OLIVE, GREEN, SKY, BLUE]
#: The parts of the light keep their colours from chart to chart.
_PARTS = {"Beam": ORANGE, "Diffuse": SKY, "Reflected": GREEN}
_DASHES = ("solid", "dash", "dot", "dashdot", "longdash")
TILT_AXIS = "Tilt (° from horizontal)"
MONTH_TICKS = {"xaxis_tickvals": MONTH_START + 1, "xaxis_ticktext": MONTH_LABELS}
OWN_PLANE = "Yours"
Trace = dict[str, Any]


def figure(traces: Sequence[Trace], x: str, y: str, **layout: Any) -> go.Figure:
    """A figure with titled axes. ``layout`` adds to the common one, in Plotly's underscore form."""
    common = {
        "xaxis_title_text": typeset(x),
        "yaxis_title_text": typeset(y),
        "xaxis_hoverformat": ".4~g",
        "yaxis_hoverformat": ".5~g",
        "height": 420,
        "dragmode": False,  # so that a finger on a chart scrolls the page
        # Copying a whole template costs more than the data does, and the page adds its theme.
        "template": {"layout": {"colorway": SERIES}},
        "margin": {"l": 10, "r": 10, "t": 30, "b": 10},
        "legend": {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
        "showlegend": sum(trace.get("showlegend", "name" in trace) for trace in traces) > 1,
    }
    traces = [t | {"name": typeset(t["name"])} if "name" in t else t for t in traces]
    # Plotly's checks would take a fifth of a page's time, so the tests make them instead.
    return go.Figure(data=traces, layout=_nested(common | layout), _validate=False)


def typeset(text: str) -> str:
    """Plain text as Plotly's markup, with the papers' symbols given real subscripts."""
    return re.sub(r"\b([HKRMβ])_(T|b|d|o|0|opt)\b", r"\1<sub>\2</sub>", escape(text, quote=False))


def wrapped(text: str, width: int = 20) -> str:
    """Plain text as Plotly's markup, in lines short enough for an axis on a phone."""
    return "<br>".join(escape(part, quote=False) for part in wrap(text, width))


def _nested(flat: dict[str, Any]) -> dict[str, Any]:
    """{"a_b": 1} as {"a": {"b": 1}}. Plotly would do this itself, but slowly."""
    tree: dict[str, Any] = {}
    for key, value in flat.items():
        *path, last = key.split("_")
        reduce(lambda branch, name: branch.setdefault(name, {}), path, tree)[last] = value
    return tree


def line(x: Any, y: Any, name: str, colour: str, dash: str = "solid", **more: Any) -> Trace:
    """A line."""
    style = {"color": colour, "dash": dash, "width": 2}
    return {"type": "scatter", "mode": "lines", "x": x, "y": y, "name": name, "line": style} | more


def month_line(x: Any, y: Any, month: int) -> Trace:
    """A line in a month's own style."""
    dash = "dash" if month > 5 else "solid"
    return line(x, y, MONTH_LABELS[month], MONTH_COLOURS[month], dash, meta=f"month-{month}")


def tilt_axis(tilts: np.ndarray) -> dict[str, Any]:
    """A vertical axis for some tilts, which stays the same while they change."""
    flattest = np.nanmin(tilts)
    lowest = next(end for end in (-3, -45, -100) if flattest >= end)
    return {"yaxis_range": [lowest, 100], "yaxis_tickvals": np.arange(-90, 91, 30)}


def points(
    x: Any, y: Any, name: str, colour: Any, symbol: str = "circle", size: int = 9, **more: Any
) -> Trace:
    """Markers."""
    marker = {
        "color": colour,
        "symbol": symbol,
        "size": size,
        "line": {"color": "white", "width": 1},
    }
    return {
        "type": "scatter",
        "mode": "markers",
        "x": x,
        "y": y,
        "name": name,
        "marker": marker,
    } | more


def bars(x: Any, y: Any, colour: Any = BLUE, labels: Any = None, **more: Any) -> Trace:
    """Bars, with a label above each if given."""
    trace = {"type": "bar", "x": x, "y": y, "marker": {"color": colour}, "hoverinfo": "x+y+name"}
    if labels is not None:
        trace |= {
            "text": labels,
            "textposition": "outside",
            "cliponaxis": False,
            "hoverinfo": "x+y",
        }
    return trace | more


def columns_chart(
    table: Table, columns: Sequence[str], y: str, stacked: bool = False, **layout: Any
) -> Chart:
    """Some columns of a table against its first, as lines or stacked bars."""
    x, traces = table.frame.columns[0], []
    for i, name in enumerate(columns):
        values = table.frame[x].to_numpy(), table.frame[name].to_numpy()
        label = name.rpartition(" (")[0] or name
        colour = _PARTS.get(label, SERIES[i % len(SERIES)])
        mode = "lines+markers" if len(table.frame) <= 24 else "lines"
        traces.append(
            bars(*values, colour, name=label)
            if stacked
            else line(*values, label, colour, _DASHES[i % len(_DASHES)], mode=mode)
        )
    return Chart(figure(traces, x, y, barmode="stack", hovermode="x unified", **layout), table)


def ranking(table: Table, column: str, labels: list[str], marked: int = -1, **axes: Any) -> Chart:
    """Level bars of one column, a row each, with one row in another colour."""
    names, values = (
        [wrapped(name) for name in table.frame.iloc[:, 0]],
        table.frame[column].to_numpy(),
    )
    colours = [ORANGE if i == marked else BLUE for i in range(len(names))]
    trace = bars(values, names, colours, labels, orientation="h", meta="bars")
    room = max(np.abs(values).max(), 0.1) * 0.2
    lowest = values.min() - room if values.min() < -0.05 else 0
    layout = {"yaxis_autorange": "reversed", "xaxis_range": [lowest, max(values.max(), 0) + room]}
    height = 130 + (36 if max(name.count("<br>") for name in names) < 2 else 54) * len(names)
    return Chart(
        figure([trace], column, table.frame.columns[0], height=height, **layout | axes), table
    )


def own_plane_line(x: Any, y: Any) -> Trace:
    """The user's own tilt, across a chart."""
    return line(x, y, OWN_PLANE, GREY, "dashdot", hoverinfo="name", meta="own-plane")


def with_own_tilt(chart: Chart, tilt: float, axis: str = "x") -> Chart:
    """A chart that has the tilt along ``axis``, with the user's own across all that it shows."""
    across = [trace["y" if axis == "x" else "x"] for trace in chart.figure.data]
    ends = [across[0][0], across[0][-1]]
    if not isinstance(ends[0], str):
        values = np.concatenate(across)
        ends = [np.nanmin(values), np.nanmax(values)]
    x, y = ([tilt] * 2, ends) if axis == "x" else (ends, [tilt] * 2)
    chart.figure.add_trace(own_plane_line(x, y))
    return chart


def second_axis(title: str) -> dict[str, Any]:
    """An axis on the right, with round ticks of its own."""
    return {
        "title": {"text": typeset(title)},
        "overlaying": "y",
        "side": "right",
        "showgrid": False,
        "tickmode": "auto",
        "zeroline": False,
        "hoverformat": ".5~g",
    }


def colour_scale(title: str) -> Trace:
    """The colours of a heatmap, with their key."""
    return {
        "colorscale": get_colorscale("Cividis"),
        "colorbar": {"title": {"text": typeset(title), "side": "right"}, "thickness": 12},
    }


def compass_axis(first: float) -> dict[str, Any]:
    """Ticks for a whole turn of the compass that starts at ``first``."""
    ticks = first + np.arange(0, 361, 45)
    names = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")
    # Degrees only at the cardinal points, so that the labels fit a phone.
    labels = []
    for tick in ticks % 360:
        name = names[int(tick) // 45]
        labels.append(f"{name}<br>{tick:g}°" if tick % 90 == 0 else name)
    return {
        "xaxis_tickvals": ticks,
        "xaxis_ticktext": labels,
        "xaxis_tickangle": 0,
        "xaxis_range": [first, first + 360],
    }
