import type { Meta, StoryObj } from '@storybook/react-vite';
import { useState } from 'react';
import { StatsOverlay, TiledCanvas, type TiledCanvasProps, type View } from 'react-tiled-canvas';

const meta = {
  title: 'TiledCanvas',
  component: TiledCanvas,
  tags: ['autodocs'],
  args: {
    source: 'imagery/islands.dzi',
    background: '#09203f',
    debug: false,
    gestures: { wheel: 'zoom', cooperative: false, inertia: true, rotate: true, keyboard: true },
    cache: { maxBytes: 256 * 2 ** 20, margin: 256 },
  },
  argTypes: {
    source: { control: 'text' },
    background: { control: 'color' },
    placeholder: { control: 'text' },
    minZoom: { control: { type: 'number', min: 0, step: 0.05 } },
    maxZoom: { control: { type: 'number', min: 0.05, step: 1 } },
    gestures: { control: 'object' },
    view: { control: 'object' },
    defaultView: { control: false },
    bounds: { control: 'object' },
    debug: { control: 'boolean' },
    renderer: { control: 'inline-radio', options: ['auto', 'webgl', 'canvas2d'] },
  },
  render: (args) => (
    <TiledCanvas {...args}>
      <StatsOverlay />
    </TiledCanvas>
  ),
} satisfies Meta<typeof TiledCanvas>;

export default meta;
type Story = StoryObj<typeof meta>;

/** A Deep Zoom pyramid of 268 megapixels. Drag, scroll, pinch, double-click, or use the arrows, +, −, R and 0. */
export const Gigapixel: Story = {
  args: { defaultView: { x: 8600, y: 7600, zoom: 0.125 } },
};

/** One plain JPEG, cut into tiles in the browser. Start Storybook with `PHOTO=path/to/your.jpg` to see your own. */
export const Photograph: Story = {
  args: { source: 'imagery/photo.jpg', background: '#111' },
};

/** The `request` prop holds each request back. Coarser tiles stand in until the sharp ones come. */
export const SlowNetwork: StoryObj<TiledCanvasProps & { delayMs: number }> = {
  args: { delayMs: 1500, placeholder: 'checkerboard', debug: true, defaultView: { zoom: 0.25 } },
  argTypes: { delayMs: { control: { type: 'range', min: 0, max: 5000, step: 100 } } },
  render: ({ delayMs, ...args }) => (
    <TiledCanvas {...args} request={() => new Promise((resolve) => setTimeout(resolve, Math.random() * delayMs, {}))}>
      <StatsOverlay />
    </TiledCanvas>
  ),
};

const SLIDERS = [
  { name: 'x', min: 0, max: 16384, step: 1 },
  { name: 'y', min: 0, max: 16384, step: 1 },
  { name: 'zoom', min: 0.05, max: 2, step: 0.01 },
  { name: 'rotation', min: -180, max: 180, step: 1 },
] as const;

/** The view lives in React state: gestures move the sliders, and the sliders move the view. */
export const ControlledView: Story = {
  render: function Controlled(args) {
    const [view, setView] = useState<View>({ x: 11000, y: 7400, zoom: 0.3, rotation: 20 });
    return (
      <div style={{ height: '100%', display: 'grid', gridTemplateRows: '1fr auto' }}>
        <TiledCanvas {...args} view={view} onViewChange={setView} />
        <div style={{ display: 'flex', flexWrap: 'wrap', gap: 24, padding: 16 }}>
          {SLIDERS.map(({ name, ...range }) => (
            <label key={name} style={{ display: 'grid', flex: '1 1 140px' }}>
              {name}: {view[name].toFixed(name === 'zoom' ? 2 : 0)}
              <input
                type="range"
                {...range}
                value={view[name]}
                onChange={(event) => setView({ ...view, [name]: event.target.valueAsNumber })}
              />
            </label>
          ))}
        </div>
      </div>
    );
  },
};

/** A 320×480 window, with its tiles outlined, beside the whole picture. Pan the window, or tap the picture. */
export const WindowAndWhole: Story = {
  args: { debug: true },
  render: function Window(args) {
    const [view, setView] = useState<View>({ x: 11000, y: 7400, zoom: 0.25, rotation: 0 });
    const scale = 480 / 16384;
    return (
      <div style={{ height: '100%', display: 'flex', flexWrap: 'wrap', gap: 24, placeContent: 'center' }}>
        <TiledCanvas {...args} view={view} onViewChange={setView} style={{ width: 320, height: 480 }}>
          <StatsOverlay position="top-right" />
        </TiledCanvas>
        <TiledCanvas
          source={args.source}
          gestures={false}
          onTap={(point) => setView({ ...view, ...point })}
          style={{ width: 480, height: 480 }}
        >
          <div
            style={{
              position: 'absolute',
              left: view.x * scale,
              top: view.y * scale,
              width: (320 / view.zoom) * scale,
              height: (480 / view.zoom) * scale,
              transform: `translate(-50%, -50%) rotate(${-view.rotation}deg)`,
              boxShadow: '0 0 0 2px #fff, 0 0 0 999px #0005',
            }}
          />
        </TiledCanvas>
      </div>
    );
  },
};
