/** A test picture's pixel: two ramps that tell where it is, and noise that shows a shift of one pixel. */
export function patternPixel(x, y, width, height) {
  const noise = Math.imul(Math.imul(x + 1, 0x9e3779b1) ^ Math.imul(y + 1, 0x85ebca6b), 0xc2b2ae35) >>> 24;
  return [Math.floor((x * 256) / width), Math.floor((y * 256) / height), noise, 255];
}

export function patternPixels(width, height, pixel = patternPixel) {
  const data = new Uint8ClampedArray(width * height * 4);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) data.set(pixel(x, y, width, height), (y * width + x) * 4);
  return data;
}
