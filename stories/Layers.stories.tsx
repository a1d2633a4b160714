import type { Meta } from '@storybook/react-vite';
import { example } from './storybook/example';

export default { title: 'Combine pictures' } satisfies Meta;

/** One picture lies over another. Drag the slider: at either end, the hidden one loads no tiles. */
export const FadeBetween = example('FadeBetween');

/** 200 large pictures share one camera and one memory budget. Zoom in: only those in view load tiles. */
export const Collage = example('Collage');
