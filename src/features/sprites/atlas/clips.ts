import { badArgument } from '../../../base/errors.js';
import type { Point, Rect, Size } from '../../../geometry/rect.js';
import type { Patch } from './layOut.js';

/** One picture of an atlas. */
export interface ClipFrame {
  /** What is drawn, in units from its pivot. */
  box: Rect;
  /** Before trimming, in units. */
  size: Size;
  pivot: Point;
  resolution: number;
  wrap: boolean;
  levels: Patch[];
}

/** Frames at an even pace. A frame that lasts longer than others is repeated. */
export interface Track {
  clip: Clip;
  /** Its place in the atlas's table. */
  address: number;
  ticks: ClipFrame[];
  /** The first tick of each of the clip's frames. */
  starts: number[];
  ticksPerSecond: number;
}

/** What a name stands for: one frame or several. */
export interface Clip {
  name: string;
  frames: ClipFrame[];
  /** Milliseconds for each frame, if it has a pace of its own. */
  durations: number[] | undefined;
  /** A tick to a frame, for a sprite with its own `fps`. */
  even: Track;
  /** At its own pace. */
  timed: Track;
  /** No frame reaches further from its pivot, or is larger than this across. */
  radius: number;
  diagonal: number;
}

export const MOST_FRAMES = 65_535;
const MOST_TICKS = 4096;

export function checkedFps(name: string, fps: number): number {
  if (typeof fps === 'number' && fps >= 0 && fps <= 1000) return fps;
  throw badArgument(name, 'from 0 to 1000', fps);
}

const commonDivisor = (a: number, b: number): number => (b ? commonDivisor(b, a % b) : a);

function timedTrack(even: Track, durations: number[]): Track {
  if (durations.every((ms) => ms === durations[0])) return { ...even, ticksPerSecond: 1000 / durations[0]! };
  const total = durations.reduce((sum, ms) => sum + ms);
  const tickMs = Math.max(durations.map(Math.round).reduce(commonDivisor), total / MOST_TICKS);
  const ticks: ClipFrame[] = [];
  let endMs = 0;
  const starts = durations.map((ms, i) => {
    const start = ticks.length;
    endMs += ms;
    do ticks.push(even.ticks[i]!);
    while (ticks.length < Math.round(endMs / tickMs));
    return start;
  });
  return { ...even, ticks, starts, ticksPerSecond: 1000 / tickMs };
}

export function createClip(name: string, frames: ClipFrame[], durations: number[] | undefined): Clip {
  const clip = { name, frames, durations, radius: 0, diagonal: 0 } as Clip;
  clip.even = { clip, address: 0, ticks: frames, starts: frames.map((_, i) => i), ticksPerSecond: 0 };
  clip.timed = durations && frames.length > 1 ? timedTrack(clip.even, durations) : clip.even;
  for (const { box, size } of frames) {
    const far = Math.hypot(Math.max(-box.x, box.x + box.width), Math.max(-box.y, box.y + box.height));
    clip.radius = Math.max(clip.radius, far);
    clip.diagonal = Math.max(clip.diagonal, Math.hypot(size.width, size.height));
  }
  return clip;
}

/** A level is used until it is shrunk this many halvings more, which favours sharpness a little. */
export const LEVEL_BIAS = 0.25;

/** The copy to draw a frame from, at this many device pixels to a unit. */
export function levelAt({ levels, resolution }: ClipFrame, scale: number): Patch {
  const level = Math.floor(Math.log2(resolution / scale) + LEVEL_BIAS);
  return levels[level > 0 ? Math.min(level, levels.length - 1) : 0]!;
}
