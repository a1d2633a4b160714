import { useRef, type ReactElement } from 'react';
import { sameKey } from '../base/key.js';
import { readLook, type LayerProps, type Look } from '../frame/look.js';
import type { Layer } from '../layers/layer.js';
import { useBrowserLayoutEffect, useCanvas } from './context.js';

/** Keeps a layer in the canvas, with the look that `props` give. Returns the marker of its place, to be rendered. */
export function useLayer(name: string, layer: Layer, props: LayerProps): ReactElement {
  const { engine } = useCanvas(name);
  const marker = useRef<HTMLSpanElement>(null);
  const applied = useRef<[Layer, Look] | null>(null);

  useBrowserLayoutEffect(() => {
    const look = readLook(props, engine.errors.reportOnce);
    if (!sameKey(applied.current, [layer, look])) layer.setLook(look);
    applied.current = [layer, look];
  });
  useBrowserLayoutEffect(() => engine.addLayer(layer, marker.current!), [engine, layer]);

  return <span ref={marker} hidden />;
}
