import { Inflate } from 'pako';
import { ignore } from '../../../../base/errors.js';
import type { Bytes, Expected } from '../decode/encoded.js';

const LARGEST_PIECE = 2 ** 20;
/** For less, starting a stream takes longer than the work. */
const LEAST_FOR_BROWSER = 2 ** 15;

function inflateInScript(bytes: Uint8Array, mostBytes: number): Uint8Array {
  const out = new Uint8Array(mostBytes);
  let length = 0;
  const inflater = new Inflate({ chunkSize: Math.min(mostBytes + 1, LARGEST_PIECE) });
  inflater.onData = (piece) => {
    if (length >= 2 * mostBytes) throw new Error('it holds far too many pixels');
    if (length < mostBytes) out.set(piece.subarray(0, mostBytes - length), length);
    length += piece.length;
  };
  inflater.push(bytes, true);
  if (inflater.err) throw new Error(inflater.msg || 'it is cut short');
  return out.subarray(0, length);
}

async function inflateInBrowser(bytes: Bytes, mostBytes: number): Promise<Uint8Array> {
  const { readable, writable } = new DecompressionStream('deflate');
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  Promise.all([writer.write(bytes), writer.close()]).catch(ignore);
  const out = new Uint8Array(mostBytes);
  let length = 0;
  for (let piece; (piece = (await reader.read()).value); length += piece.length) out.set(piece, length);
  return out.subarray(0, length);
}

/** The browser's own is faster, but refuses the padding that some writers add. */
export function inflate(bytes: Bytes, { mostBytes }: Pick<Expected, 'mostBytes'>): Uint8Array | Promise<Uint8Array> {
  const inScript = () => inflateInScript(bytes, mostBytes);
  return mostBytes < LEAST_FOR_BROWSER ? inScript() : inflateInBrowser(bytes, mostBytes).catch(inScript);
}
