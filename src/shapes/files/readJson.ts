import { fileError, messageOf } from '../../base/errors.js';
import { HEAD_BYTES, readBytes, tooManyBytes, type NamedFile } from '../../loading/file.js';
import { otherFormatError } from '../../loading/otherFormats.js';
import { ascii, decodeUntrimmed, describeKind, sniff } from '../../loading/sniff.js';
import { SHAPE_LIMITS } from '../limits.js';

const WANTED = 'GeoJSON or Web Annotations';
/** A string, or else a word that QuPath writes for a measurement though JSON has no such number. */
const STRING_OR_NOT_A_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|-?Infinity/g;

export function parseJson(text: string, name: string): unknown {
  if (text.length > SHAPE_LIMITS.fileBytes) throw tooManyBytes(name, SHAPE_LIMITS.fileBytes);
  if (/^\s*</.test(text)) throw fileError('format', name, `is XML, not ${WANTED}.`);
  try {
    return JSON.parse(text);
  } catch (cause) {
    try {
      return JSON.parse(text.replace(STRING_OR_NOT_A_NUMBER, (word) => (word[0] === '"' ? word : `"${word}"`)));
    } catch {
      throw fileError('format', name, `is not valid JSON: ${messageOf(cause)}.`, { cause });
    }
  }
}

async function gunzip(bytes: Uint8Array<ArrayBuffer>, url: string): Promise<Uint8Array<ArrayBuffer>> {
  const reader = new Response(bytes).body!.pipeThrough(new DecompressionStream('gzip')).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; size <= SHAPE_LIMITS.fileBytes;) {
    const { value } = await reader.read().catch((cause: unknown) => {
      throw fileError('decode', url, 'is a damaged gzip file.', { cause });
    });
    if (!value) return readBytes({ url, data: new Blob(chunks) } as NamedFile);
    size += value.length;
    chunks.push(value);
  }
  void reader.cancel();
  throw tooManyBytes(url, SHAPE_LIMITS.fileBytes);
}

export async function readJson(file: NamedFile): Promise<unknown> {
  const { url } = file;
  let bytes = await readBytes(file);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) bytes = await gunzip(bytes, url);
  if (ascii(bytes, 0, 4) === 'PK\x03\x04') throw fileError('format', url, 'is a zip archive. Unpack it first.');
  const other = otherFormatError(bytes.subarray(0, HEAD_BYTES), url);
  if (other) throw other;
  const kind = sniff(bytes);
  if (kind !== 'text' && kind !== 'unknown') throw fileError('format', url, `${describeKind(kind)}, not ${WANTED}.`);
  return parseJson(decodeUntrimmed(bytes), url);
}
