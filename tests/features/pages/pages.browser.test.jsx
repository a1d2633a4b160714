import { render } from '@testing-library/react';
import { createRef, StrictMode, useState } from 'react';
import { Group, MiniMap, Overlay, PaintLayer, TiledCanvas, TiledCanvasError } from 'react-tiled-canvas';
import { imagePages, Pages } from 'react-tiled-canvas/pages';
import { expect, test } from 'vitest';
import { flatPages, mountPages, showPages } from '../../support/documents.jsx';
import { frames, RENDERER, show, sleep } from '../../support/mount.jsx';
import { colourOfPage } from '../../support/pageColours.js';
import { coloursOf, difference, painted, pixelAt, pixelsOf, shrunk } from '../../support/pixels.js';
import { file, sharpPixels, site } from '../../support/site.js';

const WHITE = [255, 255, 255, 255];
const near = (value) => expect.closeTo(value, 3);
const cornersOf = async ({ doc }, count) =>
  (await Promise.all(Array.from({ length: count }, (_, i) => doc.rectOf(i)))).map(({ x, y }) => [x, y]);

async function pixelsIn(blob) {
  const bitmap = await createImageBitmap(blob);
  return painted(bitmap.width, bitmap.height, (context) => context.drawImage(bitmap, 0, 0));
}

test('it opens at the top, fitted to width, and tells of the document once', async () => {
  const viewer = await showPages({ source: flatPages({ title: 'A book' }), gap: 10 }, {}, { wrapper: StrictMode });
  expect(viewer.getVisibleRect()).toMatchObject({ x: near(-10), y: near(-10), width: near(220) });
  expect([viewer.colourAt(200, 150), viewer.colourAt(5, 5)]).toEqual([colourOfPage(0), [0, 0, 0, 0]]);
  expect([viewer.opened, viewer.turned, viewer.errors]).toEqual([
    [{ count: 10, title: 'A book', outline: [] }],
    [],
    [],
  ]);
});

test('defaultPage, defaultFit and the canvas’s own defaultView each hold', async () => {
  const fitted = await showPages({ source: flatPages(), gap: 10, defaultPage: 4, defaultFit: 'page' });
  expect(fitted.getVisibleRect()).toMatchObject({ y: near(4 * 310 - 10), height: near(320) });
  const zoomed = await showPages({ source: flatPages(), gap: 10, defaultPage: 2 }, { defaultView: { zoom: 1 } });
  expect(zoomed.getVisibleRect()).toMatchObject({ y: near(610), height: 300 });
  const past = await showPages({ source: flatPages(), defaultPage: 10 });
  expect([past.errors[0].message, past.colourAt(200, 150)]).toEqual([
    expect.stringContaining('from 0 to 9'),
    colourOfPage(9),
  ]);
});

const MIXED = (i) =>
  [
    [200, 300],
    [100, 100],
    [200, 300],
    [300, 200],
    [200, 300],
  ][i];

test.each([
  [
    { layout: 'column' },
    [
      [0, 0],
      [50, 308],
      [0, 416],
      [-50, 724],
      [0, 932],
    ],
  ],
  [
    { layout: 'row' },
    [
      [0, 0],
      [208, 100],
      [316, 0],
      [524, 50],
      [832, 0],
    ],
  ],
  [
    { layout: 'row', direction: 'rtl' },
    [
      [0, 0],
      [-108, 100],
      [-316, 0],
      [-624, 50],
      [-832, 0],
    ],
  ],
  [
    { layout: 'spreads' },
    [
      [201, 0],
      [99, 408],
      [201, 308],
      [-101, 666],
      [201, 616],
    ],
  ],
  [
    { layout: 'spreads', cover: false },
    [
      [-1, 0],
      [201, 100],
      [-1, 308],
      [201, 358],
      [-1, 616],
    ],
  ],
  [
    { layout: 'spreads', direction: 'rtl' },
    [
      [-1, 0],
      [201, 408],
      [-1, 308],
      [201, 666],
      [-1, 616],
    ],
  ],
  [
    { layout: 'grid', columns: 3 },
    [
      [0, 0],
      [208, 100],
      [316, 0],
      [0, 358],
      [308, 308],
    ],
  ],
])('%o puts pages of differing sizes in their places', async (props, corners) => {
  const viewer = await showPages({ source: flatPages({ count: 5, sizeOf: MIXED }), gap: 8, ...props });
  expect(await cornersOf(viewer, 5)).toEqual(corners);
  viewer.fit();
  await viewer.whenIdle();
  for (let i = 0; i < 5; i++)
    expect(viewer.colourAt(...Object.values(await viewer.onScreen(i, 50, 50)))).toEqual(colourOfPage(i));
});

