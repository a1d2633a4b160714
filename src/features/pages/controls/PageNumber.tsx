import { useState } from 'react';
import { ignore } from '../../../base/errors.js';
import type { Say } from '../labels.js';
import type { Book } from '../model/book.js';
import { useOfDocument, type Slot } from '../slot.js';
import { ARROWS, fieldStyle, ToolButton } from './parts.js';

/** A label comes before a number: in a book with a preface, "1" is not the first page. */
function pageCalled(typed: string, book: Book): number | undefined {
  const name = typed.trim().toLowerCase();
  for (let index = 0; index < book.count; index++) if (book.info(index).label.toLowerCase() === name) return index;
  return /^\d+$/.test(name) ? Math.min(Math.max(Number(name), 1), book.count) - 1 : undefined;
}

/** The buttons that turn pages, and the field that shows which page it is, and goes to any. */
export function PageNumber({ slot, say }: { slot: Slot; say: Say }) {
  const document = useOfDocument(slot, (open) => open);
  const page = useOfDocument(slot, ({ navigator }) => navigator.page) ?? 0;
  const first = useOfDocument(slot, ({ layout, navigator }) => layout.rowOf(navigator.page)[0]) ?? 0;
  const last = useOfDocument(slot, ({ layout, navigator }) => layout.rowOf(navigator.page)[1]) ?? 0;
  const sideways = useOfDocument(slot, ({ layout }) => layout.direction.x) ?? 0;
  const [back, on] = sideways
    ? sideways > 0
      ? (['left', 'right'] as const)
      : (['right', 'left'] as const)
    : (['up', 'down'] as const);
  const [typed, setTyped] = useState<string | undefined>();
  const count = document?.book.count ?? 0;
  const label = document?.book.info(page).label ?? '';
  const goTo = (index: number | undefined) => index !== undefined && document?.goTo(index).catch(ignore);
  const turnBack = () => goTo(document?.layout.rowOf(first - 1)[0]);
  const commit = () => (typed && document && void goTo(pageCalled(typed, document.book)), setTyped(undefined));
  const total = say(label === String(page + 1) ? 'ofCount' : 'numberOfCount', { number: page + 1, count });

  return (
    <div style={{ display: 'flex', alignItems: 'center', gap: 2 }}>
      <ToolButton label={say('previousPage')} icon={ARROWS[back]} disabled={!first} onClick={turnBack} />
      <ToolButton
        label={say('nextPage')}
        icon={ARROWS[on]}
        disabled={last >= count - 1}
        onClick={() => goTo(last + 1)}
      />
      <input
        aria-label={say('pageNumber')}
        value={typed ?? label}
        disabled={!document}
        enterKeyHint="go"
        autoComplete="off"
        onChange={({ target }) => setTyped(target.value)}
        onFocus={({ target }) => target.select()}
        onBlur={commit}
        onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setTyped(undefined))}
        style={{
          ...fieldStyle,
          width: `calc(${Math.min(Math.max(label.length, String(count).length, 2), 10)}ch + 22px)`,
          textAlign: 'center',
          textOverflow: 'ellipsis',
        }}
      />
      <span style={{ margin: '0 6px', whiteSpace: 'nowrap' }}>{document && total}</span>
    </div>
  );
}
