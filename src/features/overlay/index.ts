// What other features may use.
export { Overlay } from './Overlay.js';
