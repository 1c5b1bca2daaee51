"""Plotly's traces on matplotlib's axes, so that they read in grey too.

It takes scatter, bar, heatmap and contour traces, and no shapes or annotations.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LinearSegmentedColormap, to_rgba
from matplotlib.lines import Line2D
from matplotlib.text import Text

from solarui.exports.lettering import lettering

#: Printed points for each of the screen's pixels.
POINTS = 0.55
_DASHES = {"dash": "--", "dot": ":", "dashdot": "-."} | {
    "longdash": (0, (9, 2)),
    "longdashdot": (0, (9, 2, 1, 2)),
}
_SYMBOLS = {"square": "s", "diamond": "D", "star": "*", "cross": "P", "x": "X"} | {
    "triangle-up": "^",
    "triangle-down": "v",
    "circle": "o",
    "line-ns": "|",
    "line-ew": "_",
}
_MARKERS = "os^DvPX<>ph*"
_HATCHES = ("", "//////", "......", "\\" * 6, "xxxxxx", "------")
_STEPS = {"hv": "steps-post", "vh": "steps-pre", "hvh": "steps-mid"}
_MARKERS_ON_A_LINE = 7
_SIDES = {"left": -1, "right": 1, "bottom": -1, "top": 1}
_INK = "black"


def colour(given: Any, otherwise: Any = _INK) -> Any:
    """One CSS colour or several, for matplotlib."""
    if given is None:
        return otherwise
    if not isinstance(given, str):
        return [colour(each) for each in given]
    if not given.startswith("rgb"):
        return given
    red, green, blue, *alpha = map(float, re.findall(r"[\d.]+", given))
    return (red / 255, green / 255, blue / 255, *alpha)


@dataclass
class Scale:
    """An axis's values as numbers. Names take the places 0, 1, 2 as they are met."""

    is_categorical: bool = False
    names: dict[str, int] = field(default_factory=dict)

    def __call__(self, values: Any) -> np.ndarray:
        if self.is_categorical or any(isinstance(value, str) for value in values):
            return np.array([self.names.setdefault(str(v), len(self.names)) for v in values])
        return np.array(values, dtype=float)


@dataclass
class Plot:
    """One pair of axes, and what has been drawn on it."""

    axes: Axes
    x: Scale
    y: Scale
    bar_labels: list[Text] = field(default_factory=list)
    #: A heatmap, and the title of its key.
    colours: tuple[ScalarMappable, str] | None = None
    #: The top so far at each x, for each stack of bars.
    _tops: dict[tuple[str, float], float] = field(default_factory=dict)

    def stacked(self, stack: str, places: np.ndarray, sizes: np.ndarray) -> np.ndarray:
        """Where these start on a stack, which then grows by them."""
        starts = np.array([self._tops.get((stack, place), 0.0) for place in places])
        for place, top in zip(places, starts + np.nan_to_num(sizes), strict=True):
            self._tops[stack, place] = top
        return starts


