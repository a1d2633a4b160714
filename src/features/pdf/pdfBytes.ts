import { fileError, TiledCanvasError } from '../../base/errors.js';
import { getFile, tooManyBytes, type FileInput } from '../../base/files/file.js';
import { LIMITS } from '../../base/files/limits.js';
import { ascii, describeKind, sniff } from '../../base/files/sniff.js';
import { RangeReader, type SourceContext } from '../../core/contract/index.js';
import { CHUNK, type ByteRange, type Bytes, type FilePart } from './messages.js';
import { PDF_LIMITS } from './options.js';

const HEAD_BYTES = 4 * CHUNK;
/** The table of objects is at the end, and this holds it for some 25,000. */
const TAIL_BYTES = 8 * CHUNK;
/** A file of up to this size is fetched whole, which is quicker than the round trips of its parts. */
const SMALL_BYTES = 4 * 2 ** 20;
const MARK_WITHIN = 1024;

/** A PDF's bytes: the parts that every reading starts from, and the way to more. */
export interface PdfBytes {
  url: string;
  size: number;
  parts: FilePart[];
  read(range: ByteRange, signal?: AbortSignal): Promise<FilePart>;
}

function checkStart(head: Bytes, url: string): void {
  if (!ascii(head, 0, MARK_WITHIN).includes('%PDF-'))
    throw fileError('format', url, `${describeKind(sniff(head))}, not a PDF.`);
}

/** PDFium would make what it could of a file that is cut short, and show blank pages with no word. */
function checkEnd(head: Bytes, tail: Bytes, size: number, url: string): void {
  const end = new TextDecoder('latin1').decode(tail.subarray(-CHUNK));
  const mark = Math.max(end.lastIndexOf('%%EOF'), end.lastIndexOf('startxref'));
  const statedSize = Number(/\/Linearized\b[^>]*\/L\s+(\d+)/.exec(ascii(head, 0, MARK_WITHIN))?.[1]);
  if (mark < 0 || /\d\s+obj\b/.test(end.slice(mark)) || statedSize > size + MARK_WITHIN)
    throw fileError('decode', url, `is cut short: it ends after ${size} bytes, before the end of the PDF.`);
}

/** Where a server hides the file's length, nothing can be found from its end. */
async function downloadWhole(input: FileInput, context: SourceContext): Promise<RangeReader> {
  const file = await getFile(input, context, LIMITS.unrangedBytes).catch((cause: unknown) => {
    if (!(cause instanceof TiledCanvasError) || cause.code !== 'too-large') throw cause;
    const problem = `is over ${LIMITS.unrangedBytes / 2 ** 20} MiB, so its server must send "Access-Control-Expose-Headers: Content-Range".`;
    throw fileError('too-large', cause.url!, problem, { cause });
  });
  return new RangeReader(file.data, context);
}

export async function openBytes(input: FileInput, context: SourceContext): Promise<PdfBytes> {
  let reader = new RangeReader(input, context);
  const { url } = reader;
  const head = await reader.read(0, HEAD_BYTES);
  checkStart(head, url);
  if (head.length === HEAD_BYTES && !reader.size) reader = await downloadWhole(input, context);
  const size = reader.size ?? head.length;
  if (size > PDF_LIMITS.bytes) throw tooManyBytes(url, PDF_LIMITS.bytes + 1);

  const read = async ({ offset, length }: ByteRange, signal?: AbortSignal) => {
    const bytes = await reader.read(offset, length, signal);
    if (bytes.length < length) throw fileError('decode', url, `is cut short: it ends before byte ${offset + length}.`);
    return { offset, bytes };
  };
  const offset = size <= SMALL_BYTES ? head.length : Math.floor((size - TAIL_BYTES) / CHUNK) * CHUNK;
  const rest = await read({ offset, length: size - offset });
  const last = rest.bytes.length >= CHUNK ? rest.bytes : new Uint8Array([...head.subarray(-CHUNK), ...rest.bytes]);
  checkEnd(head, last, size, url);
  reader.remember(0, head);
  reader.remember(rest.offset, rest.bytes);
  return { url, size, parts: [{ offset: 0, bytes: head }, rest], read };
}
