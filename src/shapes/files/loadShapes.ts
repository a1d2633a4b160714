import { callable, positive } from '../../base/checks.js';
import { badArgument, callApp, messageOf, throwIfAborted } from '../../base/errors.js';
import { createTurns } from '../../base/turns.js';
import type { Size } from '../../geometry/rect.js';
import { isBlob, isUrl } from '../../loading/file.js';
import { baseName, FileSet, type LoadOptions } from '../../loading/files.js';
import { encode } from '../geometry/record.js';
import { refusePast, SHAPE_LIMITS, written } from '../limits.js';
import { copyOf } from '../store/copy.js';
import { merge } from '../store/merge.js';
import { isId, Store, type Shapes } from '../store/store.js';
import { isObject, type FileRest, type ShapeProperties } from '../types.js';
import { readAnnotation } from './annotations.js';
import { checkNesting, documentOf, type Document } from './document.js';
import { readFeature } from './features.js';
import { noteOf, type Reading } from './note.js';
import { parseJson, readJson } from './readJson.js';

/** An entry of a file that could not be read as a shape. */
export interface SkippedShape {
  /** Its place in the file, from 0. */
  index: number;
  message: string;
}

export interface LoadShapesOptions<Properties = ShapeProperties> extends LoadOptions {
  /** A store to add the file's shapes to, in place of a new one. */
  into?: Shapes<Properties> | undefined;
  /** The picture's size, for annotations that are given in percent or with an SVG `viewBox`. */
  size?: Size | undefined;
  /** Called for each entry that could not be read. Without it, the console gets a warning. */
  onSkip?: ((skipped: SkippedShape) => void) | undefined;
}

export interface LoadedShapes<Properties = ShapeProperties> extends Shapes<Properties> {
  readonly skipped: readonly SkippedShape[];
}

/** Entries read between one look at the clock and the next. */
const BATCH = 256;

async function parse(input: unknown, options: LoadOptions): Promise<{ json: unknown; name: string }> {
  if (typeof input === 'string' && /^\s*[[{]/.test(input))
    return { json: parseJson(input.trimStart(), 'The text'), name: 'The text' };
  const isBytes = typeof input === 'object' && !!input && 'byteLength' in input;
  const source = isBytes ? new Blob([input as BlobPart]) : input;
  if (isUrl(source) || isBlob(source)) {
    const file = await new FileSet(options).open(source, '', SHAPE_LIMITS.fileBytes);
    return { json: await readJson(file), name: baseName(file.url) };
  }
  if (typeof input !== 'object' || !input)
    throw badArgument('What loadShapes is given', 'a URL, a File or JSON', input);
  checkNesting(input, 'The data');
  return { json: copyOf(input), name: 'The data' };
}

async function fill(
  store: Store,
  { format, members, items }: Document,
  name: string,
  options: LoadShapesOptions<unknown>,
) {
  const { table } = store;
  const size = options.size && { width: options.size.width, height: options.size.height };
  const skipped: SkippedShape[] = [];
  const unread: FileRest['unread'] = [];
  const turn = createTurns();
  refusePast(SHAPE_LIMITS.shapes, items.length, 'shapes');
  checkNesting(members, name);
  table.records.reserve(items.length);
  for (const item of items.filter(isObject)) table.ids.reserve(noteOf(item).id ?? item.id);

  for (let index = 0; index < items.length; index++) {
    if (index % BATCH === 0) await turn();
    throwIfAborted(options.signal);
    const [value, order] = [items[index], table.takeOrder()];
    let reading: Reading;
    try {
      reading = format === 'geojson' ? readFeature(value) : readAnnotation(value, size);
    } catch (thrown) {
      checkNesting(value, name);
      skipped.push({ index, message: `${name.slice(0, 200)}: entry ${index} is not shown: ${messageOf(thrown)}` });
      unread.push({ order, value });
      continue;
    }
    const { id, geometry, properties, kept } = reading;
    checkNesting([properties, kept], name);
    const isUsable = isId(id) && table.ids.slotOf(id) === undefined;
    table.append(isUsable ? id : table.ids.fresh(), encode(geometry), order, properties, kept);
  }
  table.index.rebuild();
  store.fileRests.push({ format, members, unread });
  return skipped;
}

/** Reads GeoJSON or W3C Web Annotations: from a URL, a `File`, their text, or what `JSON.parse` gives. */
export async function loadShapes<Properties extends object = ShapeProperties>(
  input: string | URL | Blob | object,
  options: LoadShapesOptions<Properties> = {},
): Promise<LoadedShapes<Properties>> {
  const { size, onSkip, into } = options;
  if (into && !(into instanceof Store)) throw badArgument('into', 'what createShapes or loadShapes gives', into);
  if (size) for (const side of ['width', 'height'] as const) positive(`size.${side}`, size[side]);
  if (onSkip) callable('onSkip', onSkip);
  const { json, name } = await parse(input, options);
  const store = new Store();
  const skipped = await fill(store, documentOf(json, name), name, options);
  if (into) merge(store, into);
  for (const one of skipped) callApp(onSkip, one);
  const more = skipped.length > 1 ? ` See \`skipped\` for ${written(skipped.length - 1)} more.` : '';
  if (skipped.length && !onSkip) console.warn(skipped[0]!.message + more);
  return Object.assign(into ?? store, { skipped }) as unknown as LoadedShapes<Properties>;
}
