import { ignore, throwIfAborted, TiledCanvasError } from '../../../base/errors.js';
import { pause } from '../../../base/turns.js';
import {
  group,
  type Content,
  type LayerHost,
  type LayerKind,
  type RenderRegion,
} from '../../../core/contract/index.js';
import { clamp } from '../../../geometry/rect.js';
import { Book } from '../model/book.js';
import type { Fit } from '../model/framing.js';
import { OpenDocument, type Surroundings } from '../model/openDocument.js';
import type { TextSelection } from '../text/selection.js';
import type { TextLayer } from '../text/textLayer.js';
import type { PageSource } from '../types.js';
import { SmallPictures } from './smallPictures.js';
import { Stage } from './stage.js';

/** What the layer needs of its component. */
export interface PagesHost extends Surroundings {
  readonly render: RenderRegion;
  readonly start: { page: number | undefined; fit: Fit | undefined; isFirstDocument: boolean };
  /** With nothing, it has closed. */
  onShow(shown: Shown | undefined): void;
  onFail(error: unknown): void;
}

/** An open document, with all that shows it. */
export interface Shown {
  /** A key for components that must start afresh with another document. */
  readonly id: number;
  readonly document: OpenDocument;
  readonly smallPictures: SmallPictures;
  /** While its text is in the page. */
  text?: { layer: TextLayer; selection: TextSelection } | undefined;
  /** Draws the marks again. */
  redraw: () => void;
}

const USUAL_MAX_ZOOM = 8;
/** After this, the document shows with sizes that are guessed. */
const FIRST_SIZE_MS = 3000;

let lastId = 0;

/** The kind of layer that shows a `PageSource`. */
export class PagesLayer implements LayerKind {
  readonly name: string;
  /** Where the reader was, if the same source is opened again, as when its file has changed. */
  private lastPage: number | undefined;

  constructor(
    private readonly source: PageSource,
    private readonly component: PagesHost,
  ) {
    this.name = source.name ?? 'The document';
  }

  async open(host: LayerHost): Promise<Content> {
    // A layer that is replaced in the commit that added it opens nothing.
    await Promise.resolve();
    throwIfAborted(host.signal);
    try {
      const book = new Book(await this.source.open(host.context), this.name, host);
      const page = this.firstPageOf(book, host);
      // The first page's size stands for all that are not known. Each page reports its own failure.
      const measuring = book
        .measure(0)
        .catch(ignore)
        .then(() => book.measure(page).catch(ignore));
      if (!book.isMeasured(0) || !book.isMeasured(page)) await Promise.race([measuring, pause(FIRST_SIZE_MS)]);
      throwIfAborted(host.signal);
      return this.contentOf(new OpenDocument(book, host, this.component, { ...this.component.start, page }));
    } catch (error) {
      if (!host.signal.aborted) host.inAct(() => this.component.onFail(error));
      throw error;
    }
  }

  private firstPageOf({ count, pages }: Book, host: LayerHost): number {
    const given = this.component.start.page;
    const problem = `defaultPage is ${given}, but the pages of ${this.name} run from 0 to ${count - 1}.`;
    if (given! >= count) host.inAct(() => host.report(new TiledCanvasError('argument', problem)));
    return clamp(Math.floor(this.lastPage ?? given ?? pages.firstPage ?? 0) || 0, 0, count - 1);
  }

  private contentOf(document: OpenDocument): Content {
    const { host, book, canvas, navigator } = document;
    const smallPictures = new SmallPictures(book, host, this.component.render);
    const shown: Shown = { id: ++lastId, document, smallPictures, redraw: ignore };
    const live = {
      get isTextLoading() {
        return !!shown.text?.layer.isLoading;
      },
      selectedOn: (page: number) => shown.text?.selection.rectsOn(page) ?? [],
    };
    return {
      get extent() {
        return document.extent;
      },
      maxZoom: book.pages.maxZoom ?? USUAL_MAX_ZOOM,
      attribution: book.pages.attribution && String(book.pages.attribution),
      present(screen) {
        if (screen.isLive) shown.redraw = () => screen.requestFrame();
        return group(host, new Stage(document, smallPictures, screen.isLive ? live : undefined));
      },
      prepareExport: (box, scale, done) => document.prepareExport(box, scale, done),
      onShown: () => {
        const stops = [
          canvas.on('beforeDraw', () => document.update()),
          canvas.on('view', () => navigator.follow()),
          document.changed.subscribe(() => shown.redraw()),
        ];
        host.signal.addEventListener('abort', () => {
          for (const stop of stops) stop();
          this.lastPage = navigator.page;
          this.component.onShow(undefined);
        });
        document.update();
        this.component.onShow(shown);
      },
    };
  }
}
