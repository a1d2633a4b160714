import { useRef, type ReactElement, type RefObject } from 'react';
import { sameKey } from '../../base/key.js';
import { readLook, type LayerProps, type Look } from '../frame/look.js';
import type { Layer } from '../scene/layer.js';
import { useBrowserLayoutEffect, useCanvas } from './context.js';
import { useLasting } from './useLasting.js';

export type Marker = RefObject<HTMLSpanElement | null>;

/** Keeps a layer in the canvas, with the look that `props` give. Returns the marker of its place, to be rendered. */
export function useLayer(name: string, layer: Layer, props: LayerProps, given?: Marker): ReactElement {
  const { engine } = useCanvas(name);
  const own = useRef<HTMLSpanElement>(null);
  const marker = given ?? own;
  const last = useRef<Look | undefined>(undefined);

  useBrowserLayoutEffect(() => {
    const look = (last.current = readLook(props, engine.errors.reportOnce, last.current));
    if (!sameKey(layer.look, look)) layer.setLook(look);
  });
  useLasting(
    marker,
    () => engine.addLayer(layer, marker.current!),
    [engine, layer],
    (hidden) => layer.setLook({ ...last.current!, visible: last.current!.visible && !hidden }),
  );

  return <span ref={marker} hidden />;
}
