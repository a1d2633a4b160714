import type { Meta } from '@storybook/react-vite';
import { example } from './storybook/example';

export default { title: 'Recipes' } satisfies Meta;

/** Step through three pictures. Each one opens fitted to the canvas. */
export const NextAndPrevious = example('NextAndPrevious');

/** Open this story in a tab of its own, move the view, and reload: it comes back to the same place. */
export const ViewInTheUrl = { ...example('ViewInTheUrl'), name: 'View In The URL' };

/** Two canvases share one view in React state. Move either of them. */
export const LinkedViews = example('LinkedViews');

/** Every request carries a token. Zoom in, and look at the headers in your browser’s network panel. */
export const WithAToken = example('WithAToken');
