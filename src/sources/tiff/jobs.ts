import { fileError, messageOf, TiledCanvasError } from '../../base/errors.js';
import { paintBitmap, PREMULTIPLIED } from '../../base/pixels.js';
import type { Rect, Size } from '../../geometry/rect.js';
import { Photometric, type PixelFormat } from './format.js';
import { browserDecodes, decodeInBrowser, decodePlane, type Channel } from './samples.js';

/** A tile or strip: where in its block it goes, and its bytes by plane. */
export interface Chunk extends Rect {
  planes: Uint8Array<ArrayBuffer>[];
  maskPlanes: Uint8Array<ArrayBuffer>[];
}

/** Some neighbouring chunks, to be decoded into one bitmap. */
export interface Block extends Size {
  url: string;
  format: PixelFormat;
  maskFormat: PixelFormat | undefined;
  /** A chunk's width in the file, padding included. */
  storedWidth: number;
  chunks: Chunk[];
}

const valueAt = ({ values, first, step, rowStep }: Channel, x: number, y: number) =>
  values[first + y * rowStep + x * step]!;

function writePixels(
  { data, width }: ImageData,
  area: Rect,
  format: PixelFormat,
  channels: Channel[],
  mask: Channel | undefined,
) {
  const { photometric, palette, noData, premultiplied } = format;
  const grey = photometric !== Photometric.rgb && photometric !== Photometric.yCbCr && photometric !== Photometric.cmyk;
  const [red, green, blue] = [channels[0]!, channels[grey ? 0 : 1]!, channels[grey ? 0 : 2]!];
  const black = photometric === Photometric.cmyk ? channels[3] : undefined;
  const inverted = !!black || photometric === Photometric.whiteIsZero;
  const alpha = channels[format.alpha];
  const entries = 2 ** format.bits;

  for (let y = 0; y < area.height; y++) {
    for (let x = 0, out = ((area.y + y) * width + area.x) * 4; x < area.width; x++, out += 4) {
      const r = valueAt(red, x, y);
      const g = valueAt(green, x, y);
      const b = valueAt(blue, x, y);
      if ((r === noData && g === noData && b === noData) || (mask && !valueAt(mask, x, y))) continue;
      const opacity = alpha ? valueAt(alpha, x, y) / (entries - 1) : 1;
      const scale =
        ((255 / format.max) * (black ? 1 - valueAt(black, x, y) / format.max : 1)) / (premultiplied ? opacity : 1);
      data[out] = palette ? palette[r]! / 257 : (inverted ? format.max - r : r) * scale;
      data[out + 1] = palette ? palette[entries + r]! / 257 : (inverted ? format.max - g : g) * scale;
      data[out + 2] = palette ? palette[2 * entries + r]! / 257 : (inverted ? format.max - b : b) * scale;
      data[out + 3] = opacity * 255;
    }
  }
}

async function decodeBlock(block: Block): Promise<ImageBitmap> {
  const { url, width, height, format, maskFormat, storedWidth, chunks } = block;
  const filled = chunks.filter(({ planes }) => planes.every((plane) => plane.length));
  const asItIs =
    browserDecodes(format) &&
    !format.planar &&
    !maskFormat &&
    format.noData === undefined &&
    format.photometric !== Photometric.whiteIsZero;
  if (asItIs && chunks.length === 1 && filled[0]) {
    const padded = await decodeInBrowser(filled[0].planes[0]!, format, url);
    if (padded.width === width && padded.height === height) return padded;
    return paintBitmap(width, height, (context) => context.drawImage(padded, 0, 0)).finally(() => padded.close());
  }

  const image = new ImageData(width, height);
  for (const chunk of filled) {
    const size = { width: storedWidth, height: chunk.height };
    const channels = await Promise.all(chunk.planes.map((plane) => decodePlane(plane, format, size, url)));
    const [maskPlane] = chunk.maskPlanes;
    // An empty mask hides everything.
    if (maskPlane && !maskPlane.length) continue;
    const mask = maskPlane && (await decodePlane(maskPlane, maskFormat!, size, url))[0];
    writePixels(image, chunk, format, channels.flat(), mask);
  }
  return createImageBitmap(image, PREMULTIPLIED);
}

export const createTiffJobs = () => ({
  decodeBlock: (block: Block) =>
    decodeBlock(block).catch((cause: unknown) => {
      if (cause instanceof TiledCanvasError) throw cause;
      throw fileError('decode', block.url, `has a tile or strip that could not be decoded: ${messageOf(cause)}.`, {
        cause,
      });
    }),
});
