import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import sharp from 'sharp';
import { patternPixels } from '../pattern.js';
import { writeArchives, writeTiffs } from './archives.js';
import { writeLargePdfs, writePdfs } from './pdfs.js';
import { writeStores } from './zarr.js';

export const pattern = (width, height) => sharp(patternPixels(width, height), { raw: { width, height, channels: 4 } });
const odd = () => pattern(1101, 703);
const glass = () =>
  sharp({ create: { width: 900, height: 700, channels: 4, background: { r: 0, g: 0, b: 255, alpha: 0.5 } } });
const pyramid = (image, options) => (folder) => image().png().tile(options).toFile(join(folder, 'p.dz'));
const turned = () => pattern(120, 80).removeAlpha().withMetadata({ orientation: 6 });

/** Each writes one folder, the first time that a test asks for a file in it. */
export const FIXTURES = {
  pdf: writePdfs,
  'pdf-large': writeLargePdfs,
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
  /** Large enough to be shown from a preview at first, in each EXIF orientation. */
  async photos(folder) {
    const photo = await pattern(48, 32).removeAlpha().resize(2560, 1600).png({ compressionLevel: 0 }).toBuffer();
    for (let orientation = 1; orientation <= 8; orientation++)
      await sharp(photo)
        .withMetadata({ orientation })
        .jpeg({ quality: 95 })
        .toFile(join(folder, `${orientation}.jpg`));
    await sharp(photo).withIccProfile('p3').jpeg({ quality: 95 }).toFile(join(folder, 'p3.jpg'));
    await sharp(photo).jpeg({ quality: 95, progressive: true }).toFile(join(folder, 'progressive.jpg'));
  },
  'dzi-p3': (folder) => pattern(600, 300).withIccProfile('p3').png().tile({ size: 256 }).toFile(join(folder, 'p.dz')),
  wide: (folder) => pattern(20_000, 300).png({ compressionLevel: 1 }).toFile(join(folder, 'wide.png')),
  dzi: pyramid(odd, { size: 254, overlap: 1 }),
  'dzi-plain': pyramid(odd, { size: 256, overlap: 0 }),
  'dzi-large': pyramid(odd, { size: 600, overlap: 4 }),
  'dzi-small': pyramid(odd, { size: 100, overlap: 2 }),
  glass: pyramid(glass, { size: 126, overlap: 1 }),
  'glass-plain': pyramid(glass, { size: 128, overlap: 0 }),
  ...Object.fromEntries(
    ['zoomify', 'iiif', 'iiif3', 'google'].map((layout) => [
      layout,
      (folder) => odd().png().tile({ layout, size: 256, id: '..' }).toFile(join(folder, 'p')),
    ]),
  ),
  // Halved by floor this has three tiers, and by ceiling four.
  'zoomify-1025': (folder) => pattern(1025, 300).png().tile({ layout: 'zoomify' }).toFile(join(folder, 'p')),
  async 'iiif-sizes'(folder) {
    for (const [size, width] of [
      ['276,', 276],
      ['full', 1101],
    ]) {
      await mkdir(join(folder, `full/${size}/0`), { recursive: true });
      await odd()
        .resize(width)
        .png()
        .toFile(join(folder, `full/${size}/0/default.jpg`));
    }
    const sizes = [
      { width: 1101, height: 703 },
      { width: 276, height: 176 },
    ];
    await writeFile(
      join(folder, 'info.json'),
      JSON.stringify({ '@id': '.', ...sizes[0], sizes, profile: ['http://iiif.io/api/image/2/level0.json'] }),
    );
  },
  async sheets(folder) {
    for (const name of ['a.png', 'a #1.png']) await pattern(40, 26).toFile(join(folder, name));
    const sheet = { frames: { a: { frame: { x: 2, y: 3, w: 20, h: 10 } } }, meta: { image: 'a #1.png' } };
    await writeFile(join(folder, 'a.json'), JSON.stringify(sheet));
  },
  async obj(folder) {
    await mkdir(join(folder, 'parts/maps'), { recursive: true });
    const square = 'v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1 4/1';
    await writeFile(join(folder, 'a.obj'), `mtllib parts/a.mtl\n${square}`);
    await writeFile(join(folder, 'parts/a.mtl'), 'newmtl m\nmap_Kd maps\\green.png');
    await sharp({ create: { width: 3, height: 3, channels: 3, background: 'green' } }).toFile(
      join(folder, 'parts/maps/green.png'),
    );
  },
  tiff: (folder) => writeTiffs(folder, odd),
  zarr: writeStores,
  pmtiles: (folder) => writeArchives(folder, () => pattern(1024, 1024)),
  /** For IIPImage, whose JPEG would blur the pattern's noise away. */
  smooth: (folder) =>
    pattern(40, 26)
      .removeAlpha()
      .resize(2101, 1403)
      .tiff({ tile: true, pyramid: true, compression: 'deflate' })
      .toFile(join(folder, 'p.tif')),
  huge: (folder) =>
    pattern(400, 300)
      .removeAlpha()
      .extend({ left: 19_600, top: 19_700, background: 'red' })
      .png({ compressionLevel: 1 })
      .toFile(join(folder, 'p.png')),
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
