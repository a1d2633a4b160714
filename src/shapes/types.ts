import type { Point, Rect } from '../geometry/rect.js';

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

export type Shape<Properties = ShapeProperties> = Geometry & { id: ShapeId; properties: Properties };

export type NewShape<Properties = ShapeProperties> = Geometry & {
  id?: ShapeId | undefined;
  properties?: Properties | undefined;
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

/** What a shape's file said besides its geometry and properties, to be written out again. */
export interface Kept {
  /** Its GeoJSON feature, with `null` for a geometry that can be written again from the shape alone. */
  feature?: Json | undefined;
  /** The members of its annotation that are not among its properties. */
  annotation?: Json | undefined;
  /** The picture's size, if its annotation is measured against that. */
  size?: { width: number; height: number } | undefined;
}

/** All that a store knows of one shape. */
export interface Entry {
  id: ShapeId;
  /** Shapes are drawn and written in this order. */
  order: number;
  geometry: Geometry;
  properties: ShapeProperties;
  kept?: Kept | undefined;
}

/** What a file held besides its shapes. */
export interface FileRest {
  format: 'geojson' | 'annotations';
  /** The members of its collection or page. */
  members: Json;
  /** Its entries that could not be read, as they came. */
  unread: { order: number; value: unknown }[];
}
