import { decodeTile } from '../../../../base/files/bitmap.js';
import { paintBitmap, PREMULTIPLIED } from '../../../../base/pixels.js';
import type { Rect } from '../../../../geometry/rect.js';
import { colourConverter, type ToRgb } from '../colour/converters.js';
import { taggedPng } from '../colour/taggedPng.js';
import { coloursIn, type PixelFormat } from '../format.js';
import { Photometric } from '../tags.js';
import { decodeChunk, type DecodedChunk } from './chunk.js';
import { valueAt, type EncodedBlock, type LoadCodec } from './encoded.js';
import { browserDecodes, decodeInBrowser } from './inBrowser.js';

const PLAIN = [Photometric.blackIsZero, Photometric.rgb, Photometric.yCbCr];

function writePixels(
  { data, width }: ImageData,
  area: Rect,
  format: PixelFormat,
  { channels, mask }: DecodedChunk,
  toRgb: ToRgb,
) {
  const { noData = NaN, premultiplied, bits } = format;
  const colours = channels.slice(0, coloursIn(format));
  const alpha = channels[format.alpha];
  const max = 2 ** bits - 1;
  const samples = new Float64Array(4);
  for (let y = 0; y < area.height; y++) {
    for (let x = 0, out = ((area.y + y) * width + area.x) * 4; x < area.width; x++, out += 4) {
      const opacity = alpha ? valueAt(alpha, x, y) / max : 1;
      let hasData = false;
      for (let i = 0; i < colours.length; i++) {
        const value = valueAt(colours[i]!, x, y);
        hasData ||= value !== noData;
        samples[i] = premultiplied ? value / opacity : value;
      }
      if (!hasData || !opacity || (mask && !valueAt(mask, x, y))) continue;
      toRgb(samples, data, out);
      data[out + 3] = opacity * 255;
    }
  }
}

/** The one chunk that is all of a block, if the browser's decoder gives it just as it should show. */
function wholeChunkOf({ format, maskFormat, profile, chunks }: EncodedBlock) {
  const needsNoWork =
    !format.planar && !maskFormat && !profile && format.noData === undefined && PLAIN.includes(format.photometric);
  const bytes = chunks[0]!.planes[0]!;
  return browserDecodes(format) && needsNoWork && chunks.length === 1 && bytes.length ? bytes : undefined;
}

export async function toPicture(block: EncodedBlock, loadCodec?: LoadCodec): Promise<ImageBitmap> {
  const { url, width, height, format, profile } = block;
  const whole = wholeChunkOf(block);
  if (whole) {
    const padded = await decodeInBrowser(whole, format, url);
    if (padded.width === width && padded.height === height) return padded;
    return paintBitmap(width, height, (context) => context.drawImage(padded, 0, 0)).finally(() => padded.close());
  }

  const image = new ImageData(width, height);
  const toRgb = colourConverter(format, profile);
  for (const chunk of block.chunks) {
    const decoded = await decodeChunk(block, chunk, loadCodec);
    if (decoded.channels.length) writePixels(image, chunk, format, decoded, toRgb);
  }
  const isInProfile = profile && format.photometric !== Photometric.cmyk;
  return isInProfile ? decodeTile(taggedPng(image, profile), url) : createImageBitmap(image, PREMULTIPLIED);
}
