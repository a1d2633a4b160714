import type { Meta, StoryObj } from '@storybook/react-vite';
import { useMemo, useRef, useState } from 'react';
import {
  PaintLayer,
  recordPicture,
  StatsOverlay,
  TiledCanvas,
  useFrame,
  useInvalidate,
  useTiledCanvas,
} from 'react-tiled-canvas';
import type { Paint, PaintLayerHandle, PaintLayerProps } from 'react-tiled-canvas';
import { createDiagram, PAPER } from './support/diagram';
import { DOCUMENT, paintDocument } from './support/document';

const meta = {
  title: 'PaintLayer',
  component: PaintLayer,
  tags: ['autodocs'],
  args: { debug: true, opacity: 1, invert: false, saturation: 1 },
  argTypes: {
    opacity: { control: { type: 'range', min: 0, max: 1, step: 0.01 } },
    saturation: { control: { type: 'range', min: 0, max: 3, step: 0.01 } },
    invert: { control: 'boolean' },
  },
} satisfies Meta<PaintLayerProps & { debug: boolean }>;

export default meta;
type Story = StoryObj<PaintLayerProps & { debug: boolean }>;

const diagram = createDiagram(400, 250);
const size = { width: diagram.width, height: diagram.height };

/** 100,000 labelled shapes. Click one to recolour it: only the tiles that it touches flash. */
export const Diagram: Story = {
  render: function Diagram({ debug, ...args }) {
    const layer = useRef<PaintLayerHandle>(null);
    return (
      <TiledCanvas
        debug={debug}
        background={PAPER}
        defaultView={{ zoom: 0.7 }}
        minZoom={0.1}
        onTap={(point) => layer.current?.invalidate(diagram.recolour(point))}
      >
        <PaintLayer {...args} ref={layer} {...size} paint={diagram.paint} />
        <StatsOverlay />
      </TiledCanvas>
    );
  },
};

const startWorker = () => new Worker(new URL('./support/diagram.worker.ts', import.meta.url), { type: 'module' });

/** The same diagram, painted by two workers, so that even all of it at once does not hold up the page. */
export const InWorkers: Story = {
  args: { debug: false },
  render: function InWorkers({ debug, ...args }) {
    const layer = useRef<PaintLayerHandle>(null);
    return (
      <TiledCanvas
        debug={debug}
        background={PAPER}
        defaultView={{ zoom: 0.2 }}
        onTap={(point) => layer.current?.postMessage(point)}
      >
        <PaintLayer
          {...args}
          ref={layer}
          {...size}
          worker={() => [startWorker(), startWorker()]}
          data={{ columns: 400, rows: 250 }}
        />
        <StatsOverlay />
      </TiledCanvas>
    );
  },
};

/** A million pixels of mostly blank page. The overlay counts the solid tiles, which take no memory. */
export const LongDocument: Story = {
  render: ({ debug, ...args }) => (
    <TiledCanvas debug={debug} defaultView={{ y: 0, zoom: 1 }} minZoom={0.1} gestures={{ wheel: 'pan' }}>
      <PaintLayer {...args} {...DOCUMENT} paint={paintDocument} />
      <StatsOverlay position="bottom-right" />
    </TiledCanvas>
  ),
};

function drawTree(context: CanvasRenderingContext2D, depth: number) {
  context.strokeStyle = `hsl(${20 + depth * 9} 55% ${32 + depth * 2.5}%)`;
  context.beginPath();
  context.moveTo(0, 0);
  context.lineTo(0, -200);
  context.stroke();
  for (const [angle, scale] of depth < 14
    ? ([
        [-0.5, 0.74],
        [0.42, 0.78],
      ] as const)
    : []) {
    context.save();
    context.translate(0, -200);
    context.rotate(angle);
    context.scale(scale, scale);
    drawTree(context, depth + 1);
    context.restore();
  }
}

/** 32,767 branches, drawn once with no thought for tiles. `recordPicture` finds the ones that each tile needs. */
export const RecordedPicture: Story = {
  args: { debug: false },
  render: function Recorded({ debug, ...args }) {
    const picture = useMemo(
      () =>
        recordPicture((context) => {
          Object.assign(context, { lineWidth: 22, lineCap: 'round', lineJoin: 'round' }).translate(680, 900);
          drawTree(context, 0);
        }),
      [],
    );
    return (
      <TiledCanvas debug={debug}>
        <PaintLayer {...args} width={1400} height={920} paint={picture} />
        <StatsOverlay />
      </TiledCanvas>
    );
  },
};

const hills =
  (colour: string, base: number, wavelength: number): Paint =>
  (context, { rect }) => {
    context.fillStyle = colour;
    context.beginPath();
    context.moveTo(rect.x - 16, 2000);
    // The same points whichever tile asks, so that the outline meets itself at tile edges.
    for (let x = Math.floor(rect.x / 8) * 8 - 8; x < rect.x + rect.width + 16; x += 8) {
      context.lineTo(x, base + 50 * Math.sin(x / wavelength) + 24 * Math.sin(x / wavelength / 0.37 + 1));
    }
    context.lineTo(rect.x + rect.width + 16, 2000);
    context.fill();
  };

const clouds: Paint = (context, { rect }) => {
  context.fillStyle = '#fff';
  for (let i = Math.floor(rect.x / 420) - 1; i * 420 < rect.x + rect.width + 100; i++) {
    context.beginPath();
    for (const [dx, radius] of [
      [0, 30],
      [42, 44],
      [88, 32],
    ] as const)
      context.arc(i * 420 + dx, 70 * Math.sin(i * 2.4) - 170 - radius, radius, 0, 7);
    context.fill();
  }
};

function DriftingClouds(props: PaintLayerProps) {
  const [x, setX] = useState(0);
  const canvas = useTiledCanvas();
  const invalidate = useInvalidate();
  useFrame(({ view, delta }) => {
    canvas.setView({ x: view.x + delta * 0.2 });
    setX((old) => old + delta * 0.14);
    invalidate();
  });
  return <PaintLayer {...props} x={x} paint={clouds} />;
}

/** An endless landscape under a layer that moves. Moving a layer paints only the tiles that come into view. */
export const SideScroller: Story = {
  args: { debug: false },
  render: ({ debug, ...args }) => (
    <TiledCanvas debug={debug} background="#8fd0f5" gestures={false}>
      <PaintLayer paint={hills('#6aa889', 20, 170)} />
      <PaintLayer paint={hills('#2f7454', 170, 110)} />
      <DriftingClouds {...args} />
      <StatsOverlay />
    </TiledCanvas>
  ),
};
