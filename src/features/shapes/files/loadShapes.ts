import { callable, positive } from '../../../base/checks.js';
import { badArgument, callApp, throwIfAborted } from '../../../base/errors.js';
import { isBlob, isUrl } from '../../../base/files/file.js';
import { createBreaks, runWithBreaks, STRETCH, type Break, type Steps } from '../../../base/turns.js';
import { baseName, FileSet, type LoadOptions } from '../../../core/contract/index.js';
import type { Size } from '../../../geometry/rect.js';
import { SHAPE_LIMITS, written } from '../limits.js';
import type { Shapes, ShapesOptions } from '../store/shapes.js';
import { Store } from '../store/store.js';
import type { Table } from '../store/table.js';
import type { ShapeProperties } from '../types.js';
import { documentOfJson, documentOfText, type Document } from './document.js';
import { EntryReader, type SkippedShape } from './entryReader.js';
import { bytesOfBuffer, bytesOfFile, NotUtf8, sourceOfBytes, sourceOfText } from './json/textSource.js';
import { merge } from './merge.js';
import { Progress } from './progress.js';

export interface LoadShapesOptions<Properties = ShapeProperties> extends LoadOptions, ShapesOptions {
  /** A store to add the file's shapes to, in place of a new one. It makes ids in its own way. */
  into?: Shapes<Properties> | undefined;
  /** The picture's size, for annotations that are given in percent or with an SVG `viewBox`. */
  size?: Size | undefined;
  /** Called for each entry that could not be read. Without it, the console gets a warning. */
  onSkip?: ((skipped: SkippedShape) => void) | undefined;
  /** Called for each kind of thing that had to be guessed, or left out of a shape. Without it, the console gets them. */
  onWarning?: ((message: string) => void) | undefined;
  /** Hears how much is done, from 0 to 1. */
  onProgress?: ((share: number) => void) | undefined;
}

export interface LoadedShapes<Properties = ShapeProperties> extends Shapes<Properties> {
  readonly skipped: readonly SkippedShape[];
  readonly warnings: readonly string[];
}

/** Each part's share of what is left when it starts. */
const SHARES = { download: 0.4, scan: 0.15, entries: 0.95 };

interface Opened {
  document: Document;
  name: string;
  warning?: string;
}

async function open(input: unknown, options: LoadOptions, takeBreak: Break, progress: Progress): Promise<Opened> {
  if (typeof input === 'string' && /^\s*[[{]/.test(input)) {
    const source = sourceOfText(input.trimStart());
    return {
      document: await documentOfText(source, 'The text', takeBreak, progress.next(SHARES.scan)),
      name: 'The text',
    };
  }
  if (typeof input !== 'string' && (typeof input !== 'object' || !input))
    throw badArgument('What loadShapes is given', 'a URL, a File or JSON', input);
  const isFile = isUrl(input) || isBlob(input);
  if (!isFile && !('byteLength' in input))
    return { document: documentOfJson({ value: input }, 'The data'), name: 'The data' };

  const files = new FileSet({ ...options, onProgress: progress.next(isUrl(input) ? SHARES.download : 0) });
  const bytes = isFile
    ? bytesOfFile(await files.open(input, '', SHAPE_LIMITS.fileBytes))
    : bytesOfBuffer(input as ArrayBuffer);
  const [name, onProgress] = [baseName(bytes.url), progress.next(SHARES.scan)];
  const openAs = (encoding?: string) =>
    documentOfText(sourceOfBytes(bytes, encoding), bytes.url, takeBreak, onProgress);
  try {
    return { document: await openAs(), name };
  } catch (thrown) {
    if (!(thrown instanceof NotUtf8)) throw thrown;
    const warning = `${name.slice(0, 200)} is not UTF-8, so it is read as Windows-1252.`;
    return { document: await openAs('windows-1252'), name, warning };
  }
}

/** Ids are given last, so that none is one that a later entry has. */
function* finishing(table: Table, { nameless, parents }: EntryReader): Steps {
  for (const [i, slot] of nameless.entries()) {
    table.ids.set(slot, table.ids.fresh());
    if (i % STRETCH === 0) yield;
  }
  for (const [slot, parent] of parents) {
    const kept = { ...table.keptOf(slot), parent: table.ids.idOf(parent) };
    table.describe(slot, { properties: table.propertiesOf(slot), plane: table.planeOf(slot), kept });
    if (slot % STRETCH === 0) yield;
  }
  yield* table.index.rebuilding();
}

function checkOptions(options: LoadShapesOptions<unknown>): void {
  const { size, into } = options;
  if (into && !(into instanceof Store)) throw badArgument('into', 'what createShapes or loadShapes gives', into);
  if (size) for (const side of ['width', 'height'] as const) positive(`size.${side}`, size[side]);
  for (const name of ['onSkip', 'onWarning', 'onProgress'] as const) if (options[name]) callable(name, options[name]);
}

/** Reads GeoJSON or W3C Web Annotations: from a URL, a `File`, their text, or what `JSON.parse` gives. */
export async function loadShapes<Properties extends object = ShapeProperties>(
  input: string | URL | Blob | object,
  options: LoadShapesOptions<Properties> = {},
): Promise<LoadedShapes<Properties>> {
  checkOptions(options);
  const { size, signal, onSkip, onWarning = console.warn } = options;
  const into = options.into as Store | undefined;
  // An import belongs to the edit that started it, whatever others start meanwhile.
  const author = into?.changes.author ?? null;
  const store = new Store(options);
  const [takeBreak, progress] = [createBreaks(signal), new Progress(options.onProgress)];
  const { document, name, warning } = await open(input, options, takeBreak, progress);

  const reader = new EntryReader(store.table, document, name, size && { width: size.width, height: size.height });
  const onEntries = progress.next(SHARES.entries);
  store.table.records.reserve(document.count);
  let done = 0;
  for await (const entries of document.entries) {
    for (const entry of entries) {
      reader.add(entry);
      onEntries(++done / document.count);
      if (takeBreak.isDue()) await takeBreak();
    }
  }
  const file = reader.finish();
  const { skipped } = reader;
  const warnings = [...(warning ? [warning] : []), ...reader.warnings];
  if (file.members.next) warnings.push(`${name.slice(0, 200)} is one page of several. Load the others with \`into\`.`);

  if (!into) await runWithBreaks(finishing(store.table, reader), takeBreak);
  throwIfAborted(signal);
  if (!into) store.changes.transactions.putFile(file);
  const renamed = into ? merge(store.table, reader, file, into, author) : 0;
  if (renamed)
    warnings.push(
      `${name.slice(0, 200)}: the store had ${written(renamed)} of its ids, so those shapes have new ones.`,
    );

  progress.next(1)(1);
  for (const one of skipped) callApp(onSkip, one);
  const more = skipped.length > 1 ? ` See \`skipped\` for ${written(skipped.length - 1)} more.` : '';
  if (skipped.length && !onSkip) console.warn(skipped[0]!.message + more);
  for (const one of warnings) callApp(onWarning, one);
  return Object.assign(into ?? store, { skipped, warnings }) as unknown as LoadedShapes<Properties>;
}
