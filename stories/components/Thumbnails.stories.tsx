import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default { ...playground('Thumbnails'), title: 'Components/Thumbnails', tags: ['autodocs'] } satisfies Meta;

/** Click a page, or focus the strip and use the arrow keys. */
export const Playground: StoryObj = {};
