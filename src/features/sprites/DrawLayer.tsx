import { useState } from 'react';
import { orReport } from '../../base/checks.js';
import { badArgument } from '../../base/errors.js';
import { useBrowserLayoutEffect, useCanvas, useLayer } from '../../core/contract/index.js';
import { checkedAtlas, type Atlas } from './atlas/atlas.js';
import type { Draw } from './draw/types.js';
import { DrawnLayer } from './drawnLayer.js';
import type { DrawingProps } from './stage.js';

export interface DrawLayerProps extends DrawingProps {
  /** Draws the layer with a pen, in every frame. Giving a new function asks for a frame. */
  draw: Draw;
  /** The pictures for `pen.sprite` and `pen.tile`. While it is `null`, as when loading, nothing is drawn. */
  atlas?: Atlas | null | undefined;
  /** Keeps frames coming, so that `draw` can animate. @default false */
  animate?: boolean | undefined;
}

/** Immediate drawing: sprites and shapes, issued anew in each frame and batched into as few draw calls as can be. */
export function DrawLayer(props: DrawLayerProps) {
  const { draw, atlas, animate = false } = props;
  const { reportOnce } = useCanvas('<DrawLayer>');
  const [layer] = useState(() => new DrawnLayer());
  useBrowserLayoutEffect(() => {
    if (typeof draw !== 'function') reportOnce(badArgument('draw', 'a function', draw));
    const checked = atlas && orReport(() => checkedAtlas(atlas), null, reportOnce);
    layer.setContent({
      draw: checked === null || typeof draw !== 'function' ? undefined : draw,
      atlas: checked ?? undefined,
      animate,
    });
  }, [layer, draw, atlas, animate, reportOnce]);
  return useLayer('<DrawLayer>', layer, props).marker;
}
