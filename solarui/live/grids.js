// Interpolation in the server's grids. A grid is {shape, values}, with its last axis fastest.

const unpacked = new WeakMap();

/** The grid that `packed` in payload.py made. */
export function unpack(packed) {
  if (!unpacked.has(packed)) {
    const text = atob(packed.base64);
    const values = new Float32Array(text.length / 2);
    for (let i = 0; i < values.length; i++) {
      const unsigned = text.charCodeAt(2 * i) | (text.charCodeAt(2 * i + 1) << 8);
      const root = ((unsigned << 16) >> 16) * packed.step;
      values[i] = root * Math.abs(root);
    }
    unpacked.set(packed, { shape: packed.shape, values });
  }
  return unpacked.get(packed);
}

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
export const bearing = (degrees) => ((degrees % 360) + 360) % 360;
export const sequence = (count, item) => Array.from({ length: count }, (_, i) => item(i));

/** The slice at `x`, linear between those of a grid whose first axis has these knots. */
export function slice({ shape, values }, knots, x) {
  const after = x >= knots.at(-1) ? knots.length - 1 : Math.max(knots.findIndex((k) => k > x), 1);
  const share = (x - knots[after - 1]) / (knots[after] - knots[after - 1]);
  const size = values.length / shape[0];
  const mixed = new Float32Array(size);
  for (let i = 0, at = after * size; i < size; i++, at++) {
    mixed[i] = values[at - size] * (1 - share) + values[at] * share;
  }
  return { shape: shape.slice(1), values: mixed };
}

/** Catmull-Rom weights of the four knots around a point that is `t` past the second. */
function cubic(t) {
  return [
    ((2 - t) * t - 1) * t / 2,
    ((3 * t - 5) * t * t + 2) / 2,
    ((4 - 3 * t) * t + 1) * t / 2,
    (t - 1) * t * t / 2,
  ];
}

/** Rows and weights for a tilt. At either end, a parabola stands in for the missing row. */
function tiltWeights(tilt, rows) {
  const place = (tilt / 90) * (rows - 1);
  const row = clamp(Math.floor(place), 0, rows - 2);
  const [a, b, c, d] = cubic(place - row);
  if (row === 0) return [0, [b + 3 * a, c - 3 * a, d + a]];
  if (row === rows - 2) return [row - 1, [a + d, b - 3 * d, c + 3 * d]];
  return [row - 1, [a, b, c, d]];
}

/** Each layer's value on a plane, for a grid of (layers, tilts, azimuths). */
export function onPlane({ shape: [layers, rows, columns], values }, tilt, azimuth) {
  const [firstRow, down] = tiltWeights(tilt, rows);
  const place = (bearing(azimuth) / 360) * columns;
  const column = Math.floor(place);
  const across = cubic(place - column);
  const found = [];
  for (let layer = 0; layer < layers; layer++) {
    let sum = 0;
    for (let i = 0; i < down.length; i++) {
      const start = (layer * rows + firstRow + i) * columns;
      for (let j = 0; j < 4; j++) {
        sum += down[i] * across[j] * values[start + ((column + j - 1 + columns) % columns)];
      }
    }
    found.push(Math.max(sum, 0));
  }
  return found;
}

/** A grid of one layer, in which `merge` has made one number of each plane's layers. */
export function merged({ shape: [layers, rows, columns], values }, merge) {
  const size = rows * columns;
  const result = new Float32Array(size);
  const ofPlane = new Array(layers);
  for (let i = 0; i < size; i++) {
    for (let layer = 0; layer < layers; layer++) ofPlane[layer] = values[layer * size + i];
    result[i] = merge(ofPlane);
  }
  return { shape: [1, rows, columns], values: result };
}
