import { useSyncExternalStore, type CSSProperties } from 'react';
import type { Lines } from '../../base/signal.js';
import { useEngine } from './context.js';

const NONE: readonly string[] = [];
const MOST_SHOWN = 3;

const problemStyle: CSSProperties = {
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

const creditStyle: CSSProperties = {
  position: 'absolute',
  right: 0,
  bottom: 0,
  padding: '1px 6px',
  borderTopLeftRadius: 4,
  background: '#ffffffd9',
  color: '#222',
  font: '11px/1.5 system-ui, sans-serif',
  pointerEvents: 'none',
};

const useLines = (lines: Lines) =>
  useSyncExternalStore(
    lines.changed.subscribe,
    () => lines.current,
    () => NONE,
  );

/** The sources' credits, and why any of them shows nothing. */
export function Notices() {
  const { notices } = useEngine('<Notices>').engine;
  const credits = useLines(notices.credits);
  const problems = useLines(notices.problems);
  return (
    <>
      {credits.length > 0 && <small style={creditStyle}>{credits.join(' · ')}</small>}
      {problems.length > 0 && (
        <div role="alert" data-no-pan="" style={problemStyle}>
          {problems.slice(0, MOST_SHOWN).join('\n')}
          {problems.length > MOST_SHOWN && `\n…and ${problems.length - MOST_SHOWN} more.`}
        </div>
      )}
    </>
  );
}
