import type { Rect } from '../../geometry/rect.js';
import type { Painter } from '../../base/paintTile.js';
import { PaintWorker } from './paintWorker.js';

type Workers = Worker | readonly Worker[];
export type WorkerProp = Workers | (() => Workers);

export const leastBusy = <T extends { load: number }>(workers: readonly T[]): T =>
  workers.reduce((a, b) => (b.load < a.load ? b : a));

/** A layer's workers. Each tile goes to the least busy. */
export class PaintWorkers {
  private readonly all: PaintWorker[] = [];
  private readonly owned: Worker[] = [];
  private failure: unknown = new Error('its list of workers is empty.');

  constructor(prop: WorkerProp, onInvalidate: (rect: Rect | undefined) => void) {
    try {
      const workers = [typeof prop === 'function' ? prop() : prop].flat();
      this.all = workers.map((worker) => new PaintWorker(worker, onInvalidate));
      if (typeof prop === 'function') this.owned = workers;
    } catch (thrown) {
      this.failure = thrown;
    }
  }

  readonly paint: Painter = (order, signal) => {
    if (!this.all.length) throw this.failure;
    return leastBusy(this.all).paint(order, signal);
  };

  send(tiledCanvas: 'data' | 'message', value: unknown): void {
    for (const worker of this.all) worker.send({ tiledCanvas, value });
  }

  stop(): void {
    for (const worker of this.all) worker.stop();
    for (const worker of this.owned) worker.terminate();
  }
}
