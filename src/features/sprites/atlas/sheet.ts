import { fileError, messageOf, show } from '../../../base/errors.js';
import { Fields } from '../../../base/files/descriptor.js';
import { decodeText, describeKind, sniff } from '../../../base/files/sniff.js';
import type { Point, Rect, Size } from '../../../geometry/rect.js';
import type { Triangle } from './images.js';

export interface SheetFrame {
  name: string;
  /** On the sheet. For a rotated frame, that is as it lies there: turned clockwise. */
  rect: Rect;
  rotated: boolean;
  /** With polygon packing, the triangles on the sheet that are its own. Neighbours reach into the rest of `rect`. */
  outline: Triangle[] | undefined;
  offset: Point;
  size: Size;
  pivot: Point;
  duration: number | undefined;
}

/** What a TexturePacker or Aseprite file says. */
export interface SpriteSheet {
  pages: { image: string | undefined; resolution: number; frames: SheetFrame[] }[];
  /** By the names of their frames, which may lie on other sheets. */
  animations: [name: string, frames: string[]][];
  /** By the indexes of their frames, in the order that they play. */
  tags: [name: string, frames: number[]][];
  related: string[];
}

/** Goes before keys that are whole numbers, which an object would otherwise sort. */
const KEEP_ORDER = '\0';
const DIRECTIONS = ['forward', 'reverse', 'pingpong', 'pingpong_reverse'];

