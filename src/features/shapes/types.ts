import type { Point, Rect } from '../../geometry/rect.js';

export type ShapeId = string | number;
export type ShapeProperties = Record<string, unknown>;

/** One piece of a polygon. Its last corner joins its first, and the corners may run either way round. */
export interface Outline {
  points: readonly Point[];
  holes?: readonly (readonly Point[])[] | undefined;
}

export interface Region extends Outline {
  /** Further pieces of the same shape. */
  parts?: readonly Outline[] | undefined;
}

export interface PointGeometry extends Point {
  type: 'point';
  /** Further points of the same shape. */
  parts?: readonly Point[] | undefined;
}

export interface LineGeometry {
  type: 'line';
  points: readonly Point[];
  /** Further lines of the same shape. */
  parts?: readonly { points: readonly Point[] }[] | undefined;
}

/** A rectangle, or the ellipse that fills it. */
export interface BoxGeometry extends Rect {
  type: 'rect' | 'ellipse';
  /** Degrees clockwise about its middle. @default 0 */
  rotation?: number | undefined;
}

export interface PolygonGeometry extends Region {
  type: 'polygon';
  /** A second outline that is stroked and moved with the first, as a cell's nucleus is in QuPath. */
  nucleus?: Region | undefined;
}

export type Geometry = PointGeometry | LineGeometry | BoxGeometry | PolygonGeometry;

/** Where in a stack, a film or a document a shape lies. It is in every plane along an axis that it leaves out. */
export interface ShapePlane {
  /** The depth, counted from 0. */
  z?: number | undefined;
  /** The time, counted from 0. */
  t?: number | undefined;
  /** Which picture: its URL, a IIIF canvas's id, a name or a number. */
  page?: string | number | undefined;
}

export type Shape<Properties = ShapeProperties> = Geometry & {
  id: ShapeId;
  properties: Properties;
  plane?: ShapePlane | undefined;
};

export type NewShape<Properties = ShapeProperties> = Geometry & {
  id?: ShapeId | undefined;
  properties?: Properties | undefined;
  plane?: ShapePlane | undefined;
};

/** The ids that one change was about. */
export interface ShapesChange {
  added: ShapeId[];
  updated: ShapeId[];
  removed: ShapeId[];
}

export type Json = Record<string, unknown>;

export const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isId = (value: unknown): value is ShapeId => typeof value === 'string' || Number.isFinite(value);

// Patches carry `FileExtras` and `FileRest`, and apps store patches. So a member may be added to these, but never changed.

/** What a shape's file said besides its geometry and properties, to be written out again. */
export interface FileExtras {
  /** Its GeoJSON feature, with `null` for a geometry that can be written again from the shape alone. */
  feature?: Json | undefined;
  /** The members of its annotation that are not among its properties. */
  annotation?: Json | undefined;
  /** The picture's size, if its annotation is measured against that. */
  size?: { width: number; height: number } | undefined;
  /** Its annotation came in a page, so IIIF viewers take it as it is. */
  isFromPage?: true | undefined;
  /** The shape among whose `childObjects` it came. */
  parent?: ShapeId | undefined;
  /** Which of its strings were bare integers, too long for a double. */
  longIntegers?: string[] | undefined;
}

/** What a file held besides its shapes. */
export interface FileRest {
  /** For one that was imported, by which an undo takes it out again. */
  id?: string | undefined;
  format: 'geojson' | 'annotations';
  /** The members of its collection or page. */
  members: Json;
  /** Around its shapes as they came, if it states a `bbox`. That holds for as long as this does. */
  bounds?: Rect | undefined;
  /** Its entries that could not be read, as they came, each with a place in the shapes' order. */
  unread: { order: number; value: unknown }[];
  longIntegers?: string[] | undefined;
}

/** All that a store knows of one shape. Nothing in it is ever changed in place. */
export interface Row {
  id: ShapeId;
  /** Shapes are drawn and written in this order. */
  order: number;
  /** Its geometry, as set out in geometry/record.ts. */
  record: ArrayLike<number>;
  properties: ShapeProperties;
  plane?: ShapePlane | undefined;
  kept?: FileExtras | undefined;
}

/** A row with its geometry spelled out. */
export interface Entry extends Omit<Row, 'record'> {
  geometry: Geometry;
}