test('of 100,000 pages only those near the view are open, and a jump keeps the zoom', async () => {
  const source = flatPages({ count: 100_000 });
  const viewer = await showPages({ source });
  viewer.setView({ zoom: 1.25 });
  await viewer.doc.goTo(77_777);
  await viewer.whenIdle();
  expect([viewer.getView().zoom, viewer.colourAt(200, 150), viewer.turned]).toEqual([
    1.25,
    colourOfPage(77_777),
    [77_777],
  ]);
  expect(source.openPictures.size).toBeLessThanOrEqual(5);
  viewer.unmount();
  expect(source.openPictures.size).toBe(0);
});

test('far out, pages are flat paper, and none is opened', async () => {
  const source = flatPages({ count: 2500 });
  const viewer = await showPages({ source, layout: 'grid', columns: 50 });
  viewer.fit();
  await viewer.whenIdle();
  expect([source.openPictures.size, coloursOf(pixelsOf(viewer))]).toEqual([0, ['0,0,0,0', WHITE.join()]]);
});

test('the view holds still on its page as other pages’ sizes come in', async () => {
  let release;
  const gate = new Promise((resolve) => (release = resolve));
  const sizeOf = (i) => (i % 2 ? [300, 700] : [200, 300]);
  const source = flatPages({ count: 50, sizeOf, measured: (i) => [0, 20].includes(i) || gate });
  const viewer = await showPages({ source, gap: 10, defaultPage: 20 });
  const before = pixelsOf(viewer);
  release();
  expect(await viewer.doc.rectOf(20)).toEqual({ x: 0, y: 10 * 1020, width: 200, height: 300 });
  await viewer.whenIdle();
  expect([difference(before, pixelsOf(viewer)).max, viewer.turned]).toEqual([0, []]);
});

test('whenIdle waits for a page in view, and not for one that is only near', async () => {
  const source = flatPages({ measured: (i) => (i === 1 ? new Promise(() => {}) : sleep(100)) });
  const viewer = await showPages({ source });
  void viewer.doc.goTo(5);
  await viewer.whenIdle();
  expect(viewer.colourAt(200, 150)).toEqual(colourOfPage(5));
  await viewer.doc.goTo(0);
  await viewer.whenIdle();
  expect(viewer.colourAt(200, 150)).toEqual(colourOfPage(0));
});

test('resizing and changing the layout keep the reader’s place', async () => {
  const viewer = await showPages({ source: flatPages({ count: 40 }), gap: 10 });
  const topOfView = async () => viewer.getVisibleRect().y - (await viewer.doc.rectOf(21)).y;
  await viewer.doc.goTo(21);
  viewer.setView({ y: viewer.getView().y + 70 });
  viewer.set({}, { size: [250, 500] });
  await viewer.whenIdle();
  expect([await topOfView(), viewer.getVisibleRect().width]).toEqual([near(60), near(220)]);
  viewer.set({ layout: 'spreads' });
  await viewer.whenIdle();
  expect([await topOfView(), viewer.getVisibleRect().width]).toEqual([near(60), near(422.5)]);

  // A zoom of the reader's own is kept.
  viewer.setView({ zoom: 3 });
  const top = await topOfView();
  viewer.set({ layout: 'spreads' }, { size: [300, 200] });
  await viewer.whenIdle();
  expect([await topOfView(), viewer.getView().zoom]).toEqual([near(top), 3]);
  viewer.set({ layout: 'row' });
  await viewer.whenIdle();
  expect([viewer.colourAt(200, 150), viewer.turned]).toEqual([colourOfPage(21), [21]]);
});

