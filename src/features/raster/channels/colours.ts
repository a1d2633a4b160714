import { readColour, unpackColour } from '../../../base/colour.js';
import { badArgument } from '../../../base/errors.js';
import type { ColormapName } from '../../../core/contract/index.js';
import type { Raster } from '../model/raster.js';

export const MAP_COLOURS = 256;

/** For channels whose file gives them no colour. */
const IN_TURN = ['#ff0000', '#00ff00', '#0000ff', '#ffff00', '#00ffff', '#ff00ff', '#ff8000', '#ffffff'];

/** Evenly spaced stops. Four are samples of matplotlib's maps of those names, which are in the public domain. */
const COLORMAPS: Record<ColormapName, string> = {
  gray: '#000000 #ffffff',
  viridis: '#440154 #472d7b #3b528b #2c728e #21918c #28ae80 #5ec962 #addc30 #fde725',
  magma: '#000004 #1d1147 #51127c #832681 #b73779 #e75263 #fc8961 #fec488 #fcfdbf',
  inferno: '#000004 #210c4a #57106e #8a226a #bc3754 #e45a31 #f98e09 #f9cb35 #fcffa4',
  plasma: '#0d0887 #4c02a1 #7e03a8 #aa2395 #cc4778 #e66c5c #f89540 #fdc527 #f0f921',
  terrain: '#1f5c3d #4d8f4a #9dbb63 #e3d98c #c9a065 #96694a #b3a39a #ffffff',
};

export function ownColourOf({ channels, shown }: Raster, channel: number): string {
  const isAlone = shown.length === 1 && shown[0] === channel;
  return channels[channel]!.color ?? (isAlone ? '#ffffff' : IN_TURN[channel % IN_TURN.length]!);
}

/** A colour map as `MAP_COLOURS` colours of four bytes each. */
export function readColormap(given: ColormapName | readonly string[]): Uint8Array {
  const list: unknown =
    typeof given === 'string' && Object.hasOwn(COLORMAPS, given) ? COLORMAPS[given].split(' ') : given;
  if (!Array.isArray(list) || list.length < 2 || list.length > MAP_COLOURS) {
    const names = Object.keys(COLORMAPS).join(', ');
    throw badArgument('colormap', `one of ${names}, or a list of 2 to ${MAP_COLOURS} colours`, given);
  }
  const stops = list.map((css: string, i) => unpackColour(readColour(`colormap[${i}]`, css)));
  return new Uint8Array(4 * MAP_COLOURS).map((_, at) => {
    const along = ((at >> 2) / (MAP_COLOURS - 1)) * (stops.length - 1);
    const before = Math.min(Math.floor(along), stops.length - 2);
    const [from, to] = [stops[before]![at & 3]!, stops[before + 1]![at & 3]!];
    return Math.round(from + (to - from) * (along - before));
  });
}
