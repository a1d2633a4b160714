export { tiffSource, type TiffOptions } from './channels/tiffSource.js';
