import { DecodedCache } from '../../base/decodedCache.js';
import { throwIfAborted, type TiledCanvasError } from '../../base/errors.js';
import { hasCanvas } from '../../base/pixels.js';
import { NothingToDrawWith } from '../../base/platform.js';
import type { SourceContext } from '../../core/contract/index.js';
import type { Input, Job, Output } from './lane.js';
import { Lanes, Urgency, type Turn } from './lanes.js';
import type { FilePart, Lacking, Supplies } from './messages.js';
import { checkOptions, toFileInput, type FileOrBytes, type PdfOptions } from './options.js';
import { openBytes, type PdfBytes } from './pdfBytes.js';
import { SuppliedFonts } from './suppliedFonts.js';

/** For jobs that are about the whole file. */
export const NO_PAGE = -1;

const isLacking = (output: unknown): output is Lacking => typeof output === 'object' && !!output && 'lacks' in output;

/** An open PDF, as the page knows it. It runs the worker's jobs, fetches what they lack, and ends with its context. */
export class PdfFile {
  private readonly fonts: SuppliedFonts;
  /** A page's picture, text and links all ask for the same ranges. */
  private readonly parts: DecodedCache<FilePart>;
  /** Pages that have stopped a worker are not tried again. */
  private readonly hopeless = new Map<number, TiledCanvasError>();

  private constructor(
    private readonly bytes: PdfBytes,
    private readonly lanes: Lanes,
    private readonly options: PdfOptions,
    context: SourceContext,
  ) {
    this.fonts = new SuppliedFonts(bytes.url, options.fonts ?? {}, context);
    this.parts = new DecodedCache((part) => part.bytes.length, 0, context.signal);
  }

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
    const urgency = job === 'size' || job === 'locate' ? Urgency.size : Urgency.other;
    return this.run(job, () => input, { page, urgency, signal });
  }

  /** Runs a job until it lacks nothing. Its input is asked for when its turn comes, and others have the worker while it downloads. */
  async run<Name extends Job>(job: Name, input: () => Input<Name>, turn: Turn): Promise<Output<Name>> {
    const { url, size, parts } = this.bytes;
    const { page, signal } = turn;
    const doing = page === NO_PAGE ? 'opening it' : `its page ${page + 1}`;
    // All that it has lacked goes along each time, since the worker may be another, or have dropped some meanwhile.
    const supplies: Supplies = { parts: [], fonts: [] };
    for (;;) {
      const output = await this.lanes.run(turn, async (lane, onReady) => {
        if (this.hopeless.has(page)) throw this.hopeless.get(page);
        await lane.open({ url, size, parts, password: this.options.password });
        throwIfAborted(signal);
        onReady();
        return lane.run(job, input(), supplies, url, doing).catch((error: TiledCanvasError) => {
          if (error.code === 'too-large') this.hopeless.set(page, error);
          throw error;
        });
      });
      if (!isLacking(output)) return output;
      const { ranges, fonts } = output.lacks;
      const fetching = ranges.map((range) =>
        this.parts.get(`${range.offset}+${range.length}`, (wanted) => this.bytes.read(range, wanted), signal),
      );
      supplies.parts = supplies.parts.concat(await Promise.all(fetching));
      for (const font of fonts) supplies.fonts.push({ name: font.name, bytes: await this.fonts.get(font) });
    }
  }
}
