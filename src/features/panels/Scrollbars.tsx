import { useEffect, useId, useRef, type CSSProperties, type KeyboardEvent, type PointerEvent } from 'react';
import { listen, PAGE_SHARE, windowOf } from '../../base/element.js';
import { localPoint } from '../../base/localPoint.js';
import { useCanvas, useDrawnView, useTiledCanvas } from '../../core/contract/index.js';
import { clamp } from '../../geometry/rect.js';
import { scrolledBy, scrollRange, type Axis, type ScrollRange } from './scrollRange.js';

export interface ScrollbarsProps {
  /** The names that a screen reader gives the two bars, to translate them. @default English */
  labels?: Partial<Record<'vertical' | 'horizontal', string>> | undefined;
}

const THICKNESS = 14;
/** A finger gets more to take hold of than it sees. */
const TOUCH_THICKNESS = 28;
const SHORTEST_THUMB = 36;
const LINE_PIXELS = 80;
const REPEAT_MS = { first: 400, later: 80 };

const AXES = {
  x: { name: 'horizontal', label: 'Scroll sideways', side: 'width', keys: ['ArrowLeft', 'ArrowRight'] },
  y: { name: 'vertical', label: 'Scroll up and down', side: 'height', keys: ['ArrowUp', 'ArrowDown'] },
} as const;

const trackStyles: Record<Axis, CSSProperties> = {
  x: { left: 0, right: THICKNESS, bottom: 0, height: THICKNESS },
  y: { top: 0, bottom: THICKNESS, right: 0, width: THICKNESS },
};
const thumbStyles: Record<Axis, CSSProperties> = {
  x: { left: 0, bottom: 0, height: '100%' },
  y: { top: 0, right: 0, width: '100%' },
};
const lookStyle: CSSProperties = {
  position: 'absolute',
  borderRadius: 4,
  background: 'var(--tc-scrollbar, #6b6f78c0)',
  boxShadow: '0 0 0 1px #ffffff80',
};
const lookStyles: Record<Axis, CSSProperties> = {
  x: { ...lookStyle, inset: 'auto 3px 3px', height: 8 },
  y: { ...lookStyle, inset: '3px 3px 3px auto', width: 8 },
};

/** Where the thumb starts, how long it is, and how far it can go. */
function thumbOf({ shown, room, at }: ScrollRange) {
  const track = shown - THICKNESS;
  const length = clamp((track * shown) / (shown + room), Math.min(SHORTEST_THUMB, track / 2), track);
  const travel = track - length;
  return { start: room && (travel * at) / room, length, travel };
}

function pixelsForKey(axis: Axis, { key, shiftKey }: KeyboardEvent, { shown, room }: ScrollRange) {
  const [back, on] = AXES[axis].keys;
  const page = shown * PAGE_SHARE;
  const pixels = { PageUp: -page, PageDown: page, ' ': shiftKey ? -page : page, Home: -room, End: room };
  return ({ ...pixels, [back]: -LINE_PIXELS, [on]: LINE_PIXELS } as Record<string, number>)[key];
}

const idOf = (element: Element, spare: string) => (element.id ||= spare);

