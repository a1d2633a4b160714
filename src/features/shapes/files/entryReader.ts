import { fileError, messageOf } from '../../../base/errors.js';
import { rectOf, type Size } from '../../../geometry/rect.js';
import { encode } from '../geometry/record.js';
import { SHAPE_LIMITS, written } from '../limits.js';
import type { Table } from '../store/table.js';
import { isId, isObject, type FileRest, type Json } from '../types.js';
import { copyOf, withoutUndefined } from '../values.js';
import { isAnnotation, readAnnotation } from './annotations/readAnnotation.js';
import { ANNOTATION_CONTEXT } from './annotations/types.js';
import type { Document } from './document.js';
import { isGeoJson, readFeature, splitOffChildren } from './geojson/readFeature.js';
import type { Parsed } from './json/parseJson.js';
import { tooDeep } from './json/scanner.js';
import { idOf, noteOf, type Reading } from './note.js';

/** An entry of a file that could not be read as a shape. */
export interface SkippedShape {
  /** Its place in the file, from 0. */
  index: number;
  message: string;
}

/** A bare list with no shape among so many of its first entries is taken for something else. */
const MOST_STRANGERS = 10_000;
const MOST_SHARED = 10_000;

function whatElse(first: unknown): string {
  const { type, '@type': oldType } = isObject(first) ? first : ({} as Json);
  if (type === 'Topology') return 'is TopoJSON. Convert it to GeoJSON.';
  if (type === 'Manifest' || oldType === 'sc:Manifest') return 'is a IIIF manifest. Give one of its annotation pages.';
  if (oldType === 'sc:AnnotationList' || oldType === 'oa:Annotation')
    return 'holds the Open Annotations of IIIF 2. Convert it to IIIF 3.';
  return 'is neither GeoJSON nor Web Annotations.';
}

/** A page that says no more than that it is one was not written for IIIF viewers. */
export const isIiifPage = ({ type, '@context': context = ANNOTATION_CONTEXT, ...others }: Json): boolean =>
  type === 'AnnotationPage' && (context !== ANNOTATION_CONTEXT || Object.keys(others).length > 0);

/** Reads a document's entries into a new table. Those with no id of their own are left without one, for now. */
export class EntryReader {
  readonly skipped: SkippedShape[] = [];
  /** The slots of the shapes that have no id yet. */
  readonly nameless: number[] = [];
  /** The slot of each shape that came inside another, and that one's. */
  readonly parents = new Map<number, number>();
  private readonly unread: FileRest['unread'] = [];
  private readonly longIntegers: Set<string>;
  private readonly warned = new Map<string, { index: number; count: number }>();
  private readonly known = new Map<string, unknown>();
  private readonly members: Json;
  private readonly isPage: boolean;
  private format: Document['format'];
  private index = -1;
  private lastOrder = -1;

  constructor(
    private readonly table: Table,
    private readonly document: Document,
    private readonly name: string,
    private readonly size: Size | undefined,
  ) {
    this.format = document.format;
    this.members = this.copied(document.members, SHAPE_LIMITS.nesting);
    this.longIntegers = new Set(document.longIntegers);
    this.isPage = isIiifPage(this.members);
  }

  /** One for each kind of thing that had to be guessed or left out. */
  get warnings(): string[] {
    return [...this.warned].map(([message, { index, count }]) => {
      const others = count > 1 ? ` (and ${written(count - 1)} more)` : '';
      return `${this.name.slice(0, 200)}: entry ${index}${others}: ${message}`;
    });
  }

  add({ value, longIntegers }: Parsed): void {
    this.index++;
    this.format ??= isGeoJson(value) ? 'geojson' : isAnnotation(value) ? 'annotations' : undefined;
    if (!this.format && this.index >= MOST_STRANGERS) throw this.refusal();
    this.addShape(value, longIntegers, undefined);
  }

