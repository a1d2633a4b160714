import type { Meta } from '@storybook/react-vite';
import { example } from './storybook/example';

export default { title: 'Draw sprites' } satisfies Meta;

/** 200,000 markers that keep their size on screen. Hover over one, or click it. */
export const Markers = example('Markers');

/** Moving, animated sprites in one draw call. Raise `count` under Controls. */
export const Fleet = example('Fleet', {
  args: { count: 3000 },
  argTypes: { count: { control: 'inline-radio', options: [300, 3000, 30_000, 300_000] } },
});

/** Sprites and shapes share a draw call until the blend mode changes. Switch `flaresLast` off, and watch the count. */
export const Batching = example('Batching', { args: { flaresLast: true } });

/** Zoom in on what `packAtlas` made: trimmed frames, their halved copies, and a last page no larger than it must be. */
export const AtlasPages = example('AtlasPages', {
  args: { pageSize: 512 },
  argTypes: { pageSize: { control: 'inline-radio', options: [512, 1024, 2048] } },
});
