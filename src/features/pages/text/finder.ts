import { badArgument, ignore, TiledCanvasError } from '../../../base/errors.js';
import { createBreaks } from '../../../base/turns.js';
import type { LayerHost } from '../../../core/contract/index.js';
import type { Book } from '../model/book.js';
import type { SearchHit } from '../types.js';
import { patternFor, rangesOf } from './matching.js';

/** Past this, a search fails. The docs state it too. */
const MOST_HITS = 100_000;
/** Enough to keep a worker busy, and few enough not to hold up what is in view. */
const PAGES_AHEAD = 3;

export interface SearchState {
  query: string;
  status: 'searching' | 'done' | 'tooMany';
  /** In the order of the document. */
  hits: readonly SearchHit[];
  /** The one that the reader has been taken to. */
  active: SearchHit | undefined;
}

const NO_SEARCH: SearchState = { query: '', status: 'done', hits: [], active: undefined };

/** Searches a document from the reader's page on, and keeps the hits for marking. */
export class Finder {
  /** A new object after each change. */
  state = NO_SEARCH;
  private byPage = new Map<number, SearchHit[]>();
  private running = new AbortController();

  constructor(
    private readonly book: Book,
    private readonly host: LayerHost,
    private readonly onChange: () => void,
  ) {
    host.signal.addEventListener('abort', () => this.running.abort());
  }

  hitsOn(page: number): readonly SearchHit[] {
    return this.byPage.get(page) ?? [];
  }

  activate(active: SearchHit): void {
    this.set({ active });
  }

  /** Gives no hits if a later search overtakes it. `onHits` hears of each page's, from `firstPage` on and round. */
  async search(query: string, firstPage: number, onHits: (hits: SearchHit[]) => void = ignore): Promise<SearchHit[]> {
    if (typeof query !== 'string') throw badArgument('What to search for', 'a string', query);
    this.running.abort();
    const { signal } = (this.running = new AbortController());
    const pattern = patternFor(query);
    this.byPage = new Map();
    this.set({ ...NO_SEARCH, query, status: pattern ? 'searching' : 'done' });
    if (!pattern) return [];
    const [before, after]: [SearchHit[], SearchHit[]] = [[], []];
    const tell = (work: () => void) => this.host.inAct(work);
    for await (const [page, text] of this.textsFrom(firstPage, signal)) {
      const hits = rangesOf(pattern, text.text).map((range) => ({ page, rects: text.rectsOf(...range) }));
      if (!hits.length) continue;
      if (before.length + after.length + hits.length > MOST_HITS) {
        tell(() => this.set({ status: 'tooMany' }));
        throw new TiledCanvasError('too-large', `“${query}” has more than ${MOST_HITS} hits. Search for more letters.`);
      }
      this.byPage.set(page, hits);
      for (const hit of hits) (page < firstPage ? before : after).push(hit);
      tell(() => (this.set({ hits: before.concat(after) }), onHits(hits)));
    }
    if (signal.aborted) return [];
    tell(() => this.set({ status: 'done' }));
    return before.concat(after);
  }

  /** A page whose text cannot be read is reported, and passed over. */
  private async *textsFrom(firstPage: number, signal: AbortSignal) {
    const { book, host } = this;
    const takeBreak = createBreaks(undefined);
    const pageAt = (turn: number) => (firstPage + turn) % book.count;
    const fail = (error: TiledCanvasError) => {
      if (!signal.aborted) host.inAct(() => host.report(error));
    };
    const loading: ReturnType<typeof load>[] = [];
    const load = (turn: number) => book.text(pageAt(turn), signal).catch(fail);
    for (let turn = 0; turn < book.count && book.pages.text; turn++) {
      while (loading.length < PAGES_AHEAD && turn + loading.length < book.count)
        loading.push(load(turn + loading.length));
      const text = await loading.shift();
      await takeBreak();
      if (signal.aborted) return;
      if (text) yield [pageAt(turn), text] as const;
    }
  }

  private set(change: Partial<SearchState>): void {
    this.state = { ...this.state, ...change };
    this.onChange();
  }
}
