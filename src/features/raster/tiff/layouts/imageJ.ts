import { ascii } from '../../../../base/files/sniff.js';
import { checkCount } from '../../model/limits.js';
import { toHex, toMetres, toRange, upTo } from '../../model/stated.js';
import { viewOf, type Directory } from '../directory.js';
import { Compression, Photometric, Tag } from '../tags.js';
import { checkImage, counted, withChildren, type Layout } from './series.js';

const LUT_COLOURS = 256;

/** ImageJ's own tag: a header that lists kinds of entry and their counts, and then the entries. */
async function readEntries(directory: Directory): Promise<Map<string, Uint8Array[]>> {
  const { littleEndian } = directory.header;
  const entries = new Map<string, Uint8Array[]>();
  const [headerBytes = 0, ...lengths] = await directory.numbers(Tag.imageJByteCounts);
  const bytes = await directory.bytes(Tag.imageJMetadata);
  let [next, start] = [0, headerBytes];
  for (let at = 4; at + 8 <= Math.min(headerBytes, bytes.length); at += 8) {
    const kind = bytes.subarray(at, at + 4);
    const own = lengths.slice(next, (next += viewOf(bytes).getUint32(at + 4, littleEndian)));
    entries.set(
      ascii(littleEndian ? kind.toReversed() : kind, 0, 4),
      own.map((length) => bytes.subarray(start, (start += length))),
    );
  }
  return entries;
}

/** A table is all its reds, then its greens, then its blues. */
const colourIn = (lut: Uint8Array, entry: number) => upTo(3).map((part) => lut[part * LUT_COLOURS + entry]!);

async function readPalette(directory: Directory): Promise<Uint8Array[]> {
  const entries = await directory.numbers(Tag.colorMap);
  const isOwnPalette = directory.single(Tag.photometric) === Photometric.palette;
  return entries.length === 3 * LUT_COLOURS && !isOwnPalette ? [Uint8Array.from(entries, (entry) => entry >> 8)] : [];
}

/** Whether this many bytes follow the start of its pixels. */
async function hasBytes(directory: Directory, count: number): Promise<boolean> {
  const [start = 0] = await directory.numbers(Tag.stripOffsets, 0, 1);
  return (await directory.header.reader.read(start + count - 1, 1)).length > 0;
}

export const openImageJ: Layout = async ({ file, first, description, image }) => {
  if (!description.startsWith('ImageJ=')) return undefined;
  checkImage(image, 1);
  const stated = new Map(description.split('\n').map((line) => line.trim().split('=', 2) as [string, string]));
  const size = (name: string) => Math.max(Number.parseInt(stated.get(name) ?? '') || 1, 1);
  const samples = first.single(Tag.samples) ?? 1;
  const [channels, t] = [size('channels'), size('frames')];
  // Some writers count the samples of RGB as channels.
  const groups = samples > 1 && size('images') < channels * size('slices') * t ? 1 : channels;
  const z = stated.has('slices') ? size('slices') : Math.max(Math.floor(size('images') / groups / t), 1);
  checkCount('channels', groups * samples, file.url);
  checkCount('planes', z * t, file.url);

  const entries = await readEntries(first);
  const luts = (entries.get('luts') ?? []).filter(({ length }) => length === 3 * LUT_COLOURS);
  // A single channel's table is in the palette's tag.
  if (!luts.length && groups === 1) luts.push(...(await readPalette(first)));
  const ranges = viewOf(entries.get('rang')?.[0] ?? new Uint8Array());
  const end = (i: number) =>
    8 * i + 8 <= ranges.byteLength ? ranges.getFloat64(8 * i, first.header.littleEndian) : NaN;
  const [[bits = 1], [perUnit = NaN]] = await Promise.all([
    first.numbers(Tag.bits, 0, 1),
    first.numbers(Tag.xResolution, 0, 1),
  ]);
  // ImageJ writes planes end to end, and past 4 GB gives only the first a directory.
  const isOneRun = !first.next && groups * z * t > 1;
  const planeBytes = Math.ceil((first.width * samples * bits) / 8) * first.height;
  const isRaw = !first.isTiled && (first.single(Tag.compression) ?? 1) === Compression.none;
  // Otherwise another program has kept the description with only the first plane.
  if (isOneRun && !(isRaw && (await hasBytes(first, 2 * planeBytes)))) return undefined;

  return {
    ...counted(1, { z, t }),
    groups,
    async levelsOf(group, plane) {
      const inFrame = stated.get('order') === 'zct' ? plane.z + z * group : group + groups * plane.z;
      const index = inFrame + groups * z * plane.t;
      if (index && isOneRun) return [{ directory: first, shift: index * planeBytes }];
      return withChildren(file, await file.required(index));
    },
    channels: upTo(groups * samples).map((i) => ({
      color: luts[i] && toHex(colourIn(luts[i], LUT_COLOURS - 1)),
      range: toRange(end(2 * i), end(2 * i + 1)) ?? toRange(stated.get('min'), stated.get('max')),
    })),
    colormap:
      groups === 1 && luts[0]
        ? Uint8Array.from(upTo(LUT_COLOURS).flatMap((i) => [...colourIn(luts[0]!, i), 255]))
        : undefined,
    metresPerPixel: toMetres(1 / perUnit, stated.get('unit')),
    origin: 'microscope',
  };
};
