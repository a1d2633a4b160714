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

/** Two pictures share one canvas. Drag the white bar, or focus it and use the arrow keys. */
export const Curtain = example('Curtain');

/** Start the tour, and watch `flyTo` zoom out between the stops. Drag to take over. */
export const GuidedTour = example('GuidedTour');

/** Drag a card, or drag a box around some. Hold Space, or use the middle button or two fingers, to pan. */
export const Whiteboard = example('Whiteboard');

/** Drag a disc, also to the canvas's edge or while you turn the wheel. A drag anywhere else pans. */
export const DragASprite = example('DragASprite');

/** A negative lies askew over its original. Move and turn it until the picture goes flat grey. */
export const LineUpAScan = example('LineUpAScan');
