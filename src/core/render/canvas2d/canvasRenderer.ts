import type { Context2d } from '../../../base/pixels.js';
import type { Matrix } from '../../../geometry/matrix.js';
import { isEmpty } from '../../../geometry/rect.js';
import type { Batch, DrawList } from '../../frame/drawList.js';
import { TURNED_SLACK } from '../../frame/frame.js';
import type { PosedClip } from '../../frame/pose.js';
import type { Renderer } from '../../frame/renderer.js';
import { adjust } from './adjust.js';
import { blank, OPERATIONS } from './context.js';
import { drawQuads, toPixel } from './drawQuads.js';
import { CanvasSlots } from './slots.js';

// Turned quads would each be antialiased, and show their seams. So they are drawn upright on a sheet, and turned as one.

/** Readies a sheet that will cover `target` once it is turned. */
function sheetFor(sheet: Context2d | undefined, { canvas: { width, height } }: Context2d, turn: Matrix): Context2d {
  const spare = turn.isOblique ? 2 * TURNED_SLACK : 0;
  const side = (x: number, y: number) => Math.ceil(width * Math.abs(x) + height * Math.abs(y)) + spare;
  return blank(sheet, side(turn.a, turn.b), side(turn.c, turn.d));
}

function drawSheet(target: Context2d, { canvas: sheet }: Context2d, { a, b, c, d, isOblique }: Matrix): void {
  target.imageSmoothingEnabled = isOblique;
  target.setTransform(a, b, c, d, target.canvas.width / 2, target.canvas.height / 2);
  target.drawImage(sheet, -sheet.width / 2, -sheet.height / 2);
  target.resetTransform();
}

function clipTo(context: Context2d, { box, toWorld }: PosedClip): void {
  const [middleX, middleY] = [context.canvas.width / 2, context.canvas.height / 2];
  // An upright edge is put on whole pixels, as those of tiles are.
  const x = (edge: number) => (toWorld.isOblique ? edge : toPixel(edge + middleX) - middleX);
  const y = (edge: number) => (toWorld.isOblique ? edge : toPixel(edge + middleY) - middleY);
  context.setTransform(toWorld.a, toWorld.b, toWorld.c, toWorld.d, middleX, middleY);
  context.beginPath();
  if (!isEmpty(box)) context.rect(x(box.left), y(box.top), x(box.right) - x(box.left), y(box.bottom) - y(box.top));
  context.resetTransform();
  context.clip();
}

/** Plays the same draw list on a 2D canvas, for where WebGL 2 cannot be had or may not read the tiles. */
export function createCanvasRenderer(canvas: HTMLCanvasElement): Renderer | null {
  const screen = canvas.getContext('2d');
  if (!screen) return null;
  const slots = new CanvasSlots();
  let worldSheet: Context2d | undefined;
  let layerSheet: Context2d | undefined;

  /** Draws along the world's directions. */
  function drawBatch(context: Context2d, list: DrawList, batch: Batch): number {
    const { drawing, adjustment, pose } = batch;
    if (drawing || pose.isClipAskew) for (const clip of pose.clips) clipTo(context, clip);
    if (drawing) return drawing.playCanvas(context, slots);
    context.globalCompositeOperation = OPERATIONS[batch.blend];
    if (!adjustment && pose.toWorld.isUpright) return drawQuads(context, list, batch, slots);
    layerSheet = sheetFor(layerSheet, context, pose.toWorld);
    const calls = drawQuads(layerSheet, list, batch, slots);
    if (adjustment) context.filter = adjust(layerSheet, adjustment);
    drawSheet(context, layerSheet, pose.toWorld);
    return calls + 1;
  }

  return {
    kind: 'canvas2d',
    gpuMs: null,
    slots,
    canvas,

    draw(list) {
      const { width, height, turn } = list;
      screen.clearRect(0, 0, width, height);
      const context = turn.isUpright ? screen : (worldSheet = sheetFor(worldSheet, screen, turn));
      let calls = 0;
      for (let i = 0; i < list.batchCount; i++) {
        context.save();
        try {
          calls += drawBatch(context, list, list.batches[i]!);
        } finally {
          context.restore();
        }
      }
      if (context === screen) return calls;
      drawSheet(screen, context, turn);
      return calls + 1;
    },

    dispose() {
      slots.removeAllSlots();
      for (const context of [screen, worldSheet, layerSheet]) if (context) blank(context, 1, 1);
    },
  };
}
