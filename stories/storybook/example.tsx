import type { StoryObj } from '@storybook/react-vite';
import type { ComponentType } from 'react';
import { codeOf } from './code';

const EXAMPLES = import.meta.glob<Record<string, ComponentType>>('../examples/*.tsx', { eager: true });

export const componentOf = (name: string): ComponentType => EXAMPLES[`../examples/${name}.tsx`]![name]!;

/** A story that shows the component of this name in `examples`, with its file as the code. */
export function example(name: string, story: StoryObj = {}): StoryObj {
  const Example = componentOf(name);
  return {
    render: (args) => <Example {...args} />,
    ...story,
    parameters: { docs: { source: { code: codeOf(name), language: 'tsx', type: 'code' } } },
  };
}
