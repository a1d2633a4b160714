/** From 0 to 3999. It differs for each channel and plane, and shows any shift or mirroring. */
export const valueAt = (x, y, c = 0, z = 0, t = 0) =>
  (x * (7 + 2 * c) + y * (13 - c) + 900 * c + 500 * z + 1300 * t) % 4000;

export const SIZE = { width: 600, height: 400 };
