import { useRef, type CSSProperties } from 'react';
import { ARROWS } from '../../base/element.js';
import {
  useBrowserLayoutEffect,
  useCanvas,
  useDrawnView,
  usePointerPan,
  useRegionRenderer,
  useTiledCanvas,
} from '../../core/contract/index.js';
import { clamp, type Point, type Rect } from '../../geometry/rect.js';
import { keepPictured } from './overview.js';
import { Panel, type PanelProps } from './Panel.js';

export interface MiniMapProps extends PanelProps {
  /** The length of its longer side, in CSS pixels. It shrinks to a third of a small canvas. @default 160 */
  size?: number | undefined;
  /** The part of the world that it shows. Endless content needs this. @default the canvas’s bounds */
  rect?: Rect | undefined;
}

/** A long, thin picture gets empty space around it, so that there is something to take hold of. */
const THINNEST = 24;
const KEY_PIXELS = 8;

const windowStyle: CSSProperties = {
  position: 'absolute',
  boxSizing: 'border-box',
  minWidth: 6,
  minHeight: 6,
  border: '2px solid var(--tc-accent, #ff5c39)',
  boxShadow: '0 0 0 1px #fff9, 0 0 0 999px #0003',
};

/** The whole picture, with the view marked on it. Drag, tap or use the arrows to move. It takes no WebGL context. */
export function MiniMap({
  size = 160,
  rect: given,
  position = 'bottom-right',
  style,
  onKeyDown,
  ...panelProps
}: MiniMapProps) {
  const canvas = useCanvas('<MiniMap>');
  const handle = useTiledCanvas();
  const render = useRegionRenderer();
  const panel = useRef<HTMLDivElement>(null);
  const picture = useRef<HTMLCanvasElement>(null);
  const marker = useRef<HTMLDivElement>(null);

  const area = () => {
    const { bounds, viewport } = canvas.camera;
    const rect = given ?? bounds;
    if (!rect || !viewport.width) return null;
    const longest = Math.min(size, Math.max(viewport.width, viewport.height) / 3, viewport.width / 2.5);
    const scale = longest / Math.max(rect.width, rect.height);
    const [width, height] = [rect.width, rect.height].map((side) =>
      Math.max(side, Math.min(THINNEST, longest) / scale),
    ) as [number, number];
    return {
      rect: { x: rect.x - (width - rect.width) / 2, y: rect.y - (height - rect.height) / 2, width, height },
      scale,
    };
  };
  const pictured = useRef<ReturnType<typeof keepPictured> | null>(null);
  useBrowserLayoutEffect(
    () => (pictured.current = keepPictured(canvas, render, picture.current!)).stop,
    [canvas, render],
  );

  useDrawnView(canvas, (view, viewport) => {
    const { rect, scale = 0 } = area() ?? {};
    const px = (length: number) => `${(length * scale).toFixed(2)}px`;
    Object.assign(
      panel.current!.style,
      rect ? { display: '', width: px(rect.width), height: px(rect.height) } : { display: 'none' },
    );
    if (!rect) return;
    pictured.current?.show({ rect, scale });
    const along = viewport.flip ? rect.x + rect.width - view.x : view.x - rect.x;
    // An upright frame is kept inside the map, so that all four sides show.
    const side = (centre: number, length: number, limit: number) => {
      const [from, to] = [centre - length / 2, centre + length / 2].map((edge) =>
        view.rotation % 180 ? edge : clamp(edge, 0, limit),
      );
      return [px((from! + to!) / 2), px(to! - from!)];
    };
    const [left, width] = side(
      canvas.camera.wraps ? along - Math.floor(along / rect.width) * rect.width : along,
      viewport.width / view.zoom,
      rect.width,
    );
    const [top, height] = side(view.y - rect.y, viewport.height / view.zoom, rect.height);
    Object.assign(marker.current!.style, {
      left,
      top,
      width,
      height,
      transform: `translate(-50%, -50%) rotate(${viewport.flip ? view.rotation : -view.rotation}deg)`,
    });
  });

  const centreOn = ({ x, y }: Point) => {
    const { rect, scale = 1 } = area() ?? {};
    if (rect)
      handle.setView({
        x: rect.x + (canvas.camera.viewport.flip ? rect.width - x / scale : x / scale),
        y: rect.y + y / scale,
      });
  };
  usePointerPan(panel, { inertia: false, onTap: centreOn, onPan: ({ anchor }) => centreOn(anchor) });

  return (
    <Panel
      role="application"
      aria-label="Overview"
      tabIndex={0}
      position={position}
      {...panelProps}
      ref={panel}
      style={{ display: 'none', overflow: 'hidden', cursor: 'pointer', ...style }}
      onKeyDown={(event) => {
        const arrow = ARROWS[event.key];
        const step = KEY_PIXELS / (area()?.scale ?? 1);
        const { x, y } = canvas.camera.base;
        if (arrow) event.preventDefault();
        if (arrow)
          handle.setView({ x: x + arrow.x * (canvas.camera.viewport.flip ? -step : step), y: y + arrow.y * step });
        onKeyDown?.(event);
      }}
    >
      <canvas ref={picture} aria-hidden style={{ display: 'block', width: '100%', height: '100%' }} />
      <div ref={marker} style={windowStyle} />
    </Panel>
  );
}
