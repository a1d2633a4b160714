export { tiffSource, type TiffOptions } from './features/raster/tiff/tiffSource.js';
