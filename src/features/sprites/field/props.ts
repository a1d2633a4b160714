import { atLeast, finite, oneOf, wholeBetween } from '../../../base/checks.js';
import { badArgument } from '../../../base/errors.js';
import type { Point } from '../../../geometry/rect.js';
import { checkedFps } from '../atlas/clips.js';
import { readTint, swapRedAndBlue, WHITE, withAlpha, type ColorInput } from '../colour.js';
import * as layout from './store.js';

/** How a picture from an atlas is drawn. */
export interface SpriteLook {
  /** Degrees clockwise, about the anchor. @default 0 */
  rotation?: number | undefined;
  /** One factor, or one for each axis. A negative one flips. @default 1 */
  scale?: number | Point | undefined;
  /** Multiplies its colours. @default white */
  tint?: ColorInput | undefined;
  /** From 0 to 1. @default 1 */
  opacity?: number | undefined;
  /** The point of it that lies at `x`, `y`, in shares of its untrimmed size. @default the atlas's, or else its centre */
  anchor?: Point | undefined;
  /** The frame that it shows now. Past the last, it counts on from the first. @default 0 */
  frame?: number | undefined;
}

export interface SpriteProps extends SpriteLook {
  /** Its picture or animation in the atlas. */
  name: string;
  /** @default 0 */
  x?: number | undefined;
  /** @default 0 */
  y?: number | undefined;
  /** With `'screen'` it is sized in CSS pixels and stays upright, whatever the view: a marker. @default 'world' */
  units?: 'world' | 'screen' | undefined;
  /** Frames a second; 0 is still. @default the atlas's pace, if it has one */
  fps?: number | undefined;
  /** Without, it stops at its last frame. @default true */
  loop?: boolean | undefined;
}

/** A sprite as it is now. `anchor` and `fps` are there only if it has its own. */
export interface Sprite extends SpriteProps {
  x: number;
  y: number;
  rotation: number;
  scale: Point;
  tint: number;
  opacity: number;
  frame: number;
  units: 'world' | 'screen';
  loop: boolean;
}

type Store = layout.SpriteStore;

const UNITS = ['world', 'screen'] as const;
const TURN = 360 * layout.STEPS_PER_DEGREE;
export const FAR = 3e38;

/** Single precision has a narrower range. */
export function storable(name: string, value: number): number {
  if (!(Math.abs(finite(name, value)) < FAR)) throw badArgument(name, `within ±${FAR}`, value);
  return value;
}

export const scaleOn = (scale: number | Point, axis: 'x' | 'y'): number =>
  typeof scale === 'object' && scale
    ? storable(axis === 'x' ? 'scale.x' : 'scale.y', scale[axis])
    : storable('scale', scale);

export const alphaOf = (opacity: number): number => Math.min(atLeast('opacity', opacity, 0), 1) * 255;

function anchorSteps(name: string, value: number): number {
  if (!(Math.abs(finite(name, value)) <= 8)) throw badArgument(name, 'from -8 to 8', value);
  return Math.round(value * layout.STEPS_PER_ANCHOR) & 0xffff;
}

const flagged = (flags: number, flag: number, on: boolean) => (on ? flags | flag : flags & ~flag);

/** The sprite that is being written, which goes into the store only once all of it has passed. */
const words = new Uint32Array(8);
const floats = new Float32Array(words.buffer);
const NEW = new Uint32Array(Float32Array.of(1, 1, 0, 0, 0, 0, 0, 0).buffer).fill(0xffffffff, 2, 3);

const frameAt = (store: Store, slot: number): number => {
  const tick = store.tick(slot);
  return store.track(slot).starts.findLastIndex((start) => start <= tick);
};

