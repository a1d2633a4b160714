import { fileError } from '../../../base/errors.js';
import { clamp } from '../../../geometry/rect.js';

/** Past these, a file is refused before anything is allocated for it. The docs state them too. */
export const RASTER_LIMITS = {
  channels: 1024,
  channelsShown: 16,
  planes: 1_000_000,
  directories: 250_000,
  /** One tile, strip or chunk of measured values, once decoded. */
  blockBytes: 512 * 2 ** 20,
};

export function checkCount(what: 'channels' | 'planes' | 'directories', count: number, url: string): void {
  const limit = RASTER_LIMITS[what];
  if (!(count <= limit)) throw fileError('too-large', url, `has ${count} ${what}, past the limit of ${limit}.`);
}

export function checkBlockBytes(bytes: number, url: string): void {
  if (bytes <= RASTER_LIMITS.blockBytes) return;
  const [size, limit] = [bytes, RASTER_LIMITS.blockBytes].map((count) => Math.ceil(count / 2 ** 20));
  const problem = `keeps ${size} MiB of values in one piece, past the limit of ${limit} MiB. Save it in smaller tiles.`;
  throw fileError('too-large', url, problem);
}

/** Room for the decoded blocks of one view, however large they are. */
export const bytesForView = (blockBytes: number): number =>
  clamp(16 * blockBytes, 2 ** 24, Math.max(2 ** 30, 2 * blockBytes));
