import { fileError, ignore, loadCodeFor, TiledCanvasError } from '../../base/errors.js';
import type { WorkerKind } from '../../base/workers/pool.js';
import type { InputOf, OutputOf } from '../../base/workers/protocol.js';
import { Workers, type Holding } from '../../base/workers/workers.js';
import type { Lacking, Opening, Supplies } from './messages.js';
import { PDF_LIMITS } from './options.js';
import type { PdfJobs } from './worker/jobs.js';

export type Job = Exclude<keyof PdfJobs, 'warmUp' | 'open' | 'close'>;
export type Input<Name extends Job> = InputOf<PdfJobs, Name>['input'];
export type Output<Name extends Job> = Exclude<OutputOf<PdfJobs, Name>, Lacking>;

/** A module of its own, so that there is one copy for the worker and for a page that allows none. */
const loadEngine = async () => (await loadCodeFor('PDF', import('@embedpdf/pdfium/pdfium.wasm?gzip'))).default;

/** One worker with the file open in it. It is a kind by itself, so that ending it ends no other, and frees all of its memory. */
export class Lane {
  private readonly workers = new Workers();
  private readonly ender = new AbortController();
  private readonly kind: WorkerKind<PdfJobs> = {
    name: 'PDF',
    script: () => import('./worker/worker.ts?script'),
    createJobs: async () => (await import('./worker/jobs.js')).createPdfJobs(),
  };
  private holding: Promise<Holding> | undefined;
  private readonly warm: Promise<string>;

  constructor() {
    const { kind, workers } = this;
    workers.warmUp(kind);
    this.warm = loadEngine().then(async (engine) => {
      await workers.run(kind, 'warmUp', engine, { signal: this.ender.signal, isSlow: true });
      return engine;
    });
    this.warm.catch(ignore);
  }

  get hasEnded(): boolean {
    return this.ender.signal.aborted;
  }

  /** Resolves when it can take jobs. It opens the file once, however often this is called. */
  async open(file: Omit<Opening, 'engine'>): Promise<void> {
    this.holding ??= this.warm.then((engine) => ({ take: ['open', { ...file, engine }], drop: ['close', null] }));
    await this.holding.catch((error: unknown) => (this.end(), Promise.reject(error)));
  }

  /** A job that runs out of time, or stops PDFium, ends the lane. `doing` goes into its error. */
  async run<Name extends Job>(job: Name, input: Input<Name>, supplies: Supplies, url: string, doing: string) {
    const options = { signal: this.ender.signal, needs: (await this.holding)!, isSlow: true };
    const problem = `could not be shown: ${doing} took more than ${PDF_LIMITS.seconds} s.`;
    const timer = setTimeout(() => this.end(fileError('too-large', url, problem)), 1000 * PDF_LIMITS.seconds);
    try {
      return (await this.workers.run(this.kind, job, { input, supplies } as never, options)) as Output<Name> | Lacking;
    } catch (error) {
      if (error instanceof TiledCanvasError && error.code === 'too-large') this.end();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  end(why?: Error): void {
    this.ender.abort(why);
    this.workers.release();
  }
}
