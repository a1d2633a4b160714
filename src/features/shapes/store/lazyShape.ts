import { TYPE_OF_KIND } from '../geometry/record.js';
import type { Geometry, Shape, ShapeId, ShapePlane, ShapeProperties } from '../types.js';
import { copyOf } from '../values.js';
import type { Table } from './table.js';

class LazyShape {
  readonly #table: Table;
  readonly #slot: number;
  #geometry: Geometry | undefined;
  #properties: ShapeProperties | undefined;
  readonly id: ShapeId;
  readonly type: Geometry['type'];

  static {
    for (const name of ['x', 'y', 'width', 'height', 'rotation', 'points', 'holes', 'parts', 'nucleus'])
      Object.defineProperty(this.prototype, name, {
        get(this: LazyShape) {
          return Reflect.get((this.#geometry ??= this.#table.geometryOf(this.#slot)), name) as unknown;
        },
      });
  }

  constructor(table: Table, slot: number) {
    this.#table = table;
    this.#slot = slot;
    this.id = table.ids.idOf(slot);
    this.type = TYPE_OF_KIND[table.records.kinds[slot]!]!;
  }

  get properties(): ShapeProperties {
    return (this.#properties ??= copyOf(this.#table.propertiesOf(this.#slot)));
  }

  get plane(): ShapePlane | undefined {
    return copyOf(this.#table.planeOf(this.#slot));
  }
}

/** A copy of a shape for a function of the app's. Few ask for its corners, so nothing is read until it is asked for. */
export const lazyShape = (table: Table, slot: number) => new LazyShape(table, slot) as unknown as Shape;
