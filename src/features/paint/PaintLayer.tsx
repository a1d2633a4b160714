import { forwardRef, useImperativeHandle, useRef, useState } from 'react';
import { atLeast, finite, orReport } from '../../base/checks.js';
import { paintTile, toTile, type Paint } from '../../base/paintTile.js';
import {
  useBrowserLayoutEffect,
  useCanvas,
  useLasting,
  useLatest,
  useLayer,
  useStable,
  type LayerProps,
} from '../../core/contract/index.js';
import type { Rect } from '../../geometry/rect.js';
import { AppWorkers, type WorkerProp } from './appWorkers.js';
import { PaintedLayer } from './paintedLayer.js';

export interface PaintLayerProps extends LayerProps {
  /** Draws one tile with the 2D canvas API, and may be async. To repaint after changing it, change `version`. */
  paint?: Paint | undefined;
  /** The width of the content, which starts at 0. @default endless both ways */
  width?: number | undefined;
  /** The height of the content, which starts at 0. @default endless both ways */
  height?: number | undefined;
  /** Any value that stands for the content. When it changes, every tile is repainted. */
  version?: unknown;
  /**
   * Workers that paint in place of `paint`, by calling `servePaint`. Given a function that starts them, the layer also
   * ends them.
   */
  worker?: WorkerProp | undefined;
  /** A value that is copied to the workers for their paint. When it changes, every tile is repainted. */
  data?: unknown;
}

export interface PaintLayerHandle {
  /** Repaints the tiles that a rectangle of the layer touches, or all of them. */
  invalidate: (rect?: Rect) => void;
  /** Sends a message to every worker's `onMessage`. */
  postMessage: (message: unknown) => void;
}

const checkedPart = ({ x, y, width, height }: Rect): Rect => ({
  x: finite('rect.x', x),
  y: finite('rect.y', y),
  width: atLeast('rect.width', width, 0),
  height: atLeast('rect.height', height, 0),
});

/** Content that the app draws with the 2D canvas API. It is painted once for each tile, and then only moved. */
export const PaintLayer = /* @__PURE__ */ forwardRef<PaintLayerHandle, PaintLayerProps>(
  function PaintLayer(props, ref) {
    const { paint, width = Infinity, height = Infinity, worker } = props;
    const { reportOnce, platform } = useCanvas('<PaintLayer>');
    const [layer] = useState(() => new PaintedLayer());
    const workers = useRef<AppWorkers | null>(null);
    const latestWorker = useLatest(worker);
    // A function is likely written inline, so only whether there is one counts.
    const workerKey = useStable(typeof worker === 'function' || worker);
    const version = useStable(props.version);
    const paints = !!paint;
    const data = useStable(props.data);

    const { marker, markerRef } = useLayer('<PaintLayer>', layer, props);
    useLasting(markerRef, () => {
      if (!latestWorker.current || platform.isBare()) return undefined;
      const started = (workers.current = new AppWorkers(latestWorker.current, (rect) => layer.invalidate(rect)));
      return () => {
        layer.restart();
        started.stop();
        workers.current = null;
      };
    }, [layer, latestWorker, workerKey, platform]);

    useBrowserLayoutEffect(() => {
      orReport(() => workers.current?.send('data', data), undefined, reportOnce);
      layer.invalidate();
    }, [layer, workerKey, data, reportOnce]);

    useBrowserLayoutEffect(() => {
      layer.setPainter(
        workers.current?.paint ?? (paint && ((order, signal) => toTile(paintTile(paint, order, signal)))),
      );
    });
    useBrowserLayoutEffect(() => layer.invalidate(), [layer, version, paints]);
    useBrowserLayoutEffect(() => {
      const side = (name: string, value: number) => orReport(() => atLeast(name, value, 0), 0, reportOnce);
      layer.setSize({ width: side('width', width), height: side('height', height) });
    }, [layer, width, height, reportOnce]);

    useImperativeHandle(
      ref,
      () => ({
        invalidate: (rect) => layer.invalidate(rect && checkedPart(rect)),
        postMessage: (message) => workers.current?.send('message', message),
      }),
      [layer],
    );
    return marker;
  },
);
