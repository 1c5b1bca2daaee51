// The data of each Plotly chart that follows a drag. A trace is known by its `meta`.

import { calendarGains, choicesOf, monthlyOptima, monthsAt, polynomialFit } from "./adjusting.js";
import { bearing, onPlane, sequence } from "./grids.js";
import { canFollow, degrees, directionWords, gridFor, planeWords, shareWords } from "./model.js";

const CURVE_TILTS = sequence(61, (i) => 3 * i - 90);
const SURFACE_TILTS = sequence(31, (i) => 3 * i);
const SURFACE_TURNS = sequence(61, (i) => 6 * i);
const FIT_DEGREES = { Linear: 1, Quadratic: 2, Cubic: 3 };
const FIT_POINTS = 17;
/** The opacity of the user's tilt, where only the server can tell what it will be. */
const UNSURE = 0.3;

const signed = (value, digits) => Number(value.toFixed(digits)).toFixed(digits);

function ownOpacity(site, { waits }, moved) {
  const isKnown = "tilt" in moved || !site.tiltIsOpen || (site.tiltWeights && !waits);
  return isKnown ? 1 : UNSURE;
}

function ownWords(site, reading, moved) {
  if (reading.waits || ownOpacity(site, reading, moved) === UNSURE) return "";
  return `${planeWords(site, reading.own)}: ${shareWords(reading)} ${site.words.shareOf}`;
}

/** A chart of the months' best tilts, which `draw` makes if they can be had. */
function ofMonths(draw) {
  return (site, more, moved, reading) => {
    if (!canFollow(site, more, moved, site.adjusting.tiltsFollow)) return null;
    const grid = reading.waits ? gridFor(site, more, moved) : reading.grid;
    const { azimuth, choices } = choicesOf(site, grid, reading, moved);
    const own = { opacity: ownOpacity(site, reading, moved), tilt: reading.own.tilt };
    const facing = `Facing ${directionWords(site, azimuth)}`;
    const words = { facing, own: ownWords(site, reading, moved) };
    return draw({ site, grid, azimuth, optima: monthlyOptima(choices), own, words });
  };
}

const curves = ofMonths(({ site, grid, azimuth, optima, own, words }) => {
  const { scale } = site.units;
  const byTilt = CURVE_TILTS.map((tilt) => monthsAt(grid, tilt, azimuth));
  const traces = {
    "peaks": { x: optima.map(({ tilt }) => tilt), y: optima.map(({ light }) => light * scale) },
    "own-plane": { x: [own.tilt, own.tilt], opacity: own.opacity },
  };
  for (let month = 0; month < 12; month++) {
    traces[`month-${month}`] = { x: CURVE_TILTS, y: byTilt.map((months) => months[month] * scale) };
  }
  return { traces, inSight: traces.peaks, words: words.own || words.facing };
});

const tiltBars = ofMonths(({ site, optima, words }) => {
  const y = optima.map(({ tilt }) => tilt ?? 0);
  const text = optima.map(({ tilt }) => (tilt === null ? site.words.noSun : degrees(tilt)));
  return { traces: { bars: { y, text } }, inSight: { y }, words: words.facing };
});

const regression = ofMonths(({ site, optima, own }) => {
  const hasSun = (_, month) => optima[month].tilt !== null;
  const x = site.adjusting.declinations.filter(hasSun);
  const y = optima.filter(hasSun).map(({ tilt }) => tilt);
  const [low, high] = [Math.min(...x), Math.max(...x)];
  const smooth = sequence(FIT_POINTS, (i) => low + ((high - low) * i) / (FIT_POINTS - 1));
  const traces = {
    "months": { x, y },
    "own-plane": { y: [own.tilt, own.tilt], opacity: own.opacity },
  };
  for (const [name, degree] of Object.entries(FIT_DEGREES)) {
    const coefficients = polynomialFit(x, y, degree);
    const fitted = (at) => coefficients.reduce((sum, c, power) => sum + c * at ** power, 0);
    traces[name] = { x: smooth, y: smooth.map(fitted) };
  }
  const [constant, slope] = polynomialFit(x, y, 1);
  const term = `${slope < 0 ? "−" : "+"} ${Math.abs(slope).toFixed(2)} δ`;
  const words = `βₒₚₜ = ${signed(constant, 1).replace("-", "−")} ${term}`;
  return { traces, inSight: traces.months, words };
});

function surface(site, _, moved, reading) {
  if (reading.waits) return null;
  const { worth, bestWorth, best, own } = reading;
  const x = SURFACE_TURNS.map((turn) => site.leftEdge + turn);
  const share = (tilt, azimuth) => onPlane(worth, tilt, azimuth)[0] / (bestWorth || 1);
  const z = SURFACE_TILTS.map((tilt) => x.map((azimuth) => 100 * share(tilt, azimuth)));
  const mark = ({ tilt, azimuth }) => ({
    x: [site.leftEdge + bearing(azimuth - site.leftEdge)],
    y: [tilt],
  });
  const traces = {
    "surface": { x, y: SURFACE_TILTS, z },
    "ring": { x, y: SURFACE_TILTS, z: z.map((row) => row.map((percent) => 100 - percent)) },
    "best": mark(best),
    "own-plane": { ...mark(own), opacity: ownOpacity(site, reading, moved) },
  };
  return { traces, inSight: {}, words: ownWords(site, reading, moved) };
}

function gains(site, more, moved, reading) {
  if (!canFollow(site, more, moved, site.adjusting.gainsFollow)) return null;
  // The tilt changes no gain, so the server's own bars stand, whatever they count.
  if (Object.keys(moved).every((name) => name === "tilt")) {
    return { traces: { bars: {} }, inSight: {}, words: "" };
  }
  const choices = choicesOf(site, reading.grid, reading, moved);
  const x = calendarGains(site, reading, moved, choices).map((share) => 100 * share);
  const bars = { x, text: x.map((percent) => signed(percent, 1)) };
  return { traces: { bars }, inSight: { x }, words: "" };
}

/**
 * By a chart's key, a function of (site, more, moved, reading). It gives null if the chart must
 * wait. Else it gives the new data of the `traces`, the x and y that must stay `inSight`, and the
 * `words` to write over the chart.
 */
export const LIVE_CHARTS = {
  "monthly-curves": curves,
  "monthly-optima": tiltBars,
  "fit-declination": regression,
  "heatmap": surface,
  "strategies": gains,
};
