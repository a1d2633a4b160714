import { cdp } from 'vitest/browser';
import { frames } from './mount.jsx';

const send = (method, params) => cdp().send(method, params);
const sendMouse = (type, [x, y], more) => send('Input.dispatchMouseEvent', { type, x, y, button: 'left', ...more });

/** By the DevTools protocol. */
export const chromium = {
  async setPixelRatio(deviceScaleFactor) {
    await send('Emulation.setDeviceMetricsOverride', { width: 1280, height: 900, mobile: false, deviceScaleFactor });
    // An emulated ratio reaches media queries in a frame only with the next change of media.
    for (const media of ['screen', '']) await send('Emulation.setEmulatedMedia', { media });
  },

  screenshot: async () => (await send('Page.captureScreenshot', { format: 'png' })).data,

  async drag(first, ...points) {
    await sendMouse('mousePressed', first, { buttons: 1, clickCount: 1 });
    for (const point of points) await sendMouse('mouseMoved', point, { buttons: 1 });
    await sendMouse('mouseReleased', points.at(-1) ?? first, { clickCount: 1 });
  },

  async doubleClick(point) {
    for (const clickCount of [1, 2]) {
      await sendMouse('mousePressed', point, { buttons: 1, clickCount });
      await sendMouse('mouseReleased', point, { clickCount });
    }
  },

  wheel: (x, y, deltaY) => sendMouse('mouseWheel', [x, y], { button: 'none', deltaX: 0, deltaY }),

  space: (type) => send('Input.dispatchKeyEvent', { type, key: ' ', code: 'Space', windowsVirtualKeyCode: 32 }),

  async touch(poses) {
    await send('Emulation.setTouchEmulationEnabled', { enabled: true, maxTouchPoints: 5 });
    for (const [i, pose] of poses.entries()) {
      const touchPoints = pose.map(([x, y], id) => ({ x, y, id }));
      await send('Input.dispatchTouchEvent', { type: i ? 'touchMove' : 'touchStart', touchPoints });
      await frames();
    }
    await send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await send('Emulation.setTouchEmulationEnabled', { enabled: false });
  },
};
