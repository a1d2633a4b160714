import { useEffect, useMemo, useRef, type ReactElement, type RefObject } from 'react';
import { finite, orReport, trueOrFalse } from '../../base/checks.js';
import { sameKey } from '../../base/key.js';
import { toInner, toOuter } from '../../geometry/placement.js';
import type { Point } from '../../geometry/rect.js';
import type { LayerKind } from '../contract/layers.js';
import { readLook, WORLD, type GivenLook, type LayerProps } from '../frame/look.js';
import { Arbiter } from '../input/tools/arbiter.js';
import { Layer } from '../scene/layer.js';
import { watchPicks, type PickClient } from '../scene/picker.js';
import { useBrowserLayoutEffect, useEngine, useLatest, useSpace } from './context.js';
import { useLasting } from './useLasting.js';

/** A layer as its component knows it. Points are those that its props are in: the world's, or its group's. */
export interface MountedLayer<Hit> {
  /** Marks the layer's place among the others. The component must render it. */
  readonly marker: ReactElement | null;
  readonly markerRef: RefObject<HTMLSpanElement | null>;
  /** These two stay the same for as long as the kind does. They throw for what is no point. */
  readonly pick: (point: Point) => Hit | null;
  readonly toOwnUnits: (point: Point) => Point;
}

/** Keeps a layer in the canvas, with the look that `props` give. A new `kind` replaces it, and with none there is no layer. */
export function useLayer<Hit>(
  component: string,
  kind: LayerKind<Hit> | null,
  props: LayerProps & { keepPrevious?: boolean | undefined },
): MountedLayer<Hit> {
  const { engine } = useEngine(component);
  const space = useSpace();
  const markerRef = useRef<HTMLSpanElement>(null);
  const last = useRef<GivenLook | undefined>(undefined);
  const layer = useMemo(() => kind && new Layer(kind), [kind]);

  useBrowserLayoutEffect(() => {
    if (!layer) return;
    const { reportOnce } = engine;
    const given = (last.current = readLook(props, reportOnce, last.current));
    layer.setLingering(
      orReport(() => trueOrFalse('keepPrevious', props.keepPrevious ?? false), layer.lingers, reportOnce),
    );
    if (!sameKey(layer.given, given) || layer.space !== space) layer.setLook(given, space);
  });
  useLasting(
    markerRef,
    () => (layer ? engine.addLayer(layer, markerRef.current!) : undefined),
    [engine, layer],
    (hidden) => layer?.setLook({ ...last.current!, visible: last.current!.visible && !hidden }, layer.space),
  );

  const methods = useMemo(() => {
    const inWorld = (point: Point) =>
      toOuter(layer?.space ?? WORLD, { x: finite('point.x', point?.x), y: finite('point.y', point.y) });
    return {
      pick: (point: Point) => layer?.pick(inWorld(point), engine.camera.view) ?? null,
      toOwnUnits: (point: Point) => toInner(layer?.look ?? WORLD, inWorld(point)),
    };
  }, [engine, layer]);
  return { ...methods, markerRef, marker: layer && <span ref={markerRef} hidden /> };
}

/** Tells a layer of clicks and hovers on what its content's `pick` finds, for as long as it has a handler for either. */
export function usePicks<Hit>(kind: LayerKind<Hit> | null, handlers: Omit<PickClient<Hit>, 'kind'>): void {
  const { engine } = useEngine('usePicks');
  const latest = useLatest({ ...handlers, kind });
  const listens = !!kind && !!(handlers.onClick ?? handlers.onHover);
  // Not a layout effect: the canvas mounts after its children's.
  useEffect(() => {
    if (!listens || !engine.root) return undefined;
    return watchPicks(engine.root, { ...engine.pickerHost, arbiter: engine.arbiterOf(Arbiter) }, () => latest.current);
  }, [engine, latest, listens]);
}
