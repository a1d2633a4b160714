import { useEffect, type CSSProperties, type ReactNode } from 'react';
import { listen, windowOf } from '../../base/element.js';
import { Group } from '../../core/contract/index.js';
import { Overlay } from '../overlay/index.js';
import { TextButton } from './controls/parts.js';
import type { Say } from './labels.js';
import type { OpenDocument } from './model/openDocument.js';
import { useOfDocument, type Slot } from './slot.js';
import type { PageInfo } from './types.js';

interface NearPagesProps {
  slot: Slot;
  document: OpenDocument;
  say: Say;
  children: ((page: PageInfo) => ReactNode) | undefined;
}

// It lies on paper, so it is light whatever the page's colour scheme.
const failureStyle: CSSProperties = {
  display: 'grid',
  gap: 8,
  justifyItems: 'center',
  alignContent: 'start',
  padding: 'min(24px, 4%)',
  overflow: 'hidden',
  colorScheme: 'light',
  color: '#5f1414',
  font: '14px/1.45 system-ui, sans-serif',
  textAlign: 'center',
  overflowWrap: 'anywhere',
};

function Failure({ document, page, say }: { document: OpenDocument; page: PageInfo; say: Say }) {
  const { index, label, width, height } = page;
  useEffect(() => listen(windowOf(document.canvas.root!), { online: () => document.retry(index) }), [document, index]);
  return (
    <Overlay x={0} y={0} width={width} height={height} style={{ overflow: 'hidden' }}>
      <div role="alert" style={failureStyle}>
        <strong>{say('pageFailed', { label })}</strong>
        <span style={{ maxWidth: 480, fontSize: 12 }}>{document.failures.get(index)?.message}</span>
        <TextButton onClick={() => (document.canvas.root?.focus({ preventScroll: true }), document.retry(index))}>
          {say('tryAgain')}
        </TextButton>
      </div>
    </Overlay>
  );
}

/** A group for each page near the view, with the app's children, or the reason that it shows nothing. */
export function NearPages({ slot, document, say, children }: NearPagesProps) {
  // With nothing to show on them, pages come and go with no render.
  const near = useOfDocument(slot, (now) => (children || now.failures.size ? now.near : undefined));
  return near?.map((index) => {
    const [rect, page] = [document.layout.rectOf(index), document.book.info(index)];
    return (
      <Group key={index} x={rect.x} y={rect.y} clip={rect}>
        {children?.(page)}
        {document.failures.has(index) && <Failure document={document} page={page} say={say} />}
      </Group>
    );
  });
}
