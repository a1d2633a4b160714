import type { Frame } from '../frame/frame.js';
import type { Tile } from './tile.js';
import type { TileSet } from './tileSet.js';

const FLASH_MS = 400;
const SHARP_COLOUR = '#00e5ff';
const STAND_IN_COLOUR = '#ffb300';

function drawTile(context: CanvasRenderingContext2D, set: TileSet, tile: Tile, flash: number) {
  const { view } = set;
  const { pixelRatio } = view.frame;
  const { reachX, reachY, toScreen } = view.pose;
  const { level, column, row } = tile;
  // Kept near the viewport, since a 2D canvas works in single precision and a coarse stand-in can be vast.
  const onX = (x: number) =>
    Math.min(Math.max((Math.min(x, level.x.length) - view.x) * view.scale, -reachX - 2), reachX + 2);
  const onY = (y: number) =>
    Math.min(Math.max((Math.min(y, level.y.length) - view.y) * view.scale, -reachY - 2), reachY + 2);
  const x = onX(column * level.x.span);
  const y = onY(row * level.y.span);
  const width = onX((column + 1) * level.x.span) - x;
  const height = onY((row + 1) * level.y.span) - y;
  const colour = level === set.level ? SHARP_COLOUR : STAND_IN_COLOUR;

  context.fillStyle = `rgb(255 64 129 / ${flash * 0.45})`;
  if (flash > 0) context.fillRect(x, y, width, height);
  context.strokeStyle = colour;
  context.strokeRect(x, y, width, height);

  const label = `${level.index}/${column}/${row}`;
  const labelWidth = Math.min(context.measureText(label).width + 8 * pixelRatio, width);
  if (Math.min(width, height) < 40 * pixelRatio) return;
  context.fillStyle = '#000a';
  context.fillRect(x, y, labelWidth, 16 * pixelRatio);
  context.fillStyle = colour;
  context.save();
  context.translate(x + labelWidth / 2, y + 12 * pixelRatio);
  // A mirrored tile's label stays readable.
  context.scale(Math.sign(toScreen.a * toScreen.d - toScreen.b * toScreen.c), 1);
  context.fillText(label, 0, 0, labelWidth - 8 * pixelRatio);
  context.restore();
}

/** Outlines and labels the tiles of the last frame. Returns whether one is still flashing. */
export function drawDebug(context: CanvasRenderingContext2D, frame: Frame, sets: readonly TileSet[]): boolean {
  const { width, height, pixelRatio } = frame;
  let flashing = false;
  // Setting the size also clears.
  context.canvas.width = width;
  context.canvas.height = height;
  context.textAlign = 'center';
  context.lineWidth = pixelRatio;
  context.font = `${11 * pixelRatio}px ui-monospace, monospace`;
  for (const set of sets) {
    const { a, b, c, d } = set.view.pose.toScreen;
    context.setTransform(a, b, c, d, width / 2, height / 2);
    for (const tile of set.drawn) {
      const flash = 1 - (frame.time - tile.readyTime) / FLASH_MS;
      flashing ||= flash > 0;
      drawTile(context, set, tile, flash);
    }
  }
  return flashing;
}
