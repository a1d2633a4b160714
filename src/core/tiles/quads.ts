import type { Colour } from '../../base/colour.js';
import { CELL } from '../../geometry/grid.js';
import type { Box } from '../../geometry/rect.js';
import { CHECKER, QUAD, SOLID, type Batch, type DrawList } from '../frame/drawList.js';
import { adjustsColour, type Look } from '../frame/look.js';
import { cellEnd, cellStart } from './cells.js';
import type { LayerView } from './layerView.js';
import { cellsAcross, type Tile } from './tile.js';

export type Placeholder = Colour | 'checkerboard' | null;

const WHITE: Colour = [1, 1, 1, 1];
const CHECKER_PIXELS = 16;

/** Writes parts of one layer's tiles into the draw list. */
export class QuadWriter {
  private list!: DrawList;
  private batch!: Batch;
  private opacity = 1;

  constructor(private readonly view: LayerView) {}

  begin(list: DrawList, look: Look): Batch {
    this.list = list;
    this.opacity = look.opacity;
    this.batch = list.beginBatch(this.view.pose);
    this.batch.blend = look.blend;
    this.batch.adjustment = adjustsColour(look) ? look : null;
    this.batch.plain = look.opacity === 1 && !this.batch.adjustment;
    return this.batch;
  }

  /** Draws the part of a ready tile that lies in `box`, a quad for each of its slots. */
  tile(tile: Tile, box: Box): void {
    const { column, row, level, imageWidth, imageHeight } = tile;
    const originX = column * level.x.span;
    const originY = row * level.y.span;
    const scaleX = level.x.scaleOf(column);
    const scaleY = level.y.scaleOf(row);
    const insetX = level.x.inset(column);
    const insetY = level.y.inset(row);
    const across = cellsAcross(level.x.size(column));
    const down = cellsAcross(level.y.size(row));

    for (let j = 0; j < down; j++) {
      const top = j ? Math.max(originY + j * CELL * scaleY, box.top) : box.top;
      const bottom = j < down - 1 ? Math.min(originY + (j + 1) * CELL * scaleY, box.bottom) : box.bottom;
      const startY = cellStart(j, insetY, imageHeight);
      for (let i = 0; i < across && top < bottom; i++) {
        const left = i ? Math.max(originX + i * CELL * scaleX, box.left) : box.left;
        const right = i < across - 1 ? Math.min(originX + (i + 1) * CELL * scaleX, box.right) : box.right;
        if (left >= right) continue;
        const startX = cellStart(i, insetX, imageWidth);
        const at = this.add(tile.slots[j * across + i]!, WHITE);
        const { quads } = this.list;
        quads[at + QUAD.box] = (left - this.view.x) * this.view.scale;
        quads[at + QUAD.box + 1] = (top - this.view.y) * this.view.scale;
        quads[at + QUAD.box + 2] = (right - this.view.x) * this.view.scale;
        quads[at + QUAD.box + 3] = (bottom - this.view.y) * this.view.scale;
        quads[at + QUAD.source] = (left - originX) / scaleX + insetX - startX;
        quads[at + QUAD.source + 1] = (top - originY) / scaleY + insetY - startY;
        quads[at + QUAD.source + 2] = (right - originX) / scaleX + insetX - startX;
        quads[at + QUAD.source + 3] = (bottom - originY) / scaleY + insetY - startY;
        quads[at + QUAD.filled] = cellEnd(i, insetX, imageWidth) - startX;
        quads[at + QUAD.filled + 1] = cellEnd(j, insetY, imageHeight) - startY;
      }
    }
  }

  /** Fills `box` with a colour, or with a checkerboard that is drawn in pixels of that many units. */
  fill(box: Box, fill: NonNullable<Placeholder>, unitsPerPixel: number): void {
    const { x, y, scale } = this.view;
    const at = fill === 'checkerboard' ? this.add(CHECKER, WHITE) : this.add(SOLID, fill);
    const { quads } = this.list;
    const square = CHECKER_PIXELS * unitsPerPixel;
    this.batch.plain = false;
    this.batch.hasChecker ||= fill === 'checkerboard';
    quads[at + QUAD.box] = (box.left - x) * scale;
    quads[at + QUAD.box + 1] = (box.top - y) * scale;
    quads[at + QUAD.box + 2] = (box.right - x) * scale;
    quads[at + QUAD.box + 3] = (box.bottom - y) * scale;
    quads[at + QUAD.source] = (box.left / square) % 2;
    quads[at + QUAD.source + 1] = (box.top / square) % 2;
    quads[at + QUAD.source + 2] = quads[at + QUAD.source]! + (box.right - box.left) / square;
    quads[at + QUAD.source + 3] = quads[at + QUAD.source + 1]! + (box.bottom - box.top) / square;
    quads[at + QUAD.filled] = quads[at + QUAD.filled + 1] = 1;
  }

  private add(slot: number, colour: Colour): number {
    const at = this.list.addQuad();
    const { quads } = this.list;
    quads[at + QUAD.slot] = slot;
    for (let channel = 0; channel < 4; channel++) quads[at + QUAD.colour + channel] = colour[channel]! * this.opacity;
    return at;
  }
}
