import { TiledCanvasError } from '../../../base/errors.js';
import { newPixels, withHalves, type Pixels } from '../../../base/pixels.js';
import type { Point, Rect, Size } from '../../../geometry/rect.js';
import { blitWithBorder, crop, hashOf, samePixels, trimmedRect } from './images.js';
import { packRects } from './packRects.js';

/** A picture on its way into an atlas. */
export interface AtlasPicture {
  /** For errors. */
  label: string;
  /** The part of it at `offset`; the rest is empty. */
  pixels: Pixels;
  offset: Point;
  size: Size;
  /** Its default anchor, in shares of `size`. */
  pivot: Point;
  /** Pixels to a unit. */
  resolution: number;
  wrap: boolean;
}

/** Where some pixels lie, inside their border. */
export interface Patch extends Rect {
  page: number;
}

export interface Placed {
  /** The part of the picture that was kept. */
  kept: Rect;
  /** That part at full size, and then halved again and again. */
  levels: Patch[];
}

const MOST_PAGES = 64;

/** Images that go onto a page together, each at its own place within the block. */
interface Block extends Size {
  wrap: boolean;
  parts: { pixels: Pixels; patch: Patch }[];
}

/** The first image, with the others in a column or a row beside it. */
function blockOf(images: Pixels[], wrap: boolean): Block {
  const block: Block = { width: 0, height: 0, wrap, parts: [] };
  const tall = images[0]!.height >= images[0]!.width;
  let [x, y] = [1, 1];
  images.forEach((pixels, i) => {
    const { width, height } = pixels;
    block.parts.push({ pixels, patch: { x, y, width, height, page: 0 } });
    block.width = Math.max(block.width, x + width + 1);
    block.height = Math.max(block.height, y + height + 1);
    if (tall === !i) x += width + 2;
    else y += height + 2;
  });
  return block;
}

/**
 * Trims, merges and packs pictures. Each gets its own halved copies, borders and all: a page's mipmaps would mix
 * neighbours, however much room was left between them.
 */
export function layOut(
  pictures: AtlasPicture[],
  pageSize: number,
  halves: boolean,
): { pages: Pixels[]; placed: Placed[] } {
  const blocks: Block[] = [];
  const seen = new Map<number, { pixels: Pixels; wrap: boolean; levels: Patch[] }[]>();

  const placed = pictures.map(({ label, pixels: given, offset, size, wrap }): Placed => {
    const kept = wrap ? { x: 0, y: 0, ...size } : trimmedRect(given, offset, size);
    if (Math.max(kept.width, kept.height) > pageSize - 2) {
      const problem = `is ${kept.width}×${kept.height} pixels, and a page of ${pageSize} holds ${pageSize - 2} a side`;
      throw new TiledCanvasError('too-large', `${label} ${problem}. Raise pageSize, or show it in a <TileLayer>.`);
    }
    const pixels = crop(given, { ...kept, x: kept.x - offset.x, y: kept.y - offset.y });
    const hash = hashOf(pixels);
    const alike = seen.get(hash) ?? [];
    const twin = alike.find((other) => other.wrap === wrap && samePixels(other.pixels, pixels));
    if (twin) return { kept, levels: twin.levels };

    const smaller = halves ? withHalves(pixels).slice(1) : [];
    const own = [[pixels], smaller].flatMap((images) => (images.length ? blockOf(images, wrap) : []));
    const levels = own.flatMap(({ parts }) => parts.map(({ patch }) => patch));
    blocks.push(...own);
    seen.set(hash, [...alike, { pixels, wrap, levels }]);
    return { kept, levels };
  });

  const packing = packRects(blocks, pageSize);
  if (packing.pages.length > MOST_PAGES) {
    const problem = `The images fill ${packing.pages.length} pages of ${pageSize}, past the limit of ${MOST_PAGES}`;
    throw new TiledCanvasError('too-large', `${problem}. Raise pageSize, or make several atlases.`);
  }
  const pages = packing.pages.map(({ width, height }) => newPixels(width, height));
  blocks.forEach(({ parts, wrap }, i) => {
    const { x, y, page } = packing.places[i]!;
    for (const { pixels, patch } of parts)
      blitWithBorder(pages[page]!, pixels, Object.assign(patch, { x: patch.x + x, y: patch.y + y, page }), wrap);
  });
  return { pages, placed };
}
