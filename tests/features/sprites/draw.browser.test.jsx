import { DrawLayer, packAtlas } from 'react-tiled-canvas/sprites';
import { expect, test, vi } from 'vitest';
import { frames, show, sleep } from '../../support/mount.jsx';
import { coloursOf, difference, expectSame, painted, pixelAt, pixelsOf } from '../../support/pixels.js';
import { flatSource } from '../../support/sources.js';
import { blobPixels, canvasOf, figure, showSprites, STAGE } from '../../support/sprites.jsx';

const atlas = await packAtlas({ f: figure(20, 12, 3), floor: { image: figure(), wrap: true } });
const drawn = (draw, props, layer) =>
  show({ ...STAGE, ...props, children: <DrawLayer atlas={atlas} draw={draw} {...layer} /> });

test('a sprite is drawn as a field draws it', async () => {
  const look = { rotation: 30, scale: { x: 2, y: -3 }, anchor: { x: 0.2, y: 0.7 }, tint: '#80ffff', opacity: 0.8 };
  const props = { defaultView: { x: 90, y: 50, zoom: 1.2, rotation: -20 } };
  const viewer = await drawn((pen) => pen.sprite('f', 70, 40, look), props);
  const field = await showSprites(atlas, [{ name: 'f', x: 70, y: 40, ...look }], {}, props);
  expect(coloursOf(pixelsOf(viewer)).length).toBeGreaterThan(20);
  expectSame(pixelsOf(viewer), pixelsOf(field), 8);
});

test('shapes, transforms and blends match a 2D canvas', async () => {
  const viewer = await drawn((pen) => {
    pen.rect(0, 0, 200, 90, '#406080');
    pen.save();
    pen.translate(50, 10);
    pen.rotate(90);
    pen.scale(2, 3);
    pen.blend('multiply');
    pen.rect(0, 0, 10, 10, 'orange');
    pen.restore();
    pen.strip([60, 10, 60, 30, 80, 10, 80, 30, 100, 10, 100, 30], 'rgb(255 0 0 / 0.5)');
    pen.blend('add');
    pen.fan([110, 10, 130, 10, 130, 30, 110, 30], 0x102030);
    pen.blend('screen');
    pen.triangles([140, 10, 160, 10, 140, 30, 160, 10, 140, 30, 160, 30], '#808080');
    pen.blend('normal');
    pen.transform(1, 0, 0, 1, 0, 50);
    pen.line(10, 0, 100, 0, 'white', 4);
    pen.line(150.5, -10, 150.5, 20, 'black');
  });
  const expected = painted(200, 100, (context) => {
    const rect = (globalCompositeOperation, fillStyle, ...box) =>
      Object.assign(context, { globalCompositeOperation, fillStyle }).fillRect(...box);
    rect('source-over', '#406080', 0, 0, 200, 90);
    rect('multiply', 'orange', 20, 10, 30, 20);
    rect('source-over', 'rgb(255 0 0 / 0.5)', 60, 10, 40, 20);
    rect('lighter', '#102030', 110, 10, 20, 20);
    rect('screen', '#808080', 140, 10, 20, 20);
    rect('source-over', 'white', 10, 48, 90, 4);
    rect('source-over', 'black', 150, 40, 1, 30);
  });
  expectSame(pixelsOf(viewer), expected, 2);
});

test.each([0, 20 * 2 ** 27])('a tiled fill repeats with no seam, %d units from its corner', async (far) => {
  const rect = { x: -far, y: -far * 0.6, width: 2 * far + 150, height: 2 * far + 90 };
  const viewer = await drawn((pen) => pen.tile('floor', rect), { defaultView: { x: 50, y: 40, zoom: 2.5 } });
  const expected = painted(200, 100, (context) => {
    context.setTransform(2.5, 0, 0, 2.5, -25, -50);
    Object.assign(context, { fillStyle: context.createPattern(canvasOf(figure()), 'repeat') }).fillRect(0, 0, 150, 90);
  });
  expectSame(pixelsOf(viewer), expected, 20);
});

test('zoomed far in, shapes and sprites that reach way past the canvas are still in place', async () => {
  const viewer = await drawn(
    (pen) => {
      pen.sprite('f', 0, 0);
      pen.rect(0.001, -1e9, 1e9, 1e9, 'white');
      pen.line(-1e6, -1e6, 1e6, 1e6, 'black', 1e-4);
    },
    { defaultView: { x: 0, y: 0, zoom: 50_000 } },
    { sampling: 'pixelated' },
  );
  const at = (x, y) => pixelAt(pixelsOf(viewer), x, y).slice(0, 3);
  expect([at(149, 20), at(150, 20), at(130, 80), at(20, 5), at(20, 95)]).toEqual([
    [224, 32, 16],
    [255, 255, 255],
    [0, 0, 0],
    [16, 192, 64],
    [224, 32, 16],
  ]);
});

test('a sprite moves smoothly below a pixel', async () => {
  const viewer = await drawn(() => {});
  const edge = [];
  for (let step = 0; step < 8; step++) {
    viewer.update({ children: <DrawLayer atlas={atlas} draw={(pen) => pen.sprite('f', 50 + step / 8, 50)} /> });
    await viewer.whenIdle();
    edge.push(pixelAt(pixelsOf(viewer), 60, 50)[3]);
  }
  edge.forEach((alpha, step) => expect(alpha).toBeCloseTo(step * 32, -1));
});

test('it is told what is in view, draws only when asked or animated, and appears in toBlob', async () => {
  const draw = vi.fn((pen) => pen.rect(0, 0, 10, 10, 'blue'));
  const viewer = await drawn(draw, { source: flatSource() }, { x: 20, scale: 2 });
  expect(draw.mock.lastCall[1]).toMatchObject({ rect: { x: -10, y: 0, width: 100, height: 50 }, scale: 2 });
  expect(difference(await blobPixels(await viewer.toBlob()), pixelsOf(viewer)).max).toBe(0);
  expect(pixelAt(pixelsOf(viewer), 39, 19)).toEqual([0, 0, 255, 255]);
  await sleep(100);
  draw.mockClear();
  await frames(4);
  expect(draw).not.toHaveBeenCalled();
  viewer.update({ children: <DrawLayer draw={draw} animate /> });
  await expect.poll(() => draw.mock.calls.length).toBeGreaterThan(5);
});

test.each([
  [(pen) => pen.sprite('g', 0, 0), 'The atlas has nothing named "g"'],
  [(pen) => pen.tile('f', { x: 0, y: 0, width: 9, height: 9 }), 'To tile "f", pack it as { image, wrap: true }.'],
  [(pen) => pen.rect(0, 0, NaN, 1, 'red'), 'width must be a finite number'],
  [(pen) => pen.rect(0, 0, 1, 1, 'reddish'), 'color must be a CSS colour, but is "reddish"'],
  [(pen) => pen.triangles([0, 0, 1, 1], 'red'), 'The length of points must be a multiple of 6'],
  [(pen) => pen.blend('burn'), 'blend must be one of'],
  [(pen) => pen.circle(), 'A draw callback failed: pen.circle is not a function'],
])('fault %# is reported once, and what was drawn before it shows', async (fault, message) => {
  const viewer = await drawn((pen) => (pen.rect(0, 0, 9, 9, 'red'), fault(pen)), {}, { animate: true });
  await frames(3);
  expect(viewer.errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
  expect(pixelAt(pixelsOf(viewer), 4, 4)).toEqual([255, 0, 0, 255]);
});
