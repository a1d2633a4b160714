import type { Meta } from '@storybook/react-vite';
import { example } from './storybook/example';

export default { title: 'Mark things on it' } satisfies Meta;

/** A million outlines, coloured by class. Hover over one, switch a class off, and zoom all the way out. */
export const MillionCells = example('MillionCells');

/** Choose a tool and draw. With `select`, click a shape for its handles. Hold Space and drag to pan. */
export const Annotate = example('Annotate');
