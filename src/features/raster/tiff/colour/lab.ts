/** From X, Y and Z, as shares of the D50 white, to linear sRGB. */
const TO_SRGB = [3.0217, -1.6169, -0.4049, -0.9437, 1.9161, 0.0276, 0.0694, -0.229, 1.1596];

const linearOf = (value: number) => (value > 6 / 29 ? value ** 3 : (108 / 841) * (value - 4 / 29));

const encode = (light: number) => (light > 0.003_130_8 ? 1.055 * light ** (1 / 2.4) - 0.055 : 12.92 * light);

/** Writes a CIE L*a*b* colour as sRGB. */
export function writeLab(lab: Float64Array, pixels: Uint8ClampedArray, at: number): void {
  const middle = (lab[0]! + 16) / 116;
  const x = linearOf(middle + lab[1]! / 500);
  const y = linearOf(middle);
  const z = linearOf(middle - lab[2]! / 200);
  for (let i = 0; i < 3; i++)
    pixels[at + i] = 255 * encode(TO_SRGB[3 * i]! * x + TO_SRGB[3 * i + 1]! * y + TO_SRGB[3 * i + 2]! * z);
}
