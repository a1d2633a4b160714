import { useEffect, useState } from 'react';
import type { TiledCanvasError } from '../../base/errors.js';
import { isSimulated } from '../../base/simulated.js';
import type { Engine } from '../engine/engine.js';
import { readStats, type Stats } from '../engine/stats.js';
import { actInTests } from './act.js';
import { useCanvas } from './context.js';

export interface FrameStats extends Stats {
  /** The last 32 frame times in milliseconds, oldest first. */
  history: number[];
  /** Script time of the last frame. */
  cpuMs: number;
  /** GPU time of a recent frame; `null` where the browser has no timer queries. */
  gpuMs: number | null;
  lastError: TiledCanvasError | null;
}

/** What a server renders, and a test sees. */
const UNMEASURED: FrameStats = {
  renderer: 'none',
  frames: 0,
  fps: 0,
  frameMs: { min: 0, median: 0, p95: 0, max: 0 },
  drawCalls: 0,
  bytes: 0,
  tiles: { drawn: 0, loading: 0, cached: 0, solid: 0, failed: 0 },
  history: [],
  cpuMs: 0,
  gpuMs: null,
  lastError: null,
};

function read(engine: Engine): FrameStats {
  const { timer, compositor, errors } = engine;
  const gpuMs = compositor.renderer?.gpuMs ?? null;
  return { ...readStats(engine), history: timer.history(), cpuMs: timer.cpuMs, gpuMs, lastError: errors.last };
}

/** The frame timer's figures. The component renders at most once in `intervalMs`, and not at all at rest. */
export function useFrameStats(intervalMs = 250): FrameStats {
  const { engine } = useCanvas('useFrameStats');
  const [stats, setStats] = useState(UNMEASURED);

  useEffect(() => {
    // Timings would make a test's DOM differ from run to run, so there the first figures stay.
    if (isSimulated(window)) return undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const publish = () => {
      timer = undefined;
      actInTests(() => setStats(read(engine)));
    };
    const schedule = () => (timer ??= setTimeout(publish, intervalMs));
    const stops = [engine.measured.subscribe(schedule), engine.errors.changed.subscribe(schedule)];
    if (engine.timer.frames) schedule();
    return () => {
      clearTimeout(timer);
      for (const stop of stops) stop();
    };
  }, [engine, intervalMs]);

  return stats;
}
