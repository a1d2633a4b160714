import fc from 'fast-check';
import { expect, test } from 'vitest';
import { limitView } from '../../src/geometry/limits.ts';
import { straightPath } from '../../src/geometry/paths.ts';
import { fitView, followStep, screenToWorld, worldToScreen } from '../../src/geometry/view.ts';
import { between, forAll } from '../support/property.js';

const viewport = { width: 800, height: 600 };
const point = fc.record({ x: between(-1000, 1000), y: between(-1000, 1000) });
const view = fc.record({
  x: between(-1e5, 1e5),
  y: between(-1e5, 1e5),
  zoom: between(0.01, 50),
  rotation: between(-720, 720),
});
const rect = fc.record({
  x: between(-1e4, 1e4),
  y: between(-1e4, 1e4),
  width: between(1, 1e5),
  height: between(1, 1e5),
});
const near = ({ x, y }) => ({ x: expect.closeTo(x, 4), y: expect.closeTo(y, 4) });
const corners = ({ x, y, width, height }) =>
  [0, 1, 2, 3].map((i) => ({ x: x + (i % 2) * width, y: y + (i >> 1) * height }));
const limitsFor = (bounds) => ({ viewport, bounds, contentMaxZoom: 8, padding: 0 });

test('rotation is clockwise: after a quarter turn, what lay to the right lies below', () => {
  expect(worldToScreen({ x: 0, y: 0, zoom: 2, rotation: 90 }, viewport, { x: 10, y: 0 })).toEqual({ x: 400, y: 320 });
});

test('screenToWorld and worldToScreen are inverses', () => {
  forAll(view, point, (v, p) => {
    expect(worldToScreen(v, viewport, screenToWorld(v, viewport, p))).toEqual(near(p));
  });
});

test('a step keeps the world point that was grabbed under the pointer', () => {
  forAll(view, point, point, between(0.2, 5), between(-90, 90), (v, from, to, scale, rotation) => {
    const next = followStep(
      v,
      viewport,
      { dx: to.x - from.x, dy: to.y - from.y, scale, rotation, anchor: to },
      v.zoom * scale,
    );
    expect(worldToScreen(next, viewport, screenToWorld(v, viewport, from))).toEqual(near(to));
  });
});

test('a fit shows every corner and touches the padding', () => {
  forAll(rect, between(0, 360), between(0, 100), (r, rotation, padding) => {
    const shown = corners(r).map((corner) => worldToScreen(fitView(r, viewport, rotation, padding), viewport, corner));
    expect(Math.min(...shown.flatMap(({ x, y }) => [x, y, 800 - x, 600 - y]))).toBeCloseTo(padding, 4);
  });
});

test('a limited view has its centre in the bounds and its zoom in range', () => {
  forAll(view, rect, (v, bounds) => {
    const { x, y, zoom } = limitView(v, limitsFor(bounds));
    expect(x >= bounds.x && x <= bounds.x + bounds.width && y >= bounds.y && y <= bounds.y + bounds.height).toBe(true);
    expect(zoom).toBeLessThanOrEqual(8);
    expect(zoom).toBeGreaterThanOrEqual(Math.min(fitView(bounds, viewport, v.rotation, 0).zoom, 1));
  });
});

test('every corner of a turned picture can be brought into view', () => {
  const bounds = { x: 0, y: 0, width: 5000, height: 3000 };
  forAll(between(0, 360), fc.constantFrom(...corners(bounds)), (rotation, corner) => {
    const { x, y } = worldToScreen(limitView({ ...corner, zoom: 2, rotation }, limitsFor(bounds)), viewport, corner);
    expect(Math.min(x, y, 800 - x, 600 - y)).toBeGreaterThan(-1e-6);
  });
});

test('an animation turns the short way and zooms at an even rate', () => {
  const half = straightPath({ x: 0, y: 0, zoom: 1, rotation: 350 }, { x: 0, y: 0, zoom: 16, rotation: 10 }, 0.5);
  expect(half).toMatchObject({ zoom: 4, rotation: 360 });
});
