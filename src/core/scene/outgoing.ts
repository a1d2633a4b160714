import type { Look } from '../frame/look.js';
import { centreOf, type Point } from '../../geometry/rect.js';
import { turn, type View } from '../../geometry/view.js';
import type { TileSet } from '../tiles/tileSet.js';
import type { Layer } from './layer.js';

/** A layer that has been replaced, and still shows until the new one is sharp. It has no say in the view. */
export class Outgoing {
  look: Look;
  /** What it turns about, in its own units. */
  private readonly pivot: Point;

  constructor(readonly layer: Layer) {
    const { x, y, scale } = (this.look = layer.look);
    const middle = layer.rect ? centreOf(layer.rect) : { x, y };
    this.pivot = { x: (middle.x - x) / scale, y: (middle.y - y) / scale };
  }

  /** It keeps its own place, and takes the rest of its look from the layer that replaces it. */
  place(next: Look): TileSet | null {
    const { x, y, scale, rotation, flip, opaque } = this.look;
    this.look = { ...next, x, y, scale, rotation, flip, opaque };
    const tiles = this.layer.presenter?.place(this.look) ?? null;
    // It must not keep the new layer's tiles from loading.
    if (tiles) tiles.opaque = false;
    return tiles;
  }

  /** The view has jumped for the new picture's sake. This moves along, so that it stays where it is on screen. */
  follow(from: View, to: View): void {
    const { look, pivot } = this;
    const scale = (look.scale * from.zoom) / to.zoom;
    const degrees = from.rotation - to.rotation;
    const before: Point = { x: look.x + pivot.x * look.scale - from.x, y: look.y + pivot.y * look.scale - from.y };
    const after = turn(before, degrees);
    this.look = {
      ...look,
      x: to.x + (after.x * from.zoom) / to.zoom - pivot.x * scale,
      y: to.y + (after.y * from.zoom) / to.zoom - pivot.y * scale,
      scale,
      rotation: look.rotation + degrees,
    };
  }
}
