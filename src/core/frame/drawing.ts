import type { Context2d } from '../../base/pixels.js';
import type { Blend, Look } from './look.js';
import type { Pose } from './pose.js';
import type { SlotStore } from './slotStore.js';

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
