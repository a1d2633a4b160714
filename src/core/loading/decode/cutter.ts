import { halveImage, paintBitmap, PREMULTIPLIED } from '../../../base/pixels.js';
import type { Rect } from '../../../geometry/rect.js';

/** Levels are made in pieces of this side: far below any browser's canvas limit, and quick enough not to hold up a thread. */
const CHUNK = 512;

interface Piece {
  bitmap: ImageBitmap;
  x: number;
  y: number;
}

/** Cuts tiles from one decoded image. Each piece of a smaller level is made from the level above when it is first needed. */
export class Cutter {
  private readonly chunks = new Map<string, Promise<Piece>>();
  private readonly bitmaps: ImageBitmap[];

  /** `turn` is awaited before each piece of work, to let other tasks in. */
  constructor(
    private readonly image: ImageBitmap,
    private readonly turn: () => Promise<void>,
  ) {
    this.bitmaps = [image];
  }

  /** `part` is in the pixels of the level that is the image halved this many times. */
  async cut(halvings: number, part: Rect): Promise<ImageBitmap> {
    const pieces: Piece[] = halvings ? [] : [{ bitmap: this.image, x: 0, y: 0 }];
    for (let row = Math.floor(part.y / CHUNK); halvings && row * CHUNK < part.y + part.height; row++) {
      for (let column = Math.floor(part.x / CHUNK); column * CHUNK < part.x + part.width; column++) {
        pieces.push(await this.chunk(halvings, column, row));
      }
    }
    await this.turn();
    return paintBitmap(part.width, part.height, (context) => {
      for (const { bitmap, x, y } of pieces) {
        context.drawImage(bitmap, x - part.x, y - part.y);
      }
    });
  }

  /** Work that is under way fails at its next step, since a closed bitmap cannot be drawn. */
  close(): void {
    for (const bitmap of this.bitmaps) bitmap.close();
  }

  private chunk(halvings: number, column: number, row: number): Promise<Piece> {
    const key = `${halvings}/${column}/${row}`;
    if (!this.chunks.has(key)) this.chunks.set(key, this.makeChunk(halvings, column * CHUNK, row * CHUNK));
    return this.chunks.get(key)!;
  }

  private async makeChunk(halvings: number, x: number, y: number): Promise<Piece> {
    const left = (length: number, from: number) =>
      Math.min(Math.ceil(length / 2 ** (halvings - 1)) - 2 * from, 2 * CHUNK);
    const part = { x: 2 * x, y: 2 * y, width: left(this.image.width, x), height: left(this.image.height, y) };
    const finer = await this.cut(halvings - 1, part);
    const bitmap = await createImageBitmap(halveImage(finer).canvas, PREMULTIPLIED);
    finer.close();
    this.bitmaps.push(bitmap);
    return { bitmap, x, y };
  }
}
