import type { Rect } from '../../../geometry/rect.js';
import type { AnnotationPage, WebAnnotation } from '../files/annotations/types.js';
import type { FeatureCollection } from '../files/geojson/writeFeature.js';
import type { SaveShapesOptions } from '../files/save.js';
import type { ShapesPatch } from '../sharing/patch.js';
import type { NewShape, Shape, ShapeId, ShapeProperties, ShapesChange } from '../types.js';

/** The steps that can be taken back: what users have done in an editor, and each `transact`. */
export interface ShapesHistory {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /** Returns whether there was anything to undo. */
  undo: () => boolean;
  redo: () => boolean;
  /** Forgets all steps. The shapes stay as they are. */
  clear: () => void;
}

export interface ShapesOptions {
  /** Gives the id for each shape that comes without one. Stores that share shapes need ids that no other gives. @default numbers */
  createId?: (() => ShapeId) | undefined;
}

/** A set of shapes. It lives outside React, and each `<ShapeLayer>` that shows it follows its changes. */
export interface Shapes<Properties = ShapeProperties> {
  readonly count: number;
  /** Returns its id: the one given, or else a new one. */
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
  /** Makes one event and one undo step of the function's changes, and returns what it does. If it throws, nothing has changed. */
  transact<Result>(change: () => Result): Result;
  readonly history: ShapesHistory;
  /** Calls the listener with a patch for each change that did not come by `apply`. Returns what stops that. */
  onPatch: (listener: (patch: ShapesPatch) => void) => () => void;
  /** Makes a patch's changes, as one event and no undo step. Applying it again does nothing. */
  apply: (patch: ShapesPatch) => void;
  /** Writes the shapes as they are now to a file, without holding up the page. */
  save(options?: SaveShapesOptions): Promise<Blob>;
  toGeoJSON(): FeatureCollection;
  /** `imageUrl` is for the shapes that do not name a picture, by their `plane` or their own annotation. */
  toWebAnnotations(imageUrl?: string): WebAnnotation[];
  /** An `AnnotationPage`, as IIIF viewers take it. Give the id of the canvas as `imageUrl`. */
  toAnnotationPage(imageUrl?: string): AnnotationPage;
}
