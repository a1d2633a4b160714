import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default { ...playground('SpriteLayer'), title: 'Components/SpriteLayer', tags: ['autodocs'] } satisfies Meta;

/** Hover over a ship or click it, and watch the Actions panel. */
export const Playground: StoryObj = {};
