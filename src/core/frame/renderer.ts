import type { SlotStore } from './drawing.js';
import type { DrawList } from './drawList.js';

export interface DrawOptions {
  /** Ask the GPU for errors and throw them. This blocks. */
  checkErrors: boolean;
  /** Measure `gpuMs`. */
  timeGpu: boolean;
}

/** Plays draw lists onto one canvas. */
export interface Renderer {
  readonly kind: 'webgl' | 'canvas2d';
  readonly canvas: HTMLCanvasElement;
  readonly slots: SlotStore;
  /** GPU time of a recent frame, where it can be measured. */
  readonly gpuMs: number | null;
  /** Returns the number of draw calls. */
  draw(list: DrawList, options: DrawOptions): number;
  /** Frees everything at once. The canvas is of no use afterwards. */
  dispose(): void;
}
