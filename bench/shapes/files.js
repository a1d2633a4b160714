import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { OUTPUT } from '../lib/harness.js';
import { CORNERS, outlines } from './scene.js';

/** Writes a GeoJSON file for each count, unless it is there. Returns their folder. */
export function makeFiles(counts) {
  const folder = `${OUTPUT}/shapes`;
  mkdirSync(folder, { recursive: true });
  for (const count of counts.filter((one) => !existsSync(`${folder}/${one}.geojson`))) {
    const coordinates = outlines(count);
    const features = Array.from({ length: count }, (_, i) => {
      const cornerAt = (corner) => 2 * (i * CORNERS + (corner % CORNERS));
      const ring = Array.from({ length: CORNERS + 1 }, (__, corner) => [
        ...coordinates.subarray(cornerAt(corner), cornerAt(corner) + 2),
      ]);
      return {
        type: 'Feature',
        id: `cell-${i}`,
        geometry: { type: 'Polygon', coordinates: [ring] },
        properties: { objectType: 'cell' },
      };
    });
    writeFileSync(`${folder}/${count}.geojson`, JSON.stringify({ type: 'FeatureCollection', features }));
  }
  return folder;
}