class Marks:
    """Draws the traces of one figure. Those that only hue tells apart get markers or hatching."""

    def __init__(self, traces: Sequence[Any], layout: Any) -> None:
        self._bars = [trace for trace in traces if trace.type == "bar"]
        self._barmode = layout.barmode or "group"
        self._bargap = 0.2 if layout.bargap is None else layout.bargap
        series = [t for t in traces if t.type == "scatter" and t.name and t.showlegend is not False]
        if layout.showlegend is False:  # then something else names them
            series = []
        lines = [t for t in series if "lines" in (t.mode or "lines") and not t.fill]
        dashes = Counter(trace.line.dash or "solid" for trace in lines)
        alike = [
            t for t in lines if dashes[t.line.dash or "solid"] > 1 or t.mode == "lines+markers"
        ]
        dots = [t for t in series if t.mode == "markers" and t.marker.symbol in (None, "circle")]
        areas = [trace for trace in series if _is_filled(trace)]
        self._marked = {id(t): i for group in (alike, dots) for i, t in enumerate(group)}
        self._marked_lines = bool(alike)
        self._hatches = {
            id(trace): hatch
            for group in ([bar for bar in self._bars if bar.name], areas)
            for trace, hatch in zip(group, cycle(_HATCHES), strict=False)
        }

    def draw(self, plot: Plot, trace: Any) -> Artist | None:
        """Draw a trace, and give what stands for it in a legend."""
        kinds = {
            "scatter": self._scatter,
            "bar": self._bar,
            "heatmap": _heatmap,
            "contour": _contour,
        }
        return kinds[trace.type](plot, trace)

    def _scatter(self, plot: Plot, trace: Any) -> Artist | None:
        x, y, mode = plot.x(trace.x), plot.y(trace.y), trace.mode or "lines"
        handle = None
        if _is_filled(trace):
            handle = self._area(plot, trace, x, y)
        elif trace.fill == "toself":
            return _polygons(plot, trace, x, y)
        if "lines" in mode and trace.line.width != 0:
            line = self._line(plot, trace, x, y)
            handle = handle or line
        if "markers" in mode and "lines" not in mode and trace.marker.opacity != 0:
            handle = self._points(plot, trace, x, y)
        if "text" in mode:
            _point_labels(plot, trace, x, y)
        return handle

    def _area(self, plot: Plot, trace: Any, x: np.ndarray, y: np.ndarray) -> Artist:
        style = {
            "facecolor": colour(trace.fillcolor, to_rgba(colour(trace.line.color), 0.3)),
            "hatch": self._hatches.get(id(trace)),
            "linewidth": 0,
            "edgecolor": "0.4",
        }
        step: Any = {"hv": "post", "vh": "pre", "hvh": "mid"}.get(trace.line.shape)
        area = plot.axes.fill_between(x, 0, y, step=step, **style)
        area.sticky_edges.y.append(0)
        return area

    def _line(self, plot: Plot, trace: Any, x: np.ndarray, y: np.ndarray) -> Artist:
        style: dict[str, Any] = _stroke(trace.line)
        style["drawstyle"] = _STEPS.get(trace.line.shape, "default")
        has_markers, number = "markers" in (trace.mode or ""), self._marked.get(id(trace))
        if has_markers or number is not None:
            name = trace.marker.symbol or ""
            symbol = _symbol(name, number or 0)
            style |= {"marker": symbol, "markersize": 5 if symbol in "*|_" else 3.2}
            if name.endswith("-open") if name else trace.line.dash not in (None, "solid"):
                style |= {"markerfacecolor": "white", "markeredgewidth": 0.7}
            if most := trace.marker.maxdisplayed if has_markers else _MARKERS_ON_A_LINE:
                every = max(len(x) // int(most), 1)
                first = (number or 0) * 5 % every  # staggered, where lines coincide
                style["markevery"] = (first, every)
        return plot.axes.plot(x, y, **style)[0]

    def _points(self, plot: Plot, trace: Any, x: np.ndarray, y: np.ndarray) -> Artist:
        marker, face = trace.marker, colour(trace.marker.color)
        name = marker.symbol if isinstance(marker.symbol, str) else ""
        symbol = _symbol(name, self._marked.get(id(trace), 0))
        size = POINTS * np.asarray(marker.size or 6) * {"*": 1.2, "D": 0.75}.get(symbol, 0.9)
        edge, face = (face, "none") if name.endswith("-open") else (_INK, face)
        rim = 0.8 if face == "none" else 0.4
        if self._marked_lines and isinstance(face, list):  # to stand out from the lines' markers
            size, rim = 1.3 * size, 1.0
        plot.axes.scatter(
            x,
            y,
            size**2,
            marker=symbol,
            facecolors=face,
            edgecolors=edge,
            linewidths=rim,
            zorder=3,
            clip_on=trace.cliponaxis is not False,
        )
        return Line2D(
            [],
            [],
            linestyle="",
            marker=symbol,
            markersize=size.mean(),
            markerfacecolor="0.7" if isinstance(face, list) else face,
            markeredgecolor=edge,
            markeredgewidth=rim,
        )

    def _bar(self, plot: Plot, trace: Any) -> Artist:
        x, y, is_level = plot.x(trace.x), plot.y(trace.y), trace.orientation == "h"
        places, sizes = (y, x) if is_level else (x, y)
        step = np.diff(np.unique(places)).min(initial=np.ptp(places) or 1)
        breadth = (1 - self._bargap) * step
        starts: Any = 0 if trace.base is None else np.asarray(trace.base, dtype=float)
        if self._barmode == "group":
            breadth /= len(self._bars)
            number = [id(bar) for bar in self._bars].index(id(trace))
            places = places + breadth * (number - (len(self._bars) - 1) / 2)
        elif self._barmode != "overlay" and trace.base is None:
            # In "relative" mode, those below nought make a stack of their own.
            is_below = (sizes < 0) & (self._barmode == "relative")
            above = plot.stacked("above", places, np.where(is_below, 0, sizes))
            below = plot.stacked("below", places, np.where(is_below, sizes, 0))
            starts = np.where(is_below, below, above)
        style = {"color": colour(trace.marker.color), "hatch": self._hatches.get(id(trace))}
        draw = plot.axes.barh if is_level else plot.axes.bar
        rim = 0.3 if self._bargap else 0
        bars = draw(places, sizes, breadth, starts, edgecolor="0.1", linewidth=rim, **style)
        for bar in bars:  # only nought may touch the frame, not the foot of a stacked bar
            (bar.sticky_edges.x if is_level else bar.sticky_edges.y)[:] = [0]
        if trace.text is not None and trace.textposition != "none":
            labels = [lettering(text) for text in np.broadcast_to(trace.text, len(sizes))]
            plot.bar_labels += plot.axes.bar_label(bars, labels, padding=2, fontsize="small")
        if (error := trace.error_y).array is not None:
            spans = [error.array if error.arrayminus is None else error.arrayminus, error.array]
            plot.axes.errorbar(places, sizes, spans, fmt="none", color=_INK, lw=0.6, capsize=2)
        return bars[0]


def _symbol(name: str, number: int) -> str:
    """The marker of one of Plotly's names, or else the next in turn."""
    return _SYMBOLS.get(name.removesuffix("-open"), _MARKERS[number % len(_MARKERS)])


def _is_filled(trace: Any) -> bool:
    return bool(trace.fill == "tozeroy")


def _polygons(plot: Plot, trace: Any, x: np.ndarray, y: np.ndarray) -> Artist:
    """Closed shapes, with a gap after each."""
    stroke = _stroke(trace.line)
    style = {"facecolor": colour(trace.fillcolor), "edgecolor": stroke.pop("color"), **stroke}
    shapes = np.split(np.column_stack([x, y]), np.flatnonzero(np.isnan(x)) + 1)[:-1]
    return [plot.axes.fill(*shape[:-1].T, **style)[0] for shape in shapes][-1]


def _stroke(line: Any) -> dict[str, Any]:
    width = POINTS * (2 if line.width is None else line.width)
    return {
        "color": colour(line.color),
        "linestyle": _DASHES.get(line.dash, "-"),
        "linewidth": width,
    }


def _point_labels(plot: Plot, trace: Any, x: np.ndarray, y: np.ndarray) -> None:
    texts = np.broadcast_to(trace.text, len(x))
    positions = np.broadcast_to(trace.textposition or "middle center", len(x))
    for text, position, *point in zip(texts, positions, x, y, strict=True):
        up, right = (_SIDES.get(word, 0) for word in position.split())
        plot.axes.annotate(
            lettering(text),
            (point[0], point[1]),
            (3 * right, 4 * up),
            textcoords="offset points",
            ha=("center", "left", "right")[right],
            va=("center", "bottom", "top")[up],
            fontsize="small",
        )


def _heatmap(plot: Plot, trace: Any) -> None:
    stops = [(share, colour(given)) for share, given in trace.colorscale]
    mesh = plot.axes.pcolormesh(
        plot.x(trace.x),
        plot.y(trace.y),
        np.asarray(trace.z, dtype=float),
        cmap=LinearSegmentedColormap.from_list("scale", stops),
        vmin=trace.zmin,
        vmax=trace.zmax,
        rasterized=True,  # a path for each cell would make an SVG of megabytes
    )
    plot.axes.grid(False)
    if trace.showscale is not False:
        plot.colours = mesh, trace.colorbar.title.text


def _contour(plot: Plot, trace: Any) -> Artist:
    given, stroke = trace.contours, _stroke(trace.line)
    levels = np.arange(given.start, given.end + given.size / 1000, given.size)
    plural: dict[str, Any] = {"colors": [stroke["color"]], "linestyles": [stroke["linestyle"]]}
    z = np.asarray(trace.z, dtype=float)
    plot.axes.contour(
        plot.x(trace.x), plot.y(trace.y), z, levels, linewidths=stroke["linewidth"], **plural
    )
    return Line2D([], [], **stroke)
