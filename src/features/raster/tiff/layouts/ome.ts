import { fileError, messageOf } from '../../../../base/errors.js';
import { Fields } from '../../../../base/files/descriptor.js';
import { parseXml } from '../../../../base/files/xml.js';
import type { Plane } from '../../../../core/contract/index.js';
import { checkCount } from '../../model/limits.js';
import type { StatedChannel } from '../../model/raster.js';
import { toHex, toMetres, upTo } from '../../model/stated.js';
import { Tag } from '../tags.js';
import { checkImage, counted, withChildren, type Layout } from './series.js';

type Place = Plane & { c: number };

/** Planes that follow one another, in directories that do. */
interface Run {
  firstPlane: number;
  count: number;
  firstDirectory: number;
  /** The other file that they are in, if they are. */
  elsewhere: string | undefined;
}

export function parseMetadata(xml: string, kind: string, url: string): Fields {
  try {
    return new Fields(parseXml(xml), url);
  } catch (cause) {
    throw fileError('format', url, `has ${kind} metadata that is not valid XML: ${messageOf(cause)}.`, { cause });
  }
}

/** Counts planes in the order of an image's dimensions. */
function planeCounter(pixels: Fields, sizes: Place): (place: Place) => number {
  const order = (pixels.text('DimensionOrder') ?? 'XYCZT').toLowerCase().slice(2).split('') as (keyof Place)[];
  if (order.toSorted().join('') !== 'ctz')
    throw pixels.error('has a DimensionOrder that is not X and Y, then Z, C and T in any order.');
  return (place) => order.reduceRight((sum, axis) => sum * sizes[axis] + place[axis], 0);
}

const idOf = (data: Fields) => data.text('UUID') ?? data.child('UUID').text('#text');

/** The id of this file among those of a set. Where the root does not give it, the file's name must. */
function ownIdOf(root: Fields, pixels: Fields): string | undefined {
  const listed = pixels.children('TiffData');
  const name = root.url
    .replace(/[?#].*/, '')
    .split('/')
    .at(-1);
  const isNamed = (data: Fields) => {
    const stated = data.child('UUID').text('FileName') ?? '';
    return stated === name || encodeURIComponent(stated) === name;
  };
  const own = new Set(listed.map(idOf)).size > 1 ? listed.find(isNamed) : listed[0];
  return root.text('UUID') ?? (own && idOf(own));
}

function readRuns(pixels: Fields, indexOf: (place: Place) => number, ownId: string | undefined): Run[] {
  return pixels.children('TiffData').map((data) => {
    const first = (axis: string) => data.integer(`First${axis}`, 0, 0);
    const id = idOf(data);
    return {
      firstPlane: indexOf({ c: first('C'), z: first('Z'), t: first('T') }),
      count: data.integer('PlaneCount', 0, data.has('IFD') ? 1 : Number.MAX_SAFE_INTEGER),
      firstDirectory: data.integer('IFD', 0, 0),
      elsewhere: id && id !== ownId ? (data.child('UUID').text('FileName') ?? id) : undefined,
    };
  });
}

function readChannels(pixels: Fields, count: number, samples: number): StatedChannel[] {
  const listed = samples > 1 ? [] : pixels.children('Channel');
  // A signed integer of red, green, blue and alpha. White, for all, is what writers put when they have no colours.
  const colours = listed.map((channel) => Number(channel.get('Color') ?? NaN));
  const hasColours = colours.some((colour) => colour >> 8 !== -1);
  const bits = Number(pixels.get('SignificantBits'));
  const typeBits = Number(/^uint(\d+)$/.exec(pixels.text('Type') ?? '')?.[1]);
  return upTo(count).map((i) => ({
    name: listed[i]?.text('Name') ?? listed[i]?.text('Fluor'),
    color: hasColours && colours[i]! >> 8 ? toHex([24, 16, 8].map((shift) => colours[i]! >> shift)) : undefined,
    range: bits >= 1 && bits < typeBits ? [0, 2 ** bits - 1] : undefined,
  }));
}

const planesIn = (pixels: Fields): number => {
  const samples = pixels.children('Channel')[0]?.integer('SamplesPerPixel', 1, 1) ?? 1;
  return (
    pixels.integer('SizeZ', 1, 1) * pixels.integer('SizeT', 1, 1) * Math.ceil(pixels.integer('SizeC', 1, 1) / samples)
  );
};

export const openOme: Layout = async ({ file, first, description, image }) => {
  if (!description.startsWith('<') || !/<(\w+:)?OME[\s>]/.test(description)) return undefined;
  const root = parseMetadata(description, 'OME', file.url).child('OME');
  const images = root.children('Image').map((one) => one.child('Pixels'));
  // Its metadata is in another file.
  if (!images.length) return undefined;
  checkImage(image, images.length);
  const pixels = images[image]!;
  const planes = { z: pixels.integer('SizeZ', 1, 1), t: pixels.integer('SizeT', 1, 1) };
  const channelCount = pixels.integer('SizeC', 1, 1);
  checkCount('channels', channelCount, file.url);
  checkCount('planes', planes.z * planes.t, file.url);

  const directoriesBefore = images.slice(0, image).reduce((sum, other) => sum + planesIn(other), 0);
  const start = pixels.children('TiffData')[0]?.integer('IFD', 0, 0) ?? directoriesBefore;
  const samples = (await file.directory(start))?.single(Tag.samples) ?? 1;
  const groups = Math.ceil(channelCount / Math.max(samples, 1));
  const indexOf = planeCounter(pixels, { ...planes, c: groups });
  const runs = readRuns(pixels, indexOf, ownIdOf(root, pixels));
  // Another program has kept the description with only the first plane.
  if (!first.next && groups * planes.z * planes.t > 1 && !runs.some(({ elsewhere }) => elsewhere)) return undefined;
  if (!runs.length) runs.push({ firstPlane: 0, count: Infinity, firstDirectory: start, elsewhere: undefined });

  return {
    ...counted(images.length, planes),
    groups,
    async levelsOf(c, plane) {
      const index = indexOf({ ...plane, c });
      const run = runs.findLast(({ firstPlane, count }) => index >= firstPlane && index < firstPlane + count);
      const which = `channel ${c} of plane z ${plane.z}, t ${plane.t}`;
      if (!run) throw fileError('format', file.url, `has no pixels for ${which}.`);
      if (run.elsewhere) {
        const problem = `keeps ${which} in another file, ${run.elsewhere}, which is not supported. Save the set as one OME-TIFF.`;
        throw fileError('format', file.url, problem);
      }
      return withChildren(file, await file.required(run.firstDirectory + index - run.firstPlane));
    },
    channels: readChannels(pixels, channelCount, samples),
    metresPerPixel: toMetres(pixels.get('PhysicalSizeX'), pixels.text('PhysicalSizeXUnit') ?? 'µm'),
    origin: 'microscope',
  };
};
