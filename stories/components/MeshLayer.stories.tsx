import type { Meta, StoryObj } from '@storybook/react-vite';
import { playground } from '../storybook/playground';

export default { ...playground('MeshLayer'), title: 'Components/MeshLayer', tags: ['autodocs'] } satisfies Meta;

/** Turn the ball with `rotation`, move the light, and zoom in on its weave. */
export const Playground: StoryObj = {};
