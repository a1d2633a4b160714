import type { Point } from '../../geometry/rect.js';
import type { ImageInfo } from '../sources/imageInfo.js';
import type { Pyramid } from '../sources/types.js';
import type { Screen } from './layer.js';
import type { TilePresenter } from './tilePresenter.js';

/** How to show one channel. What is left out is as the file says. */
export interface ChannelOptions {
  /** Which of the file's channels, counted from 0. */
  index: number;
  /** Any CSS colour. */
  color?: string | undefined;
  /** The values that show as black and as the full colour. */
  range?: readonly [low: number, high: number] | undefined;
  /** Lightens the middle tones when above 1, and darkens them when below. @default 1 */
  gamma?: number | undefined;
}

export type ColormapName = 'gray' | 'viridis' | 'magma' | 'inferno' | 'plasma' | 'terrain';

/** The props that say how measured values become colours. */
export interface Display {
  /** Which plane of a stack to show, counted from 0. @default the file's own, or the first */
  plane?: { z?: number | undefined; t?: number | undefined } | undefined;
  /** The channels to show, which are added together. The rest are not loaded. @default as the file says */
  channels?: readonly ChannelOptions[] | undefined;
  /** Colours a single channel by its value: a name, or CSS colours from low to high. @default none */
  colormap?: ColormapName | readonly string[] | undefined;
}

/** What an opened picture can tell of itself, and do with its values. */
export interface Measured {
  describe(): Promise<ImageInfo>;
  /** The values of one full-size pixel, which lies inside the picture. */
  read(pixel: Point): Promise<number[] | null>;
  /** Throws for a wrong value, and then changes nothing. Returns whether it must be presented afresh. */
  setDisplay(display: Display): boolean;
  /** Gives nothing where the pyramid's own tiles are what should show. `isLive` makes it follow later displays. */
  presentOn(screen: Screen, isLive: boolean): TilePresenter | undefined;
}

/** Filled in by `/tiff` and `/zarr`, so that the core carries none of their code. */
export const measuredPyramids = /* @__PURE__ */ new WeakMap<Pyramid, Measured>();
