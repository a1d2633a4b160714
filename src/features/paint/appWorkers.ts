import type { Painter } from '../../base/paintTile.js';
import { JobClient, PATIENCE } from '../../base/workers/jobClient.js';
import { leastBusy, WorkerLost } from '../../base/workers/pool.js';
import type { Rect } from '../../geometry/rect.js';
import type { PaintJobs } from './servePaint.js';

type Workers = Worker | readonly Worker[];
export type WorkerProp = Workers | (() => Workers);

/**
 * The workers that an app has given a layer. They hold the app's own state, so one that stops is not replaced: the others
 * take its tiles, and with none left those fail.
 */
export class AppWorkers {
  private all: JobClient<PaintJobs>[] = [];
  private readonly stopped = new Set<JobClient<PaintJobs>>();
  private readonly owned: Worker[] = [];
  private failure: unknown = new Error('its list of workers is empty.');
  /** How often one that was taken for dead has come back, having only been busy. */
  private timeouts = 0;

  constructor(
    prop: WorkerProp,
    private readonly invalidate: (rect?: Rect) => void,
  ) {
    try {
      const workers = [typeof prop === 'function' ? prop() : prop].flat();
      this.all = workers.map((worker) => this.connect(worker));
      if (typeof prop === 'function') this.owned = workers;
    } catch (thrown) {
      this.failure = thrown;
    }
  }

  readonly paint: Painter = async (order, signal) => {
    const working = this.all.filter((client) => !this.stopped.has(client));
    if (!working.length) throw this.failure;
    return leastBusy(working)
      .run('paint', order, { signal, timeouts: this.timeouts })
      .catch((error: unknown) => (error instanceof WorkerLost ? this.paint(order, signal) : Promise.reject(error)));
  };

  /** Throws for a value that cannot be copied. */
  send(job: 'data' | 'message', value: unknown): void {
    for (const client of this.all) client.tell(job, value, job === 'message');
  }

  stop(): void {
    const failure = (this.failure = new Error('its workers were replaced.'));
    for (const client of this.all.splice(0)) client.close(failure);
    for (const worker of this.owned) worker.terminate();
  }

  private connect(worker: Worker): JobClient<PaintJobs> {
    const client: JobClient<PaintJobs> = new JobClient(
      { worker, startsLate: true },
      {
        onTrouble: (trouble, message) => {
          // Once it has started, an error is the app's own, and the worker lives on.
          if (trouble === 'error' && client.hasAnswered) return;
          const problem =
            trouble === 'error'
              ? `its worker could not start (${message ?? 'its script did not load'}).`
              : client.hasAnswered
                ? 'its worker has ended, or stopped answering.'
                : `its worker did not call servePaint within ${PATIENCE.starting} s.`;
          this.stopped.add(client);
          if (trouble === 'error') this.all = this.all.filter((other) => other !== client);
          client.failAll((this.failure = new WorkerLost(problem)) as WorkerLost);
        },
        onHeard: (notices) => {
          const isBack = this.stopped.delete(client);
          this.timeouts += Number(isBack);
          if (isBack) this.invalidate();
          for (const rect of notices) this.invalidate(rect as Rect | undefined);
        },
      },
    );
    return client;
  }
}
