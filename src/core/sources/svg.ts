import { fileError } from '../../base/errors.js';
import { joinBytes, tooManyBytes } from '../../base/files/file.js';
import { LIMITS } from '../../base/files/limits.js';
import { sniff } from '../../base/files/sniff.js';
import type { FetchedFile } from '../../base/files/types.js';
import { ATTRIBUTE } from '../../base/files/xml.js';
import { pixelsOf } from '../../base/pixels.js';
import { findPlatform } from '../../base/platform.js';
import { CELL, halvingScales } from '../../geometry/grid.js';
import type { Size } from '../../geometry/rect.js';
import { SvgTiles } from './svgTiles.js';
import type { BatchedPyramid } from './types.js';

/** Browsers keep an SVG's coordinates in single precision, so nothing new appears past this many doublings. */
const DEPTH = 20;
const CSS_PIXELS: Record<string, number> = {
  '': 1,
  px: 1,
  pt: 96 / 72,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  em: 16,
  ex: 8,
};
/** What CSS gives an image that has no size. */
const DEFAULT_SIZE = { width: 300, height: 150 };

/** Finds the root element's start tag, if it is `svg`, past any declaration, comments and doctype. */
export function findSvgRoot(text: string): { at: number; tag: string } | undefined {
  const token =
    /\s+|<\?.*?\?>|<!--.*?-->|<!doctype[^[>]*(?:\[.*?\]\s*)?>|(<(?:[\w.-]+:)?svg(?:\s(?:[^"'>]|"[^"]*"|'[^']*')*)?>)/isy;
  for (let match; (match = token.exec(text));) if (match[1]) return { at: match.index, tag: match[1] };
  return undefined;
}

/** The SVG in an `.svgz` file. */
export async function gunzipSvg({ url, data }: FetchedFile): Promise<Uint8Array<ArrayBuffer>> {
  const reader = data.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const read = () =>
    reader.read().catch((cause: unknown) => {
      throw fileError('decode', url, 'is gzipped, and truncated or damaged.', { cause });
    });
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0, part; (part = (await read()).value); parts.push(part))
    if ((size += part.length) > LIMITS.svgBytes) throw tooManyBytes(url, LIMITS.svgBytes);
  const bytes = joinBytes(parts);
  if (sniff(bytes) === 'svg') return bytes;
  throw fileError('format', url, 'is gzipped, and holds no SVG. Unpack it, or serve it with Content-Encoding: gzip.');
}

function lengthOf(value = ''): number | undefined {
  const [, number, unit = ''] = /^\s*([\d.e+]+?)\s*([a-z]{2})?\s*$/i.exec(value) ?? [];
  return Number(number) * (CSS_PIXELS[unit.toLowerCase()] ?? 0) || undefined;
}

/** An SVG in an `<img>` runs no scripts and loads nothing. A policy may allow either kind of URL, so both are tried. */
async function loadImage(text: string, url: string): Promise<HTMLImageElement> {
  if (!findPlatform().isBrowser)
    throw fileError('renderer', url, 'is SVG, which only a real browser can draw. In jsdom, use a PNG.');
  const image = new Image();
  const blobUrl = URL.createObjectURL(new Blob([text], { type: 'image/svg+xml' }));
  const load = (src: string) => Object.assign(image, { src }).decode();
  try {
    // From a blob URL, one that holds HTML may taint the canvas.
    await load(`data:image/svg+xml,${encodeURIComponent(text)}`).catch(() => load(blobUrl));
    return image;
  } catch (cause) {
    throw fileError(
      'decode',
      url,
      'could not be drawn: it is not well-formed SVG, or the page’s img-src allows neither data: nor blob:.',
      { cause },
    );
  } finally {
    URL.revokeObjectURL(blobUrl);
  }
}

/** How far right and down a drawing with no size reaches, found by looking at it: first from afar, then closely. */
async function measure(load: (attributes: string) => Promise<HTMLImageElement>): Promise<Size> {
  const PIXELS = 1024;
  let reach = { width: 16_384, height: 16_384 };
  for (let look = 0; look < 2; look++) {
    const scale = Math.max(reach.width / PIXELS, reach.height / PIXELS, 1);
    const image = await load(`width="${PIXELS}" height="${PIXELS}" viewBox="0 0 ${PIXELS * scale} ${PIXELS * scale}"`);
    const { data } = pixelsOf(image, image);
    let right = 0;
    let bottom = 0;
    for (let i = 0; i < PIXELS * PIXELS; i++) {
      if (!data[i * 4 + 3]) continue;
      right = Math.max(right, (i % PIXELS) + 1);
      bottom = Math.floor(i / PIXELS) + 1;
    }
    // It is blank, or laid out in percentages and so fills whatever it is given.
    if (!right || (!look && Math.max(right, bottom) === PIXELS)) return DEFAULT_SIZE;
    reach = { width: Math.ceil(right * scale), height: Math.ceil(bottom * scale) };
  }
  return reach;
}

/** An SVG, drawn anew for every level. */
export async function openSvg(text: string, root: { at: number; tag: string }, url: string) {
  const given = new Map([...root.tag.matchAll(ATTRIBUTE)].map(([, name, double, single]) => [name, double ?? single]));
  const load = (attributes: string) => {
    const [start] = /^<[^\s>]+/.exec(root.tag)!;
    const kept = root.tag
      .slice(start.length)
      .replace(ATTRIBUTE, (whole, name) => (name === 'width' || name === 'height' ? '' : whole));
    const namespace = given.has('xmlns') || start.includes(':') ? '' : ' xmlns="http://www.w3.org/2000/svg"';
    // The declaration goes, since the text is no longer in the encoding that it names.
    const before = text.slice(0, root.at).replace(/^<\?xml\s[^>]*>/, '');
    return loadImage(`${before}${start} ${attributes}${namespace}${kept}${text.slice(root.at + root.tag.length)}`, url);
  };

  const [, , boxWidth = 0, boxHeight = 0] = (given.get('viewBox') ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  let width = lengthOf(given.get('width'));
  let height = lengthOf(given.get('height'));
  const shaped = boxWidth > 0 && boxHeight > 0;
  const natural = shaped
    ? { width: boxWidth, height: boxHeight }
    : width && height
      ? { width, height }
      : await measure(load);
  width ??= shaped && height ? (height * boxWidth) / boxHeight : natural.width;
  height ??= shaped ? (width * boxHeight) / boxWidth : natural.height;

  // An image's size is a whole number. A viewBox is fitted to any size, so a small one is enlarged and scaled back.
  const whole = Number.isInteger(width) && Number.isInteger(height);
  const enlarged = shaped && !whole ? 2 ** Math.max(Math.ceil(Math.log2(8192 / Math.max(width, height))), 0) : 1;
  const image = await load(`width="${Math.ceil(width * enlarged)}" height="${Math.ceil(height * enlarged)}"`);
  const coarsest = halvingScales({ width, height }, { width: CELL, height: CELL })[0]!;
  const tiles = new SvgTiles(image, enlarged);

  return {
    width,
    height,
    maxZoom: Infinity,
    levels: Array.from({ length: Math.log2(coarsest) + DEPTH + 1 }, (_, level) => ({ scale: coarsest / 2 ** level })),
    batches: tiles,
    getTile: (tile) => tiles.get(tile),
    drawWhole: (size) => tiles.draw({ left: 0, top: 0, right: size.width, bottom: size.height }, 1),
  } satisfies BatchedPyramid & { drawWhole(size: Size): OffscreenCanvas };
}
