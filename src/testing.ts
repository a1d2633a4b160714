export { drag, pinch, wheel } from './testing/gestures.js';
export { installCanvas } from './testing/installCanvas.js';
export { snapshot } from './testing/snapshot.js';
