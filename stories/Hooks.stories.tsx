import type { Meta, StoryObj } from '@storybook/react-vite';
import { useRef } from 'react';
import { StatsOverlay, TiledCanvas, useFrame, useInvalidate, usePointerPan, useTiledCanvas } from 'react-tiled-canvas';

const meta = {
  title: 'StatsOverlay and hooks',
  component: StatsOverlay,
  tags: ['autodocs'],
} satisfies Meta<typeof StatsOverlay>;

export default meta;

function Orbit() {
  const canvas = useTiledCanvas();
  const invalidate = useInvalidate();
  useFrame(({ time }) => {
    canvas.setView({ x: 9000 + 3000 * Math.cos(time / 6000), y: 8000 + 3000 * Math.sin(time / 6000) });
    invalidate();
  });
  return null;
}

/** `useFrame` and `useInvalidate` keep the camera circling, so that the overlay has frames to time. */
export const Stats: StoryObj<typeof meta> = {
  args: { position: 'top-left' },
  argTypes: {
    position: { control: 'inline-radio', options: ['top-left', 'top-right', 'bottom-left', 'bottom-right'] },
  },
  render: (args) => (
    <TiledCanvas source="imagery/islands.dzi" defaultView={{ zoom: 0.5 }}>
      <Orbit />
      <StatsOverlay {...args} />
    </TiledCanvas>
  ),
};

/** `usePointerPan` on a plain element: drag or fling the cards. */
export const PointerPanAlone: StoryObj<{ inertia: boolean }> = {
  args: { inertia: true },
  parameters: { controls: { include: ['inertia'] } },
  render: function Cards({ inertia }) {
    const strip = useRef<HTMLDivElement>(null);
    usePointerPan(strip, { inertia, onPan: ({ dx }) => strip.current?.scrollBy(-dx, 0) });
    return (
      <div
        ref={strip}
        style={{ height: '100%', display: 'flex', alignItems: 'center', gap: 16, overflow: 'hidden', cursor: 'grab' }}
      >
        {Array.from({ length: 40 }, (_, i) => (
          <div
            key={i}
            style={{ flex: '0 0 200px', height: 280, borderRadius: 16, background: `oklch(0.7 0.14 ${i * 24})` }}
          />
        ))}
      </div>
    );
  },
};