  /** What the file held besides its shapes. */
  finish(): FileRest {
    const { format, members, unread, table, longIntegers } = this;
    if (!format && unread.length) throw this.refusal();
    return withoutUndefined({
      format: format ?? 'annotations',
      members,
      unread,
      bounds: 'bbox' in members && table.count ? rectOf(table.bounds()) : undefined,
      longIntegers: longIntegers.size ? [...longIntegers] : undefined,
    });
  }

  private readonly warn = (message: string) => {
    const known = this.warned.get(message) ?? { index: this.index, count: 0 };
    known.count++;
    this.warned.set(message, known);
  };

  private refusal(): Error {
    return fileError('format', this.name, whatElse(this.unread[0]?.value));
  }

  private addShape(value: unknown, longIntegers: string[] | undefined, parent: number | undefined, depth = 0): void {
    if (3 * depth > SHAPE_LIMITS.nesting) throw tooDeep(this.name);
    const { size, warn } = this;
    let reading: Reading;
    try {
      reading =
        this.format === 'geojson' ? readFeature(value, warn) : readAnnotation(value, { size, warn }, this.isPage);
    } catch (thrown) {
      const { rest, children = [] } = splitOffChildren(value);
      this.skip(
        rest,
        longIntegers,
        `${depth ? 'a child of ' : ''}entry ${this.index} is not shown: ${messageOf(thrown)}`,
      );
      for (const child of children) this.addShape(child, longIntegers, parent, depth + 1);
      return;
    }
    const slot = this.append(reading, longIntegers);
    if (parent !== undefined) this.parents.set(slot, parent);
    for (const child of reading.children ?? []) this.addShape(child, longIntegers, slot, depth + 1);
  }

  private append(
    { id, order, geometry, properties, plane, kept }: Reading,
    longIntegers: string[] | undefined,
  ): number {
    const { table } = this;
    const statesOrder = Number.isFinite(order) && (order as number) >= this.lastOrder;
    table.order.isShared ||= statesOrder;
    this.lastOrder = statesOrder ? (order as number) : this.lastOrder + 1;
    const isUsable = isId(id) && !table.ids.has(id);
    const slot = table.append(encode(geometry), this.lastOrder);
    table.ids.set(slot, isUsable ? id : null);
    if (!isUsable) this.nameless.push(slot);
    // An id that cannot be used is still the file's, and is written again.
    const taken =
      !isUsable && isId(id) && this.format === 'geojson' && !kept?.feature ? { feature: { id } } : undefined;
    const all = longIntegers || taken ? withoutUndefined({ ...kept, ...taken, longIntegers }) : kept;
    const { needsCopying } = this.document;
    const own = needsCopying ? this.copied(all, SHAPE_LIMITS.nesting + 2) : all;
    const { annotation } = own ?? {};
    if (isObject(annotation?.target) && !annotation.target.selector) annotation.target = this.shared(annotation.target);
    table.describe(slot, {
      properties: needsCopying ? this.copied(properties, SHAPE_LIMITS.nesting) : properties,
      plane: plane && this.shared(plane),
      kept: own,
    });
    return slot;
  }

  private skip(value: unknown, longIntegers: string[] | undefined, message: string): void {
    if (isObject(value)) this.table.ids.reserve(idOf(value, noteOf(value)));
    for (const digits of longIntegers ?? []) this.longIntegers.add(digits);
    this.skipped.push({ index: this.index, message: `${this.name.slice(0, 200)}: ${message}` });
    this.unread.push({ order: this.lastOrder + 0.5, value: this.copied(value, SHAPE_LIMITS.nesting + 2) });
  }

  /** A million shapes lie in a few planes, on a few pictures. */
  private shared<T>(value: T): T {
    const key = JSON.stringify(value);
    if (this.known.has(key)) return this.known.get(key) as T;
    if (this.known.size < MOST_SHARED) this.known.set(key, value);
    return value;
  }

  /** What is nested too deeply could be read, but never written out again. */
  private copied<T>(value: T, mostDepth: number): T {
    try {
      return copyOf(value, mostDepth);
    } catch {
      throw tooDeep(this.name);
    }
  }
}
