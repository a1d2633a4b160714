import type { Meta } from '@storybook/react-vite';
import { slider } from './storybook/controls';
import { example } from './storybook/example';

export default { title: 'Draw a diagram' } satisfies Meta;

/** 100,000 labelled shapes. Click one to recolour it, and switch `debug` on to see how few tiles that repaints. */
export const Diagram = example('Diagram', { args: { debug: false } });

/** The same diagram, painted by two workers. Zoom all the way out: the page stays smooth. */
export const InWorkers = example('InWorkers');

/** Scroll down a page a million pixels long, by wheel, scrollbar or Page Down. Blank tiles take no memory, and the overlay counts them as solid. */
export const LongDocument = example('LongDocument', { args: { debug: false } });

/** 32,767 branches, drawn once with no thought for tiles. Zoom in: `recordPicture` finds those that each tile needs. */
export const RecordedPicture = example('RecordedPicture');

/** Watch an endless landscape pass under drifting clouds. Only the tiles that come into view are painted. */
export const SideScroller = example('SideScroller');

/** Four ways to show 100,000 shapes take turns, so that none slows another. Compare their speed and memory. */
export const FourStrategies = example('FourStrategies', {
  args: { zoom: 0.25 },
  argTypes: { zoom: slider(0.1, 0.4, 0.05) },
});
