import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default { ...playground('PageControls'), title: 'Components/PageControls', tags: ['autodocs'] } satisfies Meta;

/** Type a page’s number, or search for “lighthouse” and press Enter for each match. */
export const Playground: StoryObj = {};
