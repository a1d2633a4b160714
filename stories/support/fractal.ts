import type { TileRequest, TileSource } from 'react-tiled-canvas';

const SIZE = 2048;
/** Down to where doubles can no longer tell one pixel from the next. */
const DEPTH = 40;

function escapeTime(cx: number, cy: number, limit: number): number {
  for (let n = 0, x = 0, y = 0; n < limit; n++) {
    const next = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = next;
    if (x * x + y * y > 256) return n + 2 - Math.log2(Math.log2(x * x + y * y) / 2);
  }
  return 0;
}

async function paint({ rect, width, height, scale, level, signal }: TileRequest): Promise<ImageData> {
  const image = new ImageData(width, height);
  for (let row = 0; row < height; row++) {
    // Lets frames in between, and stops if the tile has left the view.
    if (row % 16 === 0) await turn(signal);
    for (let column = 0; column < width; column++) {
      const x = ((rect.x + (column + 0.5) * scale) / SIZE) * 3 - 2.2;
      const y = ((rect.y + (row + 0.5) * scale) / SIZE) * 3 - 1.5;
      const n = escapeTime(x, y, 120 + level * 40);
      const wave = (phase: number) => Math.min(n / 14, 1) * (128 + 127 * Math.cos(Math.sqrt(n) * 0.9 + phase));
      image.data.set([wave(0.6), wave(1.5), wave(2.6), 255], (row * width + column) * 4);
    }
  }
  return image;
}

let line: Promise<unknown> = Promise.resolve();
let sliceEnd = 0;

/** Tiles take turns, and together leave the thread every 8 ms. */
async function turn(signal: AbortSignal) {
  await (line = line.then(async () => {
    if (performance.now() < sliceEnd) return;
    await new Promise((resolve) => setTimeout(resolve));
    sliceEnd = performance.now() + 8;
  }));
  signal.throwIfAborted();
}

/** The Mandelbrot set. Levels with a scale below 1 go on past "full size". */
export const mandelbrot: TileSource = {
  key: 'mandelbrot',
  open: () => ({
    width: SIZE,
    height: SIZE,
    overlap: 1,
    levels: Array.from({ length: DEPTH + 4 }, (_, level) => ({ scale: 8 / 2 ** level })),
    getTile: paint,
  }),
};
