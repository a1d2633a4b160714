import { callable, oneOf, trueOrFalse } from '../../../base/checks.js';
import { badArgument, ignore, throwIfAborted } from '../../../base/errors.js';
import { createBreaks } from '../../../base/turns.js';
import { refusePast, SHAPE_LIMITS } from '../limits.js';
import { isObject, type Json } from '../types.js';
import { uuidFor } from '../uuid.js';
import { writableCopyOf } from '../values.js';
import { IIIF_CONTEXT } from './annotations/types.js';
import { uriFor, writeAnnotation } from './annotations/writeAnnotation.js';
import { isIiifPage } from './entryReader.js';
import { writeFeature } from './geojson/writeFeature.js';
import { itemsOf, type Format } from './items.js';
import { BlobWriter } from './json/blobWriter.js';
import { writeJson } from './json/parseJson.js';
import { LIST_NAMES } from './json/scanner.js';
import { Progress } from './progress.js';
import { Snapshot, type Contents } from './snapshot.js';

export interface SaveShapesOptions {
  /** GeoJSON for QuPath and others, a list of annotations for Annotorious, or a page of them for IIIF viewers. @default 'geojson' */
  format?: 'geojson' | 'annotations' | 'page' | undefined;
  /** Packs the file with gzip. @default false */
  gzip?: boolean | undefined;
  /** For annotations: the picture or IIIF canvas of the shapes that do not name one. */
  imageUrl?: string | undefined;
  signal?: AbortSignal | undefined;
  /** Hears how much is done, from 0 to 1. */
  onProgress?: ((share: number) => void) | undefined;
}

type FormatName = NonNullable<SaveShapesOptions['format']>;

const TYPES = { geojson: 'application/geo+json', annotations: 'application/ld+json', page: 'application/ld+json' };

/** How a file's entries are written, and what stands around them, unless they are a bare list. */
interface Layout {
  format: Format;
  around?: { members: Json; listName: string };
}

function layoutOf(name: FormatName, { files }: Snapshot, imageUrl: unknown, storeUuid: () => string): Layout {
  if (imageUrl !== undefined && typeof imageUrl !== 'string') throw badArgument('imageUrl', 'a string', imageUrl);
  const options = { isInPage: name === 'page', imageUrl, storeUuid };
  const format: Format =
    name === 'geojson'
      ? { name, write: writeFeature }
      : { name: 'annotations', write: (entry, placing) => writeAnnotation(entry, placing, options) };
  if (name === 'annotations') return { format };
  // Where files disagree, the first has its way.
  const own = files.filter((file) => file.format === format.name).toReversed();
  const loaded: Json = writableCopyOf(Object.assign({}, ...own.map((file) => file.members)));
  if (name === 'geojson')
    return { format, around: { members: { ...loaded, type: 'FeatureCollection' }, listName: 'features' } };
  const id = uriFor('page', uuidFor(`page of ${imageUrl}`, storeUuid()), imageUrl);
  const members = isIiifPage(loaded) ? loaded : { '@context': IIIF_CONTEXT, id, type: 'AnnotationPage' };
  return { format, around: { members, listName: 'items' } };
}

export function saveAsObject(contents: Contents, name: FormatName, imageUrl?: string): unknown {
  const snapshot = new Snapshot(contents);
  snapshot.close();
  const { format, around } = layoutOf(name, snapshot, imageUrl, contents.storeUuid);
  const list: unknown[] = [];
  for (const item of itemsOf(snapshot, format)) if (item) list.push(item.value);
  return around ? { ...around.members, [around.listName]: list } : list;
}

/** The text before the entries and after them. */
function endsOf({ around }: Layout, write: (value: Json) => string): [string, string] {
  if (!around) return ['[', '\n]\n'];
  const spelled = (isLate: boolean) => {
    // Loading takes the first list of such a name for the entries.
    const members = Object.entries(around.members).filter(([name]) => LIST_NAMES.includes(name) === isLate);
    return write(Object.fromEntries(members.filter(([name]) => name !== around.listName))).slice(1, -1);
  };
  const late = spelled(true);
  return [`{${spelled(false)},"${around.listName}":[`, `\n]${late && ','}${late}}\n`];
}

export async function save(contents: Contents, options: SaveShapesOptions = {}): Promise<Blob> {
  if (!isObject(options as unknown)) throw badArgument('What save is given', 'options, such as { format }', options);
  const { format = 'geojson', gzip = false, imageUrl, signal, onProgress } = options;
  oneOf('format', format, Object.keys(TYPES) as FormatName[]);
  const tell = new Progress(onProgress && callable('onProgress', onProgress)).next(1);
  const takeBreak = createBreaks(signal);
  const writer = new BlobWriter(trueOrFalse('gzip', gzip));
  const snapshot = new Snapshot(contents);
  try {
    const layout = layoutOf(format, snapshot, imageUrl, contents.storeUuid);
    const mark = () => `bare-${contents.storeUuid()}`;
    const longIntegers = snapshot.files.flatMap((file) => file.longIntegers ?? []);
    const [start, end] = endsOf(layout, (value) => writeJson({ value, longIntegers }, mark));
    await writer.write(start);
    let count = 0;
    for (const item of itemsOf(snapshot, layout.format, true)) {
      await takeBreak();
      if (!item) continue;
      const text = writeJson(item, mark);
      // Loading would refuse it.
      refusePast(SHAPE_LIMITS.entryBytes - 2, text.length, 'bytes in one entry');
      refusePast(SHAPE_LIMITS.shapes, ++count, 'entries');
      await writer.write(`${count > 1 ? ',' : ''}\n${text}`);
      tell(item.done / (snapshot.count + 1));
    }
    await writer.write(end);
    const blob = await writer.finish(gzip ? 'application/gzip' : TYPES[format]);
    throwIfAborted(signal);
    tell(1);
    return blob;
  } catch (thrown) {
    writer.abort().catch(ignore);
    throw thrown;
  } finally {
    snapshot.close();
  }
}
