import { nest } from '../../geometry/placement.js';
import type { View } from '../../geometry/view.js';
import type { Look } from '../frame/look.js';
import { TileSet } from '../tiles/tileSet.js';
import { Layer } from './layer.js';

/** A layer that has been replaced, and still shows until the new one is sharp. It has no say in the view. */
export class Outgoing {
  look: Look;

  constructor(readonly layer: Layer) {
    this.look = layer.look;
  }

  /** It keeps its own place, and takes the rest of its look from the layer that replaces it. */
  place(next: Look): TileSet | undefined {
    const { x, y, scale, rotation, flip, opaque } = this.look;
    this.look = { ...next, x, y, scale, rotation, flip, opaque };
    const tiles = this.layer.presenter?.place(this.look)[0];
    // It must not keep the new layer's tiles from loading.
    if (tiles) tiles.opaque = false;
    return tiles;
  }

  /** The view has jumped for the new picture's sake. This moves along, so that it stays where it is on screen. */
  follow(from: View, to: View): void {
    const { look } = this;
    const jump = { x: to.x, y: to.y, scale: from.zoom / to.zoom, rotation: from.rotation - to.rotation, flip: false };
    this.look = { ...look, ...nest(jump, { ...look, x: look.x - from.x, y: look.y - from.y }) };
  }
}
