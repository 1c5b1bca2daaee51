// What to show for the sliders' positions. It looks values up, and knows no physics.

import { bearing, merged, onPlane, sequence, slice, unpack } from "./grids.js";

/** The server's values of the four sliders. */
export function atRest(site) {
  return { tilt: site.own.tilt, azimuth: site.own.azimuth, albedo: site.albedo, lat: site.lat };
}

/** What twelve months of light are worth to the goal. */
export function worthOf({ weights, isDarkestMonth }, months) {
  let worth = isDarkestMonth ? Infinity : 0;
  for (let month = 0; month < 12; month++) {
    if (!weights[month]) continue;
    worth = isDarkestMonth
      ? Math.min(worth, months[month])
      : worth + weights[month] * months[month];
  }
  return worth;
}

const isWithin = (value, ends) => value >= ends[0] && value <= ends.at(-1);

/** Whether every slider that has moved is one of `follows`, and is where the grids reach. */
export function canFollow(site, more, moved, follows) {
  return Object.entries(moved).every(([name, value]) => {
    if (!follows.includes(name)) return false;
    if (name === "tilt" || name === "azimuth") return true;
    const hasCrossed = name === "lat" && equatorFrom(value) !== equatorFrom(site.lat);
    if (hasCrossed && site.keepsHemisphere) return false; // a season has other months there
    return Boolean(more[name]) && isWithin(value, more[name].knots);
  });
}

export const equatorFrom = (lat) => (lat >= 0 ? 180 : 0);

function gridAtLatitude(site, { knots, grids, reflected }, { lat, albedo }) {
  const grid = slice(unpack(grids), knots, lat);
  const fromGround = slice(unpack(reflected), knots, lat).values;
  const [, rows, columns] = grid.shape;
  for (let i = 0; i < grid.values.length; i++) {
    const row = Math.floor(i / columns);
    grid.values[i] += fromGround[row] * (albedo ?? site.monthlyAlbedo[Math.floor(row / rows)]);
  }
  return grid;
}

/** Each month's light on every plane, with the sliders in `moved`. */
export function gridFor(site, more, moved) {
  if ("lat" in moved) return gridAtLatitude(site, more.lat, moved);
  if ("albedo" in moved) return slice(unpack(more.albedo.grids), more.albedo.knots, moved.albedo);
  return unpack(site.grid);
}

const worthGrids = new WeakMap();

function worthGrid(site, grid) {
  if (!worthGrids.has(grid)) worthGrids.set(grid, merged(grid, (months) => worthOf(site, months)));
  return worthGrids.get(grid);
}

/** The plane of most worth among the mount's tilts at these azimuths. The first wins a tie. */
export function bestAlong(site, worth, azimuths) {
  let best = { most: -1 };
  for (const azimuth of azimuths) {
    for (const tilt of site.tilts) {
      const [value] = onPlane(worth, tilt, azimuth);
      if (value > best.most * (1 + 1e-6)) best = { tilt, azimuth, most: value };
    }
  }
  return best;
}

/** The best plane near an azimuth, found by turning for as long as that gains. */
function bestNear(site, worth, azimuth) {
  let best = bestAlong(site, worth, [azimuth]);
  for (const way of [1, -1]) {
    const turned = (degrees) => onPlane(worth, best.tilt, best.azimuth + way * degrees)[0];
    while (turned(1) > turned(0) * (1 + 1e-6)) {
      best = bestAlong(site, worth, [bearing(best.azimuth + way)]);
    }
  }
  return best;
}

/** The sun's paths in June and December, as lists of [east, north, up]. */
export function sunPaths(site, lat) {
  const paths = unpack(site.sunPaths);
  const [count, , hours] = paths.shape;
  const { values } = slice(paths, sequence(count, (i) => -90 + (180 * i) / (count - 1)), lat);
  const vector = (index) => values.subarray(3 * index, 3 * index + 3);
  return [0, 1].map((day) => sequence(hours, (hour) => vector(day * hours + hour)));
}

/**
 * The planes and their light, with the sliders in `moved` away from the server's values.
 * If that cannot be had honestly it `waits`: the angles are new, but the light is the server's.
 */
export function readingFor(site, more, moved) {
  const names = Object.keys(moved);
  const waits = !canFollow(site, more, moved, site.follows);
  const grid = waits ? unpack(site.grid) : gridFor(site, more, moved);
  const worth = worthGrid(site, grid);
  const { lat, albedo, ...angles } = { ...atRest(site), ...moved };
  const plane = ({ tilt, azimuth }) => ({ tilt, azimuth, months: onPlane(grid, tilt, azimuth) });

  let { best, own } = site;
  if (waits) {
    own = { ...own, ...angles };
  } else if (names.length) {
    if ("lat" in moved) {
      best = plane(bestAlong(site, worth, [equatorFrom(lat), bearing(equatorFrom(lat) + 180)]));
    } else if ("albedo" in moved) {
      best = plane(bestNear(site, worth, best.azimuth));
    }
    if (site.azimuthFollows && !("azimuth" in moved)) angles.azimuth = best.azimuth;
    if (site.tiltWeights && !("tilt" in moved)) {
      const forTilt = merged(grid, (months) => worthOf({ weights: site.tiltWeights }, months));
      angles.tilt = bestAlong(site, forTilt, [angles.azimuth]).tilt;
    }
    own = angles.tilt === best.tilt && angles.azimuth === best.azimuth ? best : plane(angles);
  }
  const bestWorth = worthOf(site, best.months);
  return {
    own,
    best,
    lat,
    albedo,
    waits,
    grid,
    worth,
    bestWorth,
    share: bestWorth > 0 ? worthOf(site, own.months) / bestWorth : null,
    year: own.months.reduce((sum, light, month) => sum + light * site.days[month], 0),
  };
}

export const degrees = (angle) => `${Number(angle.toFixed(1))}°`;

/** "south", or "195° (south)" between the cardinal points. */
export function directionWords(site, azimuth) {
  const way = bearing(azimuth);
  const point = site.words.compass[Math.round(way / 45) % 8];
  return way % 90 ? `${degrees(way)} (${point})` : point;
}

/** "35°, facing south". */
export function planeWords(site, { tilt, azimuth }) {
  if (tilt === 0) return "0° (flat)";
  const ways = site.sides.map((side) => directionWords(site, azimuth + side));
  return `${degrees(tilt)}, facing ${ways.join(" and ")}`;
}

/** "97.4%", or "82%" where the loss that it mirrors has no decimal either. */
export function shareWords({ share, waits }) {
  if (waits) return "…";
  if (share === null) return "No sun";
  return `${Number((100 * share).toFixed(Math.abs(1 - share) < 0.0995 ? 1 : 0))}%`;
}
