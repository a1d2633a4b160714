import type { Colour } from '../../base/colour.js';
import type { TiledCanvasError } from '../../base/errors.js';
import type { Painter } from '../../base/paintTile.js';
import type { Pixels } from '../../base/pixels.js';
import type { Box, Point, Rect } from '../../geometry/rect.js';
import type { Drawing, SlotStore } from '../frame/drawing.js';
import type { Look } from '../frame/look.js';
import type { Pose } from '../frame/pose.js';
import type { Display, ImageInfo } from '../sources/imageInfo.js';
import type { Pyramid } from '../sources/types.js';
import type { Presentation } from '../tiles/presenter.js';
import type { LayerHost, LayerKind, Screen } from './layers.js';

/** For `paintedTiles`: tiles that are painted at whatever scale the view has. */
export interface PaintedSpec {
  /** The content's own, which may change. */
  readonly extent: Box;
  /** What paints the content as it is now. */
  painter(): Painter | undefined;
  /**
   * After a change, the old tiles show until all new ones are ready. With `'together'` those that the change touched are
   * swapped as one. With `'whole'` no two pictures ever share the screen, and a swap runs to its end before the next.
   */
  readonly swap: 'together' | 'whole';
  /** It draws things of a size in CSS pixels, so it is repainted when those change their size. */
  readonly usesCssPixels?: boolean;
  /** No tile has any transparency. */
  readonly isOpaque?: boolean | undefined;
  /** While it is out of view, one small tile of all of it is painted, to stand in when it comes. */
  readonly hasPreview?: boolean;
  /** A `TiledCanvasError` that the painter throws is reported as it is, and not as a failed paint. */
  readonly namesItsErrors?: boolean | undefined;
}

/** For `group`: one layer that is made of many, of which only those near the view are open. */
export interface GroupSpec {
  /** Runs in each frame, with what is in view and the device pixels to a unit. A child is open for as long as its kind is listed. */
  arrange(visible: Rect, scale: number): GroupScene;
  /** The view waits for something besides its children. */
  readonly isLoading: boolean;
  /** Runs in each frame that draws a child which shows nothing. The error has been reported. */
  onFailed(kind: LayerKind, error: TiledCanvasError): void;
}

/** Each from back to front. */
export interface GroupScene {
  beneath: readonly Fill[];
  children: readonly GroupChild[];
  /** These keep their colours, whatever the layer's look. */
  above: readonly Fill[];
}

export interface GroupChild {
  /** Its content must have an extent, which is fitted into `rect`. */
  kind: LayerKind;
  rect: Rect;
  /** The part of the content to show, in its own units. */
  crop?: Rect | undefined;
  /** It only stands in, and is not drawn while this other child has all its tiles. */
  until?: LayerKind | undefined;
}

export interface Fill {
  rect: Rect;
  colour: Colour;
  /** A child with the same `rect`. While that is opaque and has all its tiles, this is not drawn. */
  hiddenBy?: LayerKind | undefined;
}

/** For `drawing`: content that is drawn afresh in each frame, with no tiles and nothing to wait for. */
export interface DrawingSpec extends Drawing {
  /** Runs in each frame that draws, hidden or not. It places its `pose`, and returns whether it has anything to play. */
  prepare(look: Look): boolean;
  /** Frees what it holds on its screen. */
  dispose(): void;
}

/** For `valueTiles`: tiles that hold numbers on the GPU, and are coloured from those. They are swapped whole. */
export interface ValueSpec {
  readonly name: string;
  /** Its levels, in tiles of one slot. */
  readonly pyramid: Pyramid;
  /** How many slots a tile's values take, after the one that shows. It may change only in `onSwap`. */
  readonly valueSlots: number;
  /** A swap begins. Tiles that are loaded from now on are to hold the latest content. */
  onSwap(): void;
  onLook(look: Look): void;
  /** `tile` is only a key to know it by later. */
  load(place: TilePlace, tile: ValueTile, signal: AbortSignal): Promise<Pixels | Colour>;
  upload(tile: ValueTile, values: Pixels, slots: SlotStore): void;
  /** What is played just before the tiles are drawn, to colour them. */
  colouring(pose: Pose, drawn: () => ValueTile[]): Drawing;
  /** The view is at rest, and these tiles of it have all come. */
  onRest(places: TilePlace[]): void;
  dispose(): void;
}

/** A rectangle of one of the pyramid's levels, which is halved so many times if the source lacks that size. */
export interface TilePlace {
  level: number;
  halvings: number;
  rect: Rect;
}

export interface ValueTile {
  /** The first shows, and the rest hold the values. */
  readonly slots: readonly number[];
  readonly imageWidth: number;
  readonly imageHeight: number;
}

/** What an opened source can tell of itself. */
export interface Inspector {
  describe(): Promise<ImageInfo>;
  /** The values of one full-size pixel, which lies inside the picture. */
  read(pixel: Point): Promise<number[] | null>;
}

/** A pyramid may declare this, to take the props of `<TileLayer>` that choose what shows, and to show that itself. */
export interface Displayer extends Inspector {
  /** The tiles that it speaks for. A source that wraps them in others of its own shows just those. */
  readonly speaksFor: Pyramid;
  /** Throws for a wrong value, and then changes nothing. */
  setDisplay(display: Display, host: LayerHost): void;
  /** Gives nothing where the pyramid's own tiles are what should show. */
  present(screen: Screen): Presentation | undefined;
}

export interface DeclaringPyramid extends Pyramid {
  displayer?: Displayer;
  /** A drawing can be shown at the view's very scale. That holds only while the pyramid's `getTile` is this one. */
  painted?: { speaksFor: Pyramid['getTile']; present(screen: Screen): Presentation };
}