function writePlay(store: Store, slot: number, isNew: boolean, { name, frame, fps, loop }: Partial<SpriteProps>): void {
  const old = isNew ? undefined : store.track(slot);
  const clip = old && name === undefined ? old.clip : store.atlas.clip(name!);
  if (fps !== undefined) checkedFps('fps', fps);
  if (frame !== undefined) wholeBetween('frame', frame, 0, Infinity);
  const ownFps = fps !== undefined || !!(words[4]! & layout.OWN_FPS);
  const track = ownFps ? clip.even : clip.timed;
  const rate = ownFps ? (fps ?? floats[7]!) : track.ticksPerSecond;
  const start = frame ?? (old?.clip === clip ? frameAt(store, slot) : 0);
  // A little way in, so that rounding on the GPU cannot land on the tick before.
  const tick =
    frame === undefined && track === old
      ? store.tick(slot)
      : track.starts[start % clip.frames.length]! + 0.01 + rate * 2e-4;
  let flags = flagged(words[4]! & ~layout.ADDRESS_MASK, layout.OWN_FPS, ownFps);
  if (loop !== undefined) flags = flagged(flags, layout.ONCE, !oneOf('loop', loop, [true, false]));
  words[3] = (words[3]! & 0xffff) | (track.ticks.length << 16);
  words[4] = flags | track.address;
  floats[6] = tick - rate * store.time;
  floats[7] = rate;
}

/** Checks and encodes all but the position, over the sprite in `slot` or over a new one. `commit` then stores it. */
export function prepare(store: Store, slot: number, props: Partial<SpriteProps>): void {
  const { rotation, scale, tint, opacity, anchor, units } = props;
  const isNew = slot < 0;
  for (let i = 0; i < 4; i++) {
    words[i] = isNew ? NEW[i]! : store.looks.words[slot * 4 + i]!;
    words[i + 4] = isNew ? 0 : store.plays.words[slot * 4 + i]!;
  }
  if (scale !== undefined) {
    floats[0] = scaleOn(scale, 'x');
    floats[1] = scaleOn(scale, 'y');
  }
  if (tint !== undefined) words[2] = withAlpha(readTint('tint', tint), words[2]! >>> 24);
  if (opacity !== undefined) words[2] = withAlpha(words[2]!, alphaOf(opacity));
  if (rotation !== undefined) {
    const steps = Math.round((finite('rotation', rotation) % 360) * layout.STEPS_PER_DEGREE);
    words[3] = (words[3]! & ~0xffff) | ((steps + TURN) % TURN);
  }
  if (units !== undefined) words[4] = flagged(words[4]!, layout.ON_SCREEN, oneOf('units', units, UNITS) === 'screen');
  if (anchor !== undefined) {
    words[5] = anchorSteps('anchor.x', anchor?.x) | (anchorSteps('anchor.y', anchor.y) << 16);
    words[4]! |= layout.OWN_ANCHOR;
  }
  const { name, frame, fps, loop } = props;
  const changesPlay = name !== undefined || frame !== undefined || fps !== undefined || loop !== undefined;
  if (isNew || changesPlay) writePlay(store, slot, isNew, props);
}

/** Marks as changed only the columns that are. */
export function commit({ looks, plays }: Store, slot: number): void {
  for (let i = 0; i < 8; i++) {
    const column = i < 4 ? looks : plays;
    const at = slot * 4 + (i & 3);
    if (column.words[at] === words[i]) continue;
    column.words[at] = words[i]!;
    column.touch(slot);
  }
}

export function readSprite(store: Store, slot: number): Sprite {
  const { looks, plays } = store;
  const flags = store.flags(slot);
  const colour = looks.words[slot * 4 + 2]!;
  return {
    name: store.track(slot).clip.name,
    x: store.x(slot),
    y: store.y(slot),
    rotation: store.degrees(slot),
    scale: { x: looks.floats[slot * 4]!, y: looks.floats[slot * 4 + 1]! },
    tint: swapRedAndBlue(colour & WHITE),
    opacity: (colour >>> 24) / 255,
    frame: frameAt(store, slot),
    units: flags & layout.ON_SCREEN ? 'screen' : 'world',
    loop: !(flags & layout.ONCE),
    ...(flags & layout.OWN_ANCHOR && { anchor: { x: store.anchor(slot, 0), y: store.anchor(slot, 1) } }),
    ...(flags & layout.OWN_FPS && { fps: plays.floats[slot * 4 + 3]! }),
  };
}
