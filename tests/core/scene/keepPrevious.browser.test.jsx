import { StrictMode } from 'react';
import { useFrame } from 'react-tiled-canvas';
import { expect, test } from 'vitest';
import { frames, show } from '../../support/mount.jsx';
import { coloursOf, expectSame, pixelAt, pixelsOf } from '../../support/pixels.js';
import { BLUE, flatSource, GREEN, RED } from '../../support/sources.js';

function EachFrame({ call }) {
  useFrame(call, { after: true });
  return null;
}

test('no frame is blank, coarse or mixed while pictures change, and each is closed once it has gone', async () => {
  const [red, green, blue] = [
    flatSource(),
    flatSource({ colour: GREEN, hold: () => true }),
    flatSource({ colour: BLUE, hold: ({ level }) => level === 4 }),
  ];
  const seen = [];
  let viewer;
  const children = <EachFrame call={() => viewer && seen.push(coloursOf(pixelsOf(viewer)).join(' '))} />;
  viewer = await show({ source: red, keepPrevious: true, defaultView: { zoom: 1 }, children }, { wrapper: StrictMode });
  viewer.update({ source: green });
  await expect.poll(() => green.held().length).toBeGreaterThan(0);
  viewer.update({ source: blue });
  await expect.poll(() => blue.held().length).toBeGreaterThan(3);
  blue.release(({ column }) => column === 7);
  await frames(10);
  expect([new Set(seen), red.closed, green.closed]).toEqual([new Set([RED.join()]), 0, 1]);
  blue.release();
  await viewer.whenIdle();
  expect([[...new Set(seen)], red.closed]).toEqual([[RED.join(), BLUE.join()], 1]);
});

test('the old picture stays where it is on screen while one of another size is fitted', async () => {
  const chequered = flatSource({ colour: ({ column, row }) => ((column + row) % 2 ? RED : GREEN) });
  const viewer = await show({ source: chequered, keepPrevious: true, defaultView: { x: 900, y: 800, zoom: 1 } });
  const before = pixelsOf(viewer);
  const next = flatSource({ width: 1200, colour: BLUE, hold: () => true });
  viewer.update({ source: next });
  await expect.poll(() => next.held().length).toBeGreaterThan(0);
  await frames(3);
  expect(viewer.getView()).toMatchObject({ x: 600, zoom: 0.25 });
  expectSame(pixelsOf(viewer), before);
  await expect.poll(() => (next.release(), pixelAt(pixelsOf(viewer), 200, 150))).toEqual(BLUE);
  expect(pixelAt(pixelsOf(viewer), 10, 150)[3]).toBe(0);
});

test.each([
  ['a source that fails', { key: 'bad', open: () => Promise.reject(new Error('gone')) }],
  ['tiles that fail', flatSource({ getTile: () => Promise.reject(new Error('gone')) })],
  ['no source', null],
])('the old picture does not stay in place of %s', async (_, source) => {
  const red = flatSource();
  const viewer = await show({ source: red, keepPrevious: true });
  viewer.update({ source });
  await viewer.whenIdle();
  expect([coloursOf(pixelsOf(viewer)), red.closed]).toEqual([['0,0,0,0'], 1]);
});
