import { expect, onTestFinished, test, vi } from 'vitest';
import { BROWSER, mouse, touch } from '../../support/driver.js';
import { show, sleep } from '../../support/mount.jsx';
import { flatSource } from '../../support/sources.js';

const open = (props, options) =>
  show(
    {
      source: flatSource(),
      defaultView: { x: 2000, y: 2000, zoom: 1 },
      ...props,
      gestures: { inertia: false, ...props?.gestures },
    },
    options,
  );
const line = (from, to) =>
  Array.from({ length: 9 }, (_, i) =>
    from.map((point, n) => point.map((value, axis) => value + ((to[n][axis] - value) * i) / 8)),
  );

function Scaled({ children }) {
  return <div style={{ transform: 'scale(0.5)', transformOrigin: '0 0', padding: 40 }}>{children}</div>;
}

function Tall({ children }) {
  onTestFinished(() => scrollTo(0, 0));
  return <div style={{ height: 5000 }}>{children}</div>;
}

test('a drag that leaves the element goes on', async () => {
  const viewer = await open();
  await mouse.drag([398, 100], [500, 100], [700, 500]);
  expect(viewer.getView()).toMatchObject({ x: 2000 - 302, y: 1600 });
});

test('under a scaled ancestor, and inside a border, the point under the pointer stays under it', async () => {
  const onTap = vi.fn();
  const viewer = await open({ onTap, style: { border: '10px solid' } }, { wrapper: Scaled });
  expect(viewer.canvas().width).toBe(400);
  await mouse.click(75, 50);
  await mouse.drag([75, 50], [100, 60], [150, 100]);
  await mouse.wheel(150, 100, -200);
  await expect.poll(() => viewer.getView().zoom).toBeGreaterThan(1);
  await viewer.whenIdle();
  await mouse.click(150, 100);
  const grabbed = { x: expect.closeTo(1900), y: expect.closeTo(1900) };
  expect(onTap.mock.calls.map(([point]) => point)).toEqual([grabbed, grabbed]);
});

test('a button in the canvas can be clicked, and a drag from it ends in no click', async () => {
  const [onButton, onCanvas] = [vi.fn(), vi.fn()];
  const viewer = await open({
    onClick: onCanvas,
    children: (
      <button onClick={onButton} style={{ width: 200, height: 100 }}>
        Note
      </button>
    ),
  });
  await mouse.drag([20, 20], [40, 20], [90, 20]);
  expect(viewer.getView().x).toBe(1930);
  expect([onButton.mock.calls.length, onCanvas.mock.calls.length]).toEqual([0, 0]);
  await mouse.drag([20, 20], [21, 21]);
  expect(onButton).toHaveBeenCalledOnce();
});

test('a click gives the canvas the keyboard', async () => {
  const viewer = await open();
  await mouse.click(50, 50);
  expect(document.activeElement).toBe(viewer.root);
});

// WebKitGTK's driver makes a mouse of every finger, and Firefox's fingers never scroll.
test.skipIf(BROWSER === 'webkit')('one finger pans and two pinch, without scrolling the page', async () => {
  const viewer = await open({}, { wrapper: Tall });
  await touch(...line([[200, 250]], [[200, 50]]));
  expect(viewer.getView().y).toBeCloseTo(2200);
  await touch(
    ...line(
      [
        [160, 150],
        [240, 150],
      ],
      [
        [80, 150],
        [320, 150],
      ],
    ),
  );
  expect(viewer.getView().zoom).toBeCloseTo(3);
  expect(scrollY).toBe(0);
});

test.runIf(BROWSER === 'chromium')(
  'in cooperative mode two fingers move the view, while one finger and the wheel scroll the page',
  async () => {
    const viewer = await open({ gestures: { cooperative: true } }, { wrapper: Tall });
    await touch(
      ...line(
        [
          [150, 250],
          [250, 250],
        ],
        [
          [150, 90],
          [250, 90],
        ],
      ),
    );
    expect(viewer.getView()).toMatchObject({ y: expect.closeTo(2160), zoom: expect.closeTo(1) });
    expect(scrollY).toBe(0);
    const view = viewer.getView();

    await mouse.wheel(200, 100, 20);
    await expect.poll(() => scrollY).toBe(20);
    await sleep(100);
    await touch(...line([[200, 250]], [[200, 50]]));
    await expect.poll(() => scrollY).toBeGreaterThan(100);
    expect(viewer.getView()).toEqual(view);
  },
);
