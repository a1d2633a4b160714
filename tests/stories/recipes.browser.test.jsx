// Drives the recipes that build tools, with the browser's real input.
import { render } from '@testing-library/react';
import { describe, expect, test } from 'vitest';
import { Curtain } from '../../stories/examples/Curtain.tsx';
import { DragASprite } from '../../stories/examples/DragASprite.tsx';
import { GuidedTour } from '../../stories/examples/GuidedTour.tsx';
import { LineUpAScan } from '../../stories/examples/LineUpAScan.tsx';
import { Whiteboard } from '../../stories/examples/Whiteboard.tsx';
import { BROWSER, holdingSpace, mouse, touch } from '../support/driver.js';
import { frames } from '../support/mount.jsx';
import { pixelAt, pixelsOf } from '../support/pixels.js';
import { BLUE, flatSource, RED } from '../support/sources.js';

const plain = (colour) => flatSource({ width: 16_384, colour });
const stepsTo = ([x, y], [dx, dy]) => Array.from({ length: 5 }, (_, i) => [x + (dx * i) / 4, y + (dy * i) / 4]);

const HANDS = {
  mouse: { drag: (from, by) => mouse.drag(...stepsTo(from, by)), tap: ([x, y]) => mouse.click(x, y) },
  finger: { drag: (from, by) => touch(...stepsTo(from, by).map((point) => [point])), tap: (point) => touch([point]) },
};

/** In a canvas of 800×480. */
async function open(example) {
  const page = render(<div style={{ width: 800 }}>{example}</div>);
  const canvas = () => page.container.querySelector('canvas');
  await expect.poll(() => canvas()?.width).toBe(800);
  await frames(5);
  return { ...page, colourAt: (x, y) => pixelAt(pixelsOf({ canvas }), x, y) };
}

function centreOf(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x + width / 2, y + height / 2].map(Math.round);
}

// WebKitGTK's driver makes a mouse of every finger.
describe.each(BROWSER === 'webkit' ? ['mouse'] : ['mouse', 'finger'])('with a %s', (name) => {
  const hand = HANDS[name];

  test('the curtain is drawn aside', async () => {
    const { colourAt } = await open(<Curtain before={plain(RED)} after={plain(BLUE)} />);
    await expect.poll(() => colourAt(450, 99)).toEqual(BLUE);
    await hand.drag([400, 200], [120, 0]);
    await expect.poll(() => [colourAt(519, 99), colourAt(520, 99)]).toEqual([[54, 54, 54, 255], BLUE]);
  });

  test('the tour flies on until the user takes over', async () => {
    const page = await open(<GuidedTour source={plain(RED)} />);
    await hand.tap(centreOf(page.getByRole('button')));
    await page.findByText('Flying to West Horn');
    await hand.drag([400, 300], [60, 0]);
    expect(await page.findByText('You took over')).toBeTruthy();
  });

  test('on the whiteboard, a card is dragged and a box selects', async () => {
    const page = await open(<Whiteboard />);
    const isSelected = (text) => page.getByText(text).style.boxShadow.includes('3px');
    await hand.drag([400, 240], [200, -120]);
    await expect.poll(() => centreOf(page.getByText('Build'))).toEqual([600, 120]);
    await hand.drag([450, 40], [280, 400]);
    await expect.poll(() => ['Plan', 'Build', 'Ship'].map(isSelected)).toEqual([false, true, true]);
    expect(centreOf(page.getByText('Plan'))).toEqual([210, 140]);
  });

  test('a sprite is dragged, and a drag beside it pans', async () => {
    const { colourAt } = await open(<DragASprite source={plain(BLUE)} />);
    await expect.poll(() => [colourAt(400, 240)[1] > 200, colourAt(400, 100)]).toEqual([true, BLUE]);
    const disc = colourAt(400, 240);
    await hand.drag([405, 240], [40, 120]);
    await expect.poll(() => [colourAt(400, 240), colourAt(440, 360)]).toEqual([BLUE, disc]);
    await hand.drag([400, 100], [0, 60]);
    await expect.poll(() => colourAt(440, 360)).toEqual(BLUE);
  });

  test('a scan is moved and turned onto its original', async () => {
    const halves = () => plain(({ rect }) => (rect.x < 8192 ? RED : BLUE));
    const page = await open(<LineUpAScan reference={halves()} scan={halves()} />);
    const offGrey = () =>
      Math.max(
        ...[
          [385, 470],
          [415, 470],
          [385, 80],
          [415, 80],
        ]
          .flatMap((at) => page.colourAt(...at).slice(0, 3))
          .map((value) => Math.abs(value - 128)),
      );
    await expect.poll(() => page.colourAt(9, 300)[3]).toBe(255);
    expect(offGrey()).toBeGreaterThan(100);
    const [x, y] = centreOf(page.getByText('Move'));
    await hand.drag([x, y], [-45, 25]);
    await hand.tap(centreOf(page.getByRole('slider')));
    await expect.poll(offGrey).toBeLessThan(3);
  });
});

test('on the whiteboard, Space with a drag pans, even from a card', async () => {
  const page = await open(<Whiteboard />);
  await mouse.click(20, 20);
  await holdingSpace(() => mouse.drag([400, 240], [420, 240], [500, 240], [500, 240]));
  expect([centreOf(page.getByText('Plan'))[0] >= 310, scrollY]).toEqual([true, 0]);
});

test.skipIf(BROWSER === 'webkit')('on the whiteboard, two fingers pinch and select nothing', async () => {
  const page = await open(<Whiteboard />);
  await touch(
    ...[50, 60, 80, 100].map((reach) => [
      [400 - reach, 400],
      [400 + reach, 400],
    ]),
  );
  await expect.poll(() => page.getByText('Build').getBoundingClientRect().width).toBeCloseTo(280, 0);
  expect(page.container.innerHTML).not.toContain('3px');
});
