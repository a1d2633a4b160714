import { onTestFinished, TestRunner } from 'vitest';
import { commands, server } from 'vitest/browser';
import { chromium } from './chromiumDriver.js';
import { frames } from './mount.jsx';
import { painted } from './pixels.js';

export const BROWSER = server.browser;

const pointer = (id, pointerType, actions) => ({ type: 'pointer', id, parameters: { pointerType }, actions });
const moveTo = ([x, y]) => ({ type: 'pointerMove', x: Math.round(x), y: Math.round(y), duration: 0 });
const [DOWN, UP] = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));
const act = async (...sources) => {
  await commands.drive('act', sources);
  await frames(2);
};

const webdriver = {
  setPixelRatio: (ratio) => commands.drive('setPixelRatio', ratio),
  screenshot: () => commands.drive('screenshot'),
  drag: (first, ...points) => act(pointer('mouse', 'mouse', [moveTo(first), DOWN, ...points.map(moveTo), UP])),
  doubleClick: (point) => act(pointer('mouse', 'mouse', [moveTo(point), DOWN, UP, DOWN, UP])),
  wheel: (x, y, deltaY) => act({ type: 'wheel', id: 'wheel', actions: [{ type: 'scroll', x, y, deltaX: 0, deltaY }] }),
  space: (type) => act({ type: 'key', id: 'keys', actions: [{ type, value: ' ' }] }),
  touch: ([first, ...poses]) =>
    act(
      ...first.map((point, i) =>
        pointer(`finger ${i}`, 'touch', [moveTo(point), DOWN, ...poses.map((pose) => moveTo(pose[i])), UP]),
      ),
    ),
};

const driver = BROWSER === 'chromium' ? chromium : webdriver;

export async function setPixelRatio(ratio) {
  if (ratio === devicePixelRatio) return;
  TestRunner.getCurrentTest().context.skip(BROWSER === 'webkit', 'Its driver cannot set a pixel ratio.');
  onTestFinished(() => driver.setPixelRatio(1));
  await driver.setPixelRatio(ratio);
  await frames(2);
}

/** What the browser has put on the screen. */
export async function screenshot(width, height) {
  const bitmap = await createImageBitmap(
    await (await fetch(`data:image/png;base64,${await driver.screenshot()}`)).blob(),
  );
  return painted(width, height, (context) => context.drawImage(bitmap, 0, 0));
}

/** Real input, which the browser hit-tests, captures and turns into clicks. */
export const mouse = {
  drag: driver.drag,
  wheel: driver.wheel,
  click: (x, y) => driver.drag([x, y]),
  doubleClick: (x, y) => driver.doubleClick([x, y]),
};

/** Puts fingers down at the first set of points, moves them through the others, and lifts them. */
export const touch = (...poses) => driver.touch(poses);

export async function holdingSpace(work) {
  await driver.space('keyDown');
  await work();
  await driver.space('keyUp');
}
