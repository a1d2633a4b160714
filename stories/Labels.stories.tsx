import type { Meta } from '@storybook/react-vite';
import { slider } from './storybook/controls';
import { example } from './storybook/example';

export default { title: 'Label and export it' } satisfies Meta;

/** A complete viewer. Click a name, or tab to it and press Enter, to go there. */
export const AnnotatedImage = example('AnnotatedImage', {
  args: { colorScheme: 'dark' },
  argTypes: { colorScheme: { control: 'inline-radio', options: ['light', 'dark'] } },
});

/** Pan and zoom: 500 DOM labels follow the map, with no React render. */
export const ManyOverlays = example('ManyOverlays');

/** Choose a view and press the button. `toBlob` renders it at any width, from sharp tiles. */
export const Export = example('Export', { args: { width: 6000 }, argTypes: { width: slider(500, 12_000, 500) } });
