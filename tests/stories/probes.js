// A control must change the story's pixels or markup. These are the controls that need more to show their effect.
// A key is `story.control`, such as `tilelayer.opaque` or `slow-network.delayMs`, or a control's name in any story.
import { appearance, appearanceNow, dragThrough, remount, sendCommand, setArgs, untilIdle } from './page.js';

/** Controls that can change nothing in their story, by `story.control`, and why. One that does fails the check. */
export const NO_EFFECT = {
  'drawlayer.sampling': 'It applies to sprites, and the wheel is made of triangles.',
  'meshlayer.sampling': 'Tiles are rendered anew for each zoom, so none is enlarged once the view rests.',
  'paintlayer.sampling': 'Tiles are painted anew for each zoom, so none is enlarged once the view rests.',
};

const CLOSE_UP = { x: 8192, y: 8192, zoom: 0.25, rotation: 0 };
const MIDDLE = [360, 260];

/** Calls a method of the first canvas's handle. */
const call = (page, ...args) => page.evaluate(([name, value]) => window.canvasHandles()[0][name](value), args);

const stat = (pick) => (page) => untilIdle(page).then(async () => pick(await call(page, 'getStats')));

/** Runs `look` while animations run. */
const inRealTime = (look) => async (page) => {
  await page.evaluate(() => (window.holdsTime = false));
  const seen = await look(page);
  await page.evaluate(() => (window.holdsTime = true));
  return seen;
};

/** Runs `look` while no picture file arrives. */
const withTilesHeld = (look) => async (page) => {
  const held = [];
  await page.context().route(/imagery.*\.jpg/, (route) => void held.push(route));
  const seen = await look(page);
  await Promise.all(held.map((route) => route.continue().catch(() => {})));
  await page.context().unrouteAll();
  return seen;
};

/** The view that a gesture leads to. */
const viewAfter = (gesture) =>
  inRealTime(async (page) => {
    await call(page, 'setView', CLOSE_UP);
    await untilIdle(page);
    await page.mouse.move(...MIDDLE);
    await gesture(page);
    await untilIdle(page);
    return Object.values(await call(page, 'getView'))
      .map((value) => value.toPrecision(3))
      .join();
  });

/** A quick drag to the left. Its events carry their own times, so it is as quick on a busy machine. */
async function fling(page) {
  const start = Date.now() / 1000;
  const types = ['mousePressed', ...Array(6).fill('mouseMoved'), 'mouseReleased'];
  for (const [i, type] of types.entries()) {
    const event = { type, x: 500 - 20 * Math.min(i, 6), y: 260, timestamp: start + i / 100 };
    await sendCommand(page, 'Input.dispatchMouseEvent', { ...event, button: 'left', clickCount: 1 });
  }
}

const scroll = (page) => page.mouse.wheel(0, 100).then(() => page.waitForTimeout(100));

const isMoving = inRealTime(async (page) => {
  await untilIdle(page, 500);
  const before = await appearanceNow(page);
  await page.waitForTimeout(300);
  return (await appearanceNow(page)) !== before;
});

/** Whether `work` takes over `ms`. */
async function isSlow(ms, work) {
  const start = Date.now();
  await work();
  return Date.now() - start > ms;
}

/** What the story shows once a drag has drawn with the editor's tool. */
async function drawn(page) {
  await remount(page);
  await untilIdle(page);
  await dragThrough(page, [100, 420], [300, 450]);
  return appearance(page);
}

/** What the canvas shows while another source is loading. */
const whileChanging = (from, to) => ({
  given: { source: from },
  async look(page) {
    await remount(page);
    await untilIdle(page);
    const seen = await withTilesHeld(() => setArgs(page, { source: to }).then(() => appearanceNow(page)))(page);
    await setArgs(page, { source: from });
    return seen;
  },
});

/** Whether a fresh canvas goes on to load more tiles than it shows, or than the least budget holds. */
async function loadsAhead(page) {
  await remount(page);
  await untilIdle(page);
  const hasMany = () => window.canvasHandles()[0].getStats().tiles.cached > 40;
  return page.waitForFunction(hasMany, null, { timeout: 3000, polling: 100 }).then(Boolean, () => false);
}

