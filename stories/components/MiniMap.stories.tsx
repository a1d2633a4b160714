import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default { ...playground('MiniMap'), title: 'Components/MiniMap', tags: ['autodocs'] } satisfies Meta;

/** Drag or tap the small map, or focus it and use the arrow keys. */
export const Playground: StoryObj = {};
