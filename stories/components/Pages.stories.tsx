import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default {
  ...playground('Pages', { layout: 'spreads', defaultPage: 3 }),
  title: 'Components/Pages',
  tags: ['autodocs'],
} satisfies Meta;

/** Scroll by wheel or keys, zoom with Ctrl and the wheel, and drag over text to select it. */
export const Playground: StoryObj = {};
