import { ZSTDDecoder } from 'zstddec/stream';

const decoder = new ZSTDDecoder();

/** Gives no more than `mostBytes`. */
export async function decodeZstd(bytes: Uint8Array, mostBytes: number): Promise<Uint8Array> {
  await decoder.init();
  // It tells of damage only by a length that makes no sense.
  const decoded = decoder.decode(bytes, mostBytes);
  if (!decoded.length || decoded.length > mostBytes) throw new Error('its Zstd data is damaged');
  return decoded;
}
