// Stands in for one of the page's Plotly charts while a slider is held.
//
// Plotly spends most of a redraw on axes and legends. So those are drawn once, in a still layer
// with a faint copy of the data, and only a bare layer of traces is drawn in each frame.

import { setText } from "./patch.js";

const FAINT = 0.22;
const STATIC = { staticPlot: true };
const CLEAR = "rgba(0, 0, 0, 0)";
/** A moving bar is narrower than its faint copy, so that both can be seen. */
const BAR_WIDTH = 0.5;
/** The share of an axis that is added beyond the data, for its labels. */
const ROOM = 0.12;

const isSurface = (trace) => trace.type === "heatmap";
const isNumber = (value) => value !== null;

function faintCopy(trace) {
  // A surface would be covered. Its colour bar stays, and its rings show where it was.
  const opacity = isSurface(trace) ? 0 : trace.type === "contour" ? 2 * FAINT : FAINT;
  return { ...trace, opacity, text: undefined, showlegend: false };
}

/** A trace with no data, to keep another's entry in the legend at its full strength. */
function legendEntry(trace) {
  const isListed = trace.name && trace.showlegend !== false && trace.type !== "bar";
  const { line = {}, marker = {}, mode = "lines", name } = trace;
  return isListed ? [{ x: [null], y: [null], name, line, marker, mode }] : [];
}

export class Layers {
  #still = null;
  #moving = null;

  /** `plot` is the server's chart, which is covered but never changed. */
  constructor(plot) {
    this.plot = plot;
    this.data = plot.data;
    this.element = Object.assign(document.createElement("div"), { className: "live-layers" });
    this.element.innerHTML = "<p></p>";
    plot.closest(".stPlotlyChart").after(this.element);
  }

  /** With no `live` the chart must wait. `reach()` lists all that the drag could bring. */
  draw(live, reach) {
    this.element.classList.toggle("waits", !live);
    setText(this.element.querySelector("p"), live ? live.words : "Worked out when you let go");
    if (!live) return;
    if (!this.#still) this.#drawStill();
    if (!this.#holds(live.inSight)) this.#widen([live.inSight, ...reach()]);
    const traces = this.data.filter(({ meta }) => meta in live.traces).map((trace) => ({
      ...trace,
      ...this.#style(trace),
      ...live.traces[trace.meta],
    }));
    globalThis.Plotly.react(this.#moving, traces, this.#bareLayout(), STATIC);
  }

  remove() {
    for (const layer of [this.#still, this.#moving]) if (layer) globalThis.Plotly.purge(layer);
    this.element.remove();
  }

  #drawStill() {
    const { layout, _fullLayout: drawn, _fullData: [first] } = this.plot;
    [this.#still, this.#moving] = ["still", "moving"].map((className) =>
      this.element.appendChild(Object.assign(document.createElement("div"), { className }))
    );
    this.element.classList.toggle("has-surface", isSurface(first));
    this.colourRange = { zmin: first.zmin, zmax: first.zmax };
    const copy = { ...structuredClone(layout), paper_bgcolor: CLEAR, plot_bgcolor: CLEAR };
    Object.assign(copy, { width: drawn.width, height: drawn.height, autosize: false });
    for (const axis of ["xaxis", "yaxis"]) {
      copy[axis] = { ...copy[axis], range: [...drawn[axis].range], autorange: false };
      if (isSurface(first)) Object.assign(copy[axis], { showgrid: false, zeroline: false });
    }
    const traces = [...this.data.map(faintCopy), ...this.data.flatMap(legendEntry)];
    globalThis.Plotly.newPlot(this.#still, traces, copy, STATIC);
  }

  #range(axis) {
    return this.#still._fullLayout[`${axis}axis`].range;
  }

  #holds(inSight) {
    return Object.entries(inSight).every(([axis, values]) => {
      const [low, high] = this.#range(axis);
      return values.filter(isNumber).every((value) => value >= low && value <= high);
    });
  }

  /** Widen the axes once for the whole drag, so that they do not creep. */
  #widen(sights) {
    const ranges = {};
    for (const axis in sights[0]) {
      const values = sights.flatMap((inSight) => inSight[axis]).filter(isNumber);
      const [least, most] = [Math.min(...values), Math.max(...values)];
      const [low, high] = this.#range(axis);
      const room = ROOM * (high - low);
      ranges[`${axis}axis.range`] = [
        least < low ? least - room : low,
        most > high ? most + room : high,
      ];
    }
    globalThis.Plotly.relayout(this.#still, ranges);
  }

  #style(trace) {
    if (isSurface(trace)) return { ...this.colourRange, showscale: false, customdata: undefined };
    return trace.type === "bar" ? { width: BAR_WIDTH, constraintext: "none" } : {};
  }

  #bareLayout() {
    const { width, height, font, _size: { l, r, t, b } } = this.#still._fullLayout;
    const bare = (axis) => ({ visible: false, range: [...this.#range(axis)] });
    return {
      width,
      height,
      font: { family: font.family, size: font.size, color: font.color },
      margin: { l, r, t, b, autoexpand: false },
      xaxis: bare("x"),
      yaxis: bare("y"),
      showlegend: false,
      paper_bgcolor: CLEAR,
      plot_bgcolor: CLEAR,
    };
  }
}
