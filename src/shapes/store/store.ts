import { callable, checkedArea } from '../../base/checks.js';
import { badArgument, messageOf, show, TiledCanvasError } from '../../base/errors.js';
import { boxOf, type Rect } from '../../geometry/rect.js';
import { ANNOTATION_CONTEXT, writeAnnotation, type AnnotationPage, type WebAnnotation } from '../files/annotations.js';
import { writeFeature, type FeatureCollection } from '../files/features.js';
import { rectOf } from '../geometry/boxes.js';
import { checkFields } from '../geometry/check.js';
import { encode } from '../geometry/record.js';
import { isBox } from '../geometry/runs.js';
import { isObject } from '../types.js';
import type {
  Entry,
  FileRest,
  Geometry,
  Json,
  NewShape,
  Shape,
  ShapeId,
  ShapeProperties,
  ShapesChange,
} from '../types.js';
import { copyOf } from './copy.js';
import { fillFromArrays, type ShapeArrays } from './fromArrays.js';
import { Table } from './table.js';

/** A set of shapes. It lives outside React, and each `<ShapeLayer>` that shows it follows its changes. */
export interface Shapes<Properties = ShapeProperties> {
  readonly count: number;
  /** Returns its id: the one given, or else a new number. */
  add(shape: NewShape<Properties>): ShapeId;
  /** A copy of the shape as it is now. To change it, use `update`. */
  get(id: ShapeId): Shape<Properties> | undefined;
  /** Replaces the fields that are given. `properties` is replaced whole. */
  update(id: ShapeId, changes: Partial<NewShape<Properties>>): void;
  /** Returns whether there was such a shape. */
  remove(id: ShapeId): boolean;
  /** All ids, from the bottom shape to the top. */
  ids(): ShapeId[];
  /** The ids of the shapes that touch a rectangle, from the bottom to the top. */
  search(rect: Rect): ShapeId[];
  /** The upright rectangle around one shape, or around all. It is `undefined` if there is none. */
  bounds(id?: ShapeId): Rect | undefined;
  /** Calls the listener after each change. Returns what stops that. */
  subscribe: (listener: (change: ShapesChange) => void) => () => void;
  toGeoJSON(): FeatureCollection;
  /** `imageUrl` is for the shapes whose own annotation does not name a picture. */
  toWebAnnotations(imageUrl?: string): WebAnnotation[];
  /** The same inside an `AnnotationPage`, as IIIF viewers take them. */
  toAnnotationPage(imageUrl?: string): AnnotationPage;
}

export const isId = (value: unknown): value is ShapeId => typeof value === 'string' || Number.isFinite(value);

function checkedProperties(properties: unknown): ShapeProperties {
  if (!isObject(properties)) throw badArgument('properties', 'an object', properties);
  return copyOf({ ...properties });
}

export class Store implements Shapes {
  readonly table = new Table();
  readonly fileRests: FileRest[] = [];

  get count(): number {
    return this.table.count;
  }

  readonly subscribe = (listener: (change: ShapesChange) => void) =>
    this.table.changed.subscribe(callable('A listener', listener));

  /** Checks a shape that is to be added. */
  entryFor(shape: NewShape): Entry {
    const { table } = this;
    if (!isObject(shape)) throw badArgument('A shape', 'an object', shape);
    const { id = table.ids.fresh(), properties = {}, ...geometry } = shape;
    if (!isId(id)) throw badArgument('id', 'a string or a number', id);
    if (table.ids.slotOf(id) !== undefined)
      throw new TiledCanvasError('argument', `There is a shape with the id ${show(id)} already.`);
    return { id, geometry: checkFields(geometry), properties: checkedProperties(properties), order: table.takeOrder() };
  }

  add(shape: NewShape): ShapeId {
    return this.table.apply([this.entryFor(shape)]).added[0]!;
  }

  get(id: ShapeId): Shape | undefined {
    const entry = this.table.entryOf(id);
    return entry && { id, ...entry.geometry, properties: copyOf(entry.properties) };
  }

