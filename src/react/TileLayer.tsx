import { useState } from 'react';
import { orReport, trueOrFalse } from '../base/checks.js';
import { sameKey } from '../base/key.js';
import type { LayerProps } from '../frame/look.js';
import { SourceLayer } from '../layers/sourceLayer.js';
import { toTileSource } from '../sources/auto.js';
import type { SourceInput, TileSource } from '../sources/types.js';
import { useBrowserLayoutEffect, useCanvas } from './context.js';
import { useLayer } from './useLayer.js';

export interface TileLayerProps extends LayerProps {
  /** The picture to show: a URL, a `File` or `Blob`, or a `TileSource`. Its format is detected from its content. */
  source: SourceInput | null | undefined;
  /** When `source` changes, goes on showing the old picture until the new one is sharp. @default false */
  keepPrevious?: boolean | undefined;
}

/** The same layer for as long as the source's key is equal. */
function useSourceLayer(source: TileSource): SourceLayer {
  const key = source.key ?? source;
  let [kept, keep] = useState(() => ({ key, layer: new SourceLayer(source) }));
  if (!sameKey(kept.key, key)) keep((kept = { key, layer: new SourceLayer(source) }));
  return kept.layer;
}

function OpenLayer({ source, keepPrevious, ...props }: TileLayerProps & { source: SourceInput }) {
  const { reportOnce } = useCanvas('<TileLayer>').engine.errors;
  const layer = useSourceLayer(toTileSource(source));
  useBrowserLayoutEffect(() =>
    layer.setLingering(orReport(() => trueOrFalse('keepPrevious', keepPrevious ?? false), layer.lingers, reportOnce)),
  );
  return useLayer('<TileLayer>', layer, props);
}

/** A picture in a `<TiledCanvas>`. Layers stack in JSX order. */
export function TileLayer({ source, ...props }: TileLayerProps) {
  return source ? <OpenLayer source={source} {...props} /> : null;
}
