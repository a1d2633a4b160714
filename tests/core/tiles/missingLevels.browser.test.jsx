import { xyzSource } from 'react-tiled-canvas';
import { expect, test } from 'vitest';
import { show } from '../../support/mount.jsx';
import { crop, difference, pixelsOf } from '../../support/pixels.js';
import { site } from '../../support/site.js';
import { flatSource } from '../../support/sources.js';

const SMALL = { size: [100, 80] };

test.each([
  ['Deep Zoom', ({ url }) => url('dzi/p.dzi'), 'p_files/\\d/'],
  ['IIIF', ({ url }) => url('iiif/p/info.json'), '/full/'],
  ['Zoomify', ({ url }) => url('zoomify/p/ImageProperties.xml'), '/0-0-0'],
  ['XYZ', ({ url }) => xyzSource({ url: url('google/p/{z}/{y}/{x}.png'), maxLevel: 3 }), '/p/0/'],
])('%s: coarse levels that are listed but not there are made from finer tiles', async (_, sourceOn, match) => {
  const whole = await show({ source: sourceOn(await site()), ...SMALL });
  const server = await site([{ match, status: 404 }]);
  const lacking = await show({ source: sourceOn(server), ...SMALL });
  expect((await server.requests()).some(({ faulted }) => faulted)).toBe(true);
  // The map's picture fills only this corner of its square.
  const [made, listed] = [lacking, whole].map((viewer) => crop(pixelsOf(viewer), 10, 0, 40, 25));
  expect(difference(made, listed).mean).toBeLessThan(3);
  expect([lacking.errors, lacking.queryByRole('alert')]).toEqual([[], null]);
});

test('a canvas whose tiles are all missing says so, until it has something to show', async () => {
  const server = await site([{ match: 'png', status: 403 }]);
  const viewer = await show({ source: server.url('dzi/p.dzi') });
  expect((await viewer.findByRole('alert')).textContent).toMatch(/p_files.*403/);
  await server.setRules([]);
  viewer.setView({ zoom: 2 });
  await viewer.whenIdle();
  await expect.poll(() => viewer.queryByRole('alert')).toBe(null);
});

test('so does one whose source has no tiles to give', async () => {
  const viewer = await show({ source: flatSource({ colour: null }) });
  expect((await viewer.findByRole('alert')).textContent).toContain('has no tiles for this view');
});