function Scrollbar({ axis, label }: { axis: Axis; label: string | undefined }) {
  const canvas = useCanvas('<Scrollbars>');
  const handle = useTiledCanvas();
  const spareId = useId();
  const track = useRef<HTMLDivElement>(null);
  const thumb = useRef<HTMLDivElement>(null);
  const stopPress = useRef<(() => void) | undefined>(undefined);

  function range(view = canvas.camera.base): ScrollRange {
    const bounds = handle.getBounds();
    const isEndless = !bounds || (axis === 'x' && canvas.camera.wraps);
    return isEndless ? { shown: 0, room: 0, at: 0 } : scrollRange(axis, view, canvas.camera.viewport, bounds);
  }

  /** Returns whether that leads anywhere. */
  function scrollBy(pixels: number): boolean {
    const { at, room } = range();
    const change = clamp(at + pixels, 0, room) - at;
    if (Math.abs(change) < 1e-3) return false;
    handle.setView(scrolledBy(axis, canvas.camera.base, canvas.camera.viewport, change));
    return true;
  }

  useDrawnView(canvas, (view) => {
    const now = range(view);
    const { start, length } = thumbOf(now);
    const percent = String(now.room >= 1 ? Math.round((100 * now.at) / now.room) : 0);
    track.current!.style.display = now.room >= 1 ? '' : 'none';
    if (track.current!.getAttribute('aria-valuenow') !== percent) track.current!.setAttribute('aria-valuenow', percent);
    if (now.room < 1) return;
    thumb.current!.style[AXES[axis].side] = `${Math.round(length)}px`;
    thumb.current!.style.transform = `translate${axis.toUpperCase()}(${start.toFixed(1)}px)`;
  });

  useEffect(() => {
    const { root } = canvas;
    if (!root) return undefined;
    const [element, win] = [track.current!, windowOf(root)];
    element.setAttribute('aria-controls', idOf(root, spareId));
    if (win.matchMedia?.('(pointer: coarse)').matches)
      thumb.current!.style[axis === 'x' ? 'height' : 'width'] = `${TOUCH_THICKNESS}px`;
    // The canvas leaves the wheel to any scrollbar under it, and this one is the canvas's own.
    const stop = listen(element, {
      wheel: (event: WheelEvent) => root.dispatchEvent(new win.WheelEvent('wheel', event)) || event.preventDefault(),
    });
    return () => (stop(), stopPress.current?.());
  }, [canvas, axis, spareId]);

  function onPointerDown(press: PointerEvent<HTMLDivElement>) {
    if (press.button) return;
    const element = press.currentTarget;
    const alongOf = (event: { clientX: number; clientY: number }) => localPoint(canvas.root!, event)[axis];
    const { start, length } = thumbOf(range());
    let along = alongOf(press);
    const isOnThumb = along >= start && along <= start + length;
    const grip = isOnThumb ? along - start : length / 2;
    const direction = Math.sign(along - start);
    let timer: ReturnType<typeof setTimeout> | undefined;

    function drag() {
      const now = range();
      scrollBy(((along - grip) / thumbOf(now).travel) * now.room - now.at);
    }
    /** A press on the track turns pages until the thumb has come to the pointer. */
    function page(delayMs: number) {
      const now = thumbOf(range());
      if (direction > 0 ? along > now.start + now.length : along < now.start)
        scrollBy(direction * range().shown * PAGE_SHARE);
      timer = setTimeout(() => page(REPEAT_MS.later), delayMs);
    }

    const drags = isOnThumb || press.shiftKey;
    const ofThisPress = (act: (event: globalThis.PointerEvent) => void) => (event: globalThis.PointerEvent) =>
      event.pointerId === press.pointerId && act(event);
    const end = ofThisPress(() => stopPress.current?.());
    stopPress.current?.();
    const stop = listen(windowOf(element), {
      pointermove: ofThisPress((event) => ((along = alongOf(event)), drags && drag())),
      pointerup: end,
      pointercancel: end,
    });
    stopPress.current = () => (stop(), clearTimeout(timer));
    if (!drags) page(REPEAT_MS.first);
    else if (!isOnThumb) drag();
  }

  function onKeyDown(event: KeyboardEvent) {
    const pixels = event.ctrlKey || event.metaKey || event.altKey ? 0 : pixelsForKey(axis, event, range());
    if (pixels && scrollBy(pixels)) event.preventDefault();
  }

  return (
    <div
      ref={track}
      role="scrollbar"
      aria-label={label ?? AXES[axis].label}
      aria-orientation={AXES[axis].name}
      aria-valuemin={0}
      aria-valuemax={100}
      aria-valuenow={0}
      tabIndex={0}
      onPointerDown={onPointerDown}
      // As with the browser's own, a press leaves the selection alone, and the keys with the canvas.
      onMouseDown={(event) => (event.preventDefault(), canvas.root?.focus({ preventScroll: true }))}
      onKeyDown={onKeyDown}
      style={{
        position: 'absolute',
        display: 'none',
        zIndex: 1,
        cursor: 'default',
        touchAction: 'none',
        outlineOffset: -2,
        ...trackStyles[axis],
      }}
    >
      <div ref={thumb} style={{ position: 'absolute', willChange: 'transform', ...thumbStyles[axis] }}>
        <div style={lookStyles[axis]} />
      </div>
    </div>
  );
}

/** A bar along the right and one along the bottom, each shown while the view can scroll that way. */
export const Scrollbars = ({ labels }: ScrollbarsProps) => (
  <>
    <Scrollbar axis="y" label={labels?.vertical} />
    <Scrollbar axis="x" label={labels?.horizontal} />
  </>
);
