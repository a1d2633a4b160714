import { useSyncExternalStore, type CSSProperties } from 'react';
import { useCanvas } from './context.js';

const NONE: readonly string[] = [];
const MOST_SHOWN = 3;

const style: CSSProperties = {
  position: 'absolute',
  inset: 'auto 12px 12px',
  width: 'fit-content',
  maxWidth: 'min(560px, 100% - 24px)',
  boxSizing: 'border-box',
  margin: 'auto',
  padding: '10px 14px',
  borderRadius: 8,
  background: '#5f1414',
  color: '#fff',
  font: '13px/1.45 system-ui, sans-serif',
  whiteSpace: 'pre-line',
  overflowWrap: 'anywhere',
  cursor: 'text',
};

/** Says in the canvas why a source shows nothing. */
export function ErrorNotice() {
  const { errors } = useCanvas('<ErrorNotice>').engine;
  const messages = useSyncExternalStore(
    errors.changed.subscribe,
    () => errors.shown,
    () => NONE,
  );
  if (!messages.length) return null;
  return (
    <div role="alert" data-no-pan="" style={style}>
      {messages.slice(0, MOST_SHOWN).join('\n')}
      {messages.length > MOST_SHOWN && `\n…and ${messages.length - MOST_SHOWN} more.`}
    </div>
  );
}
