import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default {
  ...playground('Overlay', { x: 8192, y: 8192 }),
  title: 'Components/Overlay',
  tags: ['autodocs'],
} satisfies Meta;

/** Pan and zoom: the label stays on its place. Give it a `width` and a `height` to make it a rectangle. */
export const Playground: StoryObj = {};
