import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default { ...playground('Outline'), title: 'Components/Outline', tags: ['autodocs'] } satisfies Meta;

/** Open a chapter, and choose one of its sections. */
export const Playground: StoryObj = {};
