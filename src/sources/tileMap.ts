import type { TiledCanvasError } from '../base/errors.js';
import type { Fields } from './descriptor.js';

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
  ];
  return root.error(`describes a TMS tile set. Show it with source={xyzSource({ ${options.join(', ')} })}.`);
}
