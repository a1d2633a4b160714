import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default {
  ...playground('ScaleBar', { unitsPerPixel: 2, unit: 'm' }),
  title: 'Components/ScaleBar',
  tags: ['autodocs'],
} satisfies Meta;

/** Zoom in and out: the bar keeps to a round length. */
export const Playground: StoryObj = {};
