import { badArgument, messageOf, TiledCanvasError } from '../../../base/errors.js';
import { isObject, type NewShape, type ShapeProperties } from '../types.js';
import { fillFromArrays, type ShapeArrays } from './fromArrays.js';
import type { Shapes, ShapesOptions } from './shapes.js';
import { Store } from './store.js';

function fillFromList(store: Store, list: readonly NewShape[]): void {
  const { table } = store;
  for (const shape of list) table.ids.reserve(shape?.id);
  for (const [index, shape] of list.entries()) {
    try {
      const row = store.rowFor(shape);
      const slot = table.append(row.record, row.order);
      table.ids.set(slot, row.id);
      table.describe(slot, row);
    } catch (cause) {
      const code = cause instanceof TiledCanvasError ? cause.code : 'argument';
      throw new TiledCanvasError(code, `Shape ${index} of the list is wrong: ${messageOf(cause)}`, { cause });
    }
  }
}

/** Makes a set of shapes: empty, from a list, or from typed arrays. */
export function createShapes<Properties extends object = ShapeProperties>(
  from: readonly NewShape<Properties>[] | ShapeArrays<Properties> = [],
  options?: ShapesOptions,
): Shapes<Properties> {
  const store = new Store(options);
  if (Array.isArray(from)) fillFromList(store, from as NewShape[]);
  else if (isObject(from) && 'coordinates' in from) fillFromArrays(store.table, from as ShapeArrays);
  else
    throw badArgument('What createShapes is given', 'a list of shapes or typed arrays (files go to loadShapes)', from);
  store.table.index.rebuild();
  return store as unknown as Shapes<Properties>;
}
