import { Limiter } from '../../../base/turns.js';

/** A browser opens this many connections to a host over HTTP/1.1, and queues the rest of its requests. */
const CONNECTIONS = 6;
/** While answers come this quickly, that queue empties too fast to hold anything up, and it saves time to fill it. */
const QUICK_MS = 250;

/** Keeps the requests to one slow host out of the browser's queue, where they would seem to stall and block the app's own. */
class Lanes {
  private isQuick = false;
  private readonly limiter = new Limiter(() => (this.isQuick ? 3 * CONNECTIONS : CONNECTIONS));

  run<T>(signal: AbortSignal, request: () => Promise<T>): Promise<T> {
    return this.limiter.run(signal, async () => {
      const start = Date.now();
      const result = await request();
      this.isQuick = Date.now() - start < QUICK_MS;
      return result;
    });
  }
}

const lanesByOrigin = /* @__PURE__ */ new Map<string, Lanes | null>();

/** A host on another origin tells its protocol only if it sends `Timing-Allow-Origin`. */
function speaksHttp1(origin: string): boolean | undefined {
  if (origin.startsWith('http:')) return true;
  const entries = ['navigation', 'resource'].flatMap((type) => performance.getEntriesByType?.(type) ?? []);
  const last = entries.findLast(({ name }) => name.startsWith(`${origin}/`)) as PerformanceResourceTiming | undefined;
  // Node's entries have no protocol.
  return last?.nextHopProtocol?.startsWith('http/1');
}

/** Makes a request when its host has a connection free. Over HTTP/2 that is at once. */
export function inLane<T>(origin: string, signal: AbortSignal, request: () => Promise<T>): Promise<T> {
  const learn = (otherwise: boolean | undefined) => {
    const isHttp1 = lanesByOrigin.has(origin) ? undefined : (speaksHttp1(origin) ?? otherwise);
    if (isHttp1 !== undefined) lanesByOrigin.set(origin, isHttp1 ? new Lanes() : null);
  };
  learn(undefined);
  if (!lanesByOrigin.has(origin)) return request().finally(() => learn(false));
  return lanesByOrigin.get(origin)?.run(signal, request) ?? request();
}
