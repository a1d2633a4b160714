// Runs in an installed app, under Jest and under vitest without globals. The check removes the vitest import for Jest.
import { cleanup, render } from '@testing-library/react';
import { createRef, useState } from 'react';
import { LoadingIndicator, Overlay, TiledCanvas, useView } from 'react-tiled-canvas';
import { MeshLayer } from 'react-tiled-canvas/mesh';
import { Reader } from 'react-tiled-canvas/pages';
import { pdfPages } from 'react-tiled-canvas/pdf';
import { pmtilesSource } from 'react-tiled-canvas/pmtiles';
import { loadShapes, ShapeEditor, ShapeLayer } from 'react-tiled-canvas/shapes';
import { createSprites, packAtlas, SpriteLayer } from 'react-tiled-canvas/sprites';
import { drag, installCanvas, pinch, snapshot } from 'react-tiled-canvas/testing';
import { tiffSource } from 'react-tiled-canvas/tiff';
import { zarrSource } from 'react-tiled-canvas/zarr';
import { afterEach, expect, test } from 'vitest';
import { patternPixel } from './pattern.js';

installCanvas({ publicDir: 'public' });
afterEach(cleanup);

const style = { width: 300, height: 200 };

async function middlePixel() {
  const picture = await createImageBitmap(new Blob([await snapshot()]));
  return [...picture.getContext('2d').getImageData(150, 100, 1, 1).data];
}

test.each([
  ['Deep Zoom', '/dzi/p.dzi', 1101, 703],
  ['Zoomify', '/zoomify/p/ImageProperties.xml', 1101, 703],
  ['a PNG', '/plain/odd.png', 1101, 703],
  ['a TIFF', tiffSource('/tiff/lzw.tif'), 1101, 703],
  ['OME-Zarr', zarrSource('/zarr/picture.zarr'), 1101, 703],
  ['PMTiles', pmtilesSource('/pmtiles/map.pmtiles'), 1024, 1024],
])('%s is served from publicDir, and pans exactly', async (_, source, width, height) => {
  const { container } = render(<TiledCanvas source={source} defaultView={{ x: 400, y: 300, zoom: 1 }} style={style} />);
  await drag(container, { dx: -120 });
  expect(await middlePixel()).toEqual([...patternPixel(520, 300, width, height)]);
});

test.each(['stack', 'v3-zstd', 'v2-lz4'])('the codec of zarr/%s works too', async (name) => {
  render(<TiledCanvas source={zarrSource(`/zarr/${name}`)} defaultView={{ x: 150, y: 100, zoom: 1 }} style={style} />);
  // The values there are 2350, 3450 and 550, of 4000.
  expect(await middlePixel()).toEqual([150, 220, 35, 255]);
});

test('sprites, a textured mesh and an export all draw', async () => {
  const sprites = createSprites(await packAtlas({ picture: '/sheets/a.png' }));
  sprites.add({ name: 'picture', x: 20, y: 13 });
  const canvas = createRef();
  render(
    <TiledCanvas ref={canvas} style={style}>
      <MeshLayer source="/obj/a.obj" width={300} height={200} ambient={1} />
      <SpriteLayer sprites={sprites} />
    </TiledCanvas>,
  );
  expect(await middlePixel()).toEqual([0, 128, 0, 255]);
  const exported = await createImageBitmap(await canvas.current.toBlob());
  expect([...exported.getContext('2d').getImageData(5, 6, 1, 1).data]).toEqual([...patternPixel(5, 6, 40, 26)]);
});

test('shapes are loaded from a file, painted and dragged', async () => {
  const selector = { type: 'SvgSelector', value: '<svg><path d="M 0 0 h 60 v 60 h -60 z"/></svg>' };
  const shapes = await loadShapes(new File([JSON.stringify({ target: { selector } })], 'a.json'));
  const { container } = render(
    <TiledCanvas defaultView={{ x: 150, y: 100, zoom: 1 }} style={style}>
      <ShapeLayer shapes={shapes} style={{ fill: 'red' }} />
      <ShapeEditor shapes={shapes} />
    </TiledCanvas>,
  );
  await drag(container, { from: { x: 30, y: 30 }, dx: 120, dy: 70 });
  expect(await middlePixel()).toEqual([255, 0, 0, 255]);
});

test('a PDF is drawn, and its text is in the page', async () => {
  const doc = createRef();
  const { getByText } = render(<Reader ref={doc} source={pdfPages('/pdf/turned.pdf')} defaultPage={2} style={style} />);
  const picture = await createImageBitmap(new Blob([await snapshot()]));
  const pixelAt = (x, y) => [...picture.getContext('2d').getImageData(x, y, 1, 1).data];
  expect([pixelAt(275, 180), pixelAt(20, 180)]).toEqual([
    [255, 0, 0, 255],
    [255, 255, 255, 255],
  ]);
  expect([getByText('of 4').tagName, await doc.current.text(2)]).toEqual([
    'SPAN',
    expect.stringContaining('inside words'),
  ]);
}, 30_000);

test('the app’s own state is up to date as soon as a gesture resolves', async () => {
  const Zoom = () => <output>{useView((view) => view.zoom)}</output>;
  function App() {
    const [moves, setMoves] = useState(0);
    return (
      <TiledCanvas source="/dzi/p.dzi" defaultView={{ zoom: 1 }} onMoveEnd={() => setMoves(moves + 1)} style={style}>
        <Zoom /> after {moves}
        <LoadingIndicator delay={0}>{null}</LoadingIndicator>
      </TiledCanvas>
    );
  }
  const { container } = render(<App />);
  await pinch(container, { scale: 2 });
  expect(container.textContent).toBe('2 after 1');
});

test('an app’s handler can capture the pointer', async () => {
  const held = [];
  const { getByText } = render(
    <TiledCanvas>
      <Overlay
        x={0}
        y={0}
        data-no-pan
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerUp={(event) => held.push(event.currentTarget.hasPointerCapture(event.pointerId))}
      >
        Card
      </Overlay>
    </TiledCanvas>,
  );
  await drag(getByText('Card'), { dx: 40 });
  expect(held).toEqual([true]);
});

test('a missing file says so, and a PNG in a snapshot is one line', async () => {
  const { getByRole } = render(<TiledCanvas source="/absent.dzi" onError={() => {}} style={style} />);
  expect(JSON.stringify(await snapshot())).toMatch(/^"PNG of 300×200 pixels, checksum [\da-f]{8}"$/);
  expect(getByRole('alert').textContent).toContain('404');
});
