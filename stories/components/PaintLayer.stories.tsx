import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default {
  ...playground('PaintLayer', { width: 2000, height: 800 }),
  title: 'Components/PaintLayer',
  tags: ['autodocs'],
} satisfies Meta;

/** Zoom in as far as you like: the discs are painted again, and stay sharp. */
export const Playground: StoryObj = {};
