import { forwardRef, useEffect, useRef, useState } from 'react';
import type { CSSProperties, HTMLAttributes, KeyboardEvent, ReactNode } from 'react';
import { windowOf } from '../../base/element.js';
import type { TiledCanvasError } from '../../base/errors.js';
import { TiledCanvas, useKeyed, type TiledCanvasProps } from '../../core/contract/index.js';
import { LoadingIndicator, Scrollbars } from '../panels/index.js';
import { Outline } from './controls/Outline.js';
import { PageControls } from './controls/PageControls.js';
import { tint, ToolButton } from './controls/parts.js';
import { PasswordForm } from './controls/PasswordForm.js';
import { Thumbnails } from './controls/Thumbnails.js';
import type { PagesHandle } from './handle.js';
import { sayIn } from './labels.js';
import { Pages, type PagesProps } from './Pages.js';
import { Slot, SlotContext, useOfDocument } from './slot.js';
import type { PageSource } from './types.js';

export interface ReaderProps
  extends
    Pick<
      PagesProps,
      | 'source'
      | 'layout'
      | 'direction'
      | 'defaultPage'
      | 'defaultFit'
      | 'labels'
      | 'onOpen'
      | 'onPageChange'
      | 'children'
    >,
    Pick<TiledCanvasProps, 'request' | 'onError'>,
    Omit<HTMLAttributes<HTMLDivElement>, 'children' | 'onError'> {
  /** What the side panel shows at first. On a narrow screen it starts closed. @default 'none' */
  defaultSidebar?: 'none' | 'thumbnails' | 'outline' | undefined;
  /** More children for its canvas, such as a `<ShapeEditor>` or a panel of your own. */
  canvasChildren?: ReactNode;
}

/** Narrower than this, the side panel lies over the pages, and closes when one is chosen. */
const NARROW = 640;
/** It zooms out until the first page is this many CSS pixels long. */
const SMALLEST_PAGE = 48;
const READING_KEYS = /^(Arrow|Page|Home|End|[-+=0]$)/;
const LINE = `1px solid ${tint(16)}`;

const rootStyle: CSSProperties = {
  display: 'flex',
  flexDirection: 'column',
  width: '100%',
  height: '100%',
  overflow: 'hidden',
  isolation: 'isolate',
  background: 'var(--tc-background, Canvas)',
  color: 'var(--tc-color, CanvasText)',
  font: 'var(--tc-font, 13px/1.4 system-ui, sans-serif)',
};
/** Takes a panel off the canvas's edge, and into the reader's own layout. */
const inFlow: CSSProperties = {
  position: 'relative',
  inset: 'auto',
  translate: 'none',
  borderRadius: 0,
  boxShadow: 'none',
};
const barStyle: CSSProperties = { ...inFlow, flex: 'none', width: 'auto', maxWidth: 'none', borderBottom: LINE };
const besideStyle: CSSProperties = { ...inFlow, flex: 'none', maxHeight: 'none', borderInlineEnd: LINE };
const overStyle: CSSProperties = {
  ...besideStyle,
  position: 'absolute',
  insetBlock: 0,
  insetInlineStart: 0,
  zIndex: 2,
  boxShadow: '0 0 16px #0006',
};

const ICONS = {
  thumbnails: 'M2 2.5h12v11H2zM6.5 2.5v11M3.8 5.5h.9M3.8 8h.9M3.8 10.5h.9',
  outline: 'M2.5 3.5h11M5.5 6.5h8M5.5 9.5h8M2.5 12.5h11',
};

const canvasOf = (reader: Element) => reader.querySelector<HTMLElement>('[role=application]');

/** What the user has done about the password of one source. */
interface Lock {
  of: object;
  /** The source with the password that was last given. */
  unlocked: PageSource | undefined;
  isAsking: boolean;
}

