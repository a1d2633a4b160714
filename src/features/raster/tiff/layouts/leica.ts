import { fileError } from '../../../../base/errors.js';
import type { Fields } from '../../../../base/files/descriptor.js';
import { checkCount } from '../../model/limits.js';
import { fromHex, toMetres } from '../../model/stated.js';
import { parseMetadata } from './ome.js';
import { checkImage, counted, toLevels, type Layout } from './series.js';

/** The photograph of the whole slide is the image that covers all of the collection. */
const isMacro = (image: Fields, collection: Fields) =>
  ['sizeX', 'sizeY'].every((side) => image.child('view').get(side) === collection.get(side));

/** Leica's SCN: its XML lists each scanned region, and the directory of each of its levels, channels and planes. */
export const openLeica: Layout = async ({ file, description, image }) => {
  if (!description.startsWith('<') || !description.includes('leica-microsystems.com/scn')) return undefined;
  const collection = parseMetadata(description, 'Leica', file.url).child('scn').child('collection');
  const scans = collection.children('image').filter((one) => !isMacro(one, collection));
  if (!scans.length) throw fileError('format', file.url, 'holds only a photograph of the slide, and no scan.');
  checkImage(image, scans.length);
  const scan = scans[image]!;
  const stored = scan
    .child('pixels')
    .children('dimension')
    .map((one) => ({ c: one.integer('c', 0, 0), z: one.integer('z', 0, 0), index: one.integer('ifd', 0) }));
  const sizeAlong = (axis: 'c' | 'z') => stored.reduce((most, one) => Math.max(most, one[axis] + 1), 1);
  checkCount('channels', sizeAlong('c'), file.url);
  checkCount('planes', sizeAlong('z'), file.url);

  return {
    ...counted(scans.length, { z: sizeAlong('z'), t: 1 }),
    groups: sizeAlong('c'),
    levelsOf: async (group, plane) =>
      toLevels(
        await Promise.all(
          stored.filter(({ c, z }) => c === group && z === plane.z).map(({ index }) => file.required(index)),
        ),
      ),
    channels: scan
      .child('scanSettings')
      .child('channelSettings')
      .children('channel')
      .map((channel) => ({ name: channel.text('name'), color: fromHex(channel.text('rgb')) })),
    metresPerPixel: toMetres(Number(scan.child('view').get('sizeX')) / Number(scan.child('pixels').get('sizeX')), 'nm'),
    origin: 'slide',
  };
};
