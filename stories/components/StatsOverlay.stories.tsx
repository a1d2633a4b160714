import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default { ...playground('StatsOverlay'), title: 'Components/StatsOverlay', tags: ['autodocs'] } satisfies Meta;

/** Drag the picture, and the frame rate and frame times appear. */
export const Playground: StoryObj = {};
