import type { Blend } from '../../../core/contract/index.js';
import type { Rect } from '../../../geometry/rect.js';
import type { ColorInput } from '../colour.js';
import type { SpriteLook } from '../field/props.js';

export interface TileLook extends Pick<SpriteLook, 'tint' | 'opacity' | 'frame'> {
  /** The size of one repeat, as a factor. @default 1 */
  scale?: number | undefined;
}

/** What a `<DrawLayer>`'s callback draws with, in the layer's units. It is of use only during that call. */
export interface Pen {
  /** A picture of the atlas, with its anchor at `x`, `y`. */
  sprite(name: string, x: number, y: number, look?: SpriteLook): void;
  /** Fills a rectangle with repeats of a picture that was packed with `wrap`, from its top left. */
  tile(name: string, rect: Rect, look?: TileLook): void;
  rect(x: number, y: number, width: number, height: number, color: ColorInput): void;
  /** `width` is in units; left out, it is one CSS pixel at any zoom. */
  line(x1: number, y1: number, x2: number, y2: number, color: ColorInput, width?: number): void;
  /** `points` is x, y, x, y and so on. Every three points are a triangle. */
  triangles(points: ArrayLike<number>, color: ColorInput): void;
  /** Each point makes a triangle with the two before it. */
  strip(points: ArrayLike<number>, color: ColorInput): void;
  /** Each point makes a triangle with the one before it and the first. */
  fan(points: ArrayLike<number>, color: ColorInput): void;
  /** Keeps the transform and the blend mode, for `restore`. */
  save(): void;
  restore(): void;
  translate(x: number, y: number): void;
  /** Degrees clockwise. */
  rotate(degrees: number): void;
  scale(x: number, y?: number): void;
  /** As a 2D canvas's. */
  transform(a: number, b: number, c: number, d: number, e: number, f: number): void;
  /** How what follows mixes with all that is beneath. It starts as the layer's `blend`. */
  blend(mode: Blend): void;
}

export interface DrawInfo {
  /** What is in view, in the layer's units. What lies outside it need not be drawn. */
  rect: Rect;
  /** Device pixels per unit. */
  scale: number;
  /** The animation frame's time, in milliseconds. */
  time: number;
}

export type Draw = (pen: Pen, info: DrawInfo) => void;
