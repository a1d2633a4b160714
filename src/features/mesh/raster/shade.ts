import type { Texels } from './surface.js';

/** The buffers being drawn into, and where they lie in the whole picture. */
export interface FrameBuffer {
  colour: Int32Array;
  depth: Float32Array;
  x: number;
  y: number;
  width: number;
  height: number;
}

/** What triangles are filled with. Without texels, that is the colours of their corners. */
export interface Finish {
  texels: Texels | null;
  /** They go on past the texture's edge. */
  repeats: boolean;
  tint: number;
}

/** A run's values have 16 bits of fraction. */
export const ONE = 0x10000;

/** Integers to a run: its first pixel and its end, three values there, and their steps. */
export const RUN = 8;
/** Pieces of rows, waiting to be shaded. */
export const runs = new Int32Array(64 * RUN);
/** At the same offsets: 1 / z at a run's first pixel, and its step. */
export const runDepths = new Float64Array(runs.length);

/** Holds a result, so that the reads behind it are not optimised away. V8 looks an array up once if it is read before a loop. */
const kept = new Int32Array(1);

/** Red and blue are worked on side by side in one word. */
const PAIR = 0x00ff00ff;
const HALVES = 0x00800080;
const OPAQUE = 0xff000000 | 0;

/** Flags, which take one register between them. */
const REPEATS = 1;
const HOLES = 2;
const TINT = 4;

const tintByte = (colour: number, tint: number, shift: number) =>
  ((((colour >> shift) & 255) * ((tint >> shift) & 255) * 257 + 0x8080) >> 16) << shift;

const tinted = (colour: number, tint: number) =>
  tintByte(colour, tint, 0) | tintByte(colour, tint, 8) | tintByte(colour, tint, 16) | OPAQUE;

const mixAlphas = (a: number, b: number, share: number) => (a >>> 24) + ((((b >>> 24) - (a >>> 24)) * share) >> 16);

const isClear = (t00: number, t10: number, t01: number, t11: number, across: number, down: number) =>
  mixAlphas(mixAlphas(t00, t10, across) << 24, mixAlphas(t01, t11, across) << 24, down) < 128;

/** The values are red, green and blue. */
function shadePlain({ colour, depth }: FrameBuffer, length: number): void {
  kept[0] = colour[0]! ^ depth[0]!;
  for (let run = 0; run < length; run += RUN) {
    const end = runs[run + 1]!;
    let red = runs[run + 2]!;
    let green = runs[run + 3]!;
    let blue = runs[run + 4]!;
    const dRed = runs[run + 5]!;
    const dGreen = runs[run + 6]!;
    const dBlue = runs[run + 7]!;
    let q = runDepths[run]!;
    const dq = runDepths[run + 1]!;
    for (let at = runs[run]!; at < end; at++) {
      const z = Math.fround(1 / q);
      if (z < depth[at]!) {
        depth[at] = z;
        colour[at] = (red >> 16) | ((green >> 8) & 0xff00) | (blue & 0xff0000) | OPAQUE;
      }
      q += dq;
      red = (red + dRed) | 0;
      green = (green + dGreen) | 0;
      blue = (blue + dBlue) | 0;
    }
  }
}

/** The values are a column and row of texels, and the light, from 0 to 256. */
function shadeTextured(
  { colour, depth }: FrameBuffer,
  length: number,
  texels: Texels,
  { repeats, tint }: Finish,
): void {
  const { words, holes } = texels;
  const stride = (texels.width + 2) | 0;
  const uPeriod = texels.width << 16;
  const vPeriod = texels.height << 16;
  // Reading ahead lets the runs' cache misses overlap.
  let read = words[0]! ^ colour[0]! ^ depth[0]!;
  for (let run = 0; run < length; run += RUN) {
    const above = (Math.imul(runs[run + 3]! >> 16, stride) + (runs[run + 2]! >> 16)) | 0;
    read ^= words[above]! ^ words[(above + stride) | 0]! ^ colour[runs[run]!]! ^ (depth[runs[run]!]! < 0 ? 1 : 0);
  }
  kept[0] = read;
  const extras = (repeats ? REPEATS : 0) | (holes ? HOLES : 0) | (tint === 0xffffff ? 0 : TINT);
  for (let run = 0; run < length; run += RUN) {
    const end = runs[run + 1]!;
    let u = runs[run + 2]!;
    let v = runs[run + 3]!;
    let w = runs[run + 4]!;
    const du = runs[run + 5]!;
    const dv = runs[run + 6]!;
    const dw = runs[run + 7]!;
    let q = runDepths[run]!;
    const dq = runDepths[run + 1]!;
    for (let at = runs[run]!; at < end; at++, q += dq, u = (u + du) | 0, v = (v + dv) | 0, w = (w + dw) | 0) {
      if (extras & REPEATS) {
        if (u >= uPeriod) u = (u - uPeriod) | 0;
        if (v >= vPeriod) v = (v - vPeriod) | 0;
      }
      const z = Math.fround(1 / q);
      if (!(z < depth[at]!)) continue;
      const above = (Math.imul(v >> 16, stride) + (u >> 16)) | 0;
      const below = (above + stride) | 0;
      const t00 = words[above]!;
      const t10 = words[(above + 1) | 0]!;
      const t01 = words[below]!;
      const t11 = words[(below + 1) | 0]!;
      const across = u & 0xffff;
      if (extras & HOLES && isClear(t00, t10, t01, t11, across, v & 0xffff)) continue;
      // The four weights add up to the light, so one pass both filters and shades.
      const lower = Math.imul(w >> 16, v & 0xffff) >> 16;
      const upper = ((w >> 16) - lower) | 0;
      const w10 = Math.imul(upper, across) >> 16;
      const w11 = Math.imul(lower, across) >> 16;
      const w00 = (upper - w10) | 0;
      const w01 = (lower - w11) | 0;
      const all = (Math.imul(t00, w00) + Math.imul(t10, w10) + Math.imul(t01, w01) + Math.imul(t11, w11)) | 0;
      const redBlue =
        (Math.imul(t00 & PAIR, w00) +
          Math.imul(t10 & PAIR, w10) +
          Math.imul(t01 & PAIR, w01) +
          Math.imul(t11 & PAIR, w11)) |
        0;
      depth[at] = z;
      const lit = ((((redBlue + HALVES) & ~PAIR) | ((all - redBlue + 0x8000) & 0xff0000)) >> 8) | OPAQUE;
      colour[at] = extras & TINT ? tinted(lit, tint) : lit;
    }
  }
}

/** Draws the runs up to the offset `length`. */
export function shadeRuns(canvas: FrameBuffer, length: number, finish: Finish): void {
  if (finish.texels) shadeTextured(canvas, length, finish.texels, finish);
  else shadePlain(canvas, length);
}
