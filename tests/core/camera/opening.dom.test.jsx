import { useEffect } from 'react';
import { PaintLayer, TileLayer, useTiledCanvas } from 'react-tiled-canvas';
import { expect, test } from 'vitest';
import { opened, pass, swipe } from '../../support/jsdom.jsx';
import { flatSource } from '../../support/sources.js';

const BOOK = { x: 0, y: 0, width: 1000, height: 100_000 };
const page = (index) => <TileLayer key={index} source={flatSource({ width: 1000, height: 1400 })} y={1500 * index} />;

function slow(source, ms) {
  return { key: source.key, open: () => new Promise((resolve) => setTimeout(() => resolve(source.open()), ms)) };
}

function GoTo({ view, duration }) {
  const { setView } = useTiledCanvas();
  useEffect(() => setView(view, { duration }), [setView, view, duration]);
  return null;
}

test.each([
  ['before', true],
  ['after', false],
])('within bounds, a jump %s all layers are swapped keeps the zoom', async (_, movesFirst) => {
  const viewer = await opened({
    source: null,
    bounds: BOOK,
    defaultView: { x: 500, y: 700, zoom: 2 },
    children: page(0),
  });
  if (movesFirst) viewer.setView({ y: 60_000 });
  viewer.update({ children: page(40) });
  if (!movesFirst) viewer.setView({ y: 60_000 });
  await pass(200);
  expect(viewer.getView()).toEqual({ x: 500, y: 60_000, zoom: 2, rotation: 0 });
});

test('bounds that were only the last picture’s edges do not keep the view for another', async () => {
  const viewer = await opened({ bounds: { x: 0, y: 0, width: 4000, height: 4000 } });
  viewer.update({ source: flatSource({ width: 600 }) });
  await pass(200);
  expect(viewer.getView().zoom).toBe(0.5);
});

const FAR = { x: 3000, y: 2500, zoom: 2 };
const whileOpening = (more) =>
  opened({
    source: slow(flatSource({ width: 4000 }), 500),
    defaultView: undefined,
    children: [
      <PaintLayer key="small" width={100} height={100} paint={() => {}} />,
      <GoTo key="go" view={FAR} {...more} />,
    ],
  });

test.each([0, 100, 1000])(
  'a move of %i ms in a first effect is not held to a small layer while the picture opens',
  async (duration) => {
    const viewer = await whileOpening({ duration });
    await pass(1500);
    expect(viewer.getView()).toEqual({ ...FAR, rotation: 0 });
  },
);

test('what such a move leaves out fits the whole, and a drag meanwhile wins', async () => {
  const turned = await whileOpening({ view: { rotation: 90 } });
  await pass(1000);
  expect(turned.getView()).toEqual({ x: 2000, y: 2000, zoom: 0.075, rotation: 90 });
  const dragged = await whileOpening({ view: { ...FAR, zoom: 8 } });
  await swipe(dragged.root, { pause: 100, button: 0 });
  dragged.root.dispatchEvent(new WheelEvent('wheel', { deltaY: 10, clientX: 10, clientY: 10, bubbles: true }));
  await pass(1000);
  expect(dragged.getView().x).toBeLessThan(200);
});

test('getVisibleRect holds all of a turned view, and getBounds gives a copy or null', async () => {
  const viewer = await opened();
  viewer.setView({ zoom: 2, rotation: 90 });
  expect(viewer.getVisibleRect()).toEqual({ x: 1925, y: 1900, width: 150, height: 200 });
  viewer.getBounds().width = 1;
  expect(viewer.getBounds()).toEqual({ x: 0, y: 0, width: 4000, height: 4000 });
  viewer.update({ bounds: BOOK });
  expect(viewer.getBounds()).toEqual(BOOK);
  viewer.update({ bounds: null });
  expect(viewer.getBounds()).toBe(null);
});

/** A picture that is open, and a layer that opens in half a second. */
async function whileAdding(props) {
  const viewer = await opened(props);
  const children = <TileLayer source={slow(flatSource({ width: 8000 }), 500)} />;
  viewer.update({ children });
  await pass(50);
  return { ...viewer, children };
}

test('a move made while a layer opens gives way to a later view prop', async () => {
  let view = { x: 2000, y: 2000, zoom: 1 };
  const viewer = await whileAdding({ view, onViewChange: (next) => (view = next) });
  viewer.setView({ x: 1000, y: 1000, zoom: 2 });
  viewer.update({ children: viewer.children, view: (view = { x: 3000, y: 3000, zoom: 1 }) });
  await pass(1000);
  expect(view).toMatchObject({ x: 3000, y: 3000, zoom: 1 });
});

test('nor does it leave the zoom to a later fit, or hold for another picture', async () => {
  const viewer = await whileAdding({ defaultView: undefined });
  viewer.setView({ x: 100 });
  await pass(1000);
  expect(viewer.getView().zoom).toBe(0.075);

  const other = await whileAdding();
  other.setView({ x: 300, y: 300, zoom: 4 });
  other.update({ source: flatSource({ width: 600 }), children: null });
  await pass(1000);
  expect(other.getView()).toEqual({ x: 300, y: 300, zoom: 0.5, rotation: 0 });
});
