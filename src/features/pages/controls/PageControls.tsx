import type { CSSProperties } from 'react';
import { Panel, type PanelProps } from '../../panels/index.js';
import { sayIn, type ReaderLabels } from '../labels.js';
import { useOfDocument, useSlot } from '../slot.js';
import { PageNumber } from './PageNumber.js';
import { ToolButton } from './parts.js';
import { SearchField } from './SearchField.js';

export interface PageControlsProps extends PanelProps {
  /** Replaces the words that are shown or said, to translate them. @default English */
  labels?: ReaderLabels | undefined;
}

const ZOOM_STEP = 1.25;
const ICONS = {
  width: 'M1.5 3v10M14.5 3v10M4 8h8M6 6L4 8l2 2M10 6l2 2l-2 2',
  page: 'M3 1.5h10v13H3zM8 4.5v7M6.5 6L8 4.5L9.5 6M6.5 10L8 11.5L9.5 10',
};

const barStyle: CSSProperties = {
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'center',
  gap: '0 2px',
  boxSizing: 'border-box',
  width: 'max-content',
  maxWidth: 'calc(100% - 20px)',
  padding: 3,
  fontSize: 13,
};

/** The page number, zoom and search of the `<Pages>` on the same canvas. Its children are put at its start. */
export function PageControls({
  labels,
  position = 'bottom-center',
  style,
  children,
  ...panelProps
}: PageControlsProps) {
  const slot = useSlot('<PageControls>');
  const say = sayIn(labels);
  const document = useOfDocument(slot, (open) => open);
  const nextFit = useOfDocument(slot, ({ navigator }) => navigator.fit) === 'width' ? 'page' : 'width';
  const zoomBy = (factor: number) => () => document?.canvas.zoomBy(factor);
  return (
    <Panel
      role="group"
      aria-label={say('controls')}
      position={position}
      {...panelProps}
      style={{ ...barStyle, ...style }}
    >
      {children}
      <PageNumber slot={slot} say={say} />
      <div style={{ display: 'flex' }}>
        <ToolButton label={say('zoomOut')} icon="M3 8h10" disabled={!document} onClick={zoomBy(1 / ZOOM_STEP)} />
        <ToolButton label={say('zoomIn')} icon="M8 3v10M3 8h10" disabled={!document} onClick={zoomBy(ZOOM_STEP)} />
        <ToolButton
          label={say(nextFit === 'page' ? 'fitPage' : 'fitWidth')}
          icon={ICONS[nextFit]}
          disabled={!document}
          onClick={() => document?.fit(nextFit)}
        />
      </div>
      {document?.book.pages.text && <SearchField slot={slot} document={document} say={say} />}
    </Panel>
  );
}
