import { throwIfAborted } from './errors.js';

const SLICE_MS = 12;

// Taken on import, before a test has faked it.
const realSetTimeout = /* @__PURE__ */ (() => setTimeout)();

/** Waits for real, even under fake timers. */
export const pause = (ms = 0): Promise<void> => new Promise((resolve) => realSetTimeout(resolve, ms));

/** Gives out turns at a thread, one at a time, and lets other tasks in whenever they have added up to a slice. */
export function createTurns(): (() => Promise<void>) & { isDue: () => boolean } {
  let last = Promise.resolve();
  let sliceEnd = 0;
  const wait = async () => {
    if (performance.now() < sliceEnd) return;
    if (typeof MessageChannel === 'undefined') return;
    // A message, because timers are clamped, and nearly stopped in a hidden tab.
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.addEventListener('message', resolve);
      port1.start();
      port2.postMessage(0);
    });
    port1.close();
    sliceEnd = performance.now() + SLICE_MS;
  };
  return Object.assign(() => (last = last.then(wait)), { isDue: () => performance.now() >= sliceEnd });
}

/** Lines, points or shapes between two breaks, where each is quickly done. */
export const STRETCH = 4096;

/** A break in a long piece of work, which lets the page's other work in. It throws if the work is no longer wanted. */
export type Break = () => Promise<void>;

/** `isDue` lets a tight loop skip the `await` while there is no need of one. */
export function createBreaks(signal: AbortSignal | undefined): Break & { isDue: () => boolean } {
  const turn = createTurns();
  return Object.assign(() => turn().then(() => throwIfAborted(signal)), {
    isDue: () => !!signal?.aborted || turn.isDue(),
  });
}

/** Long work that yields wherever a break may be taken, so that one piece of code serves with breaks and without. */
export type Steps<Result = void> = Generator<void, Result, void>;

export function runAtOnce<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

export async function runWithBreaks<Result>(steps: Steps<Result>, takeBreak: Break): Promise<Result> {
  let step = steps.next();
  for (; !step.done; step = steps.next()) await takeBreak();
  return step.value;
}

/** Lets only so many pieces of work run at once, in the order that they came. One that is aborted leaves the line. */
export class Limiter {
  private running = 0;
  private readonly waiting = new Set<() => void>();

  constructor(private readonly most: () => number) {}

  async run<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    await new Promise<void>((resolve, reject) => {
      throwIfAborted(signal);
      const leave = () => (this.waiting.delete(admit), signal.removeEventListener('abort', abort));
      const admit = () => (leave(), this.running++, resolve());
      const abort = () => (leave(), reject(signal.reason));
      if (this.running < this.most()) return admit();
      this.waiting.add(admit);
      signal.addEventListener('abort', abort);
    });
    try {
      throwIfAborted(signal);
      return await work();
    } finally {
      this.running--;
      for (const admit of this.waiting) {
        if (this.running >= this.most()) break;
        admit();
      }
    }
  }
}
