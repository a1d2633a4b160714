import { atLeast, finite, oneOf, orReport, positive } from '../base/checks.js';
import type { TiledCanvasError } from '../base/errors.js';

export const BLENDS = ['normal', 'multiply', 'screen', 'add'] as const;
export type Blend = (typeof BLENDS)[number];

/** What every layer takes. */
export interface LayerProps {
  /** The world position of its top left. @default 0 */
  x?: number | undefined;
  /** @default 0 */
  y?: number | undefined;
  /** World units per unit of its own. @default 1 */
  scale?: number | undefined;
  /** From 0 to 1. @default 1 */
  opacity?: number | undefined;
  /** A hidden layer loads nothing, but keeps its tiles and its place in the bounds. @default true */
  visible?: boolean | undefined;
  /** How it mixes with the layers beneath. @default 'normal' */
  blend?: Blend | undefined;
  /** How its pixels are enlarged. @default 'smooth' */
  sampling?: 'smooth' | 'pixelated' | undefined;
  /** A factor, as in CSS. @default 1 */
  brightness?: number | undefined;
  /** A factor, as in CSS. @default 1 */
  contrast?: number | undefined;
  /** A factor, as in CSS: 0 is grey. @default 1 */
  saturation?: number | undefined;
  /** Above 1 lightens the middle tones. @default 1 */
  gamma?: number | undefined;
  /** Shows its negative. @default false */
  invert?: boolean | undefined;
  /** It has no transparency, so tiles that it hides are neither loaded nor drawn. @default whether it is known to be JPEG */
  opaque?: boolean | undefined;
}

export type Look = { [Name in Exclude<keyof LayerProps, 'opaque'>]-?: NonNullable<LayerProps[Name]> } & Pick<
  LayerProps,
  'opaque'
>;

export function readLook(props: LayerProps, report: (error: TiledCanvasError) => void): Look {
  const read = <Name extends keyof LayerProps, T>(name: Name, fallback: T, check: (name: string, value: T) => T) =>
    orReport(() => check(name, (props[name] as T | undefined) ?? fallback), fallback, report);
  const factor = (name: string, value: number) => atLeast(name, finite(name, value), 0);
  return {
    x: read('x', 0, finite),
    y: read('y', 0, finite),
    scale: read('scale', 1, positive),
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

export const PLAIN_LOOK = /* @__PURE__ */ readLook({}, () => {});

export const isVisible = (look: Look): boolean => look.visible && look.opacity > 0;

export const adjustsColour = (look: Look): boolean =>
  look.brightness !== 1 || look.contrast !== 1 || look.saturation !== 1 || look.gamma !== 1 || look.invert;