/** A whole viewer for a document: its pages, scrollbars, controls, thumbnails and outline, and a form for a password. */
export const Reader = /* @__PURE__ */ forwardRef<PagesHandle, ReaderProps>(function Reader(props, ref) {
  const { source, layout, direction, defaultPage, defaultFit, labels, onOpen, onPageChange, children, ...rest } = props;
  const { defaultSidebar = 'none', canvasChildren, request, onError, onKeyDown, style, ...divProps } = rest;
  const say = sayIn(labels);
  const root = useRef<HTMLDivElement>(null);
  const [slot] = useState(() => new Slot());
  const document = useOfDocument(slot, (open) => open);
  const [isNarrow, setNarrow] = useState(false);
  const [chosenSidebar, setSidebar] = useState<ReaderProps['defaultSidebar']>();
  const identity = useKeyed([source?.key ?? source], () => ({}));
  const [lastLock, setLock] = useState<Lock | undefined>();
  const lock = lastLock?.of === identity ? lastLock : undefined;

  useEffect(() => {
    const { ResizeObserver } = windowOf(root.current!);
    const observer = ResizeObserver && new ResizeObserver(([entry]) => setNarrow(entry!.contentRect.width < NARROW));
    observer?.observe(root.current!);
    return () => observer?.disconnect();
  }, []);

  function fail(error: TiledCanvasError) {
    const canAsk = error.code === 'password' && !!source?.withPassword;
    if (canAsk) setLock({ of: identity, unlocked: lock?.unlocked, isAsking: true });
    (onError ?? (canAsk ? undefined : console.error))?.(error);
  }

  function unlock(password: string) {
    const unlocked = source!.withPassword!(password);
    // A key of its own, so that the same password is tried again.
    setLock({
      of: identity,
      unlocked: { key: Symbol(), name: unlocked.name, open: (context) => unlocked.open(context) },
      isAsking: false,
    });
  }

  useEffect(() => {
    if (lock && !lock.isAsking) canvasOf(root.current!)?.focus({ preventScroll: true });
  }, [lock]);

  /** A click leaves focus on a button outside the canvas, which has no use for these keys. */
  function passKey(event: KeyboardEvent<HTMLDivElement>) {
    onKeyDown?.(event);
    const [canvas, target] = [canvasOf(root.current!), event.target as Element];
    if (
      event.defaultPrevented ||
      !READING_KEYS.test(event.key) ||
      !target.matches('button') ||
      canvas?.contains(target)
    )
      return;
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    const copy = new (windowOf(target).KeyboardEvent)('keydown', {
      key,
      shiftKey,
      ctrlKey,
      metaKey,
      altKey,
      cancelable: true,
    });
    if (canvas?.dispatchEvent(copy) === false) event.preventDefault();
  }

  const names = document?.book.pages.outline?.length ? (['thumbnails', 'outline'] as const) : (['thumbnails'] as const);
  const sidebar = names.find((name) => name === (chosenSidebar ?? (isNarrow ? 'none' : defaultSidebar)));

  const closeSidebar = () => (setSidebar('none'), canvasOf(root.current!)?.focus({ preventScroll: true }));
  const sidebarProps = {
    labels,
    onChoose: isNarrow ? closeSidebar : undefined,
    style: isNarrow ? overStyle : besideStyle,
  };

  const pagesProps = {
    source: lock?.unlocked ?? source,
    layout,
    direction,
    defaultPage,
    defaultFit,
    labels,
    onOpen,
    onPageChange,
    children,
  };
  const { widths, heights } = document?.book ?? {};

  return (
    <div data-reader="" {...divProps} ref={root} onKeyDown={passKey} style={{ ...rootStyle, ...style }}>
      <SlotContext.Provider value={slot}>
        <PageControls labels={labels} style={barStyle}>
          {names.map((name) => (
            <ToolButton
              key={name}
              label={say(name)}
              icon={ICONS[name]}
              aria-pressed={sidebar === name}
              onClick={() => setSidebar(sidebar === name ? 'none' : name)}
            />
          ))}
        </PageControls>
        <div style={{ position: 'relative', display: 'flex', flex: 1, minHeight: 0 }}>
          {sidebar === 'thumbnails' && <Thumbnails {...sidebarProps} />}
          {sidebar === 'outline' && <Outline {...sidebarProps} />}
          <TiledCanvas
            aria-label={say('document')}
            request={request}
            onError={fail}
            minZoom={widths && heights && SMALLEST_PAGE / Math.max(widths[0]!, heights[0]!, SMALLEST_PAGE)}
            background={`var(--tc-desk, ${tint(11)})`}
            onPointerDown={isNarrow && sidebar ? () => setSidebar('none') : undefined}
            style={{
              flex: 1,
              minWidth: 0,
              height: 'auto',
              outlineOffset: -2,
              ...(lock?.isAsking && { visibility: 'hidden' }),
            }}
          >
            <Pages ref={ref} {...pagesProps} />
            {canvasChildren}
            <Scrollbars labels={{ vertical: say('scrollVertical'), horizontal: say('scrollHorizontal') }} />
            <LoadingIndicator>{say('loading')}</LoadingIndicator>
          </TiledCanvas>
          {lock?.isAsking && <PasswordForm wasWrong={!!lock.unlocked} say={say} onSubmit={unlock} />}
        </div>
      </SlotContext.Provider>
    </div>
  );
});
