import { Profiler, useRef } from 'react';
import { Overlay, useFrame, usePointerPan } from 'react-tiled-canvas';
import { expect, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import { mouse } from '../../support/driver.js';
import { frames, show } from '../../support/mount.jsx';
import { flatSource } from '../../support/sources.js';

const open = (children, props) =>
  show({
    source: flatSource(),
    defaultView: { x: 1000, y: 1000, zoom: 2 },
    gestures: { inertia: false },
    children,
    ...props,
  });
const box = <div style={{ width: 20, height: 10 }} />;

function boxOf(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x, y, width, height].map((value) => Math.round(value * 100) / 100);
}

test.each([
  ['a point, at constant size', { children: box }, [210, 185, 20, 10], [150, 165, 20, 10]],
  ['a point, by an anchor', { children: box, anchor: { x: 0.5, y: 1 } }, [210, 180, 20, 10], [150, 160, 20, 10]],
  ['a point, scaling', { children: box, scaled: true }, [200, 180, 40, 20], [150, 150, 20, 40]],
  ['a rectangle', { width: 30, height: 5 }, [220, 190, 60, 10], [150, 170, 10, 60]],
  ['a rectangle, scaling', { width: 30, height: 5, scaled: true }, [220, 190, 60, 10], [150, 170, 10, 60]],
])('it is pinned to %s, upright and turned', async (_, props, upright, turned) => {
  const viewer = await open(<Overlay data-testid="pin" x={1010} y={1020} {...props} />);
  expect(boxOf(viewer.getByTestId('pin'))).toEqual(upright);
  viewer.setView({ rotation: 90 });
  await viewer.whenIdle();
  expect(boxOf(viewer.getByTestId('pin'))).toEqual(turned);
});

test('through its ref, it takes drags of its own', async () => {
  let moved = 0;
  function Grip() {
    const ref = useRef(null);
    usePointerPan(ref, { inertia: false, onPan: ({ dx }) => (moved += dx) });
    return <Overlay ref={ref} x={950} y={950} width={100} height={100} data-no-pan />;
  }
  const viewer = await open(<Grip />);
  await mouse.drag([200, 150], [220, 150], [250, 150]);
  expect([moved, viewer.getView().x]).toEqual([50, 1000]);
});

test('500 overlays pan with no React render, in the frame that the tiles move, and stay where React put them', async () => {
  const onRender = vi.fn();
  const gaps = [];
  function Watch() {
    useFrame(({ view }) => gaps.push(boxOf(document.querySelector('#pin0'))[0] - (200 + (1000 - view.x) * 2)), {
      after: true,
    });
  }
  const pins = Array.from({ length: 500 }, (_, i) => <Overlay key={i} id={`pin${i}`} x={1000 + i} y={1000} />);
  const viewer = await open(
    <Profiler id="pins" onRender={onRender}>
      {pins}
      <Watch />
    </Profiler>,
  );
  onRender.mockClear();
  gaps.length = 0;
  await mouse.drag([300, 200], [280, 200], [250, 200], [100, 200]);
  await viewer.whenIdle();
  expect([onRender.mock.calls.length, new Set(gaps), boxOf(viewer.root.querySelector('#pin499'))[0]]).toEqual([
    0,
    new Set([0]),
    998,
  ]);
  expect(viewer.root.querySelector('#pin0').parentElement).toBe(viewer.root);
});

test('it does not jitter at the far corner of a world 2^32 wide', async () => {
  const far = 2 ** 32 - 500;
  const viewer = await open(<Overlay data-testid="pin" x={far} y={far} />, { source: flatSource({ width: 2 ** 32 }) });
  for (const step of [0, 1, 2]) {
    viewer.setView({ x: far + step / 8, y: far, zoom: 8 });
    await frames(2);
    expect(boxOf(viewer.getByTestId('pin'))[0]).toBe(200 - step);
  }
});

test('buttons and inputs in it work, and focusing one that is off screen pans to it without scrolling', async () => {
  const onClick = vi.fn();
  const viewer = await open([
    <Overlay key={0} x={1000} y={1000}>
      <button onClick={onClick}>Near</button>
    </Overlay>,
    <Overlay key={1} x={3000} y={3500}>
      <input />
    </Overlay>,
  ]);
  await mouse.click(200, 150);
  expect([onClick.mock.calls.length, viewer.getView().x]).toEqual([1, 1000]);
  await userEvent.keyboard('{Tab}a-0');
  await viewer.whenIdle();
  expect([viewer.getByRole('textbox').value, viewer.getView()]).toEqual([
    'a-0',
    { x: 3000, y: 3500, zoom: 2, rotation: 0 },
  ]);
  expect([viewer.root.scrollLeft, viewer.root.scrollTop, scrollY]).toEqual([0, 0, 0]);
});

test('a point keeps the size that its style gives, and a click on one that is half off screen moves nothing', async () => {
  const onClick = vi.fn();
  const viewer = await open(
    <Overlay x={1105} y={1000} style={{ width: 100, height: 40 }}>
      <button onClick={onClick} style={{ width: 100, height: 40 }}>
        Edge
      </button>
    </Overlay>,
  );
  expect(boxOf(viewer.getByRole('button').parentElement)).toEqual([360, 130, 100, 40]);
  await mouse.click(380, 150);
  expect([onClick.mock.calls.length, viewer.getView().x]).toEqual([1, 1000]);
});

test('focus reveals the far corner of a large rectangle', async () => {
  const corner = { position: 'absolute', right: 0, bottom: 0, width: 40, height: 20 };
  const viewer = await open(
    <Overlay x={900} y={900} width={2000} height={2000}>
      <button style={corner}>Far</button>
    </Overlay>,
  );
  viewer.getByRole('button').focus();
  expect(boxOf(viewer.getByRole('button'))).toEqual([180, 140, 40, 20]);
});
