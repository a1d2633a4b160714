import { fileError, messageOf } from '../../../base/errors.js';
import type { Break } from '../../../base/turns.js';
import { refusePast, SHAPE_LIMITS } from '../limits.js';
import { isObject, type FileRest, type Json } from '../types.js';
import { parseJson, type Parsed } from './json/parseJson.js';
import { Scanner } from './json/scanner.js';
import type { TextSource } from './json/textSource.js';

/** A file's entries, and what stood around them. */
export interface Document extends Pick<FileRest, 'members' | 'longIntegers'> {
  /** It is not known for a bare list, until an entry shows it. */
  format: FileRest['format'] | undefined;
  count: number;
  /** In runs, since an `await` for each entry would add a good part to the time. */
  entries: AsyncIterable<Iterable<Parsed>> | Iterable<Iterable<Parsed>>;
  /** The entries are the app's own objects, or may be nested too deeply, so what is kept of them is to be copied. */
  needsCopying: boolean;
}

/** A collection, taken apart. */
interface Collection {
  format: FileRest['format'];
  members: Json;
  listName: string;
  items: unknown[];
}

function collectionOf(json: unknown, name: string): Collection | undefined {
  if (!isObject(json)) return undefined;
  const refusal = (problem: string) => fileError('format', name, problem);
  function split(format: FileRest['format'], listName: string, problem: string): Collection {
    const { [listName]: items, ...members } = json as Json;
    if (!Array.isArray(items)) throw refusal(problem);
    return { format, members, listName, items };
  }
  if (json.type === 'FeatureCollection')
    return split('geojson', 'features', 'is a FeatureCollection with no list of features.');
  if (json.type === 'GeometryCollection')
    return split('geojson', 'geometries', 'is a GeometryCollection with no list of geometries.');
  if (json.type === 'AnnotationPage')
    return split('annotations', 'items', 'is an AnnotationPage with no items. Give the URL in its id.');
  if (![json.type].flat().includes('AnnotationCollection')) return undefined;
  const { first, ...collection } = json;
  if (!isObject(first) || first.next) throw refusal('is a collection whose pages lie elsewhere. Load each page.');
  return {
    ...collectionOf(
      { ...first, partOf: { ...(isObject(first.partOf) && first.partOf), ...collection }, type: 'AnnotationPage' },
      name,
    )!,
    listName: 'first',
  };
}

export function documentOfJson({ value, longIntegers }: Parsed, name: string): Document {
  const { format, members = {}, items = [value].flat() } = collectionOf(value, name) ?? {};
  refusePast(SHAPE_LIMITS.shapes, items.length, 'shapes');
  const entries = [Array.from(items, (item) => ({ value: item, longIntegers }))];
  return { format, members, longIntegers, count: items.length, entries, needsCopying: true };
}

function parsed(text: string, name: string, entry?: number): Parsed {
  try {
    return parseJson(text);
  } catch (cause) {
    const place = entry === undefined ? '' : ` in entry ${entry}`;
    throw fileError('format', name, `is not valid JSON${place}: ${messageOf(cause)}.`, { cause });
  }
}

/** The stretches of a text between one cut and the next, a piece of it at a time. Each starts `skip` letters after its cut. */
async function* stretchesOf(source: TextSource, cuts: number[], skip: number): AsyncGenerator<string[]> {
  let [offset, index, started] = [0, 0, ''];
  for await (const { text } of source()) {
    const part = () => text.slice(Math.max(cuts[index]! + skip - offset, 0), cuts[index + 1]! - offset);
    const ended: string[] = [];
    for (; cuts[index + 1]! <= offset + text.length; index++, started = '') ended.push(started + part());
    yield ended;
    if (index + 1 >= cuts.length) return;
    started += part();
    offset += text.length;
  }
}

async function* entriesOf(
  source: TextSource,
  { tops, list, length }: Scanner,
  name: string,
): AsyncGenerator<Iterable<Parsed>> {
  const isLines = tops.length > 1;
  const cuts = isLines ? [0, ...tops.slice(1), length] : list!.cuts;
  let index = 0;
  function* parseEach(texts: string[]) {
    for (const text of texts) {
      if (cuts.length === 2 && !text.trim()) return;
      // RFC 8142 puts a record separator before each.
      yield parsed(isLines ? text.replaceAll('\x1e', '') : text, name, index++);
    }
  }
  for await (const texts of stretchesOf(source, cuts, Number(!isLines))) yield parseEach(texts);
}

export async function documentOfText(
  source: TextSource,
  name: string,
  takeBreak: Break,
  onProgress: (share: number) => void,
): Promise<Document> {
  const scanner = new Scanner(name);
  for await (const { text, share } of source()) {
    scanner.add(text);
    onProgress(share);
    await takeBreak();
  }
  if (scanner.isCutShort) throw fileError('format', name, 'is not valid JSON: it ends in the middle of a value.');
  const { tops, list } = scanner;
  const streamed = {
    format: undefined,
    members: {},
    count: tops.length > 1 ? tops.length : (list?.cuts.length ?? 0) - 1,
    entries: entriesOf(source, scanner, name),
    needsCopying: scanner.deepest >= SHAPE_LIMITS.nesting,
  };
  if (tops.length > 1) return streamed;

  const around = parsed(scanner.around.replaceAll('\x1e', ''), name);
  if (!list) return documentOfJson(around, name);
  if (!list.name) return streamed;
  const { listName, format, members = {} } = collectionOf(around.value, name) ?? {};
  if (listName === list.name) return { ...streamed, format, members, longIntegers: around.longIntegers };
  // The list was some other member, so the text is needed whole.
  refusePast(SHAPE_LIMITS.entryBytes, scanner.length, 'bytes in one entry');
  let whole = '';
  for await (const { text } of source()) whole += text;
  return documentOfJson(parsed(whole, name), name);
}
