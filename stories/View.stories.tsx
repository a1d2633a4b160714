import type { Meta } from '@storybook/react-vite';
import { example } from './storybook/example';

export default { title: 'Move the view' } satisfies Meta;

/** The view lives in React state. Drag the picture to move the sliders, or the sliders to move the picture. */
export const ControlledView = example('ControlledView');

/** `useFrame` and `useInvalidate` keep the view circling. Zoom while it moves. */
export const EveryFrame = example('EveryFrame');

/** The `debug` prop outlines the tiles that a small window needs. Pan the window, or tap the whole picture. */
export const TilesInView = example('TilesInView');

/** `usePointerPan` works on any element, with no canvas. Drag or fling the cards. */
export const DragAnyElement = example('DragAnyElement', { args: { inertia: true } });
