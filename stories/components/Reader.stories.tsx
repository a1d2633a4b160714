import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default {
  ...playground('Reader', { layout: 'spreads', defaultPage: 3 }),
  title: 'Components/Reader',
  tags: ['autodocs'],
} satisfies Meta;

/** Search, open the thumbnails or the outline, and change the layout: you stay on your page. */
export const Playground: StoryObj = {};
