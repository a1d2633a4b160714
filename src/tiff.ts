export { tiffSource } from './sources/tiff/index.js';
