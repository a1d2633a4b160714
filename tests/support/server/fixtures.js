import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import sharp from 'sharp';
import { patternPixels } from '../pattern.js';

export const pattern = (width, height) => sharp(patternPixels(width, height), { raw: { width, height, channels: 4 } });
const odd = () => pattern(1101, 703);
const glass = () =>
  sharp({ create: { width: 900, height: 700, channels: 4, background: { r: 0, g: 0, b: 255, alpha: 0.5 } } });
const pyramid = (image, options) => (folder) => image().png().tile(options).toFile(join(folder, 'p.dz'));
const turned = () => pattern(120, 80).removeAlpha().withMetadata({ orientation: 6 });

/** Each writes one folder, the first time that a test asks for a file in it. */
export const FIXTURES = {
  async plain(folder) {
    await odd().png().toFile(join(folder, 'odd.png'));
    await odd().jpeg().toFile(join(folder, 'odd.jpg'));
    await odd().webp({ lossless: true }).toFile(join(folder, 'odd.webp'));
    await pattern(301, 203).avif({ lossless: true, effort: 0 }).toFile(join(folder, 'small.avif'));
    await pattern(1024, 768).png().toFile(join(folder, 'even.png'));
    await glass().png().toFile(join(folder, 'glass.png'));
    await turned().jpeg({ chromaSubsampling: '4:4:4' }).toFile(join(folder, 'turned.jpg'));
    await pattern(120, 80).withIccProfile('p3').png().toFile(join(folder, 'p3.png'));
  },
  wide: (folder) => pattern(20_000, 300).png({ compressionLevel: 1 }).toFile(join(folder, 'wide.png')),
  dzi: pyramid(odd, { size: 254, overlap: 1 }),
  'dzi-plain': pyramid(odd, { size: 256, overlap: 0 }),
  'dzi-large': pyramid(odd, { size: 600, overlap: 4 }),
  'dzi-small': pyramid(odd, { size: 100, overlap: 2 }),
  glass: pyramid(glass, { size: 126, overlap: 1 }),
  'glass-plain': pyramid(glass, { size: 128, overlap: 0 }),
  async 'dzi-exif'(folder) {
    await mkdir(join(folder, 'p_files/7'), { recursive: true });
    for (const format of ['jpg', 'png', 'webp']) {
      await turned().toFile(join(folder, `p_files/7/0_0.${format}`));
      await writeFile(
        join(folder, `p.${format}-dzi`),
        `<Image TileSize="256" Format="${format}"><Size Width="120" Height="80"/></Image>`,
      );
    }
  },
};
