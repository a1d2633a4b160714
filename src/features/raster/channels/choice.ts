import { finite, positive, wholeBetween } from '../../../base/checks.js';
import { readColour, unpackColour } from '../../../base/colour.js';
import { badArgument } from '../../../base/errors.js';
import type { ChannelOptions, Display, Plane, SampleType } from '../../../core/contract/index.js';
import { RASTER_LIMITS } from '../model/limits.js';
import type { Raster } from '../model/raster.js';
import { ownColourOf, readColormap } from './colours.js';
import type { Range, Ranges } from './ranges.js';
import type { SampleReader } from './sampleReader.js';

export interface ChosenChannel {
  index: number;
  /** Red, green and blue, from 0 to 1. */
  colour: number[];
  /** Missing if the channel's own is to be used. */
  range: Range | undefined;
  gamma: number;
}

/** A display that has been checked against a raster, with the defaults filled in. */
export interface Choice {
  plane: Plane;
  channels: ChosenChannel[];
  colormap: Uint8Array | undefined;
}

function checkedRange(name: string, range: Range): Range {
  if (!Array.isArray(range) || range.length !== 2) throw badArgument(name, 'two numbers', range);
  const [low, high] = [finite(`${name}[0]`, range[0]), finite(`${name}[1]`, range[1])];
  // Two sliders may meet, which makes a threshold.
  return [low, low === high ? low + Math.max(Math.abs(low), 1) * 2 ** -22 : high];
}

function readChannel(raster: Raster, options: ChannelOptions, place: number): ChosenChannel {
  const name = `channels[${place}]`;
  if (typeof options !== 'object' || !options) throw badArgument(name, 'an object with an index', options);
  const index = wholeBetween(`${name}.index`, options.index, 0, raster.channels.length - 1);
  const [red, green, blue, alpha] = unpackColour(
    readColour(`${name}.color`, options.color ?? ownColourOf(raster, index)),
  );
  return {
    index,
    colour: [red!, green!, blue!].map((byte) => (byte * alpha!) / 255 ** 2),
    range: options.range === undefined ? undefined : checkedRange(`${name}.range`, options.range),
    gamma: positive(`${name}.gamma`, options.gamma ?? 1),
  };
}

function readPlane({ firstPlane, mostPlanes }: Raster, plane: Display['plane']): Plane {
  if (typeof (plane ?? {}) !== 'object') throw badArgument('plane', 'an object such as { z: 1 }', plane);
  const along = (axis: keyof Plane) =>
    wholeBetween(`plane.${axis}`, plane?.[axis] ?? firstPlane[axis], 0, mostPlanes[axis] - 1);
  return { z: along('z'), t: along('t') };
}

/** Throws an error that names the first wrong value. */
export function readChoice(raster: Raster, { plane, channels, colormap }: Display): Choice {
  const most = colormap ? 1 : RASTER_LIMITS.channelsShown;
  const list: readonly ChannelOptions[] = channels ?? raster.shown.slice(0, most).map((index) => ({ index }));
  if (!Array.isArray(list)) throw badArgument('channels', 'a list', channels);
  if (list.length > most)
    throw badArgument(`The length of channels${colormap ? ', with a colormap,' : ''}`, `at most ${most}`, list.length);
  const keepsOwnMap = list.length === 1 && list[0]?.index === raster.shown[0] && !list[0]?.color;
  return {
    plane: readPlane(raster, plane),
    channels: Array.from(list, (options: ChannelOptions, place) => readChannel(raster, options, place)),
    colormap: colormap ? readColormap(colormap) : keepsOwnMap ? raster.colormap : undefined,
  };
}

/** All that it takes to turn values into colours. */
export interface Palette {
  type: SampleType;
  noData: number | undefined;
  channels: (ChosenChannel & { range: Range })[];
  colormap: Uint8Array | undefined;
}

/** Gives nothing while a range is still to be found. */
export function paletteOf(
  { channels, colormap }: Choice,
  { type, noData }: SampleReader,
  ranges: Ranges,
): Palette | undefined {
  const ranged = channels.flatMap((channel) => {
    const range = channel.range ?? ranges.known(channel.index);
    return range ? [{ ...channel, range }] : [];
  });
  return ranged.length === channels.length ? { type, noData, channels: ranged, colormap } : undefined;
}

export const findRanges = ({ channels }: Choice, ranges: Ranges): Promise<unknown> =>
  Promise.all(channels.filter(({ range }) => !range).map(({ index }) => ranges.find(index)));
