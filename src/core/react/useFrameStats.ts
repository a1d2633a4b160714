import { useEffect, useState } from 'react';
import type { FrameStats } from '../engine/stats.js';
import { actInTests } from './act.js';
import { useEngine } from './context.js';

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

/** The frame timer's figures. The component renders at most once in `intervalMs`, and not at all at rest. */
export function useFrameStats(intervalMs = 250): FrameStats {
  const { engine } = useEngine('useFrameStats');
  const [stats, setStats] = useState(UNMEASURED);

  useEffect(() => {
    // Timings would make a test's DOM differ from run to run, so there the first figures stay.
    if (!engine.platform.isBrowser) return undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const publish = () => {
      timer = undefined;
      actInTests(() => setStats(engine.readStats()));
    };
    const schedule = () => (timer ??= setTimeout(publish, intervalMs));
    const stop = engine.on('stats', schedule);
    if (engine.frame) schedule();
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [engine, intervalMs]);

  return stats;
}
