import type { Pixels } from '../../../base/pixels.js';
import { Pose, type Drawing, type ValueTile } from '../../../core/contract/index.js';
import { paletteOf, type Choice, type Palette } from './choice.js';
import { colourOnCpu } from './colourOnCpu.js';
import { Ranges } from './ranges.js';
import { SampleReader } from './sampleReader.js';
import type { HeldValues } from './tileValues.js';
import { Colourer } from './webgl/colourer.js';

/** Colours the tiles whose palette has changed, just before they are drawn like any others. So a pan costs no colouring. */
export class Colourings {
  /** The values of each tile, where the renderer's slots cannot hold them. */
  readonly keptOnCpu = new WeakMap<ValueTile, Pixels>();
  private readonly heldBy = new WeakMap<ValueTile, HeldValues>();
  private readonly colouredWith = new WeakMap<ValueTile, Palette>();
  /** The last palette that each set of values had all the channels for. */
  private readonly palettes = new WeakMap<HeldValues, Palette>();
  private latest: Palette | undefined;

  constructor(
    private readonly source: { reader: SampleReader; ranges: Ranges },
    private choice: Choice,
  ) {}

  /** Whether the ranges of the latest choice have been found. */
  get isKnown(): boolean {
    return !!(this.latest ??= this.paletteOf(this.choice));
  }

  /** `loading` is what tiles that have not been drawn yet hold. They may need the palette that is going. */
  choose(choice: Choice, loading: HeldValues): void {
    this.paletteFor(loading);
    this.choice = choice;
    this.latest = undefined;
  }

  /** A tile has loaded for `choice`, whose ranges are known. */
  add(tile: ValueTile, held: HeldValues, choice: Choice): void {
    this.heldBy.set(tile, held);
    if (!this.paletteFor(held)) this.palettes.set(held, this.paletteOf(choice)!);
  }

  drawingFor(pose: Pose, drawn: () => ValueTile[]): Drawing {
    return {
      pose,
      playWebgl: (target) =>
        this.colourOutdated(drawn(), (tiles, held, palette) => Colourer.of(target).colour(tiles, held, palette)),
      playCanvas: (_, slots) =>
        this.colourOutdated(drawn(), (tiles, held, palette) => {
          for (const tile of tiles) {
            const pixels = colourOnCpu(this.keptOnCpu.get(tile)!, held, palette);
            slots.upload(tile.slots[0]!, pixels, { x: 0, y: 0, width: pixels.width, height: pixels.height });
          }
          return 0;
        }),
    };
  }

  private paletteOf(choice: Choice): Palette | undefined {
    return paletteOf(choice, this.source.reader, this.source.ranges);
  }

  /** Gives these values the latest palette, if they have its channels. */
  private paletteFor(held: HeldValues): Palette | undefined {
    const channels = this.isKnown ? this.latest!.channels : [];
    if (channels.length && channels.every(({ index }) => held.channels.includes(index)))
      this.palettes.set(held, this.latest!);
    return this.palettes.get(held);
  }

  /** Returns the number of draw calls. */
  private colourOutdated(
    drawn: ValueTile[],
    colour: (tiles: ValueTile[], held: number[], palette: Palette) => number,
  ): number {
    // Tiles are swapped whole, so all that show hold the same values.
    const held = drawn[0] && this.heldBy.get(drawn[0]);
    const palette = held && this.paletteFor(held);
    const outdated = drawn.filter((tile) => this.colouredWith.get(tile) !== palette);
    if (!palette || !outdated.length) return 0;
    const calls = colour(outdated, held.channels, palette);
    for (const tile of outdated) this.colouredWith.set(tile, palette);
    return calls;
  }
}
