import { RUN, runDepths, runs, shadeRuns, type Finish, type FrameBuffer } from './shade.js';

/** Numbers to a corner: x and y in the whole picture; 1 / z; and three values to interpolate, each times 1 / z. */
export const CORNER = 6;

/**
 * Values are exact at both ends of a run of pixels and stepped between. It is kept short enough to drift at most this many
 * pixels. Depth is exact throughout.
 */
const TEXTURE_DRIFT = 1 / 16;
const COLOUR_DRIFT = 1 / 4;
const LONGEST_RUN = 64;

/**
 * Fills the triangles in `corners`, up to the offset `length`, by cutting their rows into runs.
 *
 * A pixel is filled if its centre is inside, or on a top or left edge. Two triangles work out the edge that they share by
 * the same arithmetic, so they leave no crack and no doubled pixel. Runs count from the triangle's own edge in the whole
 * picture, never from the tile's, so tiles come out exactly as the whole does.
 *
 * It is one function because calls would box its numbers. It takes many triangles because V8 can be left entering it
 * unoptimised, and switching only at its first loop.
 */
export function fillTriangles(canvas: FrameBuffer, corners: Float64Array, length: number, finish: Finish): void {
  const { x: canvasX, y: canvasY, width, height } = canvas;
  const { texels, repeats } = finish;
  const uPeriod = texels ? texels.width << 16 : 0;
  const vPeriod = texels ? texels.height << 16 : 0;
  const drift = texels ? TEXTURE_DRIFT : COLOUR_DRIFT;
  let to = 0;
  for (let triangle = 0; triangle < length; triangle += 3 * CORNER) {
    let a = triangle;
    let b = a + CORNER;
    let c = b + CORNER;
    let swap = 0;
    if (corners[b + 1]! < corners[a + 1]!) {
      swap = a;
      a = b;
      b = swap;
    }
    if (corners[c + 1]! < corners[b + 1]!) {
      swap = b;
      b = c;
      c = swap;
    }
    if (corners[b + 1]! < corners[a + 1]!) {
      swap = a;
      a = b;
      b = swap;
    }
    const ax = corners[a]!;
    const ay = corners[a + 1]!;
    const bx = corners[b]!;
    const by = corners[b + 1]!;
    const cx = corners[c]!;
    const cy = corners[c + 1]!;
    const firstRow = Math.max(Math.ceil(ay - 0.5), canvasY);
    const endRow = Math.min(Math.ceil(cy - 0.5), canvasY + height);
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    if (!(firstRow < endRow) || !area) continue;

    // Values count from the furthest corner. One on the near plane is too large, and too far out, to keep their precision.
    const o =
      corners[a + 2]! <= Math.min(corners[b + 2]!, corners[c + 2]!) ? a : corners[b + 2]! <= corners[c + 2]! ? b : c;
    const m = o === a ? b : o === b ? c : a;
    const n = a + b + c - o - m;
    const ox = corners[o]!;
    const oy = corners[o + 1]!;
    const mx = corners[m]! - ox;
    const my = corners[m + 1]! - oy;
    const nx = corners[n]! - ox;
    const ny = corners[n + 1]! - oy;
    // How the barycentric weights of the other two change with x and y; and from them, how each value does.
    const perArea = 1 / (mx * ny - nx * my || area);
    const mPerX = ny * perArea;
    const mPerY = -nx * perArea;
    const nPerX = -my * perArea;
    const nPerY = mx * perArea;
    const qO = corners[o + 2]!;
    const uO = corners[o + 3]!;
    const vO = corners[o + 4]!;
    const wO = corners[o + 5]!;
    const qM = corners[m + 2]! - qO;
    const uM = corners[m + 3]! - uO;
    const vM = corners[m + 4]! - vO;
    const wM = corners[m + 5]! - wO;
    const qN = corners[n + 2]! - qO;
    const uN = corners[n + 3]! - uO;
    const vN = corners[n + 4]! - vO;
    const wN = corners[n + 5]! - wO;
    const qStep = qM * mPerX + qN * nPerX;
    const uStep = uM * mPerX + uN * nPerX;
    const vStep = vM * mPerX + vN * nPerX;
    const wStep = wM * mPerX + wN * nPerX;
    const longSlope = (cx - ax) / (cy - ay);
    const upperSlope = (bx - ax) / (by - ay);
    const lowerSlope = (cx - bx) / (cy - by);
    const qDown = qM * mPerY + qN * nPerY;
    const uDown = uM * mPerY + uN * nPerY;
    const vDown = vM * mPerY + vN * nPerY;
    const wDown = wM * mPerY + wN * nPerY;
    const run = Math.max(Math.min(Math.sqrt((4 * drift * qO) / Math.abs(qStep)), LONGEST_RUN) | 0, 1);

    for (let row = firstRow; row < endRow; row++) {
      const y = row + 0.5;
      const down = y - oy;
      const long = ax + (y - ay) * longSlope;
      const short = y < by ? ax + (y - ay) * upperSlope : bx + (y - by) * lowerSlope;
      const left = Math.ceil((area > 0 ? long : short) - 0.5) - canvasX;
      const right = Math.ceil((area > 0 ? short : long) - 0.5) - canvasX;
      if (!(right > 0 && left < width)) continue;
      const reach = (right < width + run ? right : width + run) | 0;
      const stop = reach < width ? reach : width;
      const rowStart = Math.imul(row - canvasY, width);

      for (let x = (left < 0 ? left % run : left) | 0; x < stop; x = (x + run) | 0) {
        const across = canvasX + x + 0.5 - ox;
        const end = (x + run < reach ? x + run : reach) | 0;
        let q = qO + qDown * down + qStep * across;
        const firstZ = 1 / q;
        const lastZ = 1 / (q + qStep * (end - x - 1));
        let u = (uO + uDown * down + uStep * across) * firstZ;
        let v = (vO + vDown * down + vStep * across) * firstZ;
        let w = (wO + wDown * down + wStep * across) * firstZ;
        // From the first pixel's true value to the last one's, in even steps.
        let du = (uStep - u * qStep) * lastZ;
        let dv = (vStep - v * qStep) * lastZ;
        const dw = (wStep - w * qStep) * lastZ;
        let first = x;
        if (repeats) {
          u = Math.floor(u) - Math.floor(u / uPeriod) * uPeriod;
          v = Math.floor(v) - Math.floor(v / vPeriod) * vPeriod;
          du = Math.floor(du) - Math.floor(du / uPeriod) * uPeriod;
          dv = Math.floor(dv) - Math.floor(dv / vPeriod) * vPeriod;
        }
        // Up to the canvas's edge, by the very steps that shading takes.
        for (; first < 0; first++) {
          q += qStep;
          u = (u | 0) + (du | 0);
          v = (v | 0) + (dv | 0);
          w = (w | 0) + (dw | 0);
          if (repeats && u >= uPeriod) u -= uPeriod;
          if (repeats && v >= vPeriod) v -= vPeriod;
        }
        runs[to] = rowStart + first;
        runs[to + 1] = rowStart + (end < width ? end : width);
        runs[to + 2] = u;
        runs[to + 3] = v;
        runs[to + 4] = w;
        runs[to + 5] = du;
        runs[to + 6] = dv;
        runs[to + 7] = dw;
        runDepths[to] = q;
        runDepths[to + 1] = qStep;
        if ((to += RUN) < runs.length) continue;
        shadeRuns(canvas, to, finish);
        to = 0;
      }
    }
  }
  shadeRuns(canvas, to, finish);
}
