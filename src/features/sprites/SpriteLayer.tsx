import { forwardRef, useImperativeHandle, useMemo } from 'react';
import { badArgument } from '../../base/errors.js';
import { useBrowserLayoutEffect, useCanvas, useLayer, usePicks } from '../../core/contract/index.js';
import type { Point } from '../../geometry/rect.js';
import { Field, type Sprites } from './field/field.js';
import { FieldLayer } from './fieldLayer.js';
import type { DrawingProps } from './stage.js';

export interface PickHandlers {
  /** Called with the id of the topmost sprite under a click or tap. The end of a drag does not count. */
  onClick?: ((id: number, event: MouseEvent) => void) | undefined;
  /** Called with the id of the sprite under the pointer whenever that changes, or with `null` for none. */
  onHover?: ((id: number | null) => void) | undefined;
}

export interface SpriteLayerProps extends DrawingProps, PickHandlers {
  /** The sprites to show, from `createSprites`. Give `null` while their atlas loads. */
  sprites: Sprites | null | undefined;
  /** Holds every sprite’s animation at its current frame. @default false */
  paused?: boolean | undefined;
}

export interface SpriteLayerHandle {
  /** The id of the topmost sprite at a world point, or `null`. */
  pick: (point: Point) => number | null;
}

/** Shows a field of sprites, in one draw call. */
export const SpriteLayer = /* @__PURE__ */ forwardRef<SpriteLayerHandle, SpriteLayerProps>(
  function SpriteLayer(props, ref) {
    const { sprites, paused = false, onClick, onHover } = props;
    const { reportOnce } = useCanvas('<SpriteLayer>');
    const layer = useMemo(() => (sprites instanceof Field ? new FieldLayer(sprites) : null), [sprites]);

    useBrowserLayoutEffect(() => {
      if (sprites && !layer) reportOnce(badArgument('sprites', 'what createSprites returns', sprites));
    }, [sprites, layer, reportOnce]);
    useBrowserLayoutEffect(() => layer?.setPaused(paused), [layer, paused]);
    const { marker, pick } = useLayer('<SpriteLayer>', layer, props);
    usePicks<number>(layer, { has: (id) => !!layer?.field.get(id), onClick, onHover });
    useImperativeHandle(ref, () => ({ pick }), [pick]);
    return marker;
  },
);
