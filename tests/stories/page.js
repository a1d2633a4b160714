// Ways to drive and to watch the page of one story.
import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

const PATIENCE_MS = 60_000;
const sessions = new WeakMap();

function preparePage() {
  // Keeps what WebGL last drew, so that `appearance` can read it.
  const { prototype } = HTMLCanvasElement;
  const getContext = Reflect.get(prototype, 'getContext');
  prototype.getContext = function (kind, options) {
    return getContext.call(this, kind, kind === 'webgl2' ? { ...options, preserveDrawingBuffer: true } : options);
  };
  // While `holdsTime` is set, frames go on but animations stand still.
  const request = requestAnimationFrame;
  let last = 0;
  window.requestAnimationFrame = (callback) => request((time) => callback(window.holdsTime ? last : (last = time)));
}

/** A page, and the errors that it has logged or thrown. */
export async function openPage(browser) {
  const page = await browser.newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'console',
    (message) =>
      message.type() === 'error' && !message.location().url.endsWith('favicon.ico') && problems.push(message.text()),
  );
  await page.addInitScript(preparePage);
  sessions.set(page, await page.context().newCDPSession(page));
  return { page, problems };
}

export const sendCommand = (page, ...command) => sessions.get(page).send(...command);

/** A PNG of the page. Playwright's own takes several times as long, as it packs the file tightly. */
export async function screenshot(page, path) {
  const { data } = await sendCommand(page, 'Page.captureScreenshot', { optimizeForSpeed: true });
  const png = Buffer.from(data, 'base64');
  if (path) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, png);
  }
  return png;
}

/** Waits until every canvas is at rest and sharp. With `atMostMs` it gives up quietly. */
export async function untilIdle(page, atMostMs) {
  const isIdle = await page.evaluate((ms) => {
    const idle = Promise.all(window.canvasHandles().map((handle) => handle.whenIdle()));
    return Promise.race([idle.then(() => true), new Promise((resolve) => setTimeout(resolve, ms, false))]);
  }, atMostMs ?? PATIENCE_MS);
  assert.ok(isIdle || atMostMs, 'A canvas never came to rest.');
}

/** Sends an event as Storybook's own interface does, and waits until two frames have shown the outcome. */
async function tellStorybook([event, details]) {
  const channel = window['__STORYBOOK_ADDONS_CHANNEL__'];
  const rendered = new Promise((resolve) => channel.once('storyFinished', resolve));
  channel.emit(event, { storyId: window['__STORYBOOK_PREVIEW__'].currentRender.id, ...details });
  await rendered;
  for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
}

export async function setArgs(page, updatedArgs) {
  if (Object.keys(updatedArgs).length) await page.evaluate(tellStorybook, ['updateStoryArgs', { updatedArgs }]);
}

export const remount = (page) => page.evaluate(tellStorybook, ['forceRemount']);

/**
 * The story's markup, and a hash of the pixels of each canvas, as they are now. A minimap's picture is left out
 * unless it is asked for, since it follows in its own time.
 */
export const appearanceNow = (page, withMiniMap = false) =>
  page.evaluate((withMiniMap) => {
    const miniMap = '[aria-label="Overview"] canvas';
    const stage = document.querySelector('.stage');
    const hashes = [...stage.querySelectorAll('canvas')]
      .filter((canvas) => withMiniMap || !canvas.matches(miniMap))
      .map((canvas) => {
        const { width, height } = canvas;
        const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
        context.drawImage(canvas, 0, 0);
        const pixels = new Int32Array(context.getImageData(0, 0, width, height).data.buffer);
        return pixels.reduce((hash, pixel) => Math.imul(hash ^ pixel, 16_777_619) ^ (hash >>> 15), 1);
      });
    const copy = stage.cloneNode(true);
    copy.querySelector(miniMap)?.remove();
    // Its numbers change with every frame.
    copy.querySelector('[aria-label="Rendering statistics"]')?.replaceChildren();
    // The unseen text of the pages beside the view comes in its own time.
    for (const sheet of copy.querySelectorAll('[role="document"] [role="group"]')) sheet.replaceChildren();
    // React numbers its ids anew at each mount.
    return copy.innerHTML.replaceAll(/_r_\w+_/g, '') + hashes.join();
  }, withMiniMap);

/** The same, once it is at rest. */
export const appearance = (page) => untilIdle(page).then(() => appearanceNow(page));

export async function dragThrough(page, first, ...points) {
  await page.mouse.move(...first);
  await page.mouse.down();
  for (const point of points) await page.mouse.move(...point, { steps: 4 });
  await page.mouse.up();
}
