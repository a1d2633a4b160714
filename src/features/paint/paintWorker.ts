import { listen } from '../../base/element.js';
import type { Rect } from '../../geometry/rect.js';
import { toTile, type Painted, type PaintOrder } from '../../base/paintTile.js';
import type { FromWorker, ToWorker } from './workerProtocol.js';

const START_MS = 20_000;

// Not per worker: one that the app owns outlives a mount, and may still answer an earlier one's orders.
let lastId = 0;

/** The page's end of one worker that runs `servePaint`. */
export class PaintWorker {
  private readonly waiting = new Map<
    number,
    { resolve(painted: Painted | Promise<Painted>): void; reject(error: unknown): void }
  >();
  /** Kept until the worker listens, which may be after a top-level `await`. */
  private early: ToWorker[] | null = [];
  private failure: Error | undefined;
  private readonly timer = setTimeout(
    () => this.fail(`its worker did not call servePaint within ${START_MS / 1000} s.`),
    START_MS,
  );
  private readonly stopListening: () => void;

  constructor(
    private readonly worker: Worker,
    private readonly onInvalidate: (rect: Rect | undefined) => void,
  ) {
    this.stopListening = listen(worker, {
      message: ({ data }: MessageEvent<FromWorker | null>) => data && this.receive(data),
      error: ({ message }: ErrorEvent) =>
        this.early && this.fail(`its worker could not start (${message ?? 'its script did not load'}).`),
    });
    worker.postMessage({ tiledCanvas: 'hello' } satisfies ToWorker);
  }

  get load(): number {
    return this.waiting.size;
  }

  send(message: ToWorker): void {
    if (!this.early) this.worker.postMessage(message);
    // A copy, so that what cannot be sent fails now, and later changes to it are not sent.
    else if (!this.failure) this.early.push(structuredClone(message));
  }

  paint(order: PaintOrder, signal: AbortSignal): Promise<Painted> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      const id = ++lastId;
      this.waiting.set(id, { resolve, reject });
      this.send({ tiledCanvas: 'paint', id, order });
      signal.addEventListener('abort', () => {
        if (this.waiting.delete(id)) this.send({ tiledCanvas: 'abort', id });
        reject(signal.reason);
      });
    });
  }

  /** What was being painted is left unanswered, so the layer must ask again or go. */
  stop(): void {
    clearTimeout(this.timer);
    this.stopListening();
  }

  private receive(message: FromWorker): void {
    if (message.tiledCanvas === 'invalidate') return this.onInvalidate(message.rect);
    if (message.tiledCanvas === 'ready') {
      clearTimeout(this.timer);
      for (const early of this.early ?? []) this.worker.postMessage(early);
      this.early = this.failure ? [] : null;
      return;
    }
    const waiting = this.waiting.get(message.id);
    this.waiting.delete(message.id);
    if (message.tiledCanvas === 'failure') waiting?.reject(new Error(message.message));
    else if (waiting) waiting.resolve(toTile(message.painted));
    else if (message.tiledCanvas === 'tile' && 'close' in message.painted) message.painted.close();
  }

  private fail(problem: string): void {
    clearTimeout(this.timer);
    this.failure = new Error(problem);
    this.early = [];
    for (const waiting of this.waiting.values()) waiting.reject(this.failure);
    this.waiting.clear();
  }
}
