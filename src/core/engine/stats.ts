import { TiledCanvasError } from '../../base/errors.js';
import { TileSet } from '../tiles/tileSet.js';
import { Compositor } from './compositor.js';
import { FrameTimer, type FrameTimes } from './frameTimer.js';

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

export interface FrameStats extends Stats {
  /** The last 32 frame times in milliseconds, oldest first. */
  history: number[];
  /** Script time of the last frame. */
  cpuMs: number;
  /** GPU time of a recent frame; `null` where the browser has no timer queries. */
  gpuMs: number | null;
  lastError: TiledCanvasError | null;
}

export function readStats(
  compositor: Compositor,
  timer: FrameTimer,
  sets: readonly TileSet[],
  lastError: TiledCanvasError | null,
): FrameStats {
  const { pool, queue } = compositor.store;
  return {
    renderer: compositor.renderer?.kind ?? 'none',
    frames: timer.frames,
    fps: timer.fps(),
    frameMs: timer.frameMs(),
    drawCalls: compositor.drawCalls,
    bytes: pool.bytes,
    tiles: {
      drawn: sets.reduce((sum, set) => sum + set.drawn.length, 0),
      loading: queue.loading,
      cached: pool.tiles.length,
      solid: pool.solids.length,
      failed: queue.unavailable.filter((tile) => tile.error).length,
    },
    history: timer.history(),
    cpuMs: timer.cpuMs,
    gpuMs: compositor.renderer?.gpuMs ?? null,
    lastError,
  };
}
