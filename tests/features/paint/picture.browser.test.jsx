import fc from 'fast-check';
import { recordPicture } from 'react-tiled-canvas';
import { expect, test, vi } from 'vitest';
import { onPlainCanvas, showPaint } from '../../support/painting.jsx';
import { patternPixels } from '../../support/pattern.js';
import { difference, expectSame, painted, pixelsOf } from '../../support/pixels.js';

const image = await createImageBitmap(new ImageData(patternPixels(40, 30), 40));
const set = (name, values) => values.map((value) => [name, value]);
const at = fc.integer({ min: -20, max: 220 });
const size = fc.integer({ min: -40, max: 60 });
const radius = fc.integer({ min: 0, max: 40 });
const angle = fc.integer({ min: -8, max: 8 });
const call = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const DRAWS = fc.oneof(
  ...['fill', 'stroke'].map((name) => call(name)),
  ...['fillRect', 'strokeRect', 'clearRect'].map((name) => call(name, at, at, size, size)),
  ...['fillText', 'strokeText'].map((name) => call(name, fc.constant('Wgj ÅQ'), at, at)),
  call('drawImage', fc.constant(image), at, at),
  call('drawImage', fc.constant(image), radius, radius, size, size, at, at, size, size),
);
const PATHS = fc.oneof(
  ...['beginPath', 'closePath'].map((name) => call(name)),
  ...['moveTo', 'lineTo'].map((name) => call(name, at, at)),
  call('bezierCurveTo', at, at, at, at, at, at),
  call('arc', at, at, radius, angle, angle),
  call('arcTo', at, at, at, at, radius),
  call('ellipse', at, at, radius, radius, angle, angle, angle),
  call('roundRect', at, at, size, size, radius),
);
const STATE = fc.constantFrom(
  ['save'],
  ['save'],
  ['restore'],
  ['clip'],
  ['translate', 30, -10],
  ['rotate', 0.4],
  ['scale', 1.5, 0.7],
  ['setLineDash', [6, 3]],
  ...set('fillStyle', ['red', '#08f8', 'nonsense']),
  ...set('strokeStyle', ['green']),
  ...set('lineWidth', [0.3, 14]),
  ...set('lineJoin', ['round']),
  ...set('lineCap', ['square']),
  ...set('globalAlpha', [0.6]),
  ...set('font', ['italic 40px serif']),
  ...set('fontVariantCaps', ['small-caps']),
  ...set('textAlign', ['right']),
  ...set('textBaseline', ['top']),
  ...set('shadowColor', ['blue', 'blue']),
  ...set('shadowBlur', [12]),
  ...set('shadowOffsetX', [-35]),
  ...set('globalCompositeOperation', ['multiply', 'destination-atop']),
);

function run(context, steps) {
  for (const [name, ...args] of steps) {
    if (typeof context[name] === 'function') context[name](...args);
    else context[name] = args[0];
  }
}

test('in any small window, a replay has the pixels of drawing directly', () => {
  const steps = fc.array(fc.oneof(DRAWS, PATHS, STATE), { minLength: 10, maxLength: 50 });
  const property = fc.property(steps, fc.constantFrom(0.5, 1, 2), (program, scale) => {
    const picture = recordPicture((context) => run(context, program));
    for (let i = 0; i < 16; i++) {
      const rect = { x: (i % 4) * 50, y: (i >> 2) * 50, width: 50, height: 50 };
      const inWindow = (draw) =>
        painted(
          50 * scale,
          50 * scale,
          (context) => (context.setTransform(scale, 0, 0, scale, -rect.x * scale, -rect.y * scale), draw(context)),
        );
      expect(
        difference(
          inWindow((context) => picture(context, { rect, scale })),
          inWindow((context) => run(context, program)),
        ).mean,
      ).toBeLessThan(0.1);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 250 });
});

test('as a layer’s paint it matches a plain canvas, with gradients, patterns, a Path2D and setTransform', async () => {
  function draw(context, base = new DOMMatrix()) {
    context.fillStyle = context.createLinearGradient(0, 0, 600, 0);
    for (const [stop, colour] of ['red', 'blue'].entries()) context.fillStyle.addColorStop(stop, colour);
    context.fillRect(20, 20, 600, context.measureText('wide enough').width);
    const path = new Path2D('M200 150h200v100H200z');
    context.fillStyle = context.createPattern(image, 'repeat');
    context.fill(path);
    path.rect(0, 0, 999, 999);
    context.setTransform(base.translate(300, 300));
    context.strokeRect(0, 0, 50, 20);
  }
  const view = { x: 300, y: 200, zoom: 2 };
  const directly = (context) => draw(context, context.getTransform());
  const pixels = async (paint) => pixelsOf(await showPaint({ paint }, { size: [1000, 700], defaultView: view }));
  const replayed = await pixels(recordPicture(draw));
  expectSame(replayed, await pixels(directly));
  expect(difference(replayed, onPlainCanvas(1000, 700, view, directly)).mean).toBeLessThan(0.3);
});

test('a tile replays only what touches it', () => {
  const picture = recordPicture((context) => {
    for (let i = 0; i < 10_000; i++) context.fillRect((i % 100) * 50 + 10, Math.floor(i / 100) * 50 + 10, 30, 30);
    context.rect(0, 0, 10, 10);
    context.clip();
    context.fillRect(0, 0, 5000, 5000);
  });
  const fillRect = vi.spyOn(OffscreenCanvasRenderingContext2D.prototype, 'fillRect');
  painted(1, 1, (context) => picture(context, { rect: { x: 1000, y: 2000, width: 250, height: 250 }, scale: 1 }));
  expect(fillRect).toHaveBeenCalledTimes(25);
});

test('what cannot be recorded is refused by name', () => {
  expect(() => recordPicture((context) => context.putImageData(new ImageData(1, 1), 0, 0))).toThrow(
    'cannot record putImageData',
  );
  expect(() => recordPicture(async () => {})).toThrow('draws at once');
});
