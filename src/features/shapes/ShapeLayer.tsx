import { forwardRef, useImperativeHandle, useMemo, useRef, type ReactElement, type RefAttributes } from 'react';
import { callable, orReport } from '../../base/checks.js';
import { ignore } from '../../base/errors.js';
import {
  useBrowserLayoutEffect,
  useCanvas,
  useLatest,
  useLayer,
  usePicks,
  useStable,
  type LayerProps,
} from '../../core/contract/index.js';
import type { Point } from '../../geometry/rect.js';
import { drawLiveShapes } from './layer/liveShapes.js';
import { ShapesLayer } from './layer/shapesLayer.js';
import { resolveStyle, type ShapeStyle } from './layer/shapeStyle.js';
import type { StyleProp } from './layer/styles.js';
import { checkedPlane } from './plane.js';
import type { Shapes } from './store/shapes.js';
import type { Shape, ShapeId, ShapePlane, ShapeProperties } from './types.js';
import { useShapesProp } from './useShapesProp.js';

export interface ShapeLayerProps<Properties = ShapeProperties> extends Pick<
  LayerProps,
  'x' | 'y' | 'scale' | 'rotation' | 'flip' | 'clip' | 'inMiniMap' | 'opacity' | 'visible' | 'blend'
> {
  /** The shapes to show, from `createShapes` or `loadShapes`. Give `null` while they load. */
  shapes: Shapes<Properties> | null | undefined;
  /** One style for all, or a function that gives each shape its style, or `null` to hide it. @default thin outlines */
  style?: ShapeStyle | ((shape: Shape<Properties>) => ShapeStyle | null) | undefined;
  /** Shows only the shapes in this plane, and those that have none. What is drawn gets it. @default all shapes show */
  plane?: ShapePlane | undefined;
  /** A style to draw over the shape that is under the pointer. It repaints no tile. @default none */
  hoverStyle?: ShapeStyle | undefined;
  /** Called with the id of the smallest shape under a click or tap. The end of a drag does not count. */
  onClick?: ((id: ShapeId, event: MouseEvent) => void) | undefined;
  /** Called with the id of the shape under the pointer whenever that changes, or with `null` for none. */
  onHover?: ((id: ShapeId | null) => void) | undefined;
}

export interface ShapeLayerHandle {
  /** The id of the smallest shape at a world point, or `null`. */
  pick: (point: Point) => ShapeId | null;
}

const checkedStyle = (style: ShapeStyle) => (resolveStyle(style, 'point'), style);

/** Shows points, lines and outlines by the million. They are painted into tiles by workers, and then only moved. */
export const ShapeLayer = /* @__PURE__ */ forwardRef<ShapeLayerHandle, ShapeLayerProps>(
  function ShapeLayer(props, ref) {
    const canvas = useCanvas('<ShapeLayer>');
    const { reportOnce } = canvas;
    const store = useShapesProp('<ShapeLayer>', props.shapes);
    const layer = useMemo(() => store && new ShapesLayer(store.table, reportOnce), [store, reportOnce]);
    const style = useStable(props.style ?? {});
    const plane = useStable(props.plane);
    const hoverStyle = useStable(props.hoverStyle);
    const hoveredId = useRef<ShapeId | null>(null);
    const goodHoverStyle = useRef<ShapeStyle | undefined>(undefined);

    useBrowserLayoutEffect(() => {
      const set = () => layer?.setStyle(typeof style === 'function' ? (style as StyleProp) : checkedStyle(style));
      orReport(set, undefined, reportOnce);
    }, [layer, style, reportOnce]);
    useBrowserLayoutEffect(() => {
      orReport(() => layer?.setPlane(checkedPlane('ShapeLayer’s plane', plane)), undefined, reportOnce);
    }, [layer, plane, reportOnce]);
    useBrowserLayoutEffect(() => {
      goodHoverStyle.current = orReport(
        () => hoverStyle && checkedStyle(hoverStyle),
        goodHoverStyle.current,
        reportOnce,
      );
      canvas.requestFrame();
    }, [canvas, hoverStyle, reportOnce]);
    useBrowserLayoutEffect(() => {
      for (const name of ['onClick', 'onHover'] as const)
        if (props[name]) orReport(() => callable(`ShapeLayer’s ${name}`, props[name]), undefined, reportOnce);
    });
    useBrowserLayoutEffect(() => {
      const hovered = () => {
        const [id, good] = [hoveredId.current, goodHoverStyle.current];
        return id === null || !good ? undefined : { id, style: good };
      };
      return layer ? drawLiveShapes(canvas, layer, hovered) : undefined;
    }, [canvas, layer]);

    const handler = <T,>(given: T) => orReport(() => given && callable('', given), undefined, ignore);
    const onHover = useLatest(handler(props.onHover));
    function hover(id: ShapeId | null) {
      hoveredId.current = id;
      if (goodHoverStyle.current) canvas.requestFrame();
      onHover.current?.(id);
    }
    const { marker, pick } = useLayer<ShapeId>('<ShapeLayer>', layer, props);
    usePicks<ShapeId>(layer, {
      has: (id) => !!layer?.table.ids.has(id),
      onClick: handler(props.onClick),
      onHover: (props.onHover ?? hoverStyle) && hover,
    });
    useImperativeHandle(ref, () => ({ pick }), [pick]);
    return marker;
  },
) as <Properties = ShapeProperties>(
  props: ShapeLayerProps<Properties> & RefAttributes<ShapeLayerHandle>,
) => ReactElement | null;
