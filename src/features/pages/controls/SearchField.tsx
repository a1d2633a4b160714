import { useEffect, useRef, useState, type KeyboardEvent } from 'react';
import { listen } from '../../../base/element.js';
import { ignore } from '../../../base/errors.js';
import { union } from '../../../geometry/rect.js';
import type { Say } from '../labels.js';
import { onPage } from '../model/layout.js';
import type { OpenDocument } from '../model/openDocument.js';
import { useOfDocument, type Slot } from '../slot.js';
import type { SearchState } from '../text/finder.js';
import type { SearchHit } from '../types.js';
import { ARROWS, fieldStyle, ToolButton } from './parts.js';

/** A search starts once the typing has paused for this long. */
const TYPING_MS = 200;

/** The view stays where it is if the hit shows already. */
function showHit(document: OpenDocument, hit: SearchHit): void {
  const { navigator, layout, finder, insets } = document;
  const { sight } = navigator;
  const rect = hit.rects.length ? hit.rects.reduce(union) : undefined;
  const box = rect && sight.boxOf(onPage(layout.rectOf(hit.page), rect));
  const { width, height } = sight.viewport;
  const isShown =
    box &&
    box.left >= insets.left &&
    box.right <= width - insets.right &&
    box.top >= 0.1 * height &&
    box.bottom <= 0.85 * height;
  finder.activate(hit);
  if (!isShown) document.goTo(hit.page, rect).catch(ignore);
}

function statusOf({ query, status, hits, active }: SearchState, say: Say): string {
  if (!query.trim()) return '';
  if (status === 'tooMany') return say('tooManyHits');
  if (!hits.length) return say(status === 'done' ? 'noHits' : 'searching');
  const count = `${hits.length}${status === 'done' ? '' : '+'}`;
  return say('hitOfCount', { number: active ? hits.indexOf(active) + 1 : 0, count });
}

export function SearchField({ slot, document, say }: { slot: Slot; document: OpenDocument; say: Say }) {
  const state = useOfDocument(slot, () => document.finder.state) ?? document.finder.state;
  const field = useRef<HTMLInputElement>(null);
  const timer = useRef<ReturnType<typeof setTimeout> | undefined>(undefined);
  /** What has been typed and not yet searched for. */
  const [typed, setTyped] = useState<string | undefined>();

  function search(query: string) {
    const { finder, navigator } = document;
    clearTimeout(timer.current);
    setTyped(undefined);
    // The field itself tells of too many hits.
    finder.search(query, navigator.page, ([hit]) => finder.state.active ?? showHit(document, hit!)).catch(ignore);
  }

  function step(by: 1 | -1) {
    const { hits, active } = document.finder.state;
    const from = active ? hits.indexOf(active) : Math.min(-by, 0);
    if (hits.length) showHit(document, hits.at((from + by) % hits.length)!);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Enter') return typed === undefined ? step(event.shiftKey ? -1 : 1) : search(typed);
    if (event.key !== 'Escape') return;
    event.preventDefault();
    search('');
    document.canvas.root?.focus({ preventScroll: true });
  }

  useEffect(() => {
    const scope = field.current!.closest('[data-reader]') ?? document.canvas.root!;
    const stop = listen(scope, {
      keydown(event: globalThis.KeyboardEvent) {
        if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key !== 'f') return;
        // The browser's own search would see only the pages near the view.
        event.preventDefault();
        field.current!.focus();
        field.current!.select();
      },
    });
    return () => (stop(), clearTimeout(timer.current));
  }, [document]);

  const status = statusOf(state, say);
  return (
    <div
      role="search"
      style={{
        display: 'flex',
        flex: '1 1 220px',
        alignItems: 'center',
        gap: 2,
        minWidth: 0,
        maxWidth: 380,
        minHeight: 36,
        marginInlineStart: 'auto',
      }}
    >
      <input
        ref={field}
        type="search"
        aria-label={say('search')}
        placeholder={say('search')}
        value={typed ?? state.query}
        onChange={({ target: { value } }) => {
          setTyped(value);
          clearTimeout(timer.current);
          timer.current = setTimeout(() => document.host.inAct(() => search(value)), TYPING_MS);
        }}
        onKeyDown={onKeyDown}
        style={{ ...fieldStyle, flex: 1, width: 100, margin: '0 4px' }}
      />
      <span
        role="status"
        aria-busy={state.status === 'searching'}
        style={{ whiteSpace: 'nowrap', fontVariantNumeric: 'tabular-nums' }}
      >
        {status}
      </span>
      <ToolButton label={say('previousHit')} icon={ARROWS.up} disabled={!state.hits.length} onClick={() => step(-1)} />
      <ToolButton label={say('nextHit')} icon={ARROWS.down} disabled={!state.hits.length} onClick={() => step(1)} />
    </div>
  );
}
