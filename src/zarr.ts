export { zarrSource, type ZarrOptions } from './channels/zarrSource.js';
