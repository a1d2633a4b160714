import type { Meta, StoryObj } from '@storybook/react-vite';
import { useState } from 'react';
import { StatsOverlay, TiledCanvas, TileLayer, worldToLonLat, xyzSource, type LonLat } from 'react-tiled-canvas';
import { pmtilesSource } from 'react-tiled-canvas/pmtiles';
import { tiffSource } from 'react-tiled-canvas/tiff';
import { mandelbrot } from './support/fractal';
import { panel } from './support/styles';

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

const FORMATS = {
  'Deep Zoom': 'imagery/islands.dzi',
  IIIF: 'imagery/iiif/info.json',
  Zoomify: 'imagery/zoomify/ImageProperties.xml',
  TIFF: tiffSource('imagery/pyramid.tif'),
  'TIFF with no coarse levels': tiffSource('imagery/flat.tif'),
  PMTiles: pmtilesSource('imagery/islands.pmtiles'),
};

/** One picture in each format. A URL is enough, except for the two archives, which have entries of their own. */
export const Formats: StoryObj<{ format: keyof typeof FORMATS; debug: boolean }> = {
  args: { format: 'IIIF', debug: true },
  argTypes: { format: { control: 'radio', options: Object.keys(FORMATS) } },
  parameters: { controls: { include: ['format', 'debug'] } },
  render: ({ format, debug }) => (
    <TiledCanvas source={FORMATS[format]} debug={debug}>
      <StatsOverlay />
    </TiledCanvas>
  ),
};

const map = { url: 'imagery/xyz/{z}/{y}/{x}.jpg', maxLevel: 4, wrap: true, attribution: '© An invented world' };

/** Map tiles that wrap from east to west. Tap for a longitude and latitude. */
export const MapTiles: Story = {
  render: function MapTiles(args) {
    const [place, setPlace] = useState<LonLat>({ lon: 0, lat: 0 });
    return (
      <TiledCanvas {...args} source={xyzSource(map)} onTap={(point) => setPlace(worldToLonLat(point, map))}>
        <output style={{ ...panel, top: 8, left: 8 }}>
          {place.lat.toFixed(2)}° N, {place.lon.toFixed(2)}° E
        </output>
      </TiledCanvas>
    );
  },
};

/** An SVG is drawn again at each level. Zoom into the middle of the spiral: it goes on for a long way. */
export const Svg: Story = {
  name: 'SVG',
  args: { source: 'imagery/drawing.svg', background: '#10131c', defaultView: { zoom: 1.3 } },
};

/** A source that cannot open says why, in the canvas and to `onError`. */
export const WrongFile: Story = {
  args: { source: 'imagery/islands.dzi', onError: () => {} },
  render: (args) => (
    <TiledCanvas {...args}>
      <TileLayer source="imagery/pyramid.tif" />
    </TiledCanvas>
  ),
};

const sourceFor = (file: File) =>
  /\.(tiff?|svs)$/i.test(file.name) ? tiffSource(file) : file.name.endsWith('.pmtiles') ? pmtilesSource(file) : file;

/** A JPEG, PNG, WebP, AVIF, SVG, TIFF or PMTiles file. It never leaves your machine. */
export const DropYourOwnFile: Story = {
  render: function Drop(args) {
    const [file, setFile] = useState<File>();
    return (
      <TiledCanvas
        {...args}
        source={file ? sourceFor(file) : 'imagery/photo.jpg'}
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          setFile(event.dataTransfer.files[0]);
        }}
      >
        <label style={{ ...panel, top: 8, right: 8 }}>
          Drop a picture here, or <input type="file" onChange={(event) => setFile(event.target.files?.[0])} />
        </label>
        <StatsOverlay position="bottom-left" />
      </TiledCanvas>
    );
  },
};
