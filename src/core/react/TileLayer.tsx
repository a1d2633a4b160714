import { forwardRef, useImperativeHandle, useRef, useState, type RefObject } from 'react';
import { callable, orReport, trueOrFalse } from '../../base/checks.js';
import { sameKey } from '../../base/key.js';
import type { LayerProps } from '../frame/look.js';
import type { Point } from '../../geometry/rect.js';
import type { Display } from '../scene/measured.js';
import { SourceLayer } from '../scene/sourceLayer.js';
import { toTileSource } from '../sources/auto.js';
import type { ImageInfo } from '../sources/imageInfo.js';
import type { SourceInput, TileSource } from '../sources/types.js';
import { useBrowserLayoutEffect, useCanvas } from './context.js';
import { useLayer } from './useLayer.js';

export interface TileLayerProps extends LayerProps, Display {
  /** The picture to show: a URL, a `File` or `Blob`, or a `TileSource`. Its format is detected from its content. */
  source: SourceInput | null | undefined;
  /** When `source` changes, goes on showing the old picture until the new one is sharp. @default false */
  keepPrevious?: boolean | undefined;
  /** Called when the source has opened, with its size, planes, channels and pixel size. */
  onOpen?: ((info: ImageInfo) => void) | undefined;
}

export interface TileLayerHandle {
  /**
   * The stored values of the full-size pixel at a point of the world, one for each of the file's channels, in the plane
   * that is asked for. Gives `null` outside the picture, and until it has opened.
   */
  read: (worldPoint: Point) => Promise<number[] | null>;
}

/** The same layer for as long as the source's key is equal. */
function useSourceLayer(source: TileSource): SourceLayer {
  const key = source.key ?? source;
  let [kept, keep] = useState(() => ({ key, layer: new SourceLayer(source) }));
  if (!sameKey(kept.key, key)) keep((kept = { key, layer: new SourceLayer(source) }));
  return kept.layer;
}

type OpenLayerProps = TileLayerProps & { source: SourceInput; layerRef: RefObject<SourceLayer | null> };

function OpenLayer({ source, keepPrevious, onOpen, plane, channels, colormap, layerRef, ...props }: OpenLayerProps) {
  const { reportOnce } = useCanvas('<TileLayer>').engine.errors;
  const layer = useSourceLayer(toTileSource(source));
  useImperativeHandle(layerRef, () => layer, [layer]);
  useBrowserLayoutEffect(() => {
    layer.setLingering(orReport(() => trueOrFalse('keepPrevious', keepPrevious ?? false), layer.lingers, reportOnce));
    layer.setOnOpen(orReport(() => onOpen && callable('onOpen', onOpen), undefined, reportOnce));
    layer.setDisplay({ plane, channels, colormap });
  });
  return useLayer('<TileLayer>', layer, props);
}

/** A picture in a `<TiledCanvas>`. Layers stack in JSX order. */
export const TileLayer = /* @__PURE__ */ forwardRef<TileLayerHandle, TileLayerProps>(function TileLayer(
  { source, ...props },
  ref,
) {
  const layer = useRef<SourceLayer>(null);
  useImperativeHandle(ref, () => ({ read: async (worldPoint) => layer.current?.read(worldPoint) ?? null }), []);
  return source ? <OpenLayer source={source} layerRef={layer} {...props} /> : null;
});
