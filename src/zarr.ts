export { zarrSource, type ZarrOptions } from './features/raster/zarr/zarrSource.js';
