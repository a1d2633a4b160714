export { pmtilesSource } from './features/pmtiles/pmtilesSource.js';
