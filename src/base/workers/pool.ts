import { clamp } from '../../geometry/rect.js';
import { loadCodeFor, TiledCanvasError } from '../errors.js';
import { JobClient } from './jobClient.js';
import type { JobTable } from './protocol.js';

/** A script, and the jobs that it serves. */
export interface WorkerKind<Jobs extends JobTable = JobTable> {
  /** What it is for, as an error would say it. */
  name: string;
  /** As a function, it is downloaded when first needed. */
  script: string | (() => Promise<{ default: string }>);
  /** For a page that allows no workers. */
  createJobs: () => Jobs | Promise<Jobs>;
  /** There is just one, and it never makes way for another kind. */
  isSingle?: boolean;
}

/** Its job was cut short, through no fault of its own as far as is known. */
export class WorkerLost extends TiledCanvasError {
  constructor(
    problem: string,
    /** The page allows no such worker, so nothing of the job was used up. */
    readonly wasRefused = false,
  ) {
    super('timeout', problem);
  }
}

export interface PooledWorker {
  readonly kind: WorkerKind;
  readonly client: JobClient<JobTable>;
  /** Missing where the jobs run on the page. */
  readonly thread: Worker | undefined;
  /** The summed cost of the jobs that it has been given. */
  load: number;
  /** Another kind waits for its place, so it is given no more. */
  isLeaving: boolean;
}

const cores = () => (typeof navigator !== 'undefined' && navigator.hardwareConcurrency) || 2;
/** A few more than there are cores, since each kind needs its own and most are idle at any time. */
export const mostOnPage = (): number => clamp(cores() + 3, 5, 12);
const mostOf = ({ isSingle }: WorkerKind) => (isSingle ? 1 : Math.min(cores(), 4));

export const leastBusy = <T extends { load: number }>(workers: readonly T[]): T =>
  workers.reduce((a, b) => (b.load < a.load ? b : a));

function startThread(script: string): Worker | undefined {
  let url = '';
  try {
    url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    return new Worker(url, { name: 'react-tiled-canvas' });
  } catch {
    return undefined;
  } finally {
    if (url) URL.revokeObjectURL(url);
  }
}

/** All of the kit's workers on this page. They start as there is work for them, and end with their kind's last user. */
class WorkerPool {
  private workers: PooledWorker[] = [];
  private readonly kinds = new Map<WorkerKind, { users: number; isRefused: boolean }>();
  private waiters: (() => void)[] = [];

  addUser(kind: WorkerKind): void {
    (this.kinds.get(kind) ?? this.kinds.set(kind, { users: 0, isRefused: false }).get(kind)!).users++;
  }

  removeUser(kind: WorkerKind): void {
    if (--this.kinds.get(kind)!.users) return;
    this.kinds.delete(kind);
    for (const worker of this.ofKind(kind)) this.end(worker, new DOMException('Its workers were ended.', 'AbortError'));
  }

  /** The best worker for one more job. With none to be had, it makes room: ask again after `nextChance`. */
  find(kind: WorkerKind, script: string): PooledWorker | undefined {
    const own = this.ofKind(kind).filter(({ isLeaving }) => !isLeaving);
    const best = own.length ? leastBusy(own) : undefined;
    if (best && (!best.load || !best.thread || own.length >= mostOf(kind))) return best;
    if (!best && this.isFull) this.makeRoom();
    return this.isFull ? best : this.start(kind, script);
  }

  nextChance(): Promise<void> {
    return new Promise((resolve) => this.waiters.push(resolve));
  }

  /** A job of this cost has ended. */
  unload(worker: PooledWorker, cost: number): void {
    worker.load -= cost;
    if (!worker.load && worker.isLeaving) this.end(worker);
  }

  private get isFull(): boolean {
    return this.workers.filter(({ thread }) => thread).length >= mostOnPage();
  }

  private ofKind(kind: WorkerKind): PooledWorker[] {
    return this.workers.filter((worker) => worker.kind === kind);
  }

  /** The kind that has the most workers gives up its least busy. */
  private makeRoom(): void {
    const movable = this.workers.filter(({ kind, thread }) => thread && !kind.isSingle);
    if (movable.some(({ isLeaving }) => isLeaving)) return;
    const most = Math.max(...movable.map(({ kind }) => this.ofKind(kind).length));
    const worker = leastBusy(movable.filter(({ kind }) => this.ofKind(kind).length === most));
    worker.isLeaving = true;
    this.unload(worker, 0);
  }

  private start(kind: WorkerKind, script: string): PooledWorker {
    const state = this.kinds.get(kind)!;
    const thread = state.isRefused ? undefined : startThread(script);
    const onTrouble = () => {
      // A content security policy refuses a worker by throwing or by an event, depending on the browser.
      const wasRefused = !client.hasAnswered;
      state.isRefused ||= wasRefused;
      this.end(worker, new WorkerLost(`The worker for ${kind.name} stopped answering.`, wasRefused));
    };
    const client = new JobClient(
      thread ? { worker: thread } : { jobs: () => loadCodeFor(kind.name, Promise.resolve(kind.createJobs())) },
      { onTrouble },
    );
    const worker: PooledWorker = { kind, client, thread, load: 0, isLeaving: false };
    this.workers.push(worker);
    return worker;
  }

  private end(worker: PooledWorker, why: Error = new WorkerLost('A worker was ended.')): void {
    if (!this.workers.includes(worker)) return;
    this.workers = this.workers.filter((other) => other !== worker);
    worker.client.close(why);
    worker.thread?.terminate();
    for (const wake of this.waiters.splice(0)) wake();
  }
}

export const workerPool = /* @__PURE__ */ new WorkerPool();
