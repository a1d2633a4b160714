import { fileError, ignore } from '../../../../base/errors.js';
import { HEAD_BYTES, readBytes, tooManyBytes, type NamedFile } from '../../../../base/files/file.js';
import { otherFormatError } from '../../../../base/files/otherFormats.js';
import { ascii, decodeText, describeKind, encodingOf, sniff } from '../../../../base/files/sniff.js';
import { SHAPE_LIMITS } from '../../limits.js';

/** Text that can be gone through more than once, a piece at a time. `share` is how much of it has been read, from 0 to 1. */
export type TextSource = () =>
  | AsyncIterable<{ text: string; share: number }>
  | Iterable<{ text: string; share: number }>;

type Bytes = Uint8Array<ArrayBuffer>;

/** Bytes that can be read in any part. */
export interface ByteSource {
  url: string;
  size: number;
  read: (from: number, to: number) => Bytes | Promise<Bytes>;
}

/** Thrown while going through a source that was taken for UTF-8. */
export class NotUtf8 extends Error {}

const WANTED = 'GeoJSON or Web Annotations';
const PIECE = 2 ** 20;
/** A browser unpacks all that it is given in one task, and gzip can grow a thousandfold. */
const PACKED_PIECE = 2 ** 14;

export const sourceOfText = (whole: string): TextSource =>
  function* () {
    for (let at = 0; at < whole.length; at += PIECE)
      yield { text: whole.slice(at, at + PIECE), share: Math.min((at + PIECE) / whole.length, 1) };
  };

export function bytesOfBuffer(given: ArrayBuffer | ArrayBufferView): ByteSource {
  const isView = ArrayBuffer.isView(given);
  const all = isView ? new Uint8Array(given.buffer, given.byteOffset, given.byteLength) : new Uint8Array(given);
  return { url: 'The Blob', size: all.length, read: (from, to) => all.slice(from, to) };
}

/** jsdom's Blob has no other way to be read, and apps save and load in their tests. */
const readInJsdom = (part: Blob) =>
  new Promise<Bytes>((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener('load', () => resolve(new Uint8Array(reader.result as ArrayBuffer)));
    reader.addEventListener('error', () => reject(reader.error));
    reader.readAsArrayBuffer(part);
  });

export const bytesOfFile = (file: NamedFile): ByteSource => ({
  url: file.url,
  size: file.data.size,
  read: (from, to) =>
    'arrayBuffer' in (file.data as object) ? readBytes(file, from, to) : readInJsdom(file.data.slice(from, to)),
});

async function* piecesOf({ size, read }: ByteSource): AsyncGenerator<{ bytes: Bytes; share: number }> {
  function readFrom(at: number) {
    const reading = Promise.resolve(read(Math.min(at, size), Math.min(at + PIECE, size)));
    reading.catch(ignore);
    return reading;
  }
  // The next piece is on its way while this one is in use.
  for (let at = 0, next = readFrom(0); at < size; at += PIECE) {
    const bytes = await next;
    next = readFrom(at + PIECE);
    yield { bytes, share: Math.min((at + PIECE) / size, 1) };
  }
}

async function* unpackedPiecesOf(source: ByteSource): AsyncGenerator<{ bytes: Bytes; share: number }> {
  const { readable, writable } = new DecompressionStream('gzip');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let [share, total] = [0, 0];
  async function feed() {
    for await (const piece of piecesOf(source)) {
      for (let at = 0; at < piece.bytes.length; at += PACKED_PIECE)
        await writer.write(piece.bytes.subarray(at, at + PACKED_PIECE));
      share = piece.share;
    }
    await writer.close();
  }
  // Whatever goes wrong comes out at the reader's end.
  feed().catch((thrown: unknown) => writer.abort(thrown).catch(ignore));
  try {
    for (;;) {
      const { value } = await reader.read().catch((cause: unknown) => {
        throw fileError('decode', source.url, 'is a damaged gzip file.', { cause });
      });
      if (!value) return;
      if ((total += value.length) > SHAPE_LIMITS.fileBytes) throw tooManyBytes(source.url, SHAPE_LIMITS.fileBytes);
      for (let at = 0; at < value.length; at += PIECE) yield { bytes: value.subarray(at, at + PIECE), share };
    }
  } finally {
    reader.cancel().catch(ignore);
  }
}

function refuseOtherFormats(head: Bytes, url: string): void {
  // oxlint-disable-next-line no-control-regex
  if (/^\x1e?[{[]/.test(decodeText(head))) return;
  if (ascii(head, 0, 4) === 'PK\x03\x04') throw fileError('format', url, 'is a zip archive. Unpack it first.');
  const other = otherFormatError(head, url);
  if (other) throw other;
  const kind = sniff(head);
  if (kind !== 'text' && kind !== 'unknown') throw fileError('format', url, `${describeKind(kind)}, not ${WANTED}.`);
  if (decodeText(head).startsWith('<')) throw fileError('format', url, `is XML, not ${WANTED}.`);
}

/** Unpacks gzip, and refuses by name what is no JSON. Without an `encoding`, the first bytes tell it. */
export const sourceOfBytes = (source: ByteSource, encoding?: string): TextSource =>
  async function* () {
    const isGzip = ascii(await source.read(0, 2), 0, 2) === '\x1f\x8b';
    let decoder: TextDecoder | undefined;
    function decode(bytes?: Bytes) {
      if (!decoder) {
        const head = bytes?.subarray(0, HEAD_BYTES) ?? new Uint8Array(0);
        refuseOtherFormats(head, source.url);
        const name = encoding ?? encodingOf(head);
        decoder = new TextDecoder(name, { fatal: name === 'utf-8' });
      }
      try {
        return decoder.decode(bytes, { stream: !!bytes });
      } catch {
        throw new NotUtf8();
      }
    }
    for await (const { bytes, share } of (isGzip ? unpackedPiecesOf : piecesOf)(source))
      yield { text: decode(bytes), share };
    yield { text: decode(), share: 1 };
  };
