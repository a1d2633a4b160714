import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default { ...playground('Scrollbars'), title: 'Components/Scrollbars', tags: ['autodocs'] } satisfies Meta;

/** Drag a bar, press beside it, or focus it and use the keys. */
export const Playground: StoryObj = {};
