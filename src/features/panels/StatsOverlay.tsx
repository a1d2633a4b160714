import type { CSSProperties } from 'react';
import { useFrameStats } from '../../core/contract/index.js';
import { Panel, type PanelProps } from './Panel.js';

export type StatsOverlayProps = PanelProps;

const panelStyle: CSSProperties = {
  boxSizing: 'content-box',
  width: 192,
  padding: '8px 10px',
  background: 'rgb(16 18 24 / 0.88)',
  color: '#e8eaf0',
  font: '11px/1.5 ui-monospace, Menlo, Consolas, monospace',
  pointerEvents: 'none',
  contain: 'content',
};
const rowStyle: CSSProperties = { display: 'flex', justifyContent: 'space-between', gap: 6, whiteSpace: 'nowrap' };

/** Fewer frame times than this say more about how a move started than about its speed. */
const FEWEST_TIMES = 8;
const GRAPH = { width: 192, height: 28, bar: 6, topMs: 50 };

function Row({ label, value }: { label: string; value: string | number }) {
  return (
    <div style={rowStyle}>
      <span style={{ color: '#a9b0c0' }}>{label}</span> <span>{value}</span>
    </div>
  );
}

/** A bar for each frame, and a line at 60 frames a second. */
function Graph({ history }: { history: number[] }) {
  const { width, height, bar, topMs } = GRAPH;
  const heightOf = (ms: number) => (Math.min(ms / topMs, 1) * height).toFixed(1);
  const bars = history.map((ms, i) => `M${width - (history.length - i - 0.5) * bar} ${height}v-${heightOf(ms)}`);
  return (
    <svg
      aria-hidden
      width={width}
      height={height}
      style={{ display: 'block', margin: '4px 0', background: '#ffffff14' }}
    >
      <path d={bars.join('')} stroke="#5ad1a0" strokeWidth={bar - 1} />
      <path d={`M0 ${height}m0-${heightOf(1000 / 60)}h${width}`} stroke="#ffffff66" />
    </svg>
  );
}

/** Shows the canvas's frame rate, frame times, tiles and memory. Timings appear once the view has moved. It asks for no frames itself. */
export function StatsOverlay({ position = 'top-left', style, ...panelProps }: StatsOverlayProps) {
  const { fps, frames, frameMs, history, cpuMs, gpuMs, tiles, bytes, drawCalls, lastError } = useFrameStats();
  const timed = history.length >= FEWEST_TIMES;
  const pair = (a: number, b: number) => `${a.toFixed(+(a < 99))} / ${b.toFixed(+(b < 99))} ms`;
  return (
    <Panel
      role="group"
      aria-label="Rendering statistics"
      position={position}
      {...panelProps}
      style={{ ...panelStyle, ...style }}
    >
      <div style={rowStyle}>
        <b>{timed ? `${Math.round(fps)} fps` : 'Move to measure'}</b> {frames > 0 && <span>{`frame ${frames}`}</span>}
      </div>
      {timed && (
        <>
          <Graph history={history} />
          <Row label="min / median" value={pair(frameMs.min, frameMs.median)} />
          <Row label="p95 / max" value={pair(frameMs.p95, frameMs.max)} />
        </>
      )}
      {frames > 0 && <Row label="script" value={`${cpuMs.toFixed(1)} ms`} />}
      {gpuMs !== null && <Row label="GPU" value={`${gpuMs.toFixed(1)} ms`} />}
      <Row label="tiles drawn" value={tiles.drawn} />
      <Row label="loading / cached" value={`${tiles.loading} / ${tiles.cached}`} />
      {tiles.solid > 0 && <Row label="solid" value={tiles.solid} />}
      <Row label="memory" value={`${(bytes / 2 ** 20).toFixed(1)} MiB`} />
      <Row label="draw calls" value={drawCalls} />
      {lastError && <div style={{ color: '#ffa3a3', overflowWrap: 'anywhere' }}>{lastError.message}</div>}
    </Panel>
  );
}
