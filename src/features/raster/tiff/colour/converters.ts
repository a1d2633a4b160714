import type { PixelFormat } from '../format.js';
import { Photometric } from '../tags.js';
import { readCmykProfile } from './cmykProfile.js';
import { writeLab } from './lab.js';

/** Writes the red, green and blue of one pixel's samples. */
export type ToRgb = (samples: Float64Array, pixels: Uint8ClampedArray, at: number) => void;

function fromCmyk(max: number, profile: Uint8Array | undefined): ToRgb {
  const toLab = profile && readCmykProfile(profile);
  if (toLab) return (samples, pixels, at) => writeLab(toLab(samples, max), pixels, at);
  return (samples, pixels, at) => {
    for (let i = 0; i < 3; i++) pixels[at + i] = 255 * (1 - samples[i]! / max) * (1 - samples[3]! / max);
  };
}

/** a* and b* are signed in TIFF's own form, and count from their middle in the ICC's. */
function fromLab(max: number, isSigned: boolean): ToRgb {
  const lab = new Float64Array(3);
  const half = (max + 1) / 2;
  return (samples, pixels, at) => {
    lab[0] = (100 * samples[0]!) / max;
    for (let i = 1; i < 3; i++) lab[i] = (128 * (((samples[i]! + (isSigned ? half : 0)) % (2 * half)) - half)) / half;
    writeLab(lab, pixels, at);
  };
}

export function colourConverter({ photometric, bits, palette }: PixelFormat, profile: Uint8Array | undefined): ToRgb {
  const max = 2 ** bits - 1;
  if (palette)
    return (samples, pixels, at) => {
      for (let i = 0; i < 3; i++) pixels[at + i] = palette[i * (max + 1) + samples[0]!]!;
    };
  switch (photometric) {
    case Photometric.cmyk:
      return fromCmyk(max, profile);
    case Photometric.lab:
    case Photometric.iccLab:
      return fromLab(max, photometric === Photometric.lab);
    case Photometric.rgb:
    case Photometric.yCbCr:
      return (samples, pixels, at) => {
        for (let i = 0; i < 3; i++) pixels[at + i] = (255 * samples[i]!) / max;
      };
    default:
      return (samples, pixels, at) => {
        const grey = (255 * samples[0]!) / max;
        pixels[at] = pixels[at + 1] = pixels[at + 2] = photometric === Photometric.whiteIsZero ? 255 - grey : grey;
      };
  }
}
