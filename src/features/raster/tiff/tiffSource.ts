import { identify } from '../../../base/files/file.js';
import type { TileSource } from '../../../core/contract/index.js';
import { openRaster } from '../channels/measuredRaster.js';
import { openTiff } from './openTiff.js';

export interface TiffOptions {
  /** Which of the file's pages or series to show, counted from 0. @default 0 */
  image?: number | undefined;
}

/** A TIFF of any kind (photograph, scan, slide, OME, ImageJ or GeoTIFF), read a part at a time from a URL or a File. */
export function tiffSource(urlOrBlob: string | URL | Blob, options?: TiffOptions): TileSource {
  const image = options?.image ?? 0;
  return {
    ...identify(image === 0 ? 'tiff' : `tiff ${image}`, urlOrBlob),
    open: async (context) => openRaster(await openTiff(urlOrBlob, image, context), context.signal),
  };
}
