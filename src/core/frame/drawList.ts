import { CELL } from '../../geometry/grid.js';
import { Matrix } from '../../geometry/matrix.js';
import type { Drawing } from './drawing.js';
import type { Blend, Look } from './look.js';
import type { Pose } from './pose.js';

/** A slot has one more pixel all round, so that filtering can read the neighbouring content. */
export const SLOT = CELL + 2;
export const SLOT_BYTES = SLOT * SLOT * 4;

/** In place of a slot: the quad is its colour. */
export const SOLID = -1;
/** In place of a slot: the quad is a checkerboard, one square to a unit of its `u`, `v`. */
export const CHECKER = -2;

/** Where each part of a quad starts among its floats. */
export const QUAD = {
  /** Left, top, right, bottom: device pixels from the canvas's centre, along the layer's directions. */
  box: 0,
  /** The same four edges in the slot, in its pixels. */
  source: 4,
  /** The width and height of what the slot holds. */
  filled: 8,
  slot: 10,
  /** Premultiplied. A slot's pixels are multiplied by it. */
  colour: 12,
} as const;
export const QUAD_FLOATS = 16;

/** One layer's part of a frame: a run of quads that do not overlap, or a drawing of another kind. */
export class Batch {
  pose!: Pose;
  first = 0;
  count = 0;
  /** Every quad lies on the pixel grid, so nothing needs filtering. */
  pixelated = false;
  /** Every quad shows a slot as it is. */
  plain = true;
  hasChecker = false;
  blend: Blend = 'normal';
  /** Changes to its colours. */
  adjustment: Pick<Look, 'brightness' | 'contrast' | 'saturation' | 'gamma' | 'invert'> | null = null;
  drawing: Drawing | null = null;
}

/** What one frame shows, back to front. It is flat and reused, so a steady frame allocates nothing. */
export class DrawList {
  /** The target's size in device pixels. */
  width = 0;
  height = 0;
  /** From the world's directions to the screen's. */
  turn = new Matrix();
  quads = new Float32Array(256 * QUAD_FLOATS);
  quadCount = 0;
  readonly batches: Batch[] = [];
  batchCount = 0;
  /** Nothing at all is to be drawn. */
  blank = true;

  reset(target: { width: number; height: number; turn: Matrix }): void {
    this.width = target.width;
    this.height = target.height;
    this.turn = target.turn;
    this.quadCount = this.batchCount = 0;
    this.blank = true;
  }

  beginBatch(pose: Pose): Batch {
    const batch = (this.batches[this.batchCount++] ??= new Batch());
    batch.pose = pose;
    batch.first = this.quadCount;
    batch.count = 0;
    batch.pixelated = false;
    batch.plain = true;
    batch.hasChecker = false;
    batch.blend = 'normal';
    batch.adjustment = batch.drawing = null;
    return batch;
  }

  addDrawing(drawing: Drawing): void {
    this.beginBatch(drawing.pose).drawing = drawing;
    this.blank = false;
  }

  /** Adds a pixel of the first slot to the open batch of a blank list. While that slot is clear, the picture stays blank. */
  addWarmUpQuad(): void {
    this.quads.set([0, 0, 1, 1, 0, 0, 1, 1, 1, 1, 0], this.addQuad());
    this.blank = true;
  }

  /** Adds a quad to the open batch and returns where in `quads` to write it. Read `quads` after this: it may grow. */
  addQuad(): number {
    const offset = this.quadCount++ * QUAD_FLOATS;
    if (offset === this.quads.length) {
      const grown = new Float32Array(offset * 2);
      grown.set(this.quads);
      this.quads = grown;
    }
    this.batches[this.batchCount - 1]!.count++;
    this.blank = false;
    return offset;
  }
}