test('a page that fails says so in its own place, the rest go on, and it can be tried again', async () => {
  let isBroken = true;
  const viewer = await showPages(
    { source: flatPages({ fails: (i) => isBroken && i === 1 }), layout: 'grid', columns: 3 },
    { size: [800, 400] },
  );
  const alert = await viewer.findByRole('alert');
  expect(alert.textContent).toMatch(/Page 2 could not be shown.*no picture for 1/);
  expect(alert.getBoundingClientRect().left).toBeCloseTo((await viewer.onScreen(1)).x, 0);
  expect([100, 400, 700].map((x) => viewer.colourAt(x, 300))).toEqual([colourOfPage(0), WHITE, colourOfPage(2)]);
  expect(viewer.errors.length).toBe(1);
  await expect(viewer.toBlob()).rejects.toThrow('no picture for 1');
  isBroken = false;
  viewer.getByRole('button', { name: 'Try again' }).click();
  await viewer.whenIdle();
  expect([viewer.colourAt(400, 300), viewer.queryByRole('alert')]).toEqual([colourOfPage(1), null]);
});

test('children are in their page’s units, mounted while it is near, and part of an export of a far page', async () => {
  const paint = (context) => context.fillRect(10, 20, 30, 30);
  const children = ({ index, id, label, width, height }) => (
    <>
      <PaintLayer paint={paint} />
      <Overlay x={width / 2} y={50}>{`${index} ${id} ${label} ${height}`}</Overlay>
    </>
  );
  const viewer = await showPages({ source: flatPages({ count: 60, measured: () => {} }), children });
  const box = viewer.getByText('0 0 1 300').getBoundingClientRect();
  expect(box.y + box.height / 2).toBeCloseTo((await viewer.onScreen(0, 0, 50)).y, -0.3);
  const picture = await pixelsIn(await viewer.toBlob({ rect: await viewer.doc.rectOf(50) }));
  expect([picture.width, pixelAt(picture, 20, 30), pixelAt(picture, 100, 200)]).toEqual([
    200,
    [0, 0, 0, 255],
    colourOfPage(50),
  ]);
  await expect.poll(() => viewer.queryByText(/^50 /)).toBe(null);
  expect(viewer.turned).toEqual([]);
});

test('the minimap shows pages that are not near the view', async () => {
  const viewer = await showPages({ source: flatPages({ count: 8 }), beside: <MiniMap /> });
  const map = { canvas: () => viewer.getByRole('application', { name: 'Overview' }).querySelector('canvas') };
  await expect.poll(() => coloursOf(pixelsOf(map))).toContain(colourOfPage(7).join());
});

test('in a turned group it fits, goes to a page and tells its place in the world', async () => {
  let doc;
  const pages = <Pages ref={(handle) => void (doc = handle)} source={flatPages()} gap={10} />;
  const viewer = await show({
    children: (
      <Group x={1000} scale={2} rotation={90}>
        {pages}
      </Group>
    ),
  });
  await doc.goTo(3);
  await viewer.whenIdle();
  expect(await doc.rectOf(3)).toEqual({ x: 1000 - 2 * 1230, y: 0, width: 600, height: 400 });
  expect([pixelAt(pixelsOf(viewer), 200, 150), viewer.getVisibleRect().width]).toEqual([colourOfPage(3), near(640)]);
});

test('another source starts at its own first page, and calls made meanwhile wait for it', async () => {
  const viewer = await showPages({ source: flatPages(), defaultPage: 0 });
  await viewer.doc.goTo(6);
  viewer.set({ source: flatPages() });
  await viewer.whenIdle();
  expect([viewer.colourAt(200, 150), viewer.opened.length]).toEqual([colourOfPage(0), 2]);
  viewer.set({ source: flatPages({ count: 30 }) });
  await viewer.doc.goTo(25);
  await viewer.whenIdle();
  expect(viewer.colourAt(200, 150)).toEqual(colourOfPage(25));
});

test('a list of images takes their sizes, inline, and shows small ones from one small picture', async () => {
  const { url, requests } = await site();
  const list = () =>
    imagePages([url('plain/even.png'), { source: file('dzi/p.dzi'), label: 'Deep' }, url('plain/odd.png')]);
  const viewer = await showPages({ source: list(), gap: 0 }, { size: [256, 192] });
  expect(difference(pixelsOf(viewer), shrunk(await sharpPixels('plain/even.png'), 4)).mean).toBeLessThan(2);
  expect(await viewer.doc.rectOf(2)).toEqual({ x: -38.5, y: 768 + 703, width: 1101, height: 703 });
  viewer.setView({ x: 128, y: 96, zoom: 1 });
  await viewer.whenIdle();
  const count = (await requests('even')).length;
  expect(viewer.colourAt(100, 100)).toEqual(pixelAt(await sharpPixels('plain/even.png'), 100, 100));
  viewer.set({ source: list() });
  await viewer.whenIdle();
  expect([(await requests('even')).length, viewer.opened.length, viewer.errors]).toEqual([count, 1, []]);
});

