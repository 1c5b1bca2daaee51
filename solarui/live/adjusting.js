// Each month's best tilt, and what follows from those, looked up in a grid of light.

import { onPlane, sequence } from "./grids.js";
import { bestAlong, equatorFrom, worthOf } from "./model.js";

/** The twelve months on a tilt that may lean the opposite way. */
export function monthsAt(grid, tilt, azimuth) {
  return tilt < 0 ? onPlane(grid, -tilt, azimuth + 180) : onPlane(grid, tilt, azimuth);
}

/** The azimuth along which the months are compared. */
function azimuthOf({ adjusting, best }, reading, moved) {
  if ("azimuth" in moved) return moved.azimuth;
  if (!adjusting.isAzimuthOpen) return adjusting.azimuth;
  if (reading.waits) return "lat" in moved ? equatorFrom(moved.lat) : adjusting.azimuth;
  const isAlongTheBest = "lat" in moved || adjusting.azimuth === best.azimuth;
  return isAlongTheBest ? reading.best.azimuth : adjusting.azimuth;
}

/** The mount's tilts along that azimuth, flattest first, each with its months. */
export function choicesOf(site, grid, reading, moved) {
  const { tropic, tropicalTilts, otherTilts } = site.adjusting;
  const azimuth = azimuthOf(site, reading, moved);
  const tilts = Math.abs(reading.lat) < tropic ? tropicalTilts : otherTilts;
  const choices = tilts.toSorted((a, b) => Math.abs(a) - Math.abs(b) || b - a)
    .map((tilt) => ({ tilt, months: monthsAt(grid, tilt, azimuth) }));
  return { azimuth, choices };
}

/** Each month's best `tilt` and its `light`. The tilt is null in a month with no sun. */
export function monthlyOptima(choices) {
  return sequence(12, (month) => {
    let best = { tilt: null, light: 0 };
    for (const { tilt, months } of choices) {
      if (months[month] > best.light) best = { tilt, light: months[month] };
    }
    return best;
  });
}

/** The shares that a flat panel, a fixed one and each calendar gain on the fixed one. */
export function calendarGains(site, reading, moved, { azimuth, choices }) {
  const isOpen = site.adjusting.isAzimuthOpen && !("azimuth" in moved);
  const fixed = bestAlong(site, reading.worth, [isOpen ? reading.best.azimuth : azimuth]).most;
  const total = (months, period) =>
    period.reduce((sum, month) => sum + site.weights[month - 1] * months[month - 1], 0);
  const most = (period) => Math.max(...choices.map(({ months }) => total(months, period)));
  const adjusted = site.adjusting.calendars.map((periods) =>
    Math.max(periods.reduce((sum, period) => sum + most(period), 0), fixed)
  );
  const flat = worthOf(site, onPlane(reading.grid, 0, azimuth));
  return [flat, fixed, ...adjusted].map((worth) => (fixed > 0 ? worth / fixed - 1 : 0));
}

/** The coefficients, from the constant upwards, of the least-squares polynomial of a degree. */
export function polynomialFit(x, y, degree) {
  const sumOf = (term) => x.reduce((sum, _, i) => sum + term(i), 0);
  // The normal equations, a row each, solved by Gauss-Jordan elimination.
  const rows = sequence(degree + 1, (row) => [
    ...sequence(degree + 1, (column) => sumOf((i) => x[i] ** (row + column))),
    sumOf((i) => x[i] ** row * y[i]),
  ]);
  for (let pivot = 0; pivot <= degree; pivot++) {
    const scaled = rows[pivot].map((value) => value / rows[pivot][pivot]);
    rows.forEach((row, i) => {
      rows[i] = i === pivot ? scaled : row.map((value, j) => value - row[pivot] * scaled[j]);
    });
  }
  return rows.map((row) => row.at(-1));
}
