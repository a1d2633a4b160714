import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default {
  ...playground('ShapeLayer', { style: 'filled', hoverStyle: 'yellow' }),
  title: 'Components/ShapeLayer',
  tags: ['autodocs'],
} satisfies Meta;

/** Zoom in: the strokes keep their width. Hover over a shape or click it, and watch the Actions panel. */
export const Playground: StoryObj = {};
