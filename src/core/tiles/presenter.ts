import type { TiledCanvasError } from '../../base/errors.js';
import type { Box, Point } from '../../geometry/rect.js';
import type { DrawList } from '../frame/drawList.js';
import type { Frame } from '../frame/frame.js';
import { isVisible, type Look } from '../frame/look.js';
import { Pose } from '../frame/pose.js';
import type { BackingStore } from './backingStore.js';
import type { Placeholder } from './quads.js';
import type { TileSet } from './tileSet.js';

/** What a frame must renew: the picture, the plan of which tiles are wanted, or both. It is not idle until those have come. */
export type Outdated = 'picture' | 'tiles' | 'both';

/** A screen as the core knows it: a camera with a pool of tiles. */
export interface PoolScreen {
  readonly frame: Frame;
  readonly isLive: boolean;
  readonly store: BackingStore;
  readonly placeholder: Placeholder;
  requestFrame(outdated: Outdated): void;
  report(error: TiledCanvasError): void;
}

/** How far past a box its paint goes, as by a stroke: so many CSS pixels, and then so many pixels of the tile. */
export interface Reach {
  cssPixels: number;
  pixels: number;
}

/** For drawing over painted tiles in step with them. */
export interface ShownTiles {
  /** Goes up with each change that makes tiles again. */
  readonly revision: number;
  readonly pose: Pose;
  /** The point at the middle of the canvas, which tiles shift a little to lie on whole pixels. */
  readonly centre: Point;
  /** The tiles of the last frame, each with the revision at which its painting began. */
  drawn(): { box: Box; revision: number }[];
}

/** Shows content on one screen. It appends to the draw list, and never touches the renderer. */
export interface Presenter {
  readonly shown?: ShownTiles;
  /** Why it has shown nothing at all. */
  readonly whyBlank?: string | undefined;
  /** More is on its way to the view than its tiles know of. */
  readonly isOpening?: boolean;
  /** Starts a frame. Returns the tiles that it shows, from back to front, placed for this frame. */
  place(look: Look): readonly TileSet[];
  draw(list: DrawList, look: Look): void;
  /** As `LayerHost.changed`. */
  changed(box?: Box, reach?: Reach): void;
  /** Frees what it holds on its screen. The content stays open. */
  dispose(): void;
}

export const NO_TILES: readonly TileSet[] = [];

/** A way to show some content. A feature only passes it on. */
export type Presentation = (screen: PoolScreen) => Presenter;

/** Shows a set of tiles, which are kept in its screen's pool. */
export class TilePresenter<Tiles extends TileSet = TileSet> implements Presenter {
  private readonly sets: readonly TileSet[];

  constructor(
    readonly tiles: Tiles,
    protected readonly screen: PoolScreen,
    private readonly knownOpaque = false,
  ) {
    this.sets = [tiles];
  }

  place(look: Look): readonly TileSet[] {
    const { tiles } = this;
    if (!isVisible(look)) return NO_TILES;
    tiles.place(look);
    tiles.opaque = (look.opaque ?? this.knownOpaque) && look.opacity === 1 && look.blend === 'normal';
    return this.sets;
  }

  draw(list: DrawList, look: Look): void {
    const { tiles, screen } = this;
    if (!isVisible(look)) return;
    if (screen.store.fits(tiles)) tiles.draw(list, look, screen.placeholder);
    if (tiles.needsAnotherFrame) screen.requestFrame('both');
  }

  changed(box?: Box, reach?: Reach): void {
    const { pixelRatio } = this.screen.frame;
    if (box) this.tiles.swap?.invalidate(box, reach && reach.cssPixels * pixelRatio + reach.pixels);
    // The old tiles show until the new ones have come, so there is nothing to draw yet.
    this.screen.requestFrame(box ? 'tiles' : 'both');
  }

  dispose(): void {
    this.screen.store.remove(this.tiles);
  }
}
