/** A canvas that has a renderer, or is about to. */
export interface Seat {
  readonly webgl: boolean;
  readonly asleep: boolean;
  hasLiveContext(): boolean;
  /** Gives up its renderer and its tiles. */
  vacate(): void;
}

/** From the longest seated. */
export const seats = /* @__PURE__ */ new Set<Seat>();

/** No browser allows fewer. */
const FEWEST_CONTEXTS = 4;
const EVICTION_MS = 2000;
let learntLimit = Infinity;
let lastSeatedTime = -Infinity;

/**
 * A context that is lost just after another was made, while the rest live on, was taken away to make room. So the page
 * allows fewer than was thought: a tablet may pose as a desktop, and the app may have contexts of its own.
 */
export function learnFromLoss(): void {
  const live = [...seats].filter((seat) => seat.hasLiveContext()).length;
  if (live >= FEWEST_CONTEXTS && Date.now() - lastSeatedTime < EVICTION_MS)
    learntLimit = Math.min(learntLimit, live - 1);
}

/**
 * Browsers allow a page 16 WebGL contexts, or 8 on Android, and then take the oldest away. So canvases that are off screen
 * make room first. Returns whether that leaves a context to be had, with some over for exports and for the app.
 */
export function makeRoom(userAgent: string): boolean {
  if (!seats.size) learntLimit = Infinity;
  lastSeatedTime = Date.now();
  const most = Math.min(userAgent.includes('Android') ? 6 : 12, learntLimit);
  for (const seat of seats) if (seats.size >= most && seat.asleep) seat.vacate();
  return [...seats].filter(({ webgl }) => webgl).length < most;
}
