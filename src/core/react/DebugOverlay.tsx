import { useEffect, useRef, type CSSProperties } from 'react';
import { loadCodeFor } from '../../base/errors.js';
import type { drawDebug } from '../tiles/debugDraw.js';
import { useEngine } from './context.js';
import { useFrame, useInvalidate, useView } from './hooks.js';

const canvasStyle: CSSProperties = { position: 'absolute', inset: 0, zIndex: -1, width: '100%', height: '100%' };
const readoutStyle: CSSProperties = {
  position: 'absolute',
  left: 0,
  bottom: 0,
  padding: '2px 6px',
  background: '#000c',
  color: '#fff',
  font: '11px ui-monospace, monospace',
  pointerEvents: 'none',
};

/** What `debug` adds: tile outlines and addresses, and the view in numbers. */
export function DebugOverlay() {
  const { engine } = useEngine('<DebugOverlay>');
  const canvas = useRef<HTMLCanvasElement>(null);
  const invalidate = useInvalidate();
  const readout = useView(({ x, y, zoom }) => `${x.toFixed(1)}, ${y.toFixed(1)} ×${zoom.toPrecision(3)}`);

  const draw = useRef<typeof drawDebug | undefined>(undefined);
  useEffect(() => {
    loadCodeFor('debug', import('../tiles/debugDraw.js')).then((code) => {
      draw.current = code.drawDebug;
      invalidate();
    }, engine.report);
  }, [engine, invalidate]);
  useFrame(
    () => {
      const { renderer, sets } = engine.drawn;
      const context = renderer && canvas.current?.getContext('2d');
      if (context && draw.current?.(context, engine.frame!, sets)) invalidate();
    },
    { after: true },
  );

  return (
    <>
      <canvas ref={canvas} aria-hidden style={canvasStyle} />
      <div aria-hidden style={readoutStyle}>
        {readout}
      </div>
    </>
  );
}
