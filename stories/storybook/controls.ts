// How each prop is set in Storybook. A switch, a text field or a list of names follows from the type; the rest is here.
import type { ArgTypes } from '@storybook/react-vite';
import { manifestPages } from 'react-tiled-canvas/pages';
import { pdfPages } from 'react-tiled-canvas/pdf';

export type Control = ArgTypes[string];

export const slider = (min: number, max: number, step = 1): Control => ({ control: { type: 'range', min, max, step } });

const colour: Control = { control: 'color' };

/** A list of values to choose from, by their names. */
export const presets = (mapping: Record<string, unknown>): Control => ({
  control: 'select',
  options: Object.keys(mapping),
  mapping,
});

/** For what only code can give. */
const none: Control = { control: false };

const SOURCES = presets({
  'Deep Zoom': 'imagery/islands.dzi',
  IIIF: 'imagery/iiif/info.json',
  Zoomify: 'imagery/zoomify/ImageProperties.xml',
  JPEG: 'imagery/photo.jpg',
  SVG: 'imagery/drawing.svg',
});
const VIEWS = presets({
  none: undefined,
  'close up': { x: 11000, y: 7400, zoom: 0.5 },
  turned: { rotation: 30 },
});
const DOCUMENTS = presets({
  'a PDF': undefined,
  'another PDF': pdfPages('imagery/documents/locked.pdf', { password: 'puffin' }),
  'a IIIF manifest': manifestPages('imagery/documents/atlas.json'),
});
const READER_LABELS = presets({
  English: undefined,
  French: {
    document: 'Ouvrage',
    page: 'Page nº {label}',
    ofCount: 'sur {count}',
    numberOfCount: '({number} sur {count})',
    search: 'Rechercher',
    thumbnails: 'Vignettes',
    outline: 'Sommaire',
  },
});
const MIDDLE = { x: 5000, y: 5000, width: 7000, height: 5000 };

