import { onTestFinished } from 'vitest';
import { cdp } from 'vitest/browser';
import { frames } from './mount.jsx';
import { painted } from './pixels.js';

const send = (method, params) => cdp().send(method, params);

export async function setPixelRatio(deviceScaleFactor) {
  const set = (factor) =>
    send('Emulation.setDeviceMetricsOverride', { width: 1280, height: 900, mobile: false, deviceScaleFactor: factor });
  onTestFinished(() => set(1));
  await set(deviceScaleFactor);
  // An emulated ratio reaches media queries in a frame only with the next change of media.
  for (const media of ['screen', '']) await send('Emulation.setEmulatedMedia', { media });
  await frames(2);
}

/** What the browser has put on the screen. */
export async function screenshot(width, height) {
  const { data } = await send('Page.captureScreenshot', { format: 'png' });
  const bitmap = await createImageBitmap(await (await fetch(`data:image/png;base64,${data}`)).blob());
  return painted(width, height, (context) => context.drawImage(bitmap, 0, 0));
}

/** Real input, which the browser hit-tests, captures and turns into clicks. */
export const mouse = {
  down: (x, y) =>
    send('Input.dispatchMouseEvent', { type: 'mousePressed', x, y, button: 'left', buttons: 1, clickCount: 1 }),
  move: (x, y) => send('Input.dispatchMouseEvent', { type: 'mouseMoved', x, y, button: 'left', buttons: 1 }),
  up: (x, y) => send('Input.dispatchMouseEvent', { type: 'mouseReleased', x, y, button: 'left', clickCount: 1 }),
  wheel: (x, y, deltaY, modifiers = 0) =>
    send('Input.dispatchMouseEvent', { type: 'mouseWheel', x, y, deltaX: 0, deltaY, modifiers }),
  async click(x, y) {
    await mouse.down(x, y);
    await mouse.up(x, y);
  },
  async drag([x, y], ...points) {
    await mouse.down(x, y);
    for (const point of points) await mouse.move(...point);
    await mouse.up(...points.at(-1));
  },
};

/** Puts fingers down at the first set of points, moves them through the others, and lifts them. */
export async function touch(...poses) {
  await send('Emulation.setTouchEmulationEnabled', { enabled: true, maxTouchPoints: 5 });
  for (const [i, pose] of poses.entries()) {
    await send('Input.dispatchTouchEvent', {
      type: i ? 'touchMove' : 'touchStart',
      touchPoints: pose.map(([x, y], id) => ({ x, y, id })),
    });
    await frames();
  }
  await send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await send('Emulation.setTouchEmulationEnabled', { enabled: false });
}
