import { Inflate } from 'pako';
import type { Expected } from '../decode/encoded.js';

const LARGEST_PIECE = 2 ** 20;

export function inflate(bytes: Uint8Array, { mostBytes }: Pick<Expected, 'mostBytes'>): Uint8Array {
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
