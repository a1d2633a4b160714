import type { SampleType } from '../../../core/contract/index.js';
import type { Choice, ChosenChannel } from './choice.js';
import type { Range, Ranges } from './ranges.js';
import type { SampleReader } from './sampleReader.js';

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
