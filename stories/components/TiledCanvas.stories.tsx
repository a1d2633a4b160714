import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default {
  ...playground('TiledCanvas', { source: 'Deep Zoom', background: '#09203f' }),
  title: 'Components/TiledCanvas',
  tags: ['autodocs'],
} satisfies Meta;

/** Drag and scroll the picture, then change a prop. The Actions panel shows each callback. */
export const Playground: StoryObj = {};