export function parseSheetJson(bytes: Uint8Array, url: string): unknown {
  const kind = sniff(bytes);
  const text = kind === 'text' ? decodeText(bytes) : '';
  if (!text || text.startsWith('<')) {
    const what = text ? 'is XML' : describeKind(kind);
    throw fileError('format', url, `${what}, not the JSON of a TexturePacker or Aseprite sheet.`);
  }
  try {
    // As it is first, so that an error's position is the file's own.
    JSON.parse(text);
    return JSON.parse(text.replace(/([{,]\s*")(\d+"\s*:)/g, '$1\\u0000$2'));
  } catch (cause) {
    throw fileError('format', url, `is not valid JSON: ${messageOf(cause)}.`, { cause });
  }
}

const entriesOf = (value: unknown): [string, unknown][] =>
  Object.entries(typeof value === 'object' && value ? value : {}).map(([key, one]) => [
    key.replace(KEEP_ORDER, ''),
    one,
  ]);

function decimal(fields: Fields, name: string, fallback: number): number {
  const value = fields.get(name) ?? fallback;
  const number = typeof value === 'string' ? Number(value) : value;
  if (typeof number === 'number' && Number.isFinite(number)) return number;
  throw fields.error(`has ${name} ${show(value)}, which must be a number.`);
}

function readOutline(frame: Fields): Triangle[] | undefined {
  if (!frame.has('verticesUV') || !frame.has('triangles')) return undefined;
  const corners = frame.list('verticesUV') as (number[] | null | undefined)[];
  return (frame.list('triangles') as (number[] | null)[]).map((indexes) => {
    const corner = (i: number): Point => {
      const [x = NaN, y = NaN] = [0, 1].map((axis) => corners[indexes?.[i] ?? -1]?.[axis]);
      if (Number.isFinite(x) && Number.isFinite(y)) return { x, y };
      throw frame.error('has a triangle with a corner that is not among its verticesUV.');
    };
    return [corner(0), corner(1), corner(2)];
  });
}

/** Aseprite, whose frames have durations, counts its inner padding in a frame's rectangle but not in its trimmed size. */
function innerPadding(frame: Fields, rect: Fields, trim: Fields): number {
  const [width, height] = [decimal(trim, 'w', 0), decimal(trim, 'h', 0)];
  if (!frame.has('duration') || width <= 0 || height <= 0) return 0;
  const across = decimal(rect, 'w', 0) - width;
  const down = decimal(rect, 'h', 0) - height;
  return across > 0 && across === down && across % 2 === 0 ? across / 2 : 0;
}

/** A packer that scales a sheet after packing it leaves edges between pixels. */
function wholePixels(
  rect: Fields,
  start: 'x' | 'y',
  side: 'w' | 'h',
  isScaled: boolean,
): [start: number, length: number] {
  const read = (name: string) =>
    isScaled && Number(rect.get(name)) % 1 > 0 ? Number(rect.get(name)) : rect.integer(name, 0);
  const [length, from] = [read(side), read(start)];
  return [Math.floor(from), Math.floor(from + length) - Math.floor(from)];
}

function readFrame(name: string, value: unknown, url: string, isScaled: boolean): SheetFrame {
  const frame = new Fields(value, url, `frame ${show(name)}`);
  const [rect, trim, source] = [frame.child('frame'), frame.child('spriteSourceSize'), frame.child('sourceSize')];
  const rotated = String(frame.get('rotated')).toLowerCase() === 'true';
  const [x, across] = wholePixels(rect, 'x', rotated ? 'h' : 'w', isScaled);
  const [y, down] = wholePixels(rect, 'y', rotated ? 'w' : 'h', isScaled);
  const padding = innerPadding(frame, rect, trim);
  const inner = { x: x + padding, y: y + padding, width: across - 2 * padding, height: down - 2 * padding };
  const [width, height] = rotated ? [inner.height, inner.width] : [inner.width, inner.height];
  const pivot = frame.child(frame.has('pivot') ? 'pivot' : 'anchor');
  return {
    name,
    rect: inner,
    rotated,
    outline: readOutline(frame),
    offset: { x: Math.round(decimal(trim, 'x', 0)), y: Math.round(decimal(trim, 'y', 0)) },
    size: { width: decimal(source, 'w', 0) || width, height: decimal(source, 'h', 0) || height },
    pivot: { x: decimal(pivot, 'x', 0.5), y: decimal(pivot, 'y', 0.5) },
    duration: frame.has('duration') ? Math.max(decimal(frame, 'duration', 0), 1) : undefined,
  };
}

function readPage(holder: Fields, meta: Fields): SpriteSheet['pages'][number] {
  const listed = holder.get('frames');
  if (typeof listed !== 'object') throw holder.error('has no "frames", so it is no TexturePacker or Aseprite sheet.');
  const named = Array.isArray(listed)
    ? listed.map((one, i): [string, unknown] => [new Fields(one, holder.url).label('filename') ?? String(i), one])
    : entriesOf(listed);
  const resolution = decimal(meta, 'scale', 1);
  if (!(resolution > 0)) throw meta.error(`has scale ${resolution}, which must be above 0.`);
  return {
    image: meta.text('image'),
    resolution,
    frames: named.map(([name, one]) => readFrame(name, one, holder.url, resolution !== 1)),
  };
}

function readTag(value: unknown, url: string, frameCount: number): SpriteSheet['tags'][number] {
  const name = new Fields(value, url).label('name') ?? '';
  const tag = new Fields(value, url, `tag ${show(name)}`);
  const from = tag.integer('from', 0);
  // What Aseprite writes when it has left out all of a tag's frames as empty.
  if (tag.get('to') === from - 1) return [name, []];
  const to = tag.integer('to', from);
  if (to >= frameCount)
    throw tag.error(`runs to frame ${to}, but the last is ${frameCount - 1}. Export all of the frames, or no tags.`);
  const direction = tag.text('direction')?.toLowerCase() ?? 'forward';
  if (!DIRECTIONS.includes(direction))
    throw tag.error(`has direction ${show(direction)}, not one of ${DIRECTIONS.join(', ')}.`);
  const there = Array.from({ length: to - from + 1 }, (_, i) => (direction.endsWith('reverse') ? to - i : from + i));
  return [name, direction.startsWith('pingpong') ? [...there, ...there.slice(1, -1).toReversed()] : there];
}

export function readSheet(json: unknown, url: string): SpriteSheet {
  const root = new Fields(json, url);
  const meta = root.child('meta');
  // TexturePacker's multipack for Phaser lists its pages in one file.
  const pages = root.has('textures')
    ? root.children('textures').map((one) => readPage(one, one))
    : [readPage(root, meta)];
  const frameCount = pages.reduce((sum, { frames }) => sum + frames.length, 0);
  return {
    pages,
    animations: entriesOf(root.get('animations')).map(([name, frames]) => [name, [frames].flat().map(String)]),
    tags: meta
      .list('frameTags')
      .map((tag) => readTag(tag, url, frameCount))
      .filter(([, frames]) => frames.length),
    related: meta.list('related_multi_packs').map(String),
  };
}
