import type { TiledCanvasError } from '../../base/errors.js';
import type { Fields } from '../../base/files/descriptor.js';
import { rectBetween } from './mercator.js';

/** Half of Web Mercator's world. */
const HALF_WORLD_METRES = 20_037_508.342_789_244;

/** The part of the world that has tiles. Its box is in degrees or in metres, whatever its SRS says. */
function boundsOf(map: Fields, maxLevel: number): string[] {
  const [west = 0, north = 0, east = 0, south = 0] = ['minx', 'maxy', 'maxx', 'miny'].map((edge) =>
    Number(map.child('BoundingBox').get(edge)),
  );
  const tileSize = Number(map.child('TileFormat').get('width') ?? 256);
  const scaled = (halfWidth: number, halfHeight: number) => {
    const scale = (tileSize * 2 ** maxLevel) / (2 * halfHeight);
    return {
      x: (west + halfWidth) * scale,
      y: (halfHeight - north) * scale,
      width: (east - west) * scale,
      height: (north - south) * scale,
    };
  };
  const profile = map.child('TileSets').text('profile') ?? '';
  const isInDegrees = Math.max(-west, east) <= 180 && Math.max(-south, north) <= 90;
  const mercator = () =>
    isInDegrees
      ? rectBetween({ lon: west, lat: north }, { lon: east, lat: south }, { maxLevel, tileSize })
      : scaled(HALF_WORLD_METRES, HALF_WORLD_METRES);
  const rect = profile.includes('mercator') ? mercator() : profile.includes('geodetic') ? scaled(180, 90) : undefined;
  if (!rect || !(rect.width >= 1 && rect.height >= 1)) return [];
  return [
    `bounds: { ${Object.entries(rect)
      .map(([name, value]) => `${name}: ${Math.round(value)}`)
      .join(', ')} }`,
  ];
}

/** A `tilemapresource.xml` is too often wrong about its own bounds to be read, but it tells what to write instead. */
export function tileMapError(root: Fields): TiledCanvasError {
  const map = root.child('TileMap');
  const levels = map
    .child('TileSets')
    .children('TileSet')
    .map((set) => set.integer('order', 0));
  const options = [
    `url: '${root.url.replace(/[^/]*$/, '')}{z}/{x}/{y}.${map.child('TileFormat').text('extension') ?? 'png'}'`,
    'tms: true',
    ...(levels[0] ? [`minLevel: ${levels[0]}`] : []),
    `maxLevel: ${levels.at(-1) ?? 0}`,
    ...(map.child('TileSets').text('profile')?.includes('geodetic') ? ['rootTiles: { columns: 2 }'] : []),
    ...boundsOf(map, levels.at(-1) ?? 0),
  ];
  return root.error(`describes a TMS tile set. Show it with source={xyzSource({ ${options.join(', ')} })}.`);
}