  update(id: ShapeId, changes: Partial<NewShape>): void {
    const entry = this.table.entryOf(id);
    if (!entry) throw new TiledCanvasError('argument', `There is no shape with the id ${show(id)} to update.`);
    if (!isObject(changes)) throw badArgument('A shape’s changes', 'an object', changes);
    const { id: sameId = id, properties = entry.properties, type = entry.geometry.type, ...fields } = changes;
    if (sameId !== id) throw badArgument('id', `left as ${show(id)}`, sameId);
    const keepsFields = type === entry.geometry.type || (isBox(entry.geometry) && isBox({ type } as Geometry));
    const geometry = checkFields({ ...(keepsFields && entry.geometry), ...fields, type } as Geometry);
    this.table.apply([{ ...entry, geometry, properties: checkedProperties(properties) }]);
  }

  remove(id: ShapeId): boolean {
    return this.table.apply([], [id]).removed.length > 0;
  }

  ids(): ShapeId[] {
    return this.table.idsInOrder(this.table.liveSlots());
  }

  search(rect: Rect): ShapeId[] {
    return this.table.idsInOrder(this.table.slotsTouching(boxOf(checkedArea('rect', rect))));
  }

  bounds(id?: ShapeId): Rect | undefined {
    if (id === undefined) return this.count ? rectOf(this.table.bounds()) : undefined;
    const slot = this.table.ids.slotOf(id);
    return slot === undefined ? undefined : rectOf(this.table.records.boundsOf(slot));
  }

  toGeoJSON(): FeatureCollection {
    const { members, items } = this.write<FeatureCollection['features'][number]>('geojson', writeFeature);
    // After a change, a stated bounding box may no longer hold.
    const { bbox, ...lasting } = members;
    return { type: 'FeatureCollection', ...(this.table.hasChanged ? lasting : members), features: items };
  }

  toWebAnnotations(imageUrl?: string): WebAnnotation[] {
    return this.toAnnotationPage(imageUrl).items;
  }

  toAnnotationPage(imageUrl?: string): AnnotationPage {
    if (imageUrl !== undefined && typeof imageUrl !== 'string') throw badArgument('imageUrl', 'a string', imageUrl);
    const { members, items } = this.write<WebAnnotation>('annotations', (entry) => writeAnnotation(entry, imageUrl));
    const context = !members.type && { '@context': ANNOTATION_CONTEXT };
    return { ...context, ...members, type: 'AnnotationPage', items };
  }

  /** Every shape, and in their old places the entries of a file of this format that could not be read. */
  private write<Item>(format: FileRest['format'], writeOne: (entry: Entry) => unknown) {
    const rests = copyOf(this.fileRests.filter((rest) => rest.format === format));
    const members: Json = Object.assign({}, ...rests.toReversed().map((rest) => rest.members));
    const unread = rests.flatMap((rest) => rest.unread);
    const shapes = this.ids().map((id) => {
      const entry = this.table.entryOf(id)!;
      return {
        order: entry.order,
        value: writeOne({ ...entry, properties: copyOf(entry.properties), kept: copyOf(entry.kept) }),
      };
    });
    return {
      members,
      items: [...shapes, ...unread].sort((a, b) => a.order - b.order).map(({ value }) => value as Item),
    };
  }
}

function fillFromList(store: Store, list: readonly NewShape[]): void {
  const { table } = store;
  for (const shape of list) table.ids.reserve(shape?.id);
  for (const [index, shape] of list.entries()) {
    try {
      const { id, geometry, order, properties } = store.entryFor(shape);
      table.append(id, encode(geometry), order, properties);
    } catch (cause) {
      const code = cause instanceof TiledCanvasError ? cause.code : 'argument';
      throw new TiledCanvasError(code, `Shape ${index} of the list is wrong: ${messageOf(cause)}`, { cause });
    }
  }
}

/** Makes a set of shapes: empty, from a list, or from typed arrays. */
export function createShapes<Properties extends object = ShapeProperties>(
  from: readonly NewShape<Properties>[] | ShapeArrays<Properties> = [],
): Shapes<Properties> {
  const store = new Store();
  if (Array.isArray(from)) fillFromList(store, from as NewShape[]);
  else if (isObject(from) && 'coordinates' in from) fillFromArrays(store.table, from as ShapeArrays);
  else
    throw badArgument('What createShapes is given', 'a list of shapes or typed arrays (files go to loadShapes)', from);
  store.table.index.rebuild();
  return store as unknown as Shapes<Properties>;
}
