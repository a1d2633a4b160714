import type { Meta } from '@storybook/react-vite';
import { slider } from './storybook/controls';
import { example } from './storybook/example';

export default { title: 'Mark things on it' } satisfies Meta;

/** A million outlines, coloured by class. Hover over one, switch a class off, and zoom all the way out. */
export const MillionCells = example('MillionCells');

/** Choose a tool and draw. With `select`, click a shape for its handles. Hold Space and drag to pan. */
export const Annotate = example('Annotate');

/** Draw or drag on one side, and the other follows. Each side undoes only its own work. `delay` slows the network. */
export const Together = example('Together', { args: { delay: 300 }, argTypes: { delay: slider(0, 3000, 100) } });

/** Draw around a nucleus, then go up and down the stack. Each mark stays at the depth where you drew it. */
export const MarkAStack = example('MarkAStack');
