import { fileError } from '../errors.js';
import { readDescriptor } from './descriptor.js';
import { isDzi, readDzi } from './dzi.js';
import { getFile, identify, HEAD_BYTES, nameOf, readBytes, type FileInput } from './file.js';
import { openImage } from './image.js';
import { LIMITS } from './limits.js';
import { describeKind, sniff } from './sniff.js';
import type { Pyramid, SourceContext, SourceInput, TileSource } from './types.js';

const KNOWN = 'a JPEG, PNG, WebP or AVIF image or a Deep Zoom descriptor';

/** Turns a file away by its first bytes, before the rest is downloaded. */
function byteLimit(head: Uint8Array, url: string): number {
  const kind = sniff(head);
  if (kind === 'image') return LIMITS.imageBytes;
  if (kind === 'text') return LIMITS.descriptorBytes;
  throw fileError('format', url, `${describeKind(kind)}, not ${KNOWN}.`);
}

async function openByContent(input: FileInput, context: SourceContext): Promise<Pyramid> {
  const file = await getFile(input, context, (head) => byteLimit(head, nameOf(input)));
  if (sniff(await readBytes(file, 0, HEAD_BYTES)) === 'image') return openImage(file, context);
  const root = await readDescriptor(file);
  if (isDzi(root)) return readDzi(root, file);
  throw root.error(`is not ${KNOWN}.`);
}

const isTileSource = (input: SourceInput): input is TileSource => typeof (input as TileSource).open === 'function';

export function toTileSource(input: SourceInput): TileSource {
  return isTileSource(input) ? input : { ...identify('auto', input), open: (context) => openByContent(input, context) };
}
