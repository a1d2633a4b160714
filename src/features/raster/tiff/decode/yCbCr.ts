import type { PixelFormat } from '../format.js';
import type { Expected } from './encoded.js';

type Conversion = Pick<NonNullable<PixelFormat['yCbCr']>, 'coefficients' | 'reference'>;

/** As in JPEG. */
export const USUAL_CONVERSION: Conversion = {
  coefficients: [0.299, 0.587, 0.114],
  reference: [0, 255, 128, 255, 128, 255],
};

/** Turns interleaved Y, Cb and Cr into red, green and blue, in place. */
export function convertYCbCr(bytes: Uint8Array, { coefficients, reference }: Conversion): void {
  const pixels = new Uint8ClampedArray(bytes.buffer, bytes.byteOffset, bytes.length);
  const [ofRed = 0, ofGreen = 1, ofBlue = 0] = coefficients;
  const level = (at: number, part: number, span: number) =>
    ((pixels[at + part]! - reference[2 * part]!) * span) / (reference[2 * part + 1]! - reference[2 * part]!);
  for (let at = 0; at < pixels.length; at += 3) {
    const luma = level(at, 0, 255);
    const blue = luma + level(at, 1, 127) * (2 - 2 * ofBlue);
    const red = luma + level(at, 2, 127) * (2 - 2 * ofRed);
    pixels[at] = red;
    pixels[at + 1] = (luma - ofBlue * blue - ofRed * red) / ofGreen;
    pixels[at + 2] = blue;
  }
}

/** Red, green and blue, from units that each hold a few pixels' Y and then the Cb and Cr that they share. */
export function unpackYCbCr(raw: Uint8Array, { format, width, height }: Expected): Uint8Array<ArrayBuffer> {
  const [across = 1, down = 1] = format.yCbCr!.subsampling;
  const [unitBytes, unitsInRow] = [across * down + 2, Math.ceil(width / across)];
  if (raw.length < unitBytes * unitsInRow * Math.ceil(height / down)) throw new Error('it holds too few pixels');
  const pixels = new Uint8Array(3 * width * height);
  for (let y = 0, out = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const unit = (Math.floor(y / down) * unitsInRow + Math.floor(x / across)) * unitBytes;
      pixels[out++] = raw[unit + (y % down) * across + (x % across)]!;
      pixels[out++] = raw[unit + unitBytes - 2]!;
      pixels[out++] = raw[unit + unitBytes - 1]!;
    }
  }
  convertYCbCr(pixels, format.yCbCr!);
  return pixels;
}
