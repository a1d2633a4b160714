import type { Meta, StoryObj } from '@storybook/react-vite';
import { useState } from 'react';
import { StatsOverlay, TiledCanvas, TileLayer } from 'react-tiled-canvas';
import { panel } from './support/styles';

const range = (max: number, min = 0) => ({ control: { type: 'range' as const, min, max, step: 0.01 } });

const meta = {
  title: 'Layers',
  component: TileLayer,
  tags: ['autodocs'],
  args: { source: 'imagery/islands.dzi' },
  argTypes: {
    brightness: range(3),
    contrast: range(3),
    saturation: range(3),
    gamma: range(3, 0.1),
    invert: { control: 'boolean' },
    blend: { control: 'inline-radio', options: ['normal', 'multiply', 'screen', 'add'] },
    sampling: { control: 'inline-radio', options: ['smooth', 'pixelated'] },
  },
} satisfies Meta<typeof TileLayer>;

export default meta;
type Story = StoryObj<typeof meta>;

/** One picture over another. The controls change the upper one on the GPU, and at full strength the lower is not loaded. */
export const BeforeAndAfter: Story = {
  args: { saturation: 0, contrast: 1.5, brightness: 1.1, gamma: 1, invert: false, blend: 'normal', sampling: 'smooth' },
  render: function BeforeAndAfter(args) {
    const [opacity, setOpacity] = useState(0.7);
    return (
      <TiledCanvas source="imagery/islands.dzi" defaultView={{ zoom: 0.08 }}>
        <TileLayer opacity={opacity} {...args} />
        <label style={{ ...panel, bottom: 12, left: '50%', translate: '-50%', display: 'flex', gap: 8 }}>
          Before{' '}
          <input
            type="range"
            min={0}
            max={1}
            step={0.01}
            value={opacity}
            onChange={(event) => setOpacity(event.target.valueAsNumber)}
          />{' '}
          After
        </label>
      </TiledCanvas>
    );
  },
};

const PICTURES = [
  { source: 'imagery/islands.dzi', scale: 1 / 16 },
  { source: 'imagery/zoomify/ImageProperties.xml', scale: 1 / 4, invert: true },
];

/** 200 pyramids under one camera and one budget. Only those in view load any tiles. */
export const Collage: Story = {
  render: () => (
    <TiledCanvas defaultView={{ zoom: 0.12 }}>
      {Array.from({ length: 200 }, (_, i) => (
        <TileLayer key={i} {...PICTURES[+(i % 23 === 5)]!} x={(i % 20) * 1100} y={Math.floor(i / 20) * 1100} />
      ))}
      <StatsOverlay />
    </TiledCanvas>
  ),
};
