import { MeshLayer } from 'react-tiled-canvas/mesh';
import { createShapes, ShapeLayer } from 'react-tiled-canvas/shapes';
import { tiffSource } from 'react-tiled-canvas/tiff';
import { zarrSource } from 'react-tiled-canvas/zarr';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PATIENCE } from '../../../src/base/workers/jobClient.ts';
import { createBall } from '../../../stories/support/ball.ts';
import { showLayer } from '../../support/measured.jsx';
import { show } from '../../support/mount.jsx';
import { fill, showPaint } from '../../support/painting.jsx';
import { coloursOf, expectSame, pixelAt, pixelsOf } from '../../support/pixels.js';
import { file, site } from '../../support/site.js';
import { BLUE, RED } from '../../support/sources.js';

const CLEAR = [0, 0, 0, 0];
const failedIn = (viewer) => viewer.getStats().tiles.failed;

function beImpatient() {
  const { usual } = PATIENCE;
  PATIENCE.usual = 2;
  onTestFinished(() => void (PATIENCE.usual = usual));
}

/** Has `stop` called on the first worker that is sent such a job. */
function stopAtFirst(job, stop) {
  const stopped = [];
  // oxlint-disable-next-line typescript/unbound-method
  const { postMessage } = Worker.prototype;
  const spy = vi.spyOn(Worker.prototype, 'postMessage').mockImplementation(function (message, transfer) {
    postMessage.call(this, message, transfer);
    if (stopped.length || !message.tiledCanvas.some((order) => order.job === job)) return;
    stopped.push(this);
    stop(this);
  });
  onTestFinished(() => spy.mockRestore());
  return stopped;
}

const throwIn = (worker) => queueMicrotask(() => worker.dispatchEvent(new ErrorEvent('error')));

test('a tile that cannot be repainted shows nothing of its old picture, counts as failed, and is told of each time', async () => {
  let colour = 'red';
  let isBroken = false;
  const paint = (context, info) => (isBroken && info.rect.x === 0 ? JSON.parse('!') : fill(context, info, colour));
  const viewer = await showPaint({ paint });
  const state = () => [
    pixelAt(pixelsOf(viewer), 9, 9),
    pixelAt(pixelsOf(viewer), 300, 9),
    failedIn(viewer),
    viewer.errors.length,
  ];
  for (const [next, expected] of [
    [
      ['blue', true],
      [CLEAR, BLUE, 2, 1],
    ],
    [
      ['red', false],
      [RED, RED, 0, 1],
    ],
    [
      ['blue', true],
      [CLEAR, BLUE, 2, 2],
    ],
  ]) {
    [colour, isBroken] = next;
    viewer.layer.invalidate();
    await viewer.whenIdle();
    expect(state()).toEqual(expected);
  }
});

test('nor does the old picture stand in from another zoom', async () => {
  let isBroken = false;
  const viewer = await showPaint({
    paint: (context, info) => (isBroken ? JSON.parse('!') : fill(context, info, 'red')),
  });
  isBroken = true;
  viewer.layer.invalidate();
  viewer.setView({ zoom: 3 });
  await viewer.whenIdle();
  expect(coloursOf(pixelsOf(viewer))).toEqual([CLEAR.join()]);
});

test('a plane that cannot be loaded does not leave the last one showing', async () => {
  const server = await site();
  const layer = await showLayer({ source: zarrSource(server.url('zarr/stack')), plane: { z: 0 } });
  await server.setRules([{ status: 400 }]);
  layer.set({ plane: { z: 3 } });
  await layer.whenIdle();
  expect([coloursOf(pixelsOf(layer)), failedIn(layer) > 0, layer.errors[0].status]).toEqual([
    [CLEAR.join()],
    true,
    400,
  ]);
});

test.each([
  ['throws', throwIn],
  ['ends with no word', (worker) => worker.terminate()],
])('a shape that is deleted as its worker %s is gone from the picture', async (_, stop) => {
  beImpatient();
  const shapes = createShapes([10, 100].map((x) => ({ type: 'rect', x, y: 10, width: 50, height: 50 })));
  const viewer = await show({
    view: { x: 200, y: 150, zoom: 1 },
    children: <ShapeLayer shapes={shapes} style={{ fill: 'red' }} />,
  });
  const stopped = stopAtFirst('tile', stop);
  shapes.remove(shapes.ids()[0]);
  await viewer.whenIdle();
  expect([
    stopped.length,
    viewer.errors,
    pixelAt(pixelsOf(viewer), 30, 30),
    pixelAt(pixelsOf(viewer), 120, 30),
  ]).toEqual([1, [], CLEAR, RED]);
});

test.each([
  ['a photograph', 'cutImage', () => ({ source: file('plain/odd.png') })],
  ['a pyramid', 'fetchTile', () => ({ source: file('dzi/p.dzi') })],
  ['a TIFF', 'toPicture', () => ({ source: tiffSource(file('tiff/lzw.tif')) })],
  ['a Zarr', 'decodeChunk', () => ({ source: zarrSource(file('zarr/stack')) })],
  ['a model', 'tile', () => ({ children: <MeshLayer source={createBall(200)} /> })],
])('%s comes out the same though a worker dies on the way', async (_, job, props) => {
  const untroubled = await show(props());
  const expected = pixelsOf(untroubled);
  const viewer = await show(props());
  untroubled.unmount();
  viewer.update({ source: null, children: null });
  await viewer.whenIdle();
  const stopped = stopAtFirst(job, (worker) =>
    worker.addEventListener('message', () => throwIn(worker), { once: true }),
  );
  viewer.update(props());
  await viewer.whenIdle();
  expect([stopped.length, viewer.errors]).toEqual([1, []]);
  expectSame(pixelsOf(viewer), expected);
});

test.each([
  ['toPicture', () => tiffSource(file('tiff/lzw.tif'))],
  ['decodeChunk', () => zarrSource(file('zarr/stack'))],
])('%s runs on several cores', async (job, source) => {
  vi.spyOn(navigator, 'hardwareConcurrency', 'get').mockReturnValue(4);
  const posts = vi.spyOn(Worker.prototype, 'postMessage');
  await show({ source: source(), size: [1100, 700] });
  const has = (i) => posts.mock.calls[i][0].tiledCanvas.some((order) => order.job === job);
  expect(new Set(posts.mock.contexts.filter((_, i) => has(i))).size).toBeGreaterThan(1);
});

test('when an app’s worker ends with no word, the others take its tiles, and after the last they fail', async () => {
  beImpatient();
  const workers = [0, 1].map(
    () => new Worker(new URL('../../support/paint.worker.js', import.meta.url), { type: 'module' }),
  );
  const viewer = await showPaint({ worker: workers, data: { colour: 'red' } });
  const after = async (worker, colour) => {
    worker.terminate();
    viewer.updateLayer({ data: { colour } });
    await viewer.whenIdle();
    return [coloursOf(pixelsOf(viewer)), viewer.errors.map(({ message }) => message)];
  };
  expect(await after(workers[0], 'blue')).toEqual([[BLUE.join()], []]);
  expect(await after(workers[1], 'red')).toEqual([
    [CLEAR.join()],
    ['A paint failed: its worker has ended, or stopped answering.'],
  ]);
});
