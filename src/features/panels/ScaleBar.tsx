import { useRef } from 'react';
import { orReport, positive } from '../../base/checks.js';
import { formatLength } from '../../base/formatLength.js';
import { useCanvas, useDrawnView, useSpace } from '../../core/contract/index.js';
import type { View } from '../../geometry/view.js';
import { Panel, type PanelProps } from './Panel.js';

export interface ScaleBarProps extends PanelProps {
  /**
   * The length of one pixel of the picture, in your units. Give a function where that depends on the place, as on a
   * map.
   * @default 1
   */
  unitsPerPixel?: number | ((view: View) => number) | undefined;
  /** The name of your unit. Metres, written `'m'`, are shown as nm, µm, mm, m or km to suit. @default 'px' */
  unit?: string | undefined;
  /** Turns a length in your units into the bar’s text, in place of `unit`. */
  format?: ((length: number) => string) | undefined;
  /** The longest that the bar gets, in CSS pixels. @default 120 */
  maxWidth?: number | undefined;
  /** What a screen reader says before the length. @default 'Scale' */
  label?: string | undefined;
}

/** The largest 1, 2 or 5 times a power of ten that is at most `limit`. */
function roundLength(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return Number((([5, 2].find((step) => step * power <= limit) ?? 1) * power).toPrecision(1));
}

/** A bar of a round length in your units. It follows the zoom with no React render. */
export function ScaleBar(props: ScaleBarProps) {
  const {
    unitsPerPixel = 1,
    unit = 'px',
    format,
    maxWidth = 120,
    label = props['aria-label'] ?? 'Scale',
    position = 'bottom-left',
    style,
    ...panelProps
  } = props;
  const canvas = useCanvas('<ScaleBar>');
  const space = useSpace();
  const panel = useRef<HTMLDivElement>(null);
  const bar = useRef<HTMLDivElement>(null);

  useDrawnView(canvas, (view) => {
    const read = () =>
      positive('unitsPerPixel', typeof unitsPerPixel === 'function' ? unitsPerPixel(view) : unitsPerPixel);
    const perCssPixel = orReport(read, 0, canvas.reportOnce) / (view.zoom * space.scale);
    const length = roundLength(maxWidth * perCssPixel);
    const text = perCssPixel ? (format?.(length) ?? formatLength(length, unit)) : '';
    bar.current!.style.width = `${(length / perCssPixel || 0).toFixed(2)}px`;
    if (bar.current!.textContent !== text) bar.current!.textContent = text;
    panel.current!.setAttribute('aria-label', `${label}: ${text}`);
  });

  return (
    <Panel
      role="img"
      aria-label={label}
      position={position}
      {...panelProps}
      ref={panel}
      style={{ padding: '3px 8px 7px', pointerEvents: 'none', ...style }}
    >
      <div ref={bar} dir="auto" style={{ borderBottom: '3px solid', textAlign: 'center', whiteSpace: 'nowrap' }} />
    </Panel>
  );
}
