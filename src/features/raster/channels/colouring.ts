import type { Drawing, WebglTarget } from '../../../core/frame/drawing.js';
import type { Pose } from '../../../core/frame/pose.js';
import type { SlotStore } from '../../../core/frame/slotStore.js';
import type { Tile } from '../../../core/tiles/tile.js';
import type { TileSet } from '../../../core/tiles/tileSet.js';
import { colourOnCpu } from './colourOnCpu.js';
import type { Palette } from './palette.js';
import type { Content } from './tileValues.js';
import type { ValueProvider } from './valueProvider.js';
import { Colourer } from './webgl/colourer.js';

/**
 * Runs just before a layer's tiles are drawn, and colours those whose palette has changed. They are then drawn like any
 * other tile, so a pan costs no colouring.
 */
export class Colouring implements Drawing {
  readonly pose: Pose;
  /** The last palette that each content had all the channels for. */
  private readonly palettes = new WeakMap<Content, Palette>();
  private readonly colouredWith = new WeakMap<Tile, Palette>();

  constructor(
    private readonly tiles: TileSet,
    private readonly provider: ValueProvider,
    private readonly currentPalette: () => Palette | undefined,
  ) {
    this.pose = tiles.view.pose;
  }

  /** Gives a content the current palette, if it can take it. */
  paletteFor(content: Content): Palette | undefined {
    const palette = this.currentPalette();
    const canTake = palette?.channels.length && palette.channels.every(({ index }) => content.channels.includes(index));
    if (canTake) this.palettes.set(content, palette);
    return this.palettes.get(content);
  }

  playWebgl(target: WebglTarget): number {
    let calls = 0;
    this.forOutdated((tiles, held, palette) => (calls += Colourer.of(target).colour(tiles, held, palette)));
    return calls;
  }

  playCanvas(_: unknown, slots: SlotStore): number {
    this.forOutdated((tiles, held, palette) => {
      for (const tile of tiles) {
        const pixels = colourOnCpu(this.provider.keptOnCpu.get(tile)!, held, palette);
        slots.upload(tile.slots[0]!, pixels, { x: 0, y: 0, width: pixels.width, height: pixels.height });
      }
    });
    return 0;
  }

  private forOutdated(colour: (tiles: Tile[], held: number[], palette: Palette) => void): void {
    const { drawn } = this.tiles;
    // Tiles of different contents are never in the pool together.
    const content = drawn[0] && this.provider.contents.get(drawn[0]);
    const palette = content && this.paletteFor(content);
    const outdated = drawn.filter((tile) => !tile.colour && this.colouredWith.get(tile) !== palette);
    if (!palette || !outdated.length) return;
    colour(outdated, content.channels, palette);
    for (const tile of outdated) this.colouredWith.set(tile, palette);
  }
}
