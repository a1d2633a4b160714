import { fileError } from '../../../../base/errors.js';
import { textOf } from '../../../../base/files/xml.js';
import { checkCount } from '../../model/limits.js';
import { toHex } from '../../model/stated.js';
import { sameSize, type Directory } from '../directory.js';
import { Tag } from '../tags.js';
import { allOf, checkImage, counted, toLevels, type Layout } from './series.js';

/** The text of the first element of this name. */
const elementOf = (xml: string, name: string) => textOf(new RegExp(`<${name}>([^<]*)<`).exec(xml)?.[1] ?? '');

/** Akoya's QPTIFF: each level has a directory for each channel, whose description says what it is. */
export const openQptiff: Layout = async ({ file, description, image }) => {
  if (!description.includes('<PerkinElmer-QPI-ImageDescription')) return undefined;
  checkImage(image, 1);
  const all = await Promise.all(
    (await allOf(file)).map(async (directory) => ({ directory, xml: await directory.text(Tag.description) })),
  );
  const ofType = (type: string) => all.filter(({ xml }) => elementOf(xml, 'ImageType') === type);
  const full = ofType('FullResolution');
  if (!full.length) throw fileError('format', file.url, 'is a QPTIFF with no image at full resolution.');
  checkCount('channels', full.length, file.url);

  const levels: Directory[][] = [full.map(({ directory }) => directory)];
  for (const { directory } of ofType('ReducedResolution')) {
    if (sameSize(levels.at(-1)![0]!, directory)) levels.at(-1)!.push(directory);
    else levels.push([directory]);
  }
  const whole = levels.filter(({ length }) => length >= full.length);
  const isRgb = (full[0]!.directory.single(Tag.samples) ?? 1) > 1;
  return {
    ...counted(1),
    groups: full.length,
    levelsOf: async (group) => toLevels(whole.map((level) => level[group]!)),
    channels: (isRgb ? [] : full).map(({ xml }) => {
      const colour = elementOf(xml, 'Color').split(',').map(Number);
      return {
        name: elementOf(xml, 'Biomarker') || elementOf(xml, 'Name') || undefined,
        color: colour.length === 3 && colour.some(Boolean) ? toHex(colour) : undefined,
      };
    }),
    origin: isRgb ? 'slide' : 'microscope',
  };
};
