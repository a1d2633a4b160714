import type { Rect } from '../../../../geometry/rect.js';
import type { Block } from '../../model/raster.js';
import { ARRAYS, type Samples } from '../../model/samples.js';
import { hidesPixels, isVast } from '../format.js';
import { decodeChunk } from './chunk.js';
import { valueAt, type Channel, type EncodedBlock, type LoadCodec } from './encoded.js';

function copyChannel({ values, first, step, rowStep }: Channel, area: Rect, target: Samples, width: number): void {
  for (let y = 0; y < area.height; y++) {
    const [from, to] = [first + y * rowStep, (area.y + y) * width + area.x];
    if (step === 1) target.set(values.subarray(from, from + area.width), to);
    else for (let x = 0; x < area.width; x++) target[to + x] = values[from + x * step]!;
  }
}

/** A block's samples, one after another. Of a planar image it is given one, and then the alpha if there is any. */
export async function toValues(block: EncodedBlock, loadCodec?: LoadCodec): Promise<Block> {
  const { width, height, format } = block;
  const [count, pixels] = [format.planar ? 1 : format.samples, width * height];
  const data = new ARRAYS[format.sampleType](count * pixels);
  const hidden = block.maskFormat || hidesPixels(format) ? new Uint8Array(pixels).fill(1) : undefined;
  // As GDAL reads an empty tile.
  if (format.noData !== undefined) data.fill(format.noData);

  for (const chunk of block.chunks) {
    const { channels, mask } = await decodeChunk(block, chunk, loadCodec);
    channels.slice(0, count).forEach((channel, i) => copyChannel(channel, chunk, data.subarray(i * pixels), width));
    const opacity = mask ?? channels[format.planar ? 1 : format.alpha];
    const isHidden = (x: number, y: number) =>
      (!!opacity && !valueAt(opacity, x, y)) || (isVast(format.noData) && isVast(valueAt(channels[0]!, x, y)));
    for (let y = 0; hidden && channels.length && y < chunk.height; y++)
      for (let x = 0; x < chunk.width; x++) hidden[(chunk.y + y) * width + chunk.x + x] = Number(isHidden(x, y));
  }
  return { data, stride: [pixels, width, 1], hidden };
}
