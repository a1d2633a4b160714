import { Overlay } from 'react-tiled-canvas';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { BROWSER } from '../../support/driver.js';
import { frames, show } from '../../support/mount.jsx';
import { flatSource } from '../../support/sources.js';

const PLACES = Array.from({ length: 1600 }, (_, i) => ({ x: 50 + (i % 40) * 100, y: 50 + Math.floor(i / 40) * 100 }));
const PIN = { width: 20, height: 20 };

function crowd(more) {
  const pins = PLACES.map((place, i) => (
    <Overlay key={i} {...place} style={PIN} data-pin={i}>
      {i % 800 === 0 && <input aria-label={`Note ${i}`} style={{ width: 10 }} />}
    </Overlay>
  ));
  return show({ source: flatSource(), defaultView: { x: 200, y: 150, zoom: 1 }, children: [...pins, more] });
}

const overlaps = ({ left, top, right, bottom }) => right > 0 && bottom > 0 && left < 400 && top < 300;
const pinsOf = (viewer) => [...viewer.root.querySelectorAll('[data-pin]')];

/** Each is in its place, or else both it and its place are off screen. */
function misplaced(viewer) {
  return pinsOf(viewer).filter((pin, i) => {
    const box = pin.getBoundingClientRect();
    const { x, y } = viewer.worldToScreen(PLACES[i]);
    const isInPlace = Math.hypot(box.x + 10 - x, box.y + 10 - y) < 1;
    return !isInPlace && (overlaps(box) || overlaps({ left: x - 10, top: y - 10, right: x + 10, bottom: y + 10 }));
  }).length;
}

test('a move styles only the overlays near the screen, and all that show are in place in every frame', async () => {
  const viewer = await crowd();
  const styled = new Set();
  const observer = new MutationObserver((records) => records.forEach(({ target }) => styled.add(target)));
  viewer.setView({ x: 201 });
  await frames(2);
  for (const pin of pinsOf(viewer)) observer.observe(pin, { attributes: true });
  for (const view of [{ x: 260 }, { x: 3000, y: 3000 }, { zoom: 0.5, rotation: 30 }, { x: 500, zoom: 2 }]) {
    styled.clear();
    viewer.setView(view);
    await frames(2);
    expect([misplaced(viewer), styled.size > 0, styled.size < 300]).toEqual([0, true, true]);
  }
  await viewer.whenIdle();
  expect(misplaced(viewer)).toBe(0);
  expect(pinsOf(viewer).filter(({ style }) => style.willChange)).toEqual([]);
});

// Only Chromium's driver can type.
test.skipIf(BROWSER !== 'chromium')(
  'one that is far off screen keeps its state, has its name, and is reached by Tab',
  async () => {
    const viewer = await crowd();
    const [first, far] = [0, 800].map((i) => viewer.getByRole('textbox', { name: `Note ${i}` }));
    await userEvent.fill(first, 'kept');
    await userEvent.tab();
    await viewer.whenIdle();
    expect([document.activeElement, overlaps(far.getBoundingClientRect())]).toEqual([far, true]);
    await userEvent.tab({ shift: true });
    await viewer.whenIdle();
    expect([first.value, overlaps(first.getBoundingClientRect()), misplaced(viewer)]).toEqual(['kept', true, 0]);
  },
);

test('a wide one follows though its point is far off, also after it has grown by itself', async () => {
  const viewer = await crowd(
    <Overlay key="wide" x={3000} y={150}>
      <div data-testid="wide" style={PIN} />
    </Overlay>,
  );
  const wide = viewer.getByTestId('wide');
  viewer.setView({ x: 210 });
  await viewer.whenIdle();
  wide.style.width = '5400px';
  await frames(2);
  viewer.setView({ x: 300 });
  await frames(2);
  expect(wide.getBoundingClientRect().left).toBe(200);
});

test('those that have left do not come back as ghosts when the canvas grows', async () => {
  const viewer = await crowd();
  viewer.update({ size: [100, 100] });
  for (let x = 2000; x > 1000; x -= 100) {
    viewer.setView({ x, y: 2000 });
    await frames();
  }
  await viewer.whenIdle();
  viewer.update({ size: [400, 300] });
  await viewer.whenIdle();
  expect(misplaced(viewer)).toBe(0);
});

test('a label that sticks out to the left follows while its point is past the right edge', async () => {
  const viewer = await crowd(
    <Overlay key="labelled" x={1000} y={150} style={PIN}>
      <div data-testid="label" style={{ position: 'absolute', right: '100%', width: 300, height: 20 }} />
    </Overlay>,
  );
  for (const x of [550, 800, 560]) {
    viewer.setView({ x });
    await frames(2);
    expect(viewer.getByTestId('label').getBoundingClientRect().left).toBe(890 - x);
  }
});
