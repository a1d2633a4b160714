import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { makeImagery } from '../../scripts/imagery/index.js';
import { islandsImage } from '../../scripts/imagery/islands.js';
import { PICTURE_SIZE as SIZE } from '../lib/paths.js';

function drawing({ width, height }) {
  const [columns, side] = [160, width / 160];
  const cells = Array.from({ length: 20_000 }, (_, i) => {
    const [x, y] = [(i % columns) * side, Math.floor(i / columns) * (height / 125)].map((length) => length.toFixed(1));
    const path = `<path d="M${x} ${y}m3 3q14 -4 28 0l-2 22q-12 5 -24 0z" fill="hsl(${(i * 7) % 360} 60% 75%)" stroke="#444"/>`;
    return `${path}<text x="${x}" y="${y}" dx="5" dy="18">${i}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-size="8" font-family="sans-serif">
<rect width="100%" height="100%" fill="#fff"/>${cells.join('\n')}</svg>`;
}

/** Makes a photograph of 20 megapixels and a drawing of 20,000 labelled paths. Returns their folder, which holds the pyramid too. */
export async function makeFiles() {
  const folder = await makeImagery();
  const photo = join(folder, 'bench/photo.jpg');
  if (existsSync(photo)) return folder;
  mkdirSync(join(folder, 'bench'), { recursive: true });
  writeFileSync(join(folder, 'bench/drawing.svg'), drawing(SIZE));
  // Grain makes it as hard to decode as a camera's file.
  const grain = await sharp({ create: { ...SIZE, channels: 3, noise: { type: 'gaussian', mean: 128, sigma: 6 } } })
    .png({ compressionLevel: 0 })
    .toBuffer();
  const scenery = await islandsImage(folder, 12)
    .resize(SIZE.width, SIZE.height)
    .png({ compressionLevel: 0 })
    .toBuffer();
  await sharp(scenery)
    .composite([{ input: grain, blend: 'overlay' }])
    .jpeg({ quality: 90 })
    .toFile(photo);
  return folder;
}
