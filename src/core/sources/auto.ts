import { fileError, loadCodeFor } from '../../base/errors.js';
import { parseDescriptor } from '../../base/files/descriptor.js';
import {
  getFile,
  HEAD_BYTES,
  identify,
  isUrl,
  nameOf,
  readBytes,
  type FileInput,
  type NamedFile,
} from '../../base/files/file.js';
import { LIMITS } from '../../base/files/limits.js';
import { throwNamingFormat } from '../../base/files/nameFormat.js';
import { decodeText, describeKind, sniff } from '../../base/files/sniff.js';
import { isDzi, readDzi } from './dzi.js';
import { loadOtherReaders } from './factories.js';
import { openImage, openWithoutCors } from './image.js';
import type { Pyramid, SourceContext, SourceInput, TileSource } from './types.js';

const KNOWN = 'a JPEG, PNG, WebP, AVIF or SVG image, or a Deep Zoom, IIIF or Zoomify descriptor';

/** Turns a file away by its first bytes, before the rest is downloaded. */
function byteLimit(head: Uint8Array, url: string): number {
  const kind = sniff(head);
  if (kind === 'image') return LIMITS.imageBytes;
  if (kind === 'svg' || kind === 'gzip') return LIMITS.svgBytes;
  if (kind === 'text') return LIMITS.descriptorBytes;
  if (kind !== 'tiff' && kind !== 'pmtiles') throw fileError('format', url, `${describeKind(kind)}, not ${KNOWN}.`);
  const advice = `import { ${kind}Source } from 'react-tiled-canvas/${kind}', and pass source={${kind}Source(…)}`;
  throw fileError('format', url, `${describeKind(kind)}. To show it, ${advice}.`);
}

async function openByContent(input: FileInput, context: SourceContext): Promise<Pyramid> {
  if (isUrl(input) && /^(?!data:).*\{x\}/.test(String(input))) {
    const problem = 'is a tile template. Show it with source={xyzSource({ url, maxLevel })}.';
    throw fileError('argument', String(input), problem);
  }
  // The likely reader loads while the file does.
  if (/info\.json|ImageProperties/.test(nameOf(input))) loadOtherReaders().catch(() => {});
  let head: Uint8Array | undefined;
  return getFile(input, context, (first) => byteLimit((head = first), nameOf(input)))
    .then(
      (file) => openFile(file, context),
      (error: unknown) => openWithoutCors(error, context),
    )
    .catch((error: unknown) => throwNamingFormat(error, head, nameOf(input)));
}

async function openFile(file: NamedFile, context: SourceContext): Promise<Pyramid> {
  const kind = sniff(await readBytes(file, 0, HEAD_BYTES));
  if (kind === 'image') return openImage(file, context);

  const loadSvg = () => loadCodeFor('SVG', import('./svg.js'));
  const bytes = await (kind === 'gzip' ? (await loadSvg()).gunzipSvg(file) : readBytes(file));
  const text = decodeText(bytes);
  const svg = /[<:]svg\b/i.test(text) ? await loadSvg() : undefined;
  const svgRoot = svg?.findSvgRoot(text);
  if (svgRoot) return svg!.openSvg(text, svgRoot, file.url);

  const root = parseDescriptor(bytes, file.url);
  if (isDzi(root)) return readDzi(root, file);
  const other = (await loadOtherReaders()).readOther(root, file, context);
  if (other) return other;
  throw root.error(`is not ${KNOWN}.`);
}

const isTileSource = (input: SourceInput): input is TileSource => typeof (input as TileSource).open === 'function';

export function toTileSource(input: SourceInput): TileSource {
  return isTileSource(input) ? input : { ...identify('auto', input), open: (context) => openByContent(input, context) };
}
