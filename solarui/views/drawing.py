"""The user's panels from the side, to scale, with the winter noon shadow."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from solarcore import InputError, Project, tables
from solarcore.choices import LENGTH_UNITS
from solarui.phrases import Lengths, compass_point
from solarui.views import scene
from solarui.views.blocks import Chart, Table
from solarui.views.figures import BLUE, GREY, ORANGE, RED, SKY, Trace, figure, line, points

Point = tuple[float, float]
#: Metres between a dimension's line and what it measures.
_OFFSET = 0.25
#: A dimension under this many metres is not worth giving.
_LEAST = 0.05
#: Pixels beside and below the drawing for a dimension's label, which the axes do not allow for.
_LABEL_WIDTH, _LABEL_HEIGHT = 64, 24


def _segments(lines: Iterable[tuple[Point, Point]], name: str, colour: str, **style: Any) -> Trace:
    corners = [corner for start, end in lines for corner in (start, end, (None, None))]
    x, y = [corner[0] for corner in corners], [corner[1] for corner in corners]
    return line(x, y, name, colour, line={"color": colour, **style}, hoverinfo="skip")


def _dimension(start: Point, end: Point, length: str, side: str) -> list[Trace]:
    """A measuring line with its length beside it."""
    ticks = {"symbol": "line-ns-open" if start[1] == end[1] else "line-ew-open", "color": GREY}
    rule = _segments([(start, end)], "", GREY, width=1) | {"mode": "lines+markers", "marker": ticks}
    label = {
        "type": "scatter",
        "mode": "text",
        "x": [(start[0] + end[0]) / 2],
        "y": [(start[1] + end[1]) / 2],
        "text": [f" {length} "],
        "textposition": side,
        "hoverinfo": "skip",
        "cliponaxis": False,
    }
    return [rule | {"showlegend": False}, label | {"showlegend": False}]


def drawings(project: Project) -> tuple[Chart, ...]:
    """The side view of frames or a wall, and the plan of a roof or of whatever stands near."""
    if project.mount != "roof":
        plan = (scene.plan_view(project),) if scene.has_objects(project) else ()
        return *plan, side_view(project)
    try:
        return (scene.plan_view(project),)
    except InputError:  # more panels than a plan takes
        return ()


def side_view(project: Project) -> Chart:
    """The panels with their wall, rows or ridges."""
    view, panels = tables.side_view(project), project.system.panels[0]
    structure = _segments([ends for _, ends in view.structure], "", GREY, width=2)
    traces = [structure | {"showlegend": False}]
    lengths = Lengths.of(project)
    words = partial(lengths.words, decimals=2)
    name = f"Panels, {words(view.length)} at {panels.tilt:g}°"
    traces.append(_segments(view.panels, name, BLUE, width=7))
    if view.shadow:
        traces.append(
            _segments(view.shadow, "Their shadow at winter noon", SKY, width=5, dash="dot")
        )
    # A noon sun that shines along the row would seem, from the side, to stand overhead.
    # Objects are not drawn, so its ray would seem to pass through them.
    is_along = compass_point(panels.azimuth or 0) in ("east", "west")
    if view.sun_ray and not is_along and not scene.has_objects(project):
        name = f"Winter noon sun, {view.noon_elevation:.0f}° high"
        traces.append(_segments([view.sun_ray], name, ORANGE, width=2, dash="dash"))
        x, y = view.sun_ray[0]
        traces.append(points([x], [y], "", ORANGE, size=22, showlegend=False, hoverinfo="skip"))
    if view.shaded_share:
        traces.append(_segments(view.shadow[-1:], "Shaded part of the next row", RED, width=7))

    (left, low), (_, high) = view.panels[0]
    rows = {"Panel length": view.length, "Height": view.height, "Depth": view.depth}
    if view.height > _LEAST:
        traces += _dimension(
            (left - _OFFSET, low), (left - _OFFSET, high), words(view.height), "middle left"
        )
    if view.depth > _LEAST:
        below = low - _OFFSET if project.mount == "wall" else -_OFFSET
        traces += _dimension(
            (left, below), (left + view.depth, below), words(view.depth), "bottom center"
        )
    if view.pitch is not None and view.gap is not None:
        rows |= {"Row to row": view.pitch, "Gap between rows": view.gap}
        below = min(y for _, ends in view.structure for _, y in ends) - _OFFSET
        ends = (left + view.pitch, below), (left + 2 * view.pitch, below)
        traces += _dimension(*ends, words(view.pitch), "bottom center")
    rows = {name: metres for name, metres in rows.items() if metres >= _LEAST}
    measures = [lengths.scale * metres for metres in rows.values()]
    table = Table.of(
        "layout",
        "Your panels from the side" if len(project.system.panels) == 1 else "Face 1 from the side",
        {"Dimension": list(rows), LENGTH_UNITS[lengths.unit]: (measures, 2)},
    )
    layout = {
        "xaxis_visible": False,
        "yaxis_visible": False,
        "yaxis_scaleanchor": "x",
        "hovermode": False,
        "height": 300,
        "margin_l": _LABEL_WIDTH,
        "margin_b": _LABEL_HEIGHT,
        "showlegend": True,
    }
    return Chart(figure(traces, "", "", **layout), table)