test.each([
  [{ source: '/a.pdf' }, 'Pages’ source must be what pdfPages'],
  [{ source: flatPages({ count: 0 }) }, 'has no pages'],
  [{ source: flatPages({ count: 100_001 }) }, 'past the limit of 100000'],
  [{ source: flatPages({ sizeOf: (i) => [200, i === 3 ? -1 : 300] }) }, 'The height of page 4'],
  [{ source: flatPages({ count: 1, pictures: () => 'a.png' }) }, 'The pictures of page 1 must be an array'],
  [{ source: imagePages(['a.png', 7]) }, 'Image 1 of imagePages'],
  [{ source: flatPages(), layout: 'scroll' }, 'Pages’ layout must be one of'],
  [{ source: flatPages(), children: <p /> }, 'Pages’ children must be a function'],
])('wrong input is named: %#', async (props, message) => {
  expect((await showPages(props)).errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
});

test('the handle rejects a page that is not there, and with the error of a document that does not open', async () => {
  await expect(mountPages({ source: flatPages() }).doc.goTo(10)).rejects.toThrow('from 0 to 9, but is 10');
  await expect(mountPages({ source: flatPages({ count: 0 }) }).doc.text(0)).rejects.toThrow('has no pages');
  await expect(mountPages({ source: null }).doc.search('a')).rejects.toThrow('has no source');
});

test('a call that waits for the document rejects when the component goes', async () => {
  const viewer = mountPages({ source: { key: 'never', open: () => new Promise(() => {}) } });
  const waiting = viewer.doc.text(0);
  viewer.unmount();
  await expect(waiting).rejects.toMatchObject({ name: 'AbortError' });
  await expect(viewer.doc.goTo(0)).rejects.toMatchObject({ name: 'AbortError' });
});

test('a view that the app controls is kept at the start, and goes to a page when the app lets it', async () => {
  const [ref, canvas] = [createRef(), createRef()];
  const [source, turned] = [flatPages(), []];
  function App() {
    const [view, setView] = useState({ x: 100, y: 1050, zoom: 2, rotation: 0 });
    return (
      <TiledCanvas
        ref={canvas}
        renderer={RENDERER}
        style={{ width: 400, height: 300 }}
        view={view}
        onViewChange={setView}
      >
        <Pages ref={ref} source={source} gap={0} onPageChange={(index) => turned.push(index)} />
      </TiledCanvas>
    );
  }
  render(<App />);
  await ref.current.rectOf(0);
  await frames(2);
  expect(canvas.current.getView()).toMatchObject({ y: 1050, zoom: 2 });
  await ref.current.goTo(7);
  await expect.poll(() => [canvas.current.getView().y, turned]).toEqual([near(2175), [7]]);
});

test('a page’s place is refused while a page before it may yet get another size', async () => {
  let isOffline = false;
  const measured = (index) => isOffline && index === 50 && Promise.reject(new TiledCanvasError('network', 'Offline.'));
  const viewer = await showPages({
    source: flatPages({ count: 100, measured, sizeOf: (i) => [200, i === 50 ? 900 : 300] }),
    gap: 0,
  });
  isOffline = true;
  await expect(viewer.doc.rectOf(60)).rejects.toThrow('Offline.');
  isOffline = false;
  expect((await viewer.doc.rectOf(60)).y).toBe(59 * 300 + 900);
});

test('trying a page again brings its text too', async () => {
  let isBroken = true;
  const words = [{ text: 'Ahoy', rect: { x: 10, y: 10, width: 40, height: 10 } }];
  const text = async () => (isBroken ? Promise.reject(new Error('no text')) : words);
  const viewer = await showPages({ source: flatPages({ count: 1, fails: () => isBroken, text }) });
  const button = await viewer.findByRole('button', { name: 'Try again' });
  isBroken = false;
  button.click();
  await expect.poll(() => viewer.getByRole('document').textContent.trim()).toBe('Ahoy');
});
