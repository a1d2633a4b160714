import { KeptPromises } from '../keptPromises.js';
import { loadCodeFor } from '../onDemand.js';
import { shareClient, type JobClient } from './jobClient.js';
import type { JobTable } from './protocol.js';

type Borrow<Jobs extends JobTable> = ReturnType<typeof shareClient<Jobs>>;

/** A kind of worker whose script is downloaded only when a file needs it. */
export interface LazyWorker<Jobs extends JobTable> {
  /** What it decodes, for errors. */
  name: string;
  script(): Promise<{ default: string }>;
  /** For a page that allows no workers. */
  createJobs: () => Jobs;
}

const shared = new KeptPromises<object, unknown>();

/** The workers that one source has needed so far. All sources share one of each kind. */
export class LazyClients<Jobs extends JobTable> {
  private readonly borrowed = new Map<LazyWorker<Jobs>, ReturnType<Borrow<Jobs>>>();
  private isReleased = false;

  async get(worker: LazyWorker<Jobs>): Promise<JobClient<Jobs>> {
    const { borrowed } = this;
    const share = async () => shareClient((await loadCodeFor(worker.name, worker.script())).default, worker.createJobs);
    const borrow = (await shared.get(worker, Infinity, share)) as Borrow<Jobs>;
    if (this.isReleased) throw new DOMException('The source was closed.', 'AbortError');
    return (borrowed.get(worker) ?? borrowed.set(worker, borrow()).get(worker)!).client;
  }

  release(): void {
    this.isReleased = true;
    for (const { release } of this.borrowed.values()) release();
    this.borrowed.clear();
  }
}

/** The buffers that these views fill between them, so that nothing else can be using them. */
export function buffersFilledBy(views: Uint8Array<ArrayBuffer>[]): ArrayBuffer[] {
  const covered = new Map<ArrayBuffer, number>();
  for (const { buffer, length } of views) covered.set(buffer, (covered.get(buffer) ?? 0) + length);
  return [...covered].filter(([buffer, length]) => length && length === buffer.byteLength).map(([buffer]) => buffer);
}
