export { servePaint, type PaintServer } from './features/paint/servePaint.js';
