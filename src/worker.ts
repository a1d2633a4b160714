export { servePaint, type PaintServer } from './paint/servePaint.js';
