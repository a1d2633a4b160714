import { useEffect, useRef, type CSSProperties } from 'react';
import { ignore } from '../../../base/errors.js';
import { useBrowserLayoutEffect, useLatest, useStable, useTool } from '../../../core/contract/index.js';
import { sayIn, type ReaderLabels } from '../labels.js';
import type { Shown } from '../layer/pagesLayer.js';
import { TextSelection } from './selection.js';
import { TextLayer } from './textLayer.js';

// Over the picture, and under editors, overlays and controls.
const containerStyle: CSSProperties = {
  position: 'absolute',
  inset: 0,
  zIndex: -1,
  overflow: 'hidden',
  scrollBehavior: 'auto',
  overflowAnchor: 'none',
  pointerEvents: 'none',
  cursor: 'text',
};

function mountText(container: HTMLElement, shown: Shown, labels: { readonly current: ReaderLabels | undefined }) {
  const layer = new TextLayer(container, shown.document, (...said) => sayIn(labels.current)(...said));
  const selection = new TextSelection(layer, () => shown.redraw());
  shown.text = { layer, selection };
  return () => {
    shown.text = undefined;
    selection.stop();
    layer.close();
  };
}

/** A document's text and links, and the tool that selects text. Any other tool comes before it. */
export function PageTexts({ shown, labels: given }: { shown: Shown; labels: ReaderLabels | undefined }) {
  const container = useRef<HTMLDivElement>(null);
  const stable = useStable(given);
  const labels = useLatest(stable);
  useBrowserLayoutEffect(() => mountText(container.current!, shown, labels), [shown, labels]);
  useEffect(() => shown.text?.layer.pages.forEach((page) => page.relabel()), [shown, stable]);

  const release = () => shown.text?.selection.release();
  useTool({
    priority: -1,
    leavesTaps: true,
    claims: ({ screen, native }) =>
      native.pointerType !== 'touch' && !!shown.text?.selection.press(screen, native.shiftKey),
    onDrag: ({ screen }) => shown.text?.selection.dragTo(screen),
    onDragEnd: release,
    onCancel: release,
    onKeyDown(event) {
      const isAll =
        (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey && event.key.toLowerCase() === 'a';
      if (isAll) shown.text?.selection.selectAll().catch(ignore);
      return isAll;
    },
  });

  const label = shown.document.book.pages.title ?? sayIn(stable)('document');
  return <div ref={container} role="document" aria-label={label} dir="ltr" data-on-picture="" style={containerStyle} />;
}
