import { forwardRef, useImperativeHandle } from 'react';
import { callable, orReport } from '../../base/checks.js';
import type { Point } from '../../geometry/rect.js';
import type { LayerProps } from '../frame/look.js';
import { SourceLayer } from '../scene/sourceLayer.js';
import { toTileSource } from '../sources/auto.js';
import type { Display, ImageInfo } from '../sources/imageInfo.js';
import type { SourceInput } from '../sources/types.js';
import { useBrowserLayoutEffect, useCanvas, useKeyed, useLatest } from './context.js';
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

/** The same kind for as long as the source's key is equal. */
function useSourceLayer(input: TileLayerProps['source']): SourceLayer | null {
  const source = input ? toTileSource(input) : null;
  return useKeyed(source && [source.key ?? source], () => source && new SourceLayer(source));
}

/** A picture in a `<TiledCanvas>`. Layers stack in JSX order. */
export const TileLayer = /* @__PURE__ */ forwardRef<TileLayerHandle, TileLayerProps>(function TileLayer(props, ref) {
  const { onOpen, plane, channels, colormap } = props;
  const { reportOnce } = useCanvas('<TileLayer>');
  const kind = useSourceLayer(props.source);
  useBrowserLayoutEffect(() => {
    if (!kind) return;
    kind.setOnOpen(orReport(() => onOpen && callable('onOpen', onOpen), undefined, reportOnce));
    kind.setDisplay({ plane, channels, colormap });
  });
  const { marker, toOwnUnits } = useLayer('<TileLayer>', kind, props);
  const read = useLatest(async (point: Point) => kind?.read(toOwnUnits(point)) ?? null);
  useImperativeHandle(ref, () => ({ read: (point) => read.current(point) }), [read]);
  return marker;
});
