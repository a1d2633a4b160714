import { callable, checkedArea } from '../../../base/checks.js';
import { badArgument, show, TiledCanvasError } from '../../../base/errors.js';
import { boxOf, rectOf, type Rect } from '../../../geometry/rect.js';
import type { AnnotationPage, WebAnnotation } from '../files/annotations/types.js';
import type { FeatureCollection } from '../files/geojson/writeFeature.js';
import { save, saveAsObject, type SaveShapesOptions } from '../files/save.js';
import { checkFields } from '../geometry/check.js';
import { encode } from '../geometry/record.js';
import { isBox } from '../geometry/runs.js';
import type { Direction } from '../history/history.js';
import { checkedPlane } from '../plane.js';
import type { ShapesPatch } from '../sharing/patch.js';
import {
  isId,
  isObject,
  type Geometry,
  type NewShape,
  type Row,
  type Shape,
  type ShapeId,
  type ShapeProperties,
  type ShapesChange,
} from '../types.js';
import { copyOf } from '../values.js';
import { Changes } from './changes.js';
import type { Shapes, ShapesHistory, ShapesOptions } from './shapes.js';
import { Table } from './table.js';

function checkedProperties(properties: unknown): ShapeProperties {
  if (!isObject(properties)) throw badArgument('properties', 'an object', properties);
  return copyOf({ ...properties });
}

/** The public face of a table: it checks what the app gives, and hands out only copies. */
export class Store implements Shapes {
  readonly table: Table;
  readonly changes: Changes;
  readonly history: ShapesHistory;

  constructor(options: ShapesOptions = {}) {
    if (!isObject(options as unknown)) throw badArgument('The options', 'an object', options);
    const { createId } = options;
    this.table = new Table(createId === undefined ? undefined : callable('createId', createId));
    const changes = (this.changes = new Changes(this.table));
    const travel = (direction: Direction) => changes.history.isTakenByEditor(direction) || !!changes.travel(direction);
    this.history = {
      get canUndo() {
        return !!changes.history.next('undo');
      },
      get canRedo() {
        return !!changes.history.next('redo');
      },
      undo: () => travel('undo'),
      redo: () => travel('redo'),
      clear: () => changes.history.clear(),
    };
  }

  get count(): number {
    return this.table.count;
  }

  readonly subscribe = (listener: (change: ShapesChange) => void) =>
    this.changes.transactions.changed.subscribe(callable('A listener', listener));

  readonly onPatch = (listener: (patch: ShapesPatch) => void) => this.changes.onPatch(callable('A listener', listener));

  readonly apply = (patch: ShapesPatch) => this.changes.apply(patch);

  /** Checks a shape that is to be added. */
  rowFor(shape: NewShape): Row {
    const { table } = this;
    if (!isObject(shape)) throw badArgument('A shape', 'an object', shape);
    const { id = table.ids.fresh(), properties = {}, plane, ...geometry } = shape;
    if (!isId(id)) throw badArgument('id', 'a string or a number', id);
    if (table.ids.has(id)) throw new TiledCanvasError('argument', `There is a shape with the id ${show(id)} already.`);
    return {
      id,
      record: encode(checkFields(geometry)),
      properties: checkedProperties(properties),
      plane: checkedPlane('plane', plane),
      // Removing and adding a shape in one transaction brings it to the front. It is still the one from its file.
      kept: this.changes.transactions.original(id)?.kept,
      order: table.order.take(),
    };
  }

  add(shape: NewShape): ShapeId {
    const row = this.rowFor(shape);
    this.changes.make((writer) => writer.put(row));
    return row.id;
  }

  get(id: ShapeId): Shape | undefined {
    const entry = this.table.entryOf(id);
    if (!entry) return undefined;
    const { geometry, properties, plane } = entry;
    return { id, ...geometry, properties: copyOf(properties), ...(plane && { plane: { ...plane } }) };
  }

  update(id: ShapeId, changes: Partial<NewShape>): void {
    const entry = this.table.entryOf(id);
    if (!entry) throw new TiledCanvasError('argument', `There is no shape with the id ${show(id)} to update.`);
    if (!isObject(changes)) throw badArgument('A shape’s changes', 'an object', changes);
    const { geometry: old, ...row } = entry;
    const { id: sameId = id, properties, plane, type = old.type, ...fields } = changes;
    if (sameId !== id) throw badArgument('id', `left as ${show(id)}`, sameId);
    const keepsFields = type === old.type || (isBox(old) && isBox({ type } as Geometry));
    const record = encode(checkFields({ ...(keepsFields && old), ...fields, type } as Geometry));
    if (properties !== undefined) row.properties = checkedProperties(properties);
    if ('plane' in changes) row.plane = checkedPlane('plane', plane);
    this.changes.make((writer) => writer.put({ ...row, record }));
  }

  remove(id: ShapeId): boolean {
    const exists = this.table.ids.has(id);
    this.changes.make((writer) => writer.remove(id));
    return exists;
  }

  transact<Result>(change: () => Result): Result {
    return this.changes.transact(callable('What transact is given', change));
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

  save(options?: SaveShapesOptions): Promise<Blob> {
    return save(this.changes.contents, options);
  }

  toGeoJSON(): FeatureCollection {
    return saveAsObject(this.changes.contents, 'geojson') as FeatureCollection;
  }

  toWebAnnotations(imageUrl?: string): WebAnnotation[] {
    return saveAsObject(this.changes.contents, 'annotations', imageUrl) as WebAnnotation[];
  }

  toAnnotationPage(imageUrl?: string): AnnotationPage {
    return saveAsObject(this.changes.contents, 'page', imageUrl) as AnnotationPage;
  }
}
