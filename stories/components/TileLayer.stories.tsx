import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default {
  ...playground('TileLayer', { x: 600, y: 600, scale: 2 }),
  title: 'Components/TileLayer',
  tags: ['autodocs'],
} satisfies Meta;

/** A microscope’s picture lies over the map. Move it, fade it, or choose its channels and its plane. */
export const Playground: StoryObj = {};
