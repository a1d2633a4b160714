import type { Meta } from '@storybook/react-vite';
import { FORMATS } from './examples/Formats';
import { slider } from './storybook/controls';
import { example } from './storybook/example';

export default { title: 'Show a picture' } satisfies Meta;

/** A picture of 268 megapixels. Drag, scroll, pinch or double-click it, or use the arrows, +, −, R and 0. */
export const Gigapixel = example('Gigapixel');

/** One plain JPEG, cut into tiles in the browser. Zoom in on it. */
export const Photograph = example('Photograph');

/** Drop a JPEG, PNG, WebP, AVIF, SVG, TIFF or PMTiles file here. It never leaves your machine. */
export const YourOwnFile = example('YourOwnFile');

/** The same picture in each format. Choose another `format` under Controls. */
export const Formats = example('Formats', {
  args: { format: 'IIIF' },
  argTypes: { format: { control: 'select', options: Object.keys(FORMATS) } },
});

/** Map tiles that wrap from east to west. Tap for a longitude and latitude. */
export const MapTiles = example('MapTiles');

/** A microscope’s stack of 16-bit channels. Drag the sliders, step through the planes, and point at a cell to read its values. */
export const Fluorescence = example('Fluorescence');

/** Heights as floats, with the sea as no-data. Choose another `colormap` or range under Controls. */
export const Elevation = example('Elevation', {
  args: { colormap: 'terrain', highest: 1800, gamma: 1.4 },
  argTypes: {
    colormap: { control: 'select', options: ['terrain', 'viridis', 'magma', 'inferno', 'plasma', 'gray'] },
    highest: slider(100, 3000, 10),
    gamma: slider(0.2, 3, 0.05),
  },
});

/** An SVG stays sharp at any zoom. Zoom into the middle of the spiral: it goes on for a long way. */
export const Svg = { ...example('Svg'), name: 'SVG' };

/** A source of your own can work out each tile when it is asked for. Zoom in a trillion times. */
export const Fractal = example('Fractal');

/** Every request is held back. Zoom in, and see coarser tiles stand in until the sharp ones come. */
export const SlowNetwork = example('SlowNetwork', {
  args: { delayMs: 1500 },
  argTypes: { delayMs: slider(0, 5000, 100) },
});

/** A source that cannot open says why, in the canvas and to `onError`. Read the message, and pan what did open. */
export const WrongFile = example('WrongFile');
