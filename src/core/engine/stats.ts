import type { Engine } from './engine.js';
import type { FrameTimes } from './frameTimer.js';

export interface Stats {
  /** What is drawing; `'none'` before mounting, and while there is no context. */
  renderer: 'webgl' | 'canvas2d' | 'none';
  /** Frames run so far. */
  frames: number;
  /** Over the last 32 frames, leaving out rests; snapped to 30, 60 or 120 within 5%. */
  fps: number;
  frameMs: FrameTimes;
  /** In the last frame that drew. */
  drawCalls: number;
  /** GPU memory of the tile pool. */
  bytes: number;
  tiles: {
    drawn: number;
    loading: number;
    /** Held in the pool's slots. */
    cached: number;
    /** Held as one colour, with no slot. */
    solid: number;
    failed: number;
  };
}

export function readStats({ compositor, timer, scene }: Engine): Stats {
  const { pool, queue } = compositor.store;
  return {
    renderer: compositor.renderer?.kind ?? 'none',
    frames: timer.frames,
    fps: timer.fps(),
    frameMs: timer.frameMs(),
    drawCalls: compositor.drawCalls,
    bytes: pool.bytes,
    tiles: {
      drawn: scene.sets.reduce((sum, set) => sum + set.drawn.length, 0),
      loading: queue.loading,
      cached: pool.tiles.length,
      solid: pool.solids.length,
      failed: queue.unavailable.filter((tile) => tile.error).length,
    },
  };
}
