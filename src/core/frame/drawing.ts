import type { Context2d, SlotImage } from '../../base/pixels.js';
import type { Rect } from '../../geometry/rect.js';
import type { Blend, Look } from './look.js';
import type { Pose } from './pose.js';

/** One array texture of the pool, a slot to a layer. */
export interface TexturePage {
  texture: WebGLTexture | null;
  firstSlot: number;
  endSlot: number;
}

/** What a drawing is lent of the WebGL renderer. There is a new one after each loss of the context. */
export interface WebglTarget {
  readonly gl: WebGL2RenderingContext;
  /** The context has been lost or released, and with it all that was made in it. */
  disposed: boolean;
  pageOf(slot: number): TexturePage;
  readonly samplers: Record<Look['sampling'], WebGLSampler>;
  /** Calls `draw` once for each pass that the blend mode takes. Returns how many that is. */
  blended(blend: Blend, draw: () => void): number;
}

/** Content that is not tiles. It brings its own player for each renderer, so the core carries none. Both return their draw calls. */
export interface Drawing {
  readonly pose: Pose;
  /** It may change any binding. */
  playWebgl(target: WebglTarget): number;
  /** Along the world's directions, with the view's centre at that of the context's canvas. The renderer clips it. */
  playCanvas(context: Context2d, slots: SlotStore): number;
}

/** Where the pool keeps its pixels. Slots are numbered from 0 in the order that they were added. */
export interface SlotStore {
  /** A slot gives back the very bytes that it was given, so it can hold numbers and not only colours. */
  readonly keepsBytes: boolean;
  /** `spare` is how many more may be taken for a moment, while doing it. Returns `false`, and adds none, if memory is short. */
  addSlots(count: number, spare: number): boolean;
  /** The first slots are added on trust, since asking holds up the page. This tells whether there was memory for them. */
  hasFirstSlots(): boolean;
  /** Keeps these slots only, numbered anew in this order. Returns `false`, and keeps none, if memory is short. */
  keepSlots(slots: number[]): boolean;
  removeAllSlots(): void;
  /** Copies a part of `image`, at most a slot in size, to the slot's top left. */
  upload(slot: number, image: SlotImage, part: Rect): void;
}
