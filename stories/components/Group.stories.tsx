import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default {
  ...playground('Group', { rotation: 10, clip: 'wide' }),
  title: 'Components/Group',
  tags: ['autodocs'],
} satisfies Meta;

/** Turn or mirror the group: the box and the label stay on their spot. Click the box, and drag its handles. */
export const Playground: StoryObj = {};
