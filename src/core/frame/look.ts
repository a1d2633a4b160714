import { atLeast, checkedArea, finite, oneOf, orReport, positive, trueOrFalse } from '../../base/checks.js';
import type { TiledCanvasError } from '../../base/errors.js';
import { nest, turnedAbout, withClip, type Placement, type WorldClip } from '../../geometry/placement.js';
import type { Point, Rect } from '../../geometry/rect.js';

export const BLENDS = ['normal', 'multiply', 'screen', 'add'] as const;
export type Blend = (typeof BLENDS)[number];

/** What every layer takes. */
export interface LayerProps {
  /** The world position of the layer’s left edge. @default 0 */
  x?: number | undefined;
  /** The world position of the layer’s top edge. @default 0 */
  y?: number | undefined;
  /** Enlarges the layer: each of its own pixels covers this many world units. @default 1 */
  scale?: number | undefined;
  /** Turns the layer clockwise about its middle, in degrees. An endless layer turns about its `x`, `y`. @default 0 */
  rotation?: number | undefined;
  /** Mirrors the layer from left to right, in place, before it is turned. @default false */
  flip?: boolean | undefined;
  /** Shows the layer only inside this world rectangle. Tiles outside it are not loaded. @default no clip */
  clip?: Rect | null | undefined;
  /** Whether `<MiniMap>` shows the layer. @default true */
  inMiniMap?: boolean | undefined;
  /** How solid the layer is, from 0 (invisible) to 1. @default 1 */
  opacity?: number | undefined;
  /** Whether the layer shows. A hidden layer loads nothing, but still counts towards the bounds. @default true */
  visible?: boolean | undefined;
  /** How the layer’s colours mix with the layers beneath it. @default 'normal' */
  blend?: Blend | undefined;
  /** Whether enlarged pixels are smoothed, or shown as squares. @default 'smooth' */
  sampling?: 'smooth' | 'pixelated' | undefined;
  /** Multiplies the brightness, as the CSS filter does. @default 1 */
  brightness?: number | undefined;
  /** Multiplies the contrast, as the CSS filter does. @default 1 */
  contrast?: number | undefined;
  /** Multiplies the saturation, as the CSS filter does. 0 gives shades of grey. @default 1 */
  saturation?: number | undefined;
  /** Lightens the middle tones when above 1, and darkens them when below. @default 1 */
  gamma?: number | undefined;
  /** Shows the layer as a negative. @default false */
  invert?: boolean | undefined;
  /**
   * Promises that the layer has no transparency, so that tiles hidden beneath it need not load.
   * @default true for JPEG tiles
   */
  opaque?: boolean | undefined;
}

/** A layer's props, checked and with their defaults. */
export type GivenLook = { [Name in Exclude<keyof LayerProps, 'opaque' | 'clip'>]-?: NonNullable<LayerProps[Name]> } & {
  opaque: boolean | undefined;
  clip: Rect | null;
};

/** The same once the layer has its place in the world: it turns about its own 0, and has its groups' clips too. */
export type Look = Omit<GivenLook, 'clip'> & { clips: readonly WorldClip[] };

/** The units that a component's props are in: the world's, or those of the groups around it. */
export interface Space extends Placement {
  clips: readonly WorldClip[];
  /** In a lazy group: the world rectangle that holds its clip. */
  lazyRect: Rect | null;
}

export const WORLD: Space = { x: 0, y: 0, scale: 1, rotation: 0, flip: false, clips: [], lazyRect: null };

/** A wrong prop is reported, and stays as it was in `last`. */
export function readLook(props: LayerProps, report: (error: TiledCanvasError) => void, last?: GivenLook): GivenLook {
  const read = <Name extends keyof LayerProps, T>(name: Name, fallback: T, check: (name: string, value: T) => T) =>
    orReport(
      () => check(name, (props[name] as T | undefined) ?? fallback),
      (last?.[name] as T | undefined) ?? fallback,
      report,
    );
  const factor = (name: string, value: number) => atLeast(name, finite(name, value), 0);
  return {
    x: read('x', 0, finite),
    y: read('y', 0, finite),
    scale: read('scale', 1, positive),
    rotation: read('rotation', 0, finite),
    flip: read('flip', false, trueOrFalse),
    clip: read<'clip', Rect | null>('clip', null, (name, rect) => (rect === null ? null : checkedArea(name, rect))),
    inMiniMap: read('inMiniMap', true, trueOrFalse),
    opacity: Math.min(read('opacity', 1, factor), 1),
    visible: props.visible ?? true,
    blend: read<'blend', Blend>('blend', 'normal', (name, value) => oneOf(name, value, BLENDS)),
    sampling: read<'sampling', Look['sampling']>('sampling', 'smooth', (name, value) =>
      oneOf(name, value, ['smooth', 'pixelated']),
    ),
    brightness: read('brightness', 1, factor),
    contrast: read('contrast', 1, factor),
    saturation: read('saturation', 1, factor),
    gamma: read('gamma', 1, positive),
    invert: !!props.invert,
    opaque: props.opaque,
  };
}

/** `pivot` is the layer's own point that it turns about. */
export const placeLook = ({ clip, ...given }: GivenLook, space: Space, pivot: Point): Look => ({
  ...given,
  ...nest(space, turnedAbout(given, pivot)),
  clips: withClip(space.clips, space, clip),
});

export const GIVEN_PLAIN = /* @__PURE__ */ readLook({}, () => {});
export const PLAIN_LOOK = /* @__PURE__ */ placeLook(GIVEN_PLAIN, WORLD, WORLD);

export const isVisible = (look: Look): boolean => look.visible && look.opacity > 0;

export const adjustsColour = (look: Look): boolean =>
  look.brightness !== 1 || look.contrast !== 1 || look.saturation !== 1 || look.gamma !== 1 || look.invert;
