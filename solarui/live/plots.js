// Has a page's Plotly charts follow a drag, and lets the heatmap be dragged on.

import { addSliders, letGo, onDrag, pointingOn, showSliders } from "./controls.js";
import { component, Follower } from "./follow.js";
import { sequence } from "./grids.js";
import { Layers } from "./layers.js";
import { readingFor } from "./model.js";
import { LIVE_CHARTS } from "./traces.js";

const HEATMAP = ".st-key-chart-heatmap .nsewdrag";
/** Pixels. */
const FINGER = 28;
/** Stops along each slider, to find how far it could take a chart. */
const STOPS = {
  tilt: [],
  azimuth: sequence(12, (i) => 30 * i),
  albedo: [0, 1],
  lat: sequence(23, (i) => 6 * i - 60),
};

/** What each stop of the sliders that are held would bring into a chart. */
function reachOf(key, { site, grids, moved, held }) {
  const moves = [...held].flatMap((name) => STOPS[name].map((at) => ({ ...moved, [name]: at })));
  return moves
    .map((move) => LIVE_CHARTS[key](site, grids, move, readingFor(site, grids, move))?.inSight)
    .filter(Boolean);
}

/** A finger on the user's dot drags it. Anywhere else on the heatmap it may scroll the page. */
function holdOnToTheDot(event) {
  const dot = event.target.closest?.(HEATMAP)?.closest(".js-plotly-plot")
    .querySelector(".scatterlayer .trace:last-child .point");
  if (!dot) return;
  const { x, y, width, height } = dot.getBoundingClientRect();
  const [{ clientX, clientY }] = event.touches;
  const distance = Math.hypot(clientX - x - width / 2, clientY - y - height / 2);
  if (distance < FINGER) event.preventDefault();
}

function startPlots(root, tell) {
  const layers = new Map();
  const clear = () => {
    for (const each of layers.values()) each.remove();
    layers.clear();
  };
  const follower = new Follower((site, reading, isMoving) => {
    showSliders(root, follower, isMoving);
    if (!isMoving) return clear();
    for (const plot of document.querySelectorAll(".stPlotlyChart > .js-plotly-plot")) {
      if (!plot._fullLayout) continue;
      if (!layers.has(plot)) layers.set(plot, new Layers(plot));
      const key = site.charts.find((each) => plot.closest(`.st-key-chart-${each}`));
      const live = key && LIVE_CHARTS[key](site, follower.grids, follower.moved, reading);
      layers.get(plot).draw(live, () => reachOf(key, follower));
    }
  });
  follower.signal.addEventListener("abort", clear);
  addSliders(root, follower, tell);
  onDrag(document, follower, () => letGo(follower, tell), ({ target }) => {
    const map = target.closest?.(HEATMAP);
    return map ? pointingOn(map, follower.site.leftEdge, follower) : null;
  });
  const beforeScrolling = { capture: true, passive: false, signal: follower.signal };
  document.addEventListener("touchstart", holdOnToTheDot, beforeScrolling);
  return follower;
}

export default component(startPlots);
