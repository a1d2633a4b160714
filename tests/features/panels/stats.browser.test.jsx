import { Profiler } from 'react';
import { StatsOverlay } from 'react-tiled-canvas';
import { expect, test, vi } from 'vitest';
import { show, sleep } from '../../support/mount.jsx';
import { flatSource } from '../../support/sources.js';

const ms = (value) => value.toFixed(value < 99 ? 1 : 0);

test('StatsOverlay shows the canvas’s figures, and stops rendering at rest', async () => {
  const onRender = vi.fn();
  const children = (
    <Profiler id="stats" onRender={onRender}>
      <StatsOverlay />
    </Profiler>
  );
  const viewer = await show({ source: flatSource(), defaultView: { zoom: 1 }, cache: { margin: 0 }, children });
  viewer.setView({ x: 2050 }, { duration: 300 });
  await viewer.whenIdle();
  await sleep(700);

  const { fps, frames, frameMs, bytes } = viewer.getStats();
  const panel = viewer.getByRole('group', { name: 'Rendering statistics' });
  for (const text of [
    `${Math.round(fps)} fps frame ${frames}`,
    `min / median ${ms(frameMs.min)} / ${ms(frameMs.median)} ms`,
    `p95 / max ${ms(frameMs.p95)} / ${ms(frameMs.max)} ms`,
    'tiles drawn 4',
    'loading / cached 0 / 5',
    `memory ${(bytes / 2 ** 20).toFixed(1)} MiB`,
    'draw calls 1',
  ]) {
    expect(panel.textContent).toContain(text);
  }
  expect(panel.querySelector('path').getAttribute('d')).toMatch(/^(M[^M]+){2,32}$/);
  onRender.mockClear();
  await sleep(600);
  expect(onRender).not.toHaveBeenCalled();
});

test('it shows GPU time exactly where the timer extension exists', async () => {
  const viewer = await show({ source: flatSource(), children: <StatsOverlay /> });
  const timed = !!viewer.canvas().getContext('webgl2').getExtension('EXT_disjoint_timer_query_webgl2');
  await expect
    .poll(
      () => (
        viewer.invalidate(),
        /frame [1-9]/.test(viewer.root.textContent) && /GPU \d/.test(viewer.root.textContent) === timed
      ),
    )
    .toBe(true);
});

test('it shows the last error, as text', async () => {
  const source = flatSource({ getTile: () => Promise.reject(new Error('<img src=x>')) });
  const viewer = await show({ source, children: <StatsOverlay /> });
  await viewer.findByText(/failed: <img src=x>/);
  expect(viewer.root.querySelector('img')).toBeNull();
});

test('before the view has moved, it shows no rate and no frame times', async () => {
  const viewer = await show({ source: flatSource(), children: <StatsOverlay /> });
  await viewer.findByText(/frame [1-9]/);
  expect(viewer.root.textContent).toContain('Move to measure');
  expect(viewer.root.textContent).not.toMatch(/fps|median|p95/);
});
