import { clamp, type Point, type Rect } from '../../geometry/rect.js';

/** Degrees east and north. */
export interface LonLat {
  lon: number;
  lat: number;
}

/** What sets the size of a map's world. The options of its `xyzSource` will do. */
export interface MapScale {
  maxLevel: number;
  /** @default 256 */
  tileSize?: number | { width: number; height: number } | undefined;
}

const RADIANS = Math.PI / 180;

export function tileSizeOf({ tileSize = 256 }: Pick<MapScale, 'tileSize'>): { width: number; height: number } {
  return typeof tileSize === 'object' ? tileSize : { width: tileSize, height: tileSize };
}

/** Where a place is on a Web Mercator map, in world units. Latitudes past ±85.05° come out on the map's edge. */
export function lonLatToWorld({ lon, lat }: LonLat, map: MapScale): Point {
  const { width, height } = tileSizeOf(map);
  const down = 0.5 - Math.atanh(Math.sin(clamp(lat, -90, 90) * RADIANS)) / (2 * Math.PI);
  return { x: (lon / 360 + 0.5) * width * 2 ** map.maxLevel, y: clamp(down, 0, 1) * height * 2 ** map.maxLevel };
}

/** The place at a world point of a Web Mercator map. On a map that wraps, the longitude may be past ±180°. */
export function worldToLonLat({ x, y }: Point, map: MapScale): LonLat {
  const { width, height } = tileSizeOf(map);
  const lat = Math.atan(Math.sinh((0.5 - y / height / 2 ** map.maxLevel) * 2 * Math.PI)) / RADIANS;
  return { lon: (x / width / 2 ** map.maxLevel - 0.5) * 360, lat };
}

export function rectBetween(northWest: LonLat, southEast: LonLat, map: MapScale): Rect {
  const from = lonLatToWorld(northWest, map);
  const to = lonLatToWorld(southEast, map);
  return { ...from, width: to.x - from.x, height: to.y - from.y };
}
