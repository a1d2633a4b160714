import { asError, fileError, throwIfAborted, TiledCanvasError } from '../../base/errors.js';
import { hasCanvas } from '../../base/pixels.js';
import { NothingToDrawWith } from '../../base/platform.js';
import { reportIn, type SourceContext } from '../../core/contract/index.js';
import type { Input, Job, Lane, Output } from './lane.js';
import { Lanes, Urgency } from './lanes.js';
import type { Bytes, Lacking, MissingFont, Supplies } from './messages.js';
import { checkOptions, toFileInput, type FileOrBytes, type PdfOptions } from './options.js';
import { openBytes, readFont, type PdfBytes } from './pdfBytes.js';

/** For jobs that are about the whole file. */
export const NO_PAGE = -1;

const isLacking = (output: unknown): output is Lacking => typeof output === 'object' && !!output && 'lacks' in output;

/** An open PDF, as the page knows it. It runs the worker's jobs, fetches what they lack, and ends with its context. */
export class PdfFile {
  private readonly fonts = new Map<string, Promise<Bytes | undefined>>();
  /** Pages that have stopped a worker are not tried again. */
  private readonly hopeless = new Map<number, TiledCanvasError>();

  private constructor(
    private readonly bytes: PdfBytes,
    readonly lanes: Lanes,
    private readonly options: PdfOptions,
    private readonly context: SourceContext,
  ) {}

  /** `read` does the first reading. If anything fails until it is done, the worker is ended at once. */
  static async open<T>(
    input: FileOrBytes,
    options: PdfOptions,
    context: SourceContext,
    read: (file: PdfFile) => Promise<T>,
  ): Promise<T> {
    checkOptions(options);
    const file = toFileInput('A PDF', input);
    if (!hasCanvas()) throw new NothingToDrawWith();
    throwIfAborted(context.signal);
    const closer = new AbortController();
    context.signal.addEventListener('abort', () => closer.abort());
    const opening = openBytes(file, context);
    const lanes = new Lanes(closer.signal);
    try {
      return await read(new PdfFile(await opening, lanes, options, context));
    } catch (error) {
      closer.abort();
      throw error;
    }
  }

  get url(): string {
    return this.bytes.url;
  }

  ask<Name extends Job>(job: Name, input: Input<Name>, page: number, signal: AbortSignal): Promise<Output<Name>> {
    const signals = [signal, this.context.signal];
    const isWanted = () => signals.every(({ aborted }) => !aborted);
    return new Promise((resolve, reject) => {
      signals.forEach(throwIfAborted);
      const stop = () => signals.forEach((one) => one.removeEventListener('abort', abort));
      const abort = () => (stop(), reject(signals.find(({ aborted }) => aborted)!.reason));
      for (const one of signals) one.addEventListener('abort', abort);
      this.lanes.add({
        page,
        urgency: job === 'size' || job === 'locate' ? Urgency.size : Urgency.other,
        isWanted,
        run: (lane, onReady) =>
          this.runOn(lane, job, input, { page, isWanted, onReady }).then(resolve, reject).finally(stop),
      });
    });
  }

  /** Runs a job until it lacks nothing. */
  async runOn<Name extends Job>(
    lane: Lane,
    job: Name,
    input: Input<Name>,
    { page, isWanted, onReady }: { page: number; isWanted: () => boolean; onReady: () => void },
  ): Promise<Output<Name>> {
    const { url, size, parts } = this.bytes;
    if (this.hopeless.has(page)) throw this.hopeless.get(page);
    await lane.open({ url, size, parts, password: this.options.password });
    onReady();
    const doing = page === NO_PAGE ? 'opening it' : `its page ${page + 1}`;
    for (let supplies: Supplies = { parts: [], fonts: [] }; ;) {
      const output = await lane.run(job, input, supplies, url, doing).catch((error: TiledCanvasError) => {
        if (error.code === 'too-large') this.hopeless.set(page, error);
        throw error;
      });
      if (!isLacking(output)) return output;
      if (!isWanted()) throw new DOMException('It is no longer wanted.', 'AbortError');
      supplies = await this.fetchLacking(output);
    }
  }

  private async fetchLacking({ lacks }: Lacking): Promise<Supplies> {
    const fontFor = async (font: MissingFont) => {
      if (!this.fonts.has(font.name)) this.fonts.set(font.name, this.loadFont(font));
      return { name: font.name, bytes: await this.fonts.get(font.name) };
    };
    const parts = await Promise.all(lacks.ranges.map((range) => this.bytes.read(range)));
    return { parts, fonts: await Promise.all(lacks.fonts.map(fontFor)) };
  }

  /** A font that cannot be had is reported, and the rest of the page shows. */
  private async loadFont({ name, sample }: MissingFont): Promise<Bytes | undefined> {
    const { fonts = {} } = this.options;
    const lack = `does not embed its font “${name}”, so text such as “${sample}” is blank.`;
    let problem = `${lack} Supply one, as in { fonts: { '*': '/font.ttf' } }.`;
    let cause: TiledCanvasError | undefined;
    try {
      const given =
        typeof fonts === 'function' ? await fonts(name, sample) : fonts[Object.hasOwn(fonts, name) ? name : '*'];
      if (given) return await readFont(toFileInput(`The font for ${name}`, given), this.context);
    } catch (thrown) {
      cause = asError(thrown, 'source', 'The function of fonts failed');
      problem = `${lack} ${cause.message}`;
    }
    reportIn(this.context, fileError('font', this.url, problem, { cause }));
    return undefined;
  }
}
