import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default {
  ...playground('DrawLayer', { animate: true }),
  title: 'Components/DrawLayer',
  tags: ['autodocs'],
} satisfies Meta;

/** The wheel is drawn afresh in every frame. Switch `animate` off, and it turns only while you pan. */
export const Playground: StoryObj = {};
