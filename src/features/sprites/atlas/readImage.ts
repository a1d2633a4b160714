import { badArgument, fileError, messageOf, TiledCanvasError } from '../../../base/errors.js';
import { HEAD_BYTES, isBlob, isUrl, readBytes, type NamedFile } from '../../../base/files/file.js';
import { LIMITS } from '../../../base/files/limits.js';
import { decodeText, sniff } from '../../../base/files/sniff.js';
import { pixelsOf, type Pixels } from '../../../base/pixels.js';
import { decodePixels, findSvgRoot, openSvg, type FileSet } from '../../../core/contract/index.js';

/** Anything that a canvas can draw, pixels, or an image file or its URL. */
export type ImageInput = CanvasImageSource | ImageData | Blob | string | URL;

type AnyImage = Partial<HTMLImageElement & HTMLVideoElement & VideoFrame & ImageData>;

/** At the size that it would have as a canvas's source. */
async function readSvg(file: NamedFile, label: string): Promise<Pixels> {
  const text = decodeText(await readBytes(file));
  const root = findSvgRoot(text);
  if (!root) throw fileError('format', file.url, 'is not well-formed SVG.');
  const svg = await openSvg(text, root, file.url);
  const size = { width: Math.ceil(svg.width), height: Math.ceil(svg.height) };
  if (size.width * size.height > LIMITS.texturePixels)
    throw new TiledCanvasError('too-large', `${label} is ${size.width}×${size.height} pixels, too large for an atlas.`);
  return pixelsOf(svg.drawWhole(size), size);
}

export async function readImage(input: ImageInput, label: string, files: FileSet): Promise<Pixels> {
  if (isUrl(input) || isBlob(input)) {
    const file = await files.image(input);
    return sniff(await readBytes(file, 0, HEAD_BYTES)) === 'svg' ? readSvg(file, label) : decodePixels(file);
  }
  // An SVG `<image>` does not tell its picture's size.
  const href = (input as Partial<SVGImageElement> | null)?.href?.baseVal;
  if (href) return readImage(href, label, files);
  const image = input as AnyImage | null;
  if (typeof image?.width !== 'number' && !image?.displayWidth)
    throw badArgument(label, 'an image, a Blob or a URL', input);
  const { data } = image;
  if (ArrayBuffer.isView(data)) {
    if (data.length === image.width! * image.height! * 4 && data.length)
      return { width: image.width!, height: image.height!, data: new Uint8ClampedArray(data) };
    throw badArgument(`The length of the data of ${label}`, 'width × height × 4', data.length);
  }
  try {
    if (!image.complete) await image.decode?.();
    const width = image.naturalWidth ?? image.videoWidth ?? image.displayWidth ?? image.width!;
    const height = image.naturalHeight ?? image.videoHeight ?? image.displayHeight ?? image.height!;
    if (!width || !height) throw new Error('it is empty, closed or not loaded');
    return pixelsOf(input as CanvasImageSource, { width, height });
  } catch (cause) {
    const tainted = (cause as Error).name === 'SecurityError';
    const problem = tainted ? 'it came from another origin without CORS' : messageOf(cause).replace(/\.$/, '');
    throw new TiledCanvasError(tainted ? 'cors' : 'decode', `${label} could not be read: ${problem}.`, { cause });
  }
}
