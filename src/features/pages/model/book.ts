import { callable, checkedRect, oneOf, positive, wholeBetween } from '../../../base/checks.js';
import { DecodedCache } from '../../../base/decodedCache.js';
import { listen } from '../../../base/element.js';
import { asError, badArgument, fileError } from '../../../base/errors.js';
import { Signal } from '../../../base/signal.js';
import { SourceLayer, toTileSource, withSignal, type LayerHost } from '../../../core/contract/index.js';
import { rectOf, type Size } from '../../../geometry/rect.js';
import { PageText, toPageText } from '../text/pageText.js';
import {
  LAYOUTS,
  MOST_PAGES,
  type OpenPages,
  type PageDescription,
  type PageInfo,
  type PagePicture,
} from '../types.js';
import type { PageSizes } from './layout.js';

/** Stands in until the size of any page is known. */
const SOME_PAGE = { width: 1000, height: 1414 };
const TEXT_BYTES = 16 * 2 ** 20;
const NO_TEXT = /* @__PURE__ */ new PageText('', new Float32Array());

function check(pages: OpenPages, name: string): void {
  if (typeof pages !== 'object' || !pages) throw badArgument(`What ${name} opens to`, 'an object', pages);
  if (pages.count === 0) throw fileError('format', name, 'has no pages.');
  if (pages.count > MOST_PAGES)
    throw fileError('too-large', name, `has ${pages.count} pages, past the limit of ${MOST_PAGES}.`);
  wholeBetween(`The count of ${name}`, pages.count, 1, MOST_PAGES);
  callable(`The pictures of ${name}`, Reflect.get(pages, 'pictures'));
  if (pages.layout !== undefined) oneOf(`The layout of ${name}`, pages.layout, LAYOUTS);
  if (pages.maxZoom !== undefined) positive(`The maxZoom of ${name}`, pages.maxZoom);
}

/** What is known of an open document's pages. All that its source gives is checked here. */
export class Book implements PageSizes {
  readonly count: number;
  /** A page that has not been measured has the size of the first that was. */
  readonly widths: Float64Array;
  readonly heights: Float64Array;
  readonly alone = new Map<number, PageDescription['alone']>();
  /** A page has turned out to have another size. */
  readonly resized = new Signal();
  private readonly measured: Uint8Array;
  private hasMeasuredAny = false;
  private readonly measuring: DecodedCache<void>;
  private readonly texts: DecodedCache<PageText>;

  constructor(
    readonly pages: OpenPages,
    readonly name: string,
    private readonly host: LayerHost,
  ) {
    check(pages, name);
    const count = (this.count = pages.count);
    this.widths = new Float64Array(count).fill(SOME_PAGE.width);
    this.heights = new Float64Array(count).fill(SOME_PAGE.height);
    this.measured = new Uint8Array(count);
    this.measuring = new DecodedCache(() => 0, 0, host.signal);
    this.texts = new DecodedCache((text) => text.bytes, TEXT_BYTES, host.signal);
    for (let index = 0; index < count; index++) {
      const { width, height, alone } = pages.describe?.(index) ?? {};
      if (alone) this.alone.set(index, alone);
      if ((width ?? height) !== undefined) this.setSize(index, { width: width!, height: height! });
    }
  }

  info(index: number): PageInfo {
    const { id = index, label = index + 1 } = this.pages.describe?.(index) ?? {};
    return { index, id, label: String(label), width: this.widths[index]!, height: this.heights[index]! };
  }

  isMeasured(index: number): boolean {
    return !!this.measured[index];
  }

  setSize(index: number, size: Size): void {
    if (this.measured[index]) return;
    const { widths, heights } = this;
    const side = (name: keyof Size) => positive(`The ${name} of page ${index + 1} of ${this.name}`, size?.[name]);
    const [width, height] = [side('width'), side('height')];
    const hasChanged = width !== widths[index] || height !== heights[index];
    const [from, to] = this.hasMeasuredAny ? [index, index + 1] : [];
    widths.fill(width, from, to);
    heights.fill(height, from, to);
    this.measured[index] = 1;
    this.hasMeasuredAny = true;
    if (hasChanged) this.resized.emit();
  }

  async measure(index: number, signal = this.host.signal): Promise<void> {
    if (this.measured[index]) return;
    const load = async (wanted: AbortSignal) => {
      const size = await (this.pages.measure?.(index, wanted) ?? this.sizeOfPicture(index, wanted));
      if (!this.host.signal.aborted) this.setSize(index, size);
    };
    await this.measuring.get(String(index), load, signal).catch((thrown: unknown) => this.fail(thrown, index, signal));
  }

  pictures(index: number): readonly PagePicture[] {
    const pictures = this.pages.pictures(index);
    const name = `The pictures of page ${index + 1}`;
    if (!Array.isArray(pictures)) throw badArgument(name, 'an array', pictures);
    return pictures.map((picture: PagePicture) => {
      if (!picture?.source) throw badArgument(name, 'objects with a source', picture);
      const { source, rect, crop } = picture;
      return {
        source,
        rect: rect && checkedRect(`${name}: rect`, rect),
        crop: crop && checkedRect(`${name}: crop`, crop),
      };
    });
  }

  async text(index: number, signal = this.host.signal): Promise<PageText> {
    const { pages } = this;
    if (!pages.text) return NO_TEXT;
    const load = async (wanted: AbortSignal) => toPageText(await pages.text!(index, wanted), index);
    return this.texts.get(String(index), load, signal).catch((thrown: unknown) => this.fail(thrown, index, signal));
  }

  /** If it is at hand. */
  peekText(index: number): PageText | undefined {
    return this.pages.text ? this.texts.peek(String(index)) : NO_TEXT;
  }

  private fail(thrown: unknown, index: number, signal: AbortSignal): never {
    const isUnwanted = signal.aborted || this.host.signal.aborted;
    throw isUnwanted ? thrown : asError(thrown, 'source', `Page ${index + 1} of ${this.name} could not be read`);
  }

  private async sizeOfPicture(index: number, wanted: AbortSignal): Promise<Size> {
    const [picture] = this.pictures(index);
    if (!picture || picture.crop) return picture?.crop ?? this.info(index);
    const closer = new AbortController();
    const stops = [wanted, this.host.signal].map((signal) => listen(signal, { abort: () => closer.abort() }));
    const { signal } = closer;
    try {
      const host = { ...this.host, signal, context: withSignal(this.host.context, signal) };
      return rectOf((await new SourceLayer(toTileSource(picture.source)).open(host)).extent!);
    } finally {
      closer.abort();
      for (const stop of stops) stop();
    }
  }
}
