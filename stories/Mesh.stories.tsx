import type { Meta } from '@storybook/react-vite';
import { example } from './storybook/example';

export default { title: 'Show a 3D model' } satisfies Meta;

/** Rendered on the CPU, a tile at a time. Zoom in as far as you like, or drop an OBJ file with its materials and textures. */
export const Ball = example('Ball', { args: { spin: true } });
