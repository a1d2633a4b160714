import { useEffect, useId, useRef, useState, type CSSProperties, type KeyboardEvent } from 'react';
import { orReport, positive } from '../../../base/checks.js';
import { windowOf } from '../../../base/element.js';
import { ignore } from '../../../base/errors.js';
import { useBrowserLayoutEffect } from '../../../core/contract/index.js';
import { clamp } from '../../../geometry/rect.js';
import { Panel, type PanelProps } from '../../panels/index.js';
import { sayIn, type ReaderLabels } from '../labels.js';
import type { Shown } from '../layer/pagesLayer.js';
import { useOfDocument, useSlot } from '../slot.js';
import { ACCENT } from './parts.js';
import { useCover } from './useCover.js';

export interface ThumbnailsProps extends PanelProps {
  /** The longer side of each picture, in CSS pixels. @default 128 */
  size?: number | undefined;
  /** Replaces the words that are shown or said, to translate them. @default English */
  labels?: ReaderLabels | undefined;
  /** Called with the index of a page that has been clicked or tapped. */
  onChoose?: ((index: number) => void) | undefined;
}

const USUAL_SIZE = 128;
/** For the label, and the space around. */
const EXTRA = { height: 38, width: 36 };
/** A picture is not begun for a page that is only scrolling by. */
const SETTLE_MS = 60;
const UNKNOWN_HEIGHT = 600;

const listStyle: CSSProperties = {
  top: 'var(--tc-inset, 10px)',
  bottom: 'var(--tc-inset, 10px)',
  overflow: 'hidden auto',
  outlineOffset: -2,
};
const itemStyle: CSSProperties = {
  position: 'absolute',
  left: 0,
  right: 0,
  display: 'grid',
  placeItems: 'center',
  gridTemplateRows: '1fr 22px',
  boxSizing: 'border-box',
  paddingTop: 12,
  cursor: 'pointer',
};
const labelStyle: CSSProperties = {
  maxWidth: '90%',
  overflow: 'hidden',
  textOverflow: 'ellipsis',
  whiteSpace: 'nowrap',
};

function Picture({ shown, index, size, isCurrent }: { shown: Shown; index: number; size: number; isCurrent: boolean }) {
  const element = useRef<HTMLCanvasElement>(null);
  const [taken, setTaken] = useState<OffscreenCanvas | undefined>();
  useEffect(() => {
    const { host, canvas } = shown.document;
    const controller = new AbortController();
    const pixels = Math.round(size * (windowOf(element.current!).devicePixelRatio || 1));
    // A page that fails stays blank paper here, and says why in its own place.
    const take = () =>
      shown.smallPictures
        .get(index, pixels, controller.signal)
        .then((picture) => host.inAct(() => setTaken(picture)), ignore);
    const timer = canvas.platform.isBare() ? undefined : setTimeout(take, SETTLE_MS);
    return () => (clearTimeout(timer), controller.abort());
  }, [shown, index, size]);
  useBrowserLayoutEffect(() => taken && element.current!.getContext('2d')?.drawImage(taken, 0, 0), [taken]);

  const { width, height } = taken ?? shown.document.book.info(index);
  const scale = size / Math.max(width, height);
  const boxShadow = isCurrent ? `0 0 0 3px ${ACCENT}` : '0 0 0 1px #0003, 0 1px 3px #0003';
  const style = { width: width * scale, height: height * scale, background: '#fff', boxShadow };
  return <canvas ref={element} aria-hidden width={taken?.width ?? 1} height={taken?.height ?? 1} style={style} />;
}

/** A strip of small pictures of the `<Pages>` on the same canvas, to go to any page by. Only those in sight are made. */
export function Thumbnails({
  size: given = 128,
  labels,
  onChoose,
  position = 'top-left',
  style,
  onKeyDown,
  onScroll,
  ...panelProps
}: ThumbnailsProps) {
  const slot = useSlot('<Thumbnails>');
  const say = sayIn(labels);
  const id = useId();
  const panel = useRef<HTMLDivElement>(null);
  const shown = useOfDocument(slot, (_, all) => all);
  const current = useOfDocument(slot, ({ navigator }) => navigator.page) ?? 0;
  const checkSize = () => positive('Thumbnails’ size', given);
  const size = orReport(checkSize, USUAL_SIZE, ignore);
  const step = size + EXTRA.height;
  const count = shown?.document.book.count ?? 0;
  const [firstShown, setFirstShown] = useState(0);
  const [height, setHeight] = useState(UNKNOWN_HEIGHT);
  useCover(slot, panel, position);

  useEffect(() => {
    if (shown) orReport(checkSize, 0, shown.document.canvas.reportOnce);
  });
  useEffect(() => {
    const { ResizeObserver } = windowOf(panel.current!);
    const observer = ResizeObserver && new ResizeObserver(([entry]) => setHeight(entry!.contentRect.height));
    observer?.observe(panel.current!);
    return () => observer?.disconnect();
  }, []);
  useBrowserLayoutEffect(() => {
    const list = panel.current!;
    list.scrollTop = clamp(list.scrollTop, (current + 1) * step - (list.clientHeight || height), current * step);
    setFirstShown(Math.floor(list.scrollTop / step));
  }, [current, step, height, count]);

  const goTo = (index: number) => shown?.document.goTo(clamp(index, 0, count - 1)).catch(ignore);
  function moveByKey(event: KeyboardEvent<HTMLDivElement>) {
    onKeyDown?.(event);
    const screen = Math.max(Math.floor(height / step), 1);
    const by = { ArrowUp: -1, ArrowDown: 1, PageUp: -screen, PageDown: screen, Home: -count, End: count }[event.key];
    if (event.key === 'Enter') onChoose?.(current);
    if (!by || event.defaultPrevented) return;
    event.preventDefault();
    void goTo(current + by);
  }

  const inSight = Array.from({ length: Math.ceil(height / step) + 3 }, (_, i) => firstShown - 1 + i);
  const indexes = [...new Set([...inSight, current])]
    .filter((index) => index >= 0 && index < count)
    .toSorted((a, b) => a - b);
  return (
    <Panel
      role="listbox"
      aria-label={say('thumbnails')}
      aria-activedescendant={shown && `${id}-${current}`}
      aria-busy={!shown}
      tabIndex={0}
      position={position}
      {...panelProps}
      ref={panel}
      onKeyDown={moveByKey}
      onScroll={(event) => (setFirstShown(Math.floor(event.currentTarget.scrollTop / step)), onScroll?.(event))}
      style={{ ...listStyle, width: size + EXTRA.width, ...style }}
    >
      <div role="none" style={{ position: 'relative', height: count * step }}>
        {indexes.map((index) => {
          const { label } = shown!.document.book.info(index);
          return (
            <div
              key={index}
              id={`${id}-${index}`}
              role="option"
              aria-label={say('page', { label })}
              aria-selected={index === current}
              aria-posinset={index + 1}
              aria-setsize={count}
              onClick={() => (void goTo(index), onChoose?.(index))}
              style={{ ...itemStyle, top: index * step, height: step }}
            >
              <Picture key={shown!.id} shown={shown!} index={index} size={size} isCurrent={index === current} />
              <span style={{ ...labelStyle, fontWeight: index === current ? 700 : undefined }}>{label}</span>
            </div>
          );
        })}
      </div>
    </Panel>
  );
}
