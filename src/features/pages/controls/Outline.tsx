import { useRef, useState, type CSSProperties } from 'react';
import { asError } from '../../../base/errors.js';
import { Panel, type PanelProps } from '../../panels/index.js';
import { sayIn, type ReaderLabels, type Say } from '../labels.js';
import type { OpenDocument } from '../model/openDocument.js';
import { useOfDocument, useSlot } from '../slot.js';
import type { OutlineItem } from '../types.js';
import { tint, ToolButton, useHover } from './parts.js';
import { useCover } from './useCover.js';

export interface OutlineProps extends PanelProps {
  /** Replaces the words that are shown or said, to translate them. @default English */
  labels?: ReaderLabels | undefined;
  /** Called with the index of the page that a chosen heading leads to. */
  onChoose?: ((index: number) => void) | undefined;
}

interface ListProps {
  items: readonly OutlineItem[];
  document: OpenDocument;
  /** The heading that the reader is under, and those above it. */
  path: readonly OutlineItem[];
  say: Say;
  onChoose: OutlineProps['onChoose'];
}

const panelStyle: CSSProperties = {
  boxSizing: 'border-box',
  width: 240,
  maxHeight: 'calc(100% - 20px)',
  padding: 6,
  overflow: 'hidden auto',
  fontSize: 13,
};
const headingStyle: CSSProperties = {
  display: 'flex',
  flex: 1,
  justifyContent: 'space-between',
  alignItems: 'baseline',
  gap: 8,
  minWidth: 0,
  padding: '7px 6px',
  border: 0,
  borderRadius: 6,
  color: 'inherit',
  font: 'inherit',
  textAlign: 'start',
  overflowWrap: 'anywhere',
  outlineOffset: -2,
};
const TOGGLE = { width: 26, height: 32 };

const startOf = (item: OutlineItem): number => item.page ?? (item.children?.[0] ? startOf(item.children[0]) : Infinity);

function pathTo(page: number, items: readonly OutlineItem[] = []): OutlineItem[] {
  const item = items.findLast((one) => startOf(one) <= page);
  return item ? [item, ...pathTo(page, item.children)] : [];
}

function Heading({ item, startsOpen, ...list }: Omit<ListProps, 'items'> & { item: OutlineItem; startsOpen: boolean }) {
  const { document, path, say, onChoose } = list;
  const { title, page, rect, children = [] } = item;
  const [isOpen, setOpen] = useState(startsOpen);
  const [isHovered, handlers] = useHover();
  const isCurrent = path.includes(item) && (!isOpen || path.at(-1) === item);
  function choose() {
    if (page === undefined) return setOpen(!isOpen);
    document
      .goTo(page, rect)
      .catch((thrown: unknown) => document.host.report(asError(thrown, 'source', 'A heading leads nowhere')));
    onChoose?.(page);
  }
  return (
    <li>
      <div style={{ display: 'flex', paddingInlineStart: children.length ? 0 : TOGGLE.width }}>
        {children.length > 0 && (
          <ToolButton
            label={say('subheadings', { title })}
            icon={isOpen ? 'M5 6.5l3 3l3-3' : 'M6.5 5l3 3l-3 3'}
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
            style={TOGGLE}
          />
        )}
        <button
          type="button"
          aria-current={isCurrent ? 'location' : undefined}
          onClick={choose}
          {...handlers}
          style={{ ...headingStyle, cursor: 'pointer', background: tint(isCurrent ? 14 : isHovered ? 7 : 0) }}
        >
          <span dir="auto">{title}</span>{' '}
          {page! < document.book.count && (
            <small style={{ flex: 'none', maxWidth: '40%' }}>{document.book.info(page!).label}</small>
          )}
        </button>
      </div>
      {isOpen && children.length > 0 && (
        <div style={{ paddingInlineStart: 14 }}>
          <List items={children} {...list} />
        </div>
      )}
    </li>
  );
}

const List = ({ items, ...list }: ListProps) => (
  <ul style={{ margin: 0, padding: 0, listStyle: 'none' }}>
    {items.map((item, i) => (
      <Heading key={i} item={item} startsOpen={items.length === 1} {...list} />
    ))}
  </ul>
);

/** The headings of the `<Pages>` on the same canvas. It shows nothing for a document that has none. */
export function Outline({ labels, onChoose, position = 'top-left', style, ...panelProps }: OutlineProps) {
  const slot = useSlot('<Outline>');
  const say = sayIn(labels);
  const panel = useRef<HTMLDivElement>(null);
  const shown = useOfDocument(slot, (_, all) => all);
  const page = useOfDocument(slot, ({ navigator }) => navigator.page) ?? 0;
  const items = shown?.document.book.pages.outline ?? [];
  useCover(slot, panel, position, items.length > 0);
  if (!shown || !items.length) return null;
  return (
    <Panel
      role="navigation"
      aria-label={say('outline')}
      position={position}
      {...panelProps}
      ref={panel}
      style={{ ...panelStyle, ...style }}
    >
      <List
        key={shown.id}
        items={items}
        document={shown.document}
        path={pathTo(page, items)}
        say={say}
        onChoose={onChoose}
      />
    </Panel>
  );
}
