import { forwardRef, useEffect, useImperativeHandle, useMemo } from 'react';
import { finite } from '../base/checks.js';
import { badArgument } from '../base/errors.js';
import { watchSprites, type PickHandlers } from '../engine/spritePicker.js';
import type { Point } from '../geometry/rect.js';
import type { DrawingProps } from '../sprites/drawingPresenter.js';
import { Field, type Sprites } from '../sprites/field/field.js';
import { FieldLayer } from '../sprites/fieldLayer.js';
import { useBrowserLayoutEffect, useCanvas, useLatest } from './context.js';
import { useLayer } from './useLayer.js';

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

function ShownField({ layer, ...props }: SpriteLayerProps & { layer: FieldLayer }) {
  const { engine } = useCanvas('<SpriteLayer>');
  const { paused = false, onClick, onHover } = props;
  const latest = useLatest({ layer, onClick, onHover });
  const picks = !!(onClick ?? onHover);
  useBrowserLayoutEffect(() => layer.setPaused(paused), [layer, paused]);
  // Not a layout effect: the canvas mounts after its children's.
  useEffect(() => {
    const root = engine.page?.element;
    return picks && root ? watchSprites(engine, root, () => latest.current) : undefined;
  }, [engine, latest, picks]);
  return useLayer('<SpriteLayer>', layer, props);
}

/** Shows a field of sprites, in one draw call. */
export const SpriteLayer = /* @__PURE__ */ forwardRef<SpriteLayerHandle, SpriteLayerProps>(
  function SpriteLayer(props, ref) {
    const { sprites } = props;
    const { engine } = useCanvas('<SpriteLayer>');
    const { reportOnce } = engine.errors;
    const layer = useMemo(() => (sprites instanceof Field ? new FieldLayer(sprites) : null), [sprites]);
    useBrowserLayoutEffect(() => {
      if (sprites && !layer) reportOnce(badArgument('sprites', 'what createSprites returns', sprites));
    }, [sprites, layer, reportOnce]);
    useImperativeHandle(
      ref,
      () => ({
        pick: (point) =>
          layer?.pick(
            { x: finite('point.x', point?.x), y: finite('point.y', point.y) },
            engine.camera.view,
            engine.page?.clock.performance.now() ?? 0,
          ) ?? null,
      }),
      [engine, layer],
    );
    return layer && <ShownField {...props} layer={layer} />;
  },
);
