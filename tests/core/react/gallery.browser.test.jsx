import { fireEvent, render } from '@testing-library/react';
import { createRef } from 'react';
import { LoadingIndicator, Overlay, PaintLayer, TiledCanvas, useFrame, useInvalidate } from 'react-tiled-canvas';
import { expect, onTestFinished, test, vi } from 'vitest';
import { frames, mount, show, sleep } from '../../support/mount.jsx';
import { coloursOf, pixelsOf } from '../../support/pixels.js';
import { BLUE, flatSource, RED } from '../../support/sources.js';
import { blobPixels } from '../../support/sprites.jsx';

function Animated() {
  useFrame(useInvalidate());
  return null;
}

function gallery({ side, across, height, children }) {
  const lost = vi.fn();
  const items = Array.from({ length: 40 }, (_, i) => ({ colour: [i * 6, 255 - i * 6, 99, 255], ref: createRef() }));
  for (const item of items) item.source = flatSource({ colour: item.colour });
  const { container } = render(
    <div
      style={{
        display: 'grid',
        gap: 10,
        gridTemplateColumns: `repeat(${across}, ${side}px)`,
        gridAutoRows: side,
        height,
        overflow: 'auto',
      }}
    >
      {items.map(({ source, ref }, i) => (
        <TiledCanvas key={i} ref={ref} source={source} onError={lost}>
          {children}
        </TiledCanvas>
      ))}
    </div>,
  );
  const scroller = container.firstElementChild;
  scroller.addEventListener('webglcontextlost', lost, true);
  const shows = (i) => {
    const canvas = scroller.children[i].querySelector('canvas');
    return !!canvas && coloursOf(pixelsOf({ canvas: () => canvas })).join() === items[i].colour.join();
  };
  return { items, scroller, shows, lost, stats: () => items.map(({ ref }) => ref.current.getStats()) };
}

const range = (from, length) => Array.from({ length }, (_, i) => from + i);

test('in a scrolling gallery of 40, each on screen shows its picture, and the others do no work', async () => {
  const { items, scroller, shows, lost, stats } = gallery({
    side: 150,
    across: 4,
    height: 300,
    children: <Animated />,
  });
  await expect.poll(() => range(0, 8).filter(shows)).toHaveLength(8);
  expect(items.slice(8).map(({ source }) => source.opened)).toEqual(range(0, 32).fill(0));
  expect(scroller.querySelectorAll('canvas')).toHaveLength(8);

  for (const row of [2, 4, 6, 8, 0]) {
    scroller.scrollTop = row * 160;
    await expect.poll(() => range(row * 4, 8).filter(shows)).toHaveLength(8);
    const work = () => stats().map((one, i) => one.frames + items[i].source.requests.length);
    const before = work();
    await frames(4);
    expect(work().flatMap((now, i) => (now > before[i] ? i : []))).toEqual(range(row * 4, 8));
    expect(stats().filter(({ renderer }) => renderer === 'webgl').length).toBeLessThanOrEqual(12);
    expect(stats()[row * 4 + 7].renderer).toBe('webgl');
  }
  expect(lost).not.toHaveBeenCalled();
});

test('with all 40 on screen, those past the browser’s contexts use Canvas 2D', async () => {
  const { items, shows, lost, stats } = gallery({ side: 100, across: 10, height: 500 });
  await expect.poll(() => range(0, 40).filter(shows), { timeout: 40_000 }).toHaveLength(40);
  expect(stats().filter(({ renderer }) => renderer === 'webgl')).toHaveLength(12);
  const blobs = await Promise.all(items.slice(0, 10).map(({ ref }) => ref.current.toBlob()));
  expect([blobs.length, range(0, 40).filter(shows).length]).toEqual([10, 40]);
  expect(lost).not.toHaveBeenCalled();
});

