import { PaintLayer, Scrollbars } from 'react-tiled-canvas';
import { expect, onTestFinished, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { flatPages, showPages } from '../../support/documents.jsx';
import { mouse, touch } from '../../support/driver.js';
import { show } from '../../support/mount.jsx';

const near = (value) => expect.closeTo(value, 1);

/** A box that scrolls, with the canvas at its top. */
function inScroller() {
  const outer = document.body.appendChild(document.createElement('div'));
  outer.style.cssText = 'height:400px;width:500px;overflow:auto';
  const container = outer.appendChild(document.createElement('div'));
  container.style.height = '2000px';
  onTestFinished(() => outer.remove());
  return { outer, container };
}

/** Pages of 400×600 at zoom 1, with no gaps. */
const showBook = (props, canvasProps, options) =>
  showPages(
    { source: flatPages({ sizeOf: () => [400, 600] }), gap: 0, ...props },
    { gestures: { inertia: false }, ...canvasProps },
    options,
  );

const topOf = async (viewer) => (await viewer.whenIdle(), viewer.getVisibleRect().y);

async function press(viewer, keys) {
  viewer.root.focus({ preventScroll: true });
  await userEvent.keyboard(keys);
  return topOf(viewer);
}

test('the reading keys scroll and keep the zoom', async () => {
  const viewer = await showBook();
  expect(await press(viewer, '{PageDown}')).toEqual(near(262.5));
  expect(await press(viewer, ' ')).toEqual(near(525));
  expect(await press(viewer, '{Shift>} {/Shift}{ArrowDown}')).toEqual(near(342.5));
  expect(await press(viewer, '{End}')).toEqual(near(5700));
  expect(await press(viewer, '{PageUp}{Home}')).toEqual(near(0));
  expect([viewer.getView().zoom, viewer.turned.includes(9)]).toEqual([1, true]);
  await press(viewer, '0');
  expect(viewer.getVisibleRect().height).toEqual(near(600));
});

test('any canvas can have those keys', async () => {
  const children = <PaintLayer width={400} height={1e6} paint={() => {}} />;
  const viewer = await show({ children, defaultView: { y: 0, zoom: 1 }, gestures: { keyboard: 'scroll' } });
  expect([await press(viewer, '{PageDown}'), await press(viewer, '{End}'), viewer.getView().zoom]).toEqual([
    near(262.5),
    1e6 - 300,
    1,
  ]);
});

test('the wheel scrolls, with Ctrl it zooms, and the app’s own choice comes first', async () => {
  const viewer = await showBook();
  await mouse.wheel(200, 150, 120);
  await expect.poll(() => topOf(viewer)).toEqual(near(120));
  const wheel = (init) =>
    viewer.root.dispatchEvent(new WheelEvent('wheel', { deltaY: -100, cancelable: true, ...init }));
  wheel({ ctrlKey: true });
  await viewer.whenIdle();
  const { zoom } = viewer.getView();
  viewer.set({}, { gestures: { wheel: 'zoom' } });
  wheel();
  await viewer.whenIdle();
  expect([zoom > 1.2, viewer.getView().zoom > 1.2 * zoom]).toEqual([true, true]);
});

test('a row that reads from the right follows the wheel and the keys to the left', async () => {
  const viewer = await showBook({ layout: 'row', direction: 'rtl' });
  const { x } = viewer.getView();
  await mouse.wheel(200, 150, 100);
  await expect.poll(() => viewer.getView().x).toEqual(near(x - 200));
  await press(viewer, '{End}');
  expect(viewer.getVisibleRect().x).toEqual(near(-3600));
});

test.each([
  ['the wheel', () => mouse.wheel(200, 150, 100)],
  ['a key', (viewer) => press(viewer, '{PageDown}')],
  ['a finger', () => touch(...[250, 230, 200, 170, 140, 140, 140].map((y) => [[200, y]]))],
])('%s scrolls the document, and at its end the page around', async (_, scroll) => {
  const { outer, container } = inScroller();
  const viewer = await showBook({}, {}, { container });
  await scroll(viewer);
  await expect.poll(() => topOf(viewer)).toBeGreaterThan(90);
  expect(outer.scrollTop).toBe(0);
  viewer.setView({ y: 1e6 });
  await scroll(viewer);
  await expect.poll(() => outer.scrollTop).toBeGreaterThan(40);
  expect(await topOf(viewer)).toBe(5700);
});

test('a swipe to the side is never handed on, since the browser would go back', async () => {
  const viewer = await showBook();
  const isHandedOn = (init) => viewer.root.dispatchEvent(new WheelEvent('wheel', { cancelable: true, ...init }));
  expect([isHandedOn({ deltaY: -100 }), isHandedOn({ deltaX: -100 })]).toEqual([true, false]);
});

test('two fingers zoom, and fit puts that back', async () => {
  const viewer = await showBook();
  await touch(
    ...[40, 60, 80].map((reach) => [
      [200 - reach, 150],
      [200 + reach, 150],
    ]),
  );
  expect(viewer.getView().zoom).toEqual(near(2));
  await viewer.doc.fit('page');
  expect(viewer.getView().zoom).toBe(0.5);
  await viewer.doc.fit('width');
  expect(viewer.getView().zoom).toBe(1);
});

const barsOf = (viewer) =>
  viewer.queryAllByRole('scrollbar').map((bar) => `${bar.ariaOrientation} ${bar.ariaValueNow}`);

test('a scrollbar shows where there is room to scroll, and drags, pages and takes keys and the wheel', async () => {
  const viewer = await showBook({ beside: <Scrollbars labels={{ vertical: 'Senkrecht' }} /> });
  const bar = viewer.getByRole('scrollbar', { name: 'Senkrecht' });
  expect([barsOf(viewer), document.getElementById(bar.getAttribute('aria-controls'))]).toEqual([
    ['vertical 0'],
    viewer.root,
  ]);
  // The track is 286 long, and the thumb 36.
  await mouse.drag([393, 10], [300, 60], [393, 135]);
  expect([await topOf(viewer), barsOf(viewer)]).toEqual([near(2850), ['vertical 50']]);
  await mouse.click(393, 20);
  expect(await topOf(viewer)).toEqual(near(2850 - 262.5));
  await mouse.wheel(393, 250, 100);
  await expect.poll(() => topOf(viewer)).toEqual(near(2950 - 262.5));
  bar.focus();
  await userEvent.keyboard('{End}{ArrowUp}');
  expect(await topOf(viewer)).toEqual(near(5620));
  await touch([[393, 270]], [[393, 200]], [[393, 0]]);
  expect(await topOf(viewer)).toBe(0);
  viewer.setView({ zoom: 2 });
  await viewer.whenIdle();
  expect(barsOf(viewer).at(-1)).toBe('horizontal 50');
});

test('scrollbars suit a world far taller than any element, and follow a turned view', async () => {
  const children = [<PaintLayer key="page" width={300} height={1e12} paint={() => {}} />, <Scrollbars key="bars" />];
  const viewer = await show({ children, defaultView: { y: 0.25e12, zoom: 1 } });
  expect(barsOf(viewer)).toEqual(['vertical 25']);
  await mouse.drag([393, 80], [393, 299]);
  expect(await topOf(viewer)).toEqual(near(1e12 - 300));
  viewer.setView({ rotation: 90 });
  await viewer.whenIdle();
  expect(barsOf(viewer)).toEqual(['horizontal 0']);
});
