import { createRef, StrictMode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { Group, MiniMap, Overlay, PaintLayer, StatsOverlay, TiledCanvas, TileLayer, useTool } from 'react-tiled-canvas';
import { MeshLayer } from 'react-tiled-canvas/mesh';
import { createShapes, ShapeEditor, ShapeLayer } from 'react-tiled-canvas/shapes';
import { createSprites, DrawLayer, packAtlas, SpriteLayer } from 'react-tiled-canvas/sprites';
import { tiffSource } from 'react-tiled-canvas/tiff';
import { zarrSource } from 'react-tiled-canvas/zarr';
import { createBall } from '../../stories/support/ball.ts';
import { SAMPLER } from '../support/shapes.js';
import { figure } from '../support/sprites.jsx';

export const SOURCES = [
  'dzi/p.dzi',
  'dzi-small/p.dzi',
  'iiif/p/info.json',
  'zoomify/p/ImageProperties.xml',
  'plain/odd.png',
  'tiff/none.tif',
  'zarr/stack',
  'glass/p.dzi',
  null,
];
const FACTORIES = { tiff: tiffSource, zarr: zarrSource };
export const LAYERS = ['glass', 'paint', 'sprites', 'draw', 'mesh', 'shapes', 'channels', 'furniture'];
export const CELL = { side: 90, across: 10, count: 60 };

const ball = createBall(200);
const atlas = await packAtlas({ f: figure(20, 12, 2) });

/** All that decides the picture, but for the view. */
export const firstState = (url) => ({
  url,
  source: SOURCES[0],
  layers: ['channels', 'paint', 'sprites', 'shapes'],
  display: {},
  group: {},
  size: [320, 240],
  renderer: 'auto',
  maxBytes: undefined,
  opacity: 0.6,
  rotation: 0,
  flip: false,
  keepPrevious: false,
  placing: {},
  hasTool: false,
  slowPaint: false,
  hues: Array.from({ length: CELL.count }, (_, i) => i * 30),
  sprites: createSprites(atlas),
  shapes: createShapes(SAMPLER),
  shapeTool: null,
});

export const cellRect = (i) => ({
  x: (i % CELL.across) * CELL.side,
  y: Math.floor(i / CELL.across) * CELL.side,
  width: 40,
  height: 40,
});

function LeftHalfTool() {
  useTool({
    claims: ({ screen }) => screen.x < 150,
    onDrag() {},
    onHover() {},
    draw: (context) => context.strokeRect(0, 0, 90, 90),
  });
  return null;
}

function childOf(name, state, paintRef) {
  const { url, opacity, rotation, sprites, hues, slowPaint, placing } = state;
  const paint = (context) =>
    hues.forEach((hue, i) =>
      Object.assign(context, { fillStyle: `hsl(${hue} 90% 50%)` }).fillRect(...Object.values(cellRect(i))),
    );
  const later = (context) => (paint(context), new Promise((resolve) => setTimeout(resolve, 15)));
  return {
    glass: (
      <TileLayer
        key={name}
        source={url('glass-plain/p.dzi')}
        x={300}
        y={200}
        scale={0.5}
        opacity={opacity}
        {...placing}
      />
    ),
    paint: (
      <PaintLayer key={name} ref={paintRef} width={900} height={540} paint={slowPaint ? later : paint} {...placing} />
    ),
    sprites: <SpriteLayer key={name} sprites={sprites} onHover={() => {}} {...placing} />,
    draw: (
      <DrawLayer
        key={name}
        atlas={atlas}
        {...placing}
        opacity={opacity}
        draw={(pen) => pen.sprite('f', 500, 300, { rotation, scale: 6 })}
      />
    ),
    mesh: <MeshLayer key={name} source={ball} x={400} y={100} width={300} {...placing} rotation={rotation} />,
    shapes: (
      <ShapeLayer
        key={name}
        shapes={state.shapes}
        style={({ id, type }) =>
          id % 7 === 6 && slowPaint ? null : { fill: `hsl(${rotation} 80% 50% / 0.4)`, label: id % 5 ? null : type }
        }
        hoverStyle={{ stroke: 'red' }}
        {...placing}
      />
    ),
    channels: (
      <TileLayer key={name} source={zarrSource(url('zarr/stack'))} opacity={0.7} {...state.display} {...placing} />
    ),
    furniture: (
      <div key={name}>
        <StatsOverlay />
        <MiniMap />
        <Overlay x={100} y={100} rotation={rotation} onMove={() => {}}>
          Note
        </Overlay>
      </div>
    ),
  }[name];
}

/** Mounts the state under StrictMode. `render` shows it again as it is then. */
export function mountApp(state, props) {
  const container = document.body.appendChild(document.createElement('div'));
  const root = createRoot(container);
  const [ref, paint, editor] = [createRef(), createRef(), createRef()];
  function render() {
    const { url, source, layers, size, renderer, maxBytes, flip, keepPrevious, hasTool } = state;
    const input = source && (FACTORIES[source.split('/')[0]] ?? String)(url(source));
    const canvas = (
      <TiledCanvas
        ref={ref}
        source={input}
        flip={flip}
        keepPrevious={keepPrevious}
        renderer={renderer}
        cache={{ maxBytes }}
        gestures={{ rotate: true }}
        style={{ width: size[0], height: size[1] }}
        {...props}
      >
        <Group {...state.group}>
          {hasTool && <LeftHalfTool />}
          {layers.includes('shapes') && <ShapeEditor ref={editor} shapes={state.shapes} tool={state.shapeTool} />}
          {layers.map((name) => childOf(name, state, paint))}
        </Group>
      </TiledCanvas>
    );
    flushSync(() => root.render(<StrictMode>{canvas}</StrictMode>));
  }
  render();
  return {
    ...ref.current,
    container,
    element: container.firstElementChild,
    paint,
    editor,
    render,
    canvas: () => container.querySelector('canvas'),
    unmount: () => (root.unmount(), container.remove()),
  };
}