/** By `Component.prop`, or by `prop` for every component that has it. */
export const CONTROLS: Record<string, Control> = {
  source: SOURCES,
  background: colour,
  gestures: { control: 'boolean' },
  view: VIEWS,
  defaultView: VIEWS,
  minZoom: slider(0, 0.5, 0.01),
  maxZoom: slider(0.5, 32, 0.5),
  bounds: presets({ content: undefined, 'the middle': MIDDLE, endless: null }),
  cache: none,
  'cache.maxBytes': presets({ '8 MiB': 2 ** 23, '32 MiB': 2 ** 25, '256 MiB': 2 ** 28 }),
  'cache.margin': slider(0, 1024, 32),
  placeholder: presets({ nothing: undefined, checkerboard: 'checkerboard', slategray: 'slategray' }),
  request: presets({
    none: undefined,
    'with a token': () => ({ headers: { Authorization: 'Bearer a-token' } }),
    'wait a second': () => new Promise((resolve) => setTimeout(resolve, 1000)),
  }),

  x: slider(-1000, 1000, 10),
  y: slider(-1000, 1000, 10),
  scale: slider(0.1, 4, 0.05),
  rotation: slider(-180, 180),
  clip: presets({
    none: undefined,
    'a window': { x: 0, y: 0, width: 800, height: 600 },
    'a large one': { x: 900, y: 900, width: 1800, height: 1200 },
  }),
  opacity: slider(0, 1, 0.01),
  brightness: slider(0, 3, 0.05),
  contrast: slider(0, 3, 0.05),
  saturation: slider(0, 3, 0.05),
  gamma: slider(0.1, 3, 0.05),
  width: slider(100, 4000, 4),
  height: slider(100, 4000, 4),

  plane: none,
  'plane.z': slider(0, 6),
  'plane.t': presets({ first: undefined }),
  channels: presets({
    'as the file says': undefined,
    membranes: [{ index: 1 }],
    'nuclei, in orange': [{ index: 0, color: 'orange', range: [100, 3000], gamma: 1.5 }],
  }),
  colormap: presets({ none: undefined, viridis: 'viridis', magma: 'magma', 'blue to white': ['navy', 'white'] }),

  'Group.clip': presets({
    none: undefined,
    wide: { x: -6000, y: -1000, width: 16000, height: 7000 },
    'a window': { x: 600, y: 1200, width: 2400, height: 1800 },
  }),
  'Group.children': none,

  'Overlay.x': slider(0, 16384, 16),
  'Overlay.y': slider(0, 16384, 16),
  anchor: presets({ centre: undefined, 'top left': { x: 0, y: 0 }, 'bottom centre': { x: 0.5, y: 1 } }),
  buttons: { control: 'inline-check', options: ['zoomIn', 'zoomOut', 'fit', 'rotate', 'fullScreen'] },
  labels: presets({
    English: undefined,
    French: { zoomIn: 'Agrandir', zoomOut: 'Réduire', fit: 'Ajuster', rotate: 'Tourner', fullScreen: 'Plein écran' },
  }),
  size: slider(60, 400, 10),
  rect: presets({ bounds: undefined, 'the middle': MIDDLE }),
  unitsPerPixel: slider(0.1, 20, 0.1),
  format: presets({ none: undefined, paces: (length: number) => `${length} paces` }),
  maxWidth: slider(40, 400, 10),
  delay: slider(0, 2000, 50),

  paint: none,
  version: slider(0, 10),
  worker: none,
  data: none,
  sprites: none,
  draw: none,
  atlas: none,

  shapes: none,
  'ShapeLayer.style': presets({
    plain: undefined,
    filled: { stroke: '#7be0ad', strokeWidth: 3, fill: '#7be0ad50', radius: 7 },
    'by type, with labels': ({ type }: { type: string }) => ({
      fill: type === 'rect' ? 'tomato' : 'teal',
      label: type,
    }),
  }),
  'ShapeLayer.plane': presets({ all: undefined, 'z 0': { z: 0 }, 'z 1': { z: 1 } }),
  hoverStyle: presets({ none: undefined, yellow: { stroke: '#ffd23f', strokeWidth: 4, radius: 7 } }),
  tool: presets({
    select: undefined,
    ...Object.fromEntries(
      ['point', 'line', 'rect', 'ellipse', 'polygon', 'freehand', 'ruler'].map((name) => [name, name]),
    ),
    none: null,
  }),
  selection: presets({ 'the editor’s own': undefined, 'the polygon': [4], 'the top three': [0, 1, 2] }),
  properties: presets({ none: undefined, named: { name: 'New' } }),
  canEdit: presets({
    'all that are not locked': undefined,
    'only polygons': ({ type }: { type: string }) => type === 'polygon',
  }),
  'ShapeEditor.labels': presets({ English: undefined, French: { corner: 'Sommet', turn: 'Tourner' } }),

  'Pages.source': DOCUMENTS,
  'Reader.source': DOCUMENTS,
  'Pages.children': none,
  'Reader.children': none,
  canvasChildren: none,
  columns: slider(1, 8),
  gap: slider(0, 100),
  defaultPage: slider(0, 8),
  ...Object.fromEntries(
    ['Reader', 'Pages', 'PageControls', 'Thumbnails', 'Outline'].map((name) => [`${name}.labels`, READER_LABELS]),
  ),
  'Scrollbars.labels': presets({ English: undefined, French: { vertical: 'Défilement vertical' } }),
  'gestures.wheel': presets({ 'the usual': undefined, zoom: 'zoom', pan: 'pan', none: 'none' }),
  'gestures.keyboard': presets({ true: undefined, scroll: 'scroll', false: false }),

  'MeshLayer.source': none,
  'MeshLayer.position': presets({ 'in front': undefined, above: [0, 3, 3], close: [0, 0, 2] }),
  target: presets({ middle: undefined, top: [0, 1, 0] }),
  up: presets({ upright: undefined, sideways: [1, 0, 0] }),
  fov: slider(5, 120),
  near: slider(0.01, 5, 0.01),
  light: presets({ 'upper left': undefined, right: [1, 0, 0.3], below: [0, -1, 0.3] }),
  ambient: slider(0, 1, 0.05),
};
