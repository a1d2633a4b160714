import { useState } from 'react';
import type { LayerProps } from '../engine/look.js';
import { toTileSource } from '../sources/auto.js';
import { sameKey } from '../sources/key.js';
import type { SourceInput, TileSource } from '../sources/types.js';
import { SourceLayer } from '../tiles/sourceLayer.js';
import { useLayer } from './useLayer.js';

export interface TileLayerProps extends LayerProps {
  /** A URL, a `Blob` or `File`, or a `TileSource`. The format is told from the content. */
  source: SourceInput | null | undefined;
}

/** The same layer for as long as the source's key is equal. */
function useSourceLayer(source: TileSource): SourceLayer {
  const key = source.key ?? source;
  let [kept, keep] = useState(() => ({ key, layer: new SourceLayer(source) }));
  if (!sameKey(kept.key, key)) keep((kept = { key, layer: new SourceLayer(source) }));
  return kept.layer;
}

function OpenLayer({ source, ...props }: LayerProps & { source: SourceInput }) {
  return useLayer('<TileLayer>', useSourceLayer(toTileSource(source)), props);
}

/** A picture in a `<TiledCanvas>`. Layers stack in JSX order. */
export function TileLayer({ source, ...props }: TileLayerProps) {
  return source ? <OpenLayer source={source} {...props} /> : null;
}
