import { ignore, loadCodeFor, throwIfAborted } from '../errors.js';
import { WorkerLost, workerPool, type PooledWorker, type WorkerKind } from './pool.js';
import type { InputOf, JobTable, OutputOf } from './protocol.js';

/** Something that a worker must hold before it can do a job, such as a decoded image. It is sent to any that lacks it. */
export interface Holding {
  take: [job: string, input: unknown];
  drop: [job: string, input: unknown];
}

export interface RunOptions<Input> {
  signal: AbortSignal;
  needs?: Holding;
  /** How much work it is beside others of its kind, as a whole number. @default 1 */
  cost?: (input: Input) => number;
  /** Buffers of the input to hand over with no copy. They are lost with their worker, so give the input as a function. */
  handOver?: (input: Input) => ArrayBuffer[];
  /** It may keep its worker from answering for up to a minute. */
  isSlow?: boolean;
}

interface Taken {
  output: Promise<unknown>;
  controller: AbortController;
}

const scripts = /* @__PURE__ */ new WeakMap<WorkerKind, string>();

/** One user's way to the page's pool of workers. A job whose worker dies or goes silent is done once more, by another. */
export class Workers {
  private readonly closer = new AbortController();
  private readonly kinds = new Set<WorkerKind>();
  private readonly holdings = new Map<Holding, Map<PooledWorker, Taken>>();

  /** Starts a worker while its first job is on its way. */
  warmUp(kind: WorkerKind): void {
    this.onWorker(kind, 0, this.closer.signal, async () => {}).catch(ignore);
  }

  /** Keeps the kind's workers from ending, and starts none. */
  use(kind: WorkerKind): void {
    if (!this.kinds.has(kind)) workerPool.addUser(kind);
    this.kinds.add(kind);
  }

  /** As a function, `given` is called again for a second try. */
  async run<Jobs extends JobTable, Job extends keyof Jobs & string>(
    kind: WorkerKind<Jobs>,
    job: Job,
    given: InputOf<Jobs, Job> | (() => Promise<InputOf<Jobs, Job>>),
    { signal, needs, cost, handOver, isSlow }: RunOptions<InputOf<Jobs, Job>>,
  ): Promise<OutputOf<Jobs, Job>> {
    let input: InputOf<Jobs, Job> | undefined;
    return this.withSecondTry(async (isSecond) => {
      if (isSecond || !input) input = typeof given === 'function' ? await (given as () => Promise<never>)() : given;
      return this.onWorker(kind, cost?.(input!) ?? 1, signal, async (worker) => {
        if (needs) await this.giveTo(worker, needs, isSecond);
        const options = { signal, handOver: handOver?.(input!), timeouts: isSecond || isSlow ? 1 : 0 };
        return worker.client.run(job, input as never, options) as Promise<OutputOf<Jobs, Job>>;
      });
    });
  }

  /** Has a worker take it now. Gives what its job gave. */
  hold(kind: WorkerKind, holding: Holding, signal: AbortSignal): Promise<unknown> {
    return this.withSecondTry((isSecond) =>
      this.onWorker(kind, 1, signal, (worker) => this.giveTo(worker, holding, isSecond)),
    );
  }

  drop(holding: Holding): void {
    for (const [{ client }, { controller }] of this.holdings.get(holding) ?? []) {
      controller.abort();
      client.tell(holding.drop[0], holding.drop[1] as never);
    }
    this.holdings.delete(holding);
  }

  release(): void {
    this.closer.abort();
    for (const holding of this.holdings.keys()) this.drop(holding);
    for (const kind of this.kinds) workerPool.removeUser(kind);
    this.kinds.clear();
  }

  private async withSecondTry<T>(attempt: (isSecond: boolean) => Promise<T>): Promise<T> {
    for (let isSecond = false; ;) {
      try {
        return await attempt(isSecond);
      } catch (error) {
        if (!(error instanceof WorkerLost) || (isSecond && !error.wasRefused)) throw error;
        isSecond ||= !error.wasRefused;
      }
    }
  }

  private async onWorker<T>(
    kind: WorkerKind,
    cost: number,
    signal: AbortSignal,
    work: (worker: PooledWorker) => Promise<T>,
  ): Promise<T> {
    let script = typeof kind.script === 'string' ? kind.script : scripts.get(kind);
    if (typeof kind.script !== 'string' && !script)
      scripts.set(kind, (script = (await loadCodeFor(kind.name, kind.script())).default));
    let worker: PooledWorker | undefined;
    while (!worker) {
      [signal, this.closer.signal].forEach(throwIfAborted);
      this.use(kind);
      if (!(worker = workerPool.find(kind, script!))) await workerPool.nextChance();
    }
    worker.load += cost;
    return work(worker).finally(() => workerPool.unload(worker, cost));
  }

  private giveTo(worker: PooledWorker, holding: Holding, isSecond: boolean): Promise<unknown> {
    const takers = this.holdings.get(holding) ?? this.holdings.set(holding, new Map()).get(holding)!;
    if (!takers.has(worker)) {
      const controller = new AbortController();
      const [job, input] = holding.take;
      takers.set(worker, {
        controller,
        output: worker.client.run(job, input as never, { signal: controller.signal, timeouts: Number(isSecond) }),
      });
    }
    return takers.get(worker)!.output;
  }
}

/** The buffers that these views fill between them, so that nothing else can be using them. */
export function buffersFilledBy(views: Uint8Array<ArrayBuffer>[]): ArrayBuffer[] {
  const covered = new Map<ArrayBuffer, number>();
  for (const { buffer, length } of views) covered.set(buffer, (covered.get(buffer) ?? 0) + length);
  return [...covered].filter(([buffer, length]) => length && length === buffer.byteLength).map(([buffer]) => buffer);
}
