import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default { ...playground('Controls'), title: 'Components/Controls', tags: ['autodocs'] } satisfies Meta;

/** Try each button, then choose which ones show, and where. */
export const Playground: StoryObj = {};
