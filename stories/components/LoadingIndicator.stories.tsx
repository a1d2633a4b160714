import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default {
  ...playground('LoadingIndicator'),
  title: 'Components/LoadingIndicator',
  tags: ['autodocs'],
} satisfies Meta;

/** Every request here takes over a second. Zoom in to see the indicator. */
export const Playground: StoryObj = {};
