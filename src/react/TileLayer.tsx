import { useRef, useState } from 'react';
import { atLeast, finite, positive } from '../engine/checks.js';
import { orReport } from '../engine/options.js';
import { toTileSource } from '../sources/auto.js';
import { sameKey } from '../sources/key.js';
import type { SourceInput, TileSource } from '../sources/types.js';
import { SourceLayer } from '../tiles/sourceLayer.js';
import { useBrowserLayoutEffect, useCanvas } from './context.js';

export interface TileLayerProps {
  /** A URL, a `Blob` or `File`, or a `TileSource`. The format is told from the content. */
  source: SourceInput | null | undefined;
  /** The world position of its top left. @default 0 */
  x?: number | undefined;
  /** @default 0 */
  y?: number | undefined;
  /** World units per pixel of the source. @default 1 */
  scale?: number | undefined;
  /** From 0 to 1. @default 1 */
  opacity?: number | undefined;
  /** A hidden layer loads nothing, but keeps its tiles and its place in the bounds. @default true */
  visible?: boolean | undefined;
}

/** The same layer for as long as the source's key is equal. */
function useSourceLayer(source: TileSource): SourceLayer {
  const key = source.key ?? source;
  let [kept, keep] = useState(() => ({ key, layer: new SourceLayer(source) }));
  if (!sameKey(kept.key, key)) keep((kept = { key, layer: new SourceLayer(source) }));
  return kept.layer;
}

function OpenLayer({
  source,
  x = 0,
  y = 0,
  scale = 1,
  opacity = 1,
  visible = true,
}: TileLayerProps & { source: SourceInput }) {
  const { engine } = useCanvas('<TileLayer>');
  const layer = useSourceLayer(toTileSource(source));
  const marker = useRef<HTMLSpanElement>(null);

  useBrowserLayoutEffect(() => {
    const read = (get: () => number, fallback: number) => orReport(get, fallback, engine.errors.reportOnce);
    layer.setLook({
      x: read(() => finite('x', x), 0),
      y: read(() => finite('y', y), 0),
      scale: read(() => positive('scale', scale), 1),
      opacity: read(() => Math.min(atLeast('opacity', opacity, 0), 1), 1),
      visible,
    });
  }, [engine, layer, x, y, scale, opacity, visible]);

  useBrowserLayoutEffect(() => engine.addLayer(layer, marker.current!), [engine, layer]);

  return <span ref={marker} hidden />;
}

/** A picture in a `<TiledCanvas>`. Layers stack in JSX order. */
export function TileLayer({ source, ...props }: TileLayerProps) {
  return source ? <OpenLayer source={source} {...props} /> : null;
}
