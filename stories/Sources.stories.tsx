import type { Meta, StoryObj } from '@storybook/react-vite';
import { useState } from 'react';
import { StatsOverlay, TiledCanvas } from 'react-tiled-canvas';
import { mandelbrot } from './support/fractal';

const meta = {
  title: 'Sources',
  component: TiledCanvas,
  args: { debug: false },
  argTypes: { debug: { control: 'boolean' } },
  parameters: { controls: { include: ['debug'] } },
} satisfies Meta<typeof TiledCanvas>;

export default meta;
type Story = StoryObj<typeof meta>;

/** A source of one's own, which works out each tile when it is asked for. Zoom in a trillion times. */
export const Fractal: Story = {
  render: (args) => (
    <TiledCanvas {...args} source={mandelbrot} background="#000" defaultView={{ x: 993.4, y: 1101, zoom: 90 }}>
      <StatsOverlay />
    </TiledCanvas>
  ),
};

/** A JPEG, PNG, WebP or AVIF of up to 500 megapixels. It never leaves your machine. */
export const DropYourOwnFile: Story = {
  render: function Drop(args) {
    const [file, setFile] = useState<File>();
    return (
      <TiledCanvas
        {...args}
        source={file ?? 'imagery/photo.jpg'}
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          setFile(event.dataTransfer.files[0]);
        }}
      >
        <label
          style={{ position: 'absolute', top: 8, right: 8, padding: 12, borderRadius: 8, background: '#101218e0' }}
        >
          Drop a picture here, or <input type="file" onChange={(event) => setFile(event.target.files?.[0])} />
        </label>
        <StatsOverlay position="bottom-left" />
      </TiledCanvas>
    );
  },
};