test('leaving the screen aborts loads, and whenIdle and toBlob still work there', async () => {
  let holding = true;
  const source = flatSource({ hold: () => holding });
  const viewer = mount({ source });
  onTestFinished(() => scrollTo(0, 0));
  await expect.poll(() => source.held().length).toBeGreaterThan(0);
  viewer.update({ style: { top: 5000 } });
  await expect.poll(() => source.held()).toEqual([]);
  holding = false;
  await viewer.whenIdle();
  expect(coloursOf(pixelsOf(viewer))).toContain(RED.join());

  const unseen = mount({ source: flatSource(), size: [50, 50], style: { top: 5000 } });
  expect(coloursOf(await blobPixels(await unseen.toBlob()))).toEqual([RED.join()]);
  const paint = (context) => Object.assign(context, { fillStyle: 'red' }).fillRect(0, 0, 900, 900);
  const unpainted = mount({
    size: [50, 50],
    style: { top: 5000 },
    children: <PaintLayer width={900} height={900} paint={paint} />,
  });
  expect(coloursOf(await blobPixels(await unpainted.toBlob()))).toEqual([RED.join()]);
  await sleep(0);
  const before = [viewer, unseen].map((one) => (one.invalidate(), one.getStats().frames));
  await sleep(100);
  expect([viewer, unseen].map((one) => one.getStats().frames)).toEqual(before);
});

test('waiting for all of them, as before printing, leaves a picture in each; WebGL comes back as they are seen', async () => {
  const { items, scroller, shows, stats } = gallery({ side: 100, across: 2, height: 200 });
  await items[0].ref.current.whenIdle();
  await Promise.all(items.map(({ ref }) => ref.current.whenIdle()));
  expect(range(0, 40).filter(shows)).toHaveLength(40);
  expect(stats()[39].renderer).toBe('canvas2d');
  await sleep(0);
  scroller.scrollTop = 1e5;
  await expect.poll(() => [stats()[39].renderer, shows(39)]).toEqual(['webgl', true]);
});

test('one in a collapsed panel does nothing, and says nothing, until that opens', async () => {
  const source = flatSource();
  const panel = (height) => (
    <div style={{ marginTop: 20, height, overflow: 'hidden' }}>
      <TiledCanvas source={source} style={{ width: 100, height: 100 }}>
        <LoadingIndicator delay={0} />
      </TiledCanvas>
    </div>
  );
  const { container, rerender } = render(panel(0));
  await frames(4);
  expect([source.opened, container.textContent]).toEqual([0, '']);
  rerender(panel(100));
  await expect.poll(() => source.requests.length).toBeGreaterThan(0);
});

test('setView before it is first seen starts from the fit', async () => {
  const children = <PaintLayer width={4000} height={4000} paint={() => {}} />;
  const viewer = mount({ style: { top: 5000 }, children });
  viewer.setView({ zoom: 2 });
  await viewer.whenIdle();
  expect(viewer.getView()).toMatchObject({ x: 2000, y: 2000, zoom: 2 });
});

test.each([0, 3000])(
  'focus brings an overlay to the centre of a canvas that is off screen (first at %d)',
  async (top) => {
    const children = (
      <Overlay x={1500} y={1500}>
        <button>Note</button>
      </Overlay>
    );
    const viewer = mount({ source: flatSource(), defaultView: { x: 500, y: 500, zoom: 1 }, style: { top }, children });
    if (!top) await viewer.whenIdle();
    viewer.update({ style: { top: 3000 } });
    await frames(3);
    // Firefox sends no focus events to a window that is not in front.
    fireEvent.focusIn(viewer.getByText('Note'));
    await viewer.whenIdle();
    expect(viewer.getView()).toMatchObject({ x: 1500, y: 1500 });
  },
);

test('a source that is replaced out of sight leaves no picture to come back to', async () => {
  const viewer = await show({ source: flatSource(), size: [50, 50] });
  const source = flatSource({ colour: BLUE });
  viewer.update({ style: { display: 'none' } });
  await frames(3);
  viewer.update({ style: { display: 'none' }, source });
  expect(viewer.canvas()).toBe(null);
  viewer.update({ source });
  await viewer.whenIdle();
  expect(coloursOf(pixelsOf(viewer))).toEqual([BLUE.join()]);
});

test('toBlob just after a resize exports the new view', async () => {
  const viewer = await show({ source: flatSource(), size: [100, 100] });
  viewer.update({ size: [300, 300] });
  expect(coloursOf(await blobPixels(await viewer.toBlob()))).toEqual([RED.join()]);
});