/** `given` sets other controls first. `look` returns a string, number or boolean that the control must change. */
export const PROBES = {
  'group.lazy': {
    look: (page) => call(page, 'setView', { x: 1e6 }).then(() => stat(({ tiles }) => tiles.cached > 0)(page)),
  },
  'gestures.drag': {
    given: { 'gestures.inertia': false },
    look: viewAfter((page) => dragThrough(page, MIDDLE, [260, 260])),
  },
  'gestures.doubleTap': { look: viewAfter((page) => page.mouse.dblclick(...MIDDLE)) },
  'gestures.wheel': { look: viewAfter(scroll) },
  'gestures.cooperative': { look: viewAfter(scroll) },
  'gestures.inertia': { given: { 'gestures.inertia': false }, look: viewAfter(fling) },
  'gestures.rotate': { look: viewAfter((page) => page.getByRole('application').press('r')) },
  maxZoom: { look: viewAfter((page) => call(page, 'setView', { zoom: 100 })) },
  bounds: { look: viewAfter((page) => call(page, 'setView', { x: 0 })) },
  'cache.maxBytes': { given: { defaultView: 'close up', 'cache.margin': 1024 }, look: inRealTime(loadsAhead) },
  'cache.margin': { given: { defaultView: 'close up', 'cache.margin': 1024 }, look: inRealTime(loadsAhead) },
  renderer: { look: stat(({ renderer }) => renderer) },
  keepPrevious: whileChanging('Zoomify', 'IIIF'),
  placeholder: {
    look: withTilesHeld(async (page) => {
      await remount(page);
      await page.waitForFunction(() => window.canvasHandles()[0].getStats().tiles.loading);
      await untilIdle(page, 100);
      return appearanceNow(page);
    }),
  },
  request: {
    async look(page) {
      const [request] = await Promise.all([page.waitForRequest(/islands_files/), remount(page)]);
      return request.headers().authorization;
    },
  },

  'reader.request': {
    async look(page) {
      const [request] = await Promise.all([page.waitForRequest(/guide\.pdf/), remount(page)]);
      return request.headers().authorization;
    },
  },
  'pages.columns': { given: { layout: 'grid' } },

  inMiniMap: {
    async look(page) {
      await untilIdle(page);
      // The minimap pauses for half a second between pictures.
      await page.waitForTimeout(700);
      return appearanceNow(page, true);
    },
  },
  'tilelayer.sampling': { given: { scale: 4, x: 0, y: 0 } },
  opaque: { given: { scale: 4, x: 0, y: 0 }, look: stat(({ tiles }) => tiles.drawn) },
  cull: { given: { position: 'close', near: 1.3 } },
  'batching.flaresLast': { look: stat(({ drawCalls }) => drawCalls) },
  'spritelayer.sampling': { given: { scale: 2 } },
  'overlay.width': { given: { height: 1000 } },
  'overlay.height': { given: { width: 1000 } },
  'loadingindicator.delay': {
    given: { delay: 0 },
    look: (page) => remount(page).then(() => isSlow(1000, () => page.getByText('Loading…').waitFor())),
  },

  animate: { look: isMoving },
  paused: { look: isMoving },
  spin: { look: isMoving },

  hoverStyle: {
    async look(page) {
      await page.mouse.move(150, 340, { steps: 2 });
      const seen = await appearance(page);
      await page.mouse.move(0, 0);
      return seen;
    },
  },
  'shapeeditor.properties': { given: { tool: 'rect' }, look: drawn },
  'shapeeditor.canEdit': { given: { selection: 'the top three' } },
  'shapeeditor.labels': { given: { selection: 'the polygon' } },
  'shapeeditor.unitsPerPixel': { given: { tool: 'ruler' }, look: drawn },
  'shapeeditor.unit': { given: { tool: 'ruler' }, look: drawn },
  'shapeeditor.format': { given: { tool: 'ruler' }, look: drawn },

  'slow-network.delayMs': {
    given: { delayMs: 0 },
    look: (page) => remount(page).then(() => isSlow(2500, () => untilIdle(page))),
  },
  'four-strategies.zoom': { look: (page) => untilIdle(page).then(async () => (await call(page, 'getView')).zoom) },
  'drag-any-element.inertia': {
    given: { inertia: false },
    look: inRealTime(async (page) => {
      await remount(page);
      await fling(page);
      await page.waitForTimeout(300);
      return page.locator('.stage > div').evaluate((strip) => strip.scrollLeft);
    }),
  },
  'together.delay': {
    given: { delay: 0 },
    async look(page) {
      await remount(page);
      await page.getByRole('button', { name: 'rect' }).first().click();
      await untilIdle(page);
      const pixelsOfSecond = async () => (await appearance(page)).split(',').at(-1);
      const before = await pixelsOfSecond();
      await dragThrough(page, [60, 200], [160, 280]);
      await page.waitForTimeout(500);
      return (await pixelsOfSecond()) === before;
    },
  },
};
