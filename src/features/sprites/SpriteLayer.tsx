import { forwardRef, useImperativeHandle, useMemo } from 'react';
import { finite } from '../../base/checks.js';
import { badArgument } from '../../base/errors.js';
import type { Point } from '../../geometry/rect.js';
import type { DrawingProps } from './drawingPresenter.js';
import { Field, type Sprites } from './field/field.js';
import { FieldLayer } from './fieldLayer.js';
import { useBrowserLayoutEffect, useCanvas } from '../../core/react/context.js';
import { useLayer } from '../../core/react/useLayer.js';
import { usePicks } from '../../core/react/usePicks.js';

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

function ShownField({ layer, ...props }: SpriteLayerProps & { layer: FieldLayer }) {
  const { engine } = useCanvas('<SpriteLayer>');
  const { paused = false, onClick, onHover } = props;
  useBrowserLayoutEffect(() => layer.setPaused(paused), [layer, paused]);
  usePicks<number>(engine, {
    layer,
    pick: (world, view) => layer.pick(world, view, engine.page!.clock.performance.now()),
    has: (id) => !!layer.field.get(id),
    onClick,
    onHover,
  });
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
