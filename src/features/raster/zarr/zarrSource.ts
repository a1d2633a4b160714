import { identify } from '../../../base/files/file.js';
import type { TileSource } from '../../../core/contract/index.js';
import { openRaster } from '../channels/measuredRaster.js';
import { openZarr } from './openZarr.js';

export interface ZarrOptions {
  /** Which of the store's series to show, counted from 0. @default 0 */
  image?: number | undefined;
}

/** An OME-Zarr image (0.4 or 0.5), from the URL of its folder. */
export function zarrSource(url: string | URL, options?: ZarrOptions): TileSource {
  const image = options?.image ?? 0;
  return {
    ...identify(`zarr ${image}`, url),
    open: async (context) => openRaster(await openZarr(url, image, context), context.signal),
  };
}
