import { positive } from '../../../base/checks.js';
import { badArgument, fileError, show, throwIfAborted } from '../../../base/errors.js';
import { isBlob, isUrl, readBytes, type NamedFile } from '../../../base/files/file.js';
import { LIMITS } from '../../../base/files/limits.js';
import { needCanvas, type Pixels } from '../../../base/pixels.js';
import { baseName, decodePixels, FileSet, type Files } from '../../../core/contract/index.js';
import { buildAtlas, type Atlas, type Sequence } from './atlas.js';
import { crop, masked, turnAnticlockwise } from './images.js';
import type { AtlasPicture } from './layOut.js';
import type { PackOptions } from './packAtlas.js';
import { readImage, type ImageInput } from './readImage.js';
import { parseSheetJson, readSheet, type SheetFrame, type SpriteSheet } from './sheet.js';

export interface LoadAtlasOptions extends PackOptions {
  /** The sheet's image, in place of the one that its JSON names. */
  image?: ImageInput | undefined;
  /** Pixels to a unit. @default the sheet's `meta.scale` */
  resolution?: number | undefined;
}

const MOST_SHEETS = 256;

const withoutExtension = (name: string) =>
  name.replace(/\.(png|jpe?g|gif|webp|avif|bmp|tga|psd|svg|ase|aseprite|json)$/i, '');

/** A sheet, and all that it leads to in a multipack. */
async function readSheets(first: NamedFile, files: FileSet, parsed: unknown): Promise<[NamedFile, SpriteSheet][]> {
  const read = async (file: NamedFile, json?: unknown): Promise<[NamedFile, SpriteSheet]> => [
    file,
    readSheet(json ?? parseSheetJson(await readBytes(file), file.url), file.url),
  ];
  const sheets = [await read(first, parsed)];
  const seen = new Set([baseName(first.url)]);
  for (const [file, { related }] of sheets) {
    const fresh = related.filter((name) => seen.size < seen.add(baseName(name)).size);
    if (seen.size > MOST_SHEETS) throw fileError('too-large', first.url, `leads to more than ${MOST_SHEETS} sheets.`);
    sheets.push(...(await Promise.all(fresh.map(async (name) => read(await files.beside(file, name))))));
  }
  return sheets;
}

function cutOut(image: Pixels, frame: SheetFrame, url: string, resolution: number): AtlasPicture {
  const { name, rect, rotated, outline, offset, size, pivot } = frame;
  if (rect.x + rect.width > image.width || rect.y + rect.height > image.height) {
    const place = `${rect.width}×${rect.height} at ${rect.x}, ${rect.y}`;
    const problem = `has frame ${show(name)} (${place}) outside its image of ${image.width}×${image.height}.`;
    throw fileError('format', url, problem);
  }
  const cropped = crop(image, rect);
  const part = outline ? masked(cropped, rect, outline) : cropped;
  const pixels = rotated ? turnAnticlockwise(part) : part;
  return { label: `The frame ${show(name)} of ${url}`, pixels, offset, size, pivot, resolution, wrap: false };
}

/**
 * Reads a TexturePacker or Aseprite sheet: from the URL of its JSON, from that file with its images, or from the parsed
 * JSON. The frames are packed afresh, so none bleeds, whatever padding the sheet had.
 */
export async function loadAtlas(
  input: string | URL | Blob | Files | object,
  options: LoadAtlasOptions = {},
): Promise<Atlas> {
  if (!input || (typeof input !== 'object' && !isUrl(input)))
    throw badArgument('A sheet', 'a URL, files or parsed JSON', input);
  needCanvas('loadAtlas');
  const files = new FileSet(options);
  const parsed = isUrl(input) || isBlob(input) || Symbol.iterator in input ? undefined : input;
  const first = parsed
    ? { url: 'The sheet', data: new Blob(), local: true }
    : await files.open(input as Files, '.json', LIMITS.descriptorBytes);
  const sheets = await readSheets(first, files, parsed);

  const cut = sheets.map(([file, { pages }]) =>
    Promise.all(
      pages.map(async (page, i) => {
        const name = page.image ?? `${withoutExtension(baseName(file.url))}.png`;
        if (parsed && !options.image && !/^(\/|data:|https?:)/.test(name)) {
          const problem = `is parsed JSON, so ${show(name)} cannot be found beside it. Give the image option.`;
          throw fileError('argument', file.url, problem);
        }
        const image =
          options.image && file === first && !i
            ? await readImage(options.image, 'The image', files)
            : await decodePixels(await (parsed ? files.image(name) : files.beside(file, name, LIMITS.tileBytes)));
        const resolution = positive('resolution', options.resolution ?? page.resolution);
        return page.frames.map((frame) => cutOut(image, frame, file.url, resolution));
      }),
    ),
  );
  const pictures = (await Promise.all(cut)).flat(2);
  throwIfAborted(options.signal);
  const needsRoom = pictures.some(({ pixels }) => Math.max(pixels.width, pixels.height) > 2044);
  return buildAtlas(pictures, sequencesOf(sheets), {
    ...options,
    pageSize: options.pageSize ?? (needsRoom ? 4096 : 2048),
  });
}

/** Every name, from the weakest claim to the strongest: short forms, whole files, frames, and animations. */
function sequencesOf(sheets: [NamedFile, SpriteSheet][]): Sequence[] {
  const frames = sheets.flatMap(([, { pages }]) => pages.flatMap((page) => page.frames));
  const indexes = new Map(frames.map(({ name }, i) => [name, i]));
  const sequence = (name: string, pictures: number[]): Sequence => {
    const durations = pictures.map((i) => frames[i]!.duration ?? 0);
    return { name, pictures, durations: durations.every(Boolean) ? durations : undefined };
  };
  const wholes: Sequence[] = [];
  const animations: Sequence[] = [];
  let start = 0;
  for (const [file, sheet] of sheets) {
    const own = sheet.pages.flatMap((page) => page.frames).map(() => start++);
    const title = file.url === 'The sheet' ? (sheet.pages[0]?.image ?? 'all') : file.url;
    const whole = sequence(withoutExtension(baseName(title)), own);
    if (own.length && whole.durations) wholes.push(whole);
    const tagged = (i: number) => own[i]!;
    for (const [name, list] of sheet.tags) animations.push(sequence(name, list.map(tagged)));
    for (const [name, list] of sheet.animations) {
      const missing = list.find((frame) => !indexes.has(frame));
      if (missing !== undefined) {
        const problem = `has animation ${show(name)} with frame ${show(missing)}, which no sheet has.`;
        throw fileError('format', file.url, problem);
      }
      const pictures = list.map((frame) => indexes.get(frame)!);
      if (list.length) animations.push(sequence(name, pictures));
    }
  }
  return [
    ...frames.map(({ name }, i) => sequence(withoutExtension(name), [i])),
    ...wholes,
    ...frames.map(({ name }, i) => sequence(name, [i])),
    ...animations,
  ];
}
