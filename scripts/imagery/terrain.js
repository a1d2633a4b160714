// An invented archipelago, shaded like a relief map. Heights run from about -1 to 1, with the sea at 0.

export function hash(x, y, seed) {
  let h = Math.imul(x, 374761393) + Math.imul(y, 668265263) + Math.imul(seed, 1442695041);
  h = Math.imul(h ^ (h >>> 13), 1274126177);
  return ((h ^ (h >>> 16)) | 0) / 2 ** 31;
}

function noise(x, y, seed) {
  const i = Math.floor(x);
  const j = Math.floor(y);
  const u = x - i;
  const v = y - j;
  const slope = (di, dj) => hash(i + di, j + dj, seed) * (u - di) + hash(i + di, j + dj, seed + 99) * (v - dj);
  const s = u * u * (3 - 2 * u);
  const t = v * v * (3 - 2 * v);
  return (slope(0, 0) * (1 - s) + slope(1, 0) * s) * (1 - t) + (slope(0, 1) * (1 - s) + slope(1, 1) * s) * t;
}

/** The broad shape, at a point of the unit square. */
export function heightAt(x, y) {
  const u = x * 3.4 + 0.3 * noise(x * 4, y * 4, 31);
  const v = y * 3.4 + 0.3 * noise(x * 4, y * 4, 32);
  let land = 0.13 - 0.9 * ((x - 0.5) ** 2 + (y - 0.5) ** 2);
  for (let octave = 0; octave < 7; octave++)
    land += noise(u * 2 ** octave, v * 2 ** octave, octave + 3) * 0.55 ** octave * 0.62;
  let ridges = 0;
  for (let octave = 0, weight = 1; land > 0 && octave < 6; octave++) {
    weight *= (1 - Math.abs(noise(u * 3 * 2 ** octave, v * 3 * 2 ** octave, octave + 50) * 1.6)) ** 2;
    ridges += weight * 0.55 ** octave;
    weight = Math.min(weight * 1.7, 1);
  }
  return land > 0 ? land * (0.35 + ridges * Math.min(land * 4, 1.1)) : land;
}

const STOPS = [
  [-0.6, 9, 32, 68],
  [-0.2, 16, 68, 118],
  [-0.05, 38, 132, 168],
  [-0.001, 128, 208, 206],
  [0.001, 232, 220, 172],
  [0.012, 150, 180, 98],
  [0.1, 84, 140, 72],
  [0.26, 96, 116, 68],
  [0.42, 140, 120, 92],
  [0.58, 150, 144, 140],
  [0.66, 238, 240, 246],
  [1.01, 250, 250, 255],
];
const STEPS = 2048;
const PALETTE = new Float32Array(2 * STEPS * 3).map((_, i) => {
  const height = Math.max(Math.floor(i / 3) / STEPS - 1, STOPS[0][0]);
  const upper = STOPS.findIndex(([at]) => at > height);
  const [a, b] = [STOPS[upper - 1], STOPS[upper]];
  return a[1 + (i % 3)] + ((b[1 + (i % 3)] - a[1 + (i % 3)]) * (height - a[0])) / (b[0] - a[0]);
});
const CONTOURS = 60;

/** Colours a square of heights that has `border` spare on each side. `worldSize` is the whole map's side in these pixels. */
export function shade(heights, size, border, worldSize) {
  const stride = size + 2 * border;
  const rgb = new Uint8ClampedArray(size * size * 3);
  for (let y = 0, out = 0; y < size; y++) {
    for (let x = 0, at = (y + border) * stride + border; x < size; x++, at++) {
      const height = heights[at];
      const east = heights[at + 1] - heights[at - 1];
      const south = heights[at + stride] - heights[at - stride];
      const tilt = (east + south) * worldSize * (height > 0 ? 0.02 : 0.002);
      const phase = height * CONTOURS;
      const pixelsToContour =
        Math.abs(phase - Math.round(phase)) / (Math.sqrt(east * east + south * south) * CONTOURS * 0.5 + 1e-9);
      const light =
        (1 + (0.62 * tilt) / (1 + Math.abs(tilt))) * (pixelsToContour < 1.2 ? 0.76 + 0.2 * pixelsToContour : 1);
      const colour = Math.min(Math.max(((height + 1) * STEPS) | 0, 0), 2 * STEPS - 1) * 3;
      rgb[out++] = PALETTE[colour] * light;
      rgb[out++] = PALETTE[colour + 1] * light;
      rgb[out++] = PALETTE[colour + 2] * light;
    }
  }
  return rgb;
}
