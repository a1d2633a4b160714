import type { Context2d } from '../../../base/pixels.js';
import { clamp } from '../../../geometry/rect.js';
import type { Batch } from '../../frame/drawList.js';

type Adjustment = NonNullable<Batch['adjustment']>;

/** Adjusts a canvas's colours in place. Returns the filter that is left to draw it with, where its pixels cannot be read. */
export function adjust(context: Context2d, { brightness, contrast, saturation, gamma, invert }: Adjustment): string {
  let image: ImageData;
  try {
    image = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  } catch {
    return `brightness(${brightness}) contrast(${contrast}) saturate(${saturation}) invert(${+invert})`;
  }
  const table = (of: (value: number) => number) => Uint8ClampedArray.from({ length: 256 }, (_, i) => 255 * of(i / 255));
  const before = table((value) => (Math.min(value * brightness, 1) - 0.5) * contrast + 0.5);
  const after = table((value) => Math.abs(+invert - value ** (1 / gamma)));
  const { data } = image;
  for (let i = 0; i < data.length; i += 4) {
    const grey = 0.213 * before[data[i]!]! + 0.715 * before[data[i + 1]!]! + 0.072 * before[data[i + 2]!]!;
    for (let at = i; at < i + 3; at++)
      data[at] = after[clamp(Math.round(grey + (before[data[at]!]! - grey) * saturation), 0, 255)]!;
  }
  context.putImageData(image, 0, 0);
  return 'none';
}
