import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { islandsImage } from './islands.js';
import { writePmtiles } from './writePmtiles.js';

/** Numbered discs on a spiral, each a little smaller than the last, down to a ten-thousandth of the first. */
function spiral() {
  const discs = Array.from({ length: 420 }, (_, i) => {
    const transform = `rotate(${(i * 137.508).toFixed(2)}) scale(${(0.978 ** i).toPrecision(6)}) translate(440)`;
    return `<g transform="${transform}"><circle r="76" fill="hsl(${i * 5} 70% 62%)"/><text y="17" transform="rotate(90)">${i + 1}</text></g>`;
  });
  const root =
    'xmlns="http://www.w3.org/2000/svg" viewBox="-520 -520 1040 1040" font-family="sans-serif" font-size="48" text-anchor="middle"';
  return `<svg ${root}>${discs.join('\n')}</svg>`;
}

/** The islands at 4096 pixels in every other format, and a drawing, which is written last. */
export async function writeFormats(folder) {
  const image = () => islandsImage(folder, 12);
  for (const [name, layout] of Object.entries({ iiif: 'iiif3', zoomify: 'zoomify', xyz: 'google' })) {
    await image().tile({ layout, size: 256, skipBlanks: -1 }).toFile(join(folder, name));
  }
  for (const [name, pyramid] of [
    ['pyramid', true],
    ['flat', false],
  ]) {
    await image()
      .tiff({ tile: true, pyramid })
      .toFile(join(folder, `${name}.tif`));
  }
  const tiles = [];
  for (let z = 0; z <= 4; z++) {
    for (let i = 0; i < 4 ** z; i++) {
      const [x, y] = [i % 2 ** z, i >> z];
      tiles.push([z, x, y, await readFile(join(folder, `islands_files/${z + 8}/${x}_${y}.jpg`))]);
    }
  }
  await writeFile(join(folder, 'islands.pmtiles'), writePmtiles(tiles, { type: 3 }));
  await writeFile(join(folder, 'drawing.svg'), spiral());
}
