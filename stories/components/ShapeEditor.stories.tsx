import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default { ...playground('ShapeEditor'), title: 'Components/ShapeEditor', tags: ['autodocs'] } satisfies Meta;

/** Click a shape and drag its handles, or choose another `tool` under Controls. Each edit shows in the Actions panel. */
export const Playground: StoryObj = {};
