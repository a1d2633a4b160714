import { expect, test, vi } from 'vitest';
import { show, sleep } from '../../support/mount.jsx';
import { coloursOf, pixelAt, pixelsOf } from '../../support/pixels.js';
import { site } from '../../support/site.js';
import { BLUE, RED } from '../../support/sources.js';

const svg = (attributes, inner = '') => `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${inner}</svg>`;
const open = (text, props) => show({ source: new File([text], 'a.svg'), ...props });
const halves = '<rect width="200" height="100" fill="blue"/><path d="M0 0H150.25V100H0z" fill="red"/>';

test.each([1, 16, 1024, 2 ** 20])('an edge is sharp and in its place at zoom %d', async (zoom) => {
  const viewer = await open(svg('width="200" height="100"', halves), {
    bounds: null,
    defaultView: { x: 150.25, y: 50, zoom },
  });
  expect(viewer.getView().zoom).toBe(zoom);
  expect([198, 201].map((x) => pixelAt(pixelsOf(viewer), x, 150))).toEqual([RED, BLUE]);
});

test('a curve is drawn again at each level', async () => {
  const circle = '<rect width="200" height="100" fill="blue"/><circle cx="50" cy="50" r="30" fill="red"/>';
  const viewer = await open(svg('viewBox="0 0 200 100"', circle), { defaultView: { x: 80, y: 50, zoom: 64 } });
  const pixels = pixelsOf(viewer);
  const blended = Array.from({ length: 400 }, (_, x) => pixelAt(pixels, x, 20)[0]).filter(
    (red) => red > 0 && red < 255,
  );
  expect(blended.length).toBeLessThanOrEqual(2);
  expect([pixelAt(pixels, 150, 20), pixelAt(pixels, 250, 20)]).toEqual([RED, BLUE]);
});

test.each([
  ['width="2in" height="72pt"', '', [192, 96]],
  ['width="100%" height="100%" viewBox="-5,-5,40,30"', '', [40, 30]],
  ['width="80" viewBox="0 0 40 30"', '', [80, 60]],
  ['viewBox="0 0 1.5 0.5"', '', [1.5, 0.5]],
  ['', '<rect x="500" y="20" width="130" height="400"/>', [630, 420]],
  ['', '<rect width="100%" height="100%"/>', [300, 150]],
])('with %s %s its size is %j', async (attributes, inner, size) => {
  const { x, y } = (await open(svg(attributes, inner))).getView();
  expect([2 * x, 2 * y]).toEqual(size);
});

test('a size that is not whole is filled to its edges', async () => {
  const viewer = await open(svg('viewBox="0 0 1.5 0.5"', '<rect width="1.5" height=".5" fill="red"/>'), {
    size: [384, 128],
  });
  expect(coloursOf(pixelsOf(viewer))).toEqual([RED.join()]);
});

test('it opens after a long comment and a doctype, in Latin-1, without its namespace, and holding HTML', async () => {
  const text = `<?xml version="1.0" encoding="ISO-8859-1"?><!--${'é <b> '.repeat(400)}--><!DOCTYPE svg [<!ENTITY c "red">]>
    <svg width="40" height="30"><rect width="40" height="30" fill="&c;"/><foreignObject width="1" height="1"/></svg>`;
  const viewer = await open(Uint8Array.from(text, (letter) => letter.charCodeAt(0)));
  expect([viewer.errors, coloursOf(pixelsOf(viewer))]).toEqual([[], [RED.join()]]);
});

test('its scripts never run, and it loads nothing', async () => {
  const server = await site();
  const call = `fetch('${server.url('ran')}')`;
  const viewer = await open(
    svg(`onload="${call}"`, `<script>${call}</script><image href="${server.url('plain/p3.png')}"/>${halves}`),
  );
  await sleep(200);
  expect([viewer.errors, await server.requests()]).toEqual([[], []]);
  expect(viewer.getView().x).toBe(100);
});

test('one that is not well-formed says so', async () => {
  expect((await open(svg('width="5" height="5"', '<g>'))).errors).toMatchObject([
    { code: 'decode', url: 'a.svg', message: expect.stringContaining('well-formed') },
  ]);
});

test('a view’s tiles come from a few passes over the drawing, not one each', async () => {
  const draw = vi.spyOn(OffscreenCanvasRenderingContext2D.prototype, 'drawImage');
  const passes = () => draw.mock.calls.filter(([image]) => image instanceof HTMLImageElement).length;
  const viewer = await open(svg('width="200" height="100"', halves), { size: [1200, 800], cache: { margin: 0 } });
  draw.mockClear();
  viewer.setView({ x: 150.25, y: 50, zoom: 64 });
  await viewer.whenIdle();
  expect([598, 601].map((x) => pixelAt(pixelsOf(viewer), x, 790))).toEqual([RED, BLUE]);
  expect(passes()).toBeOneOf([1, 2, 3]);
});
