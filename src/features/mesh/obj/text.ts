import { fileError } from '../../../base/errors.js';
import { HEAD_BYTES, readBytes, type NamedFile } from '../../../base/files/file.js';
import { otherFormatError } from '../../../base/files/otherFormats.js';
import { decodeUntrimmed, describeKind, sniff } from '../../../base/files/sniff.js';

const UNREADABLE = '\uFFFD';

/** What is not UTF-8 is taken for Windows-1252. In any other code page that is wrong, but keeps names apart. */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  return new TextDecoder('windows-1252').decode(bytes).replace(/[\x80-\uffff]+/g, (run, at: number) => {
    const read = utf8.decode(bytes.subarray(at, at + run.length));
    return read.includes(UNREADABLE) ? run : read;
  });
}

/** The text of an OBJ or MTL file. */
export async function textOf(file: NamedFile, kindWanted: string): Promise<string> {
  const bytes = await readBytes(file);
  const other = otherFormatError(bytes.subarray(0, HEAD_BYTES), file.url);
  if (other) throw other;
  const kind = sniff(bytes);
  const text = ['text', 'unknown'].includes(kind) ? decodeUntrimmed(bytes) : undefined;
  // oxlint-disable-next-line no-control-regex
  if (text === undefined || /\0[^\0]/.test(text.slice(0, 1024)))
    throw fileError('format', file.url, `${text === undefined ? describeKind(kind) : 'is binary'}, not ${kindWanted}.`);
  const isUtf16 = bytes.subarray(0, 16).includes(0);
  return !isUtf16 && text.includes(UNREADABLE) ? decodeMixed(bytes) : text;
}
