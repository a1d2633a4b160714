export { pmtilesSource } from './sources/pmtiles.js';
