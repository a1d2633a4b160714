import { MiniMap, xyzSource } from 'react-tiled-canvas';
import { expect, test, vi } from 'vitest';
import { mount, show } from '../../support/mount.jsx';
import { crop, difference, pixelsOf } from '../../support/pixels.js';
import { site } from '../../support/site.js';
import { flatSource } from '../../support/sources.js';
import { blobPixels } from '../../support/sprites.jsx';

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

test('an export and the minimap make the missing levels too, though the canvas is zoomed in and asks for none', async () => {
  const [whole, server] = [await site(), await site([{ match: 'p_files/\\d/', status: 404 }])];
  const small = async ({ url }) => {
    const viewer = mount({ source: url('dzi/p.dzi'), defaultView: { zoom: 4 } });
    return blobPixels(await viewer.toBlob({ rect: { x: 0, y: 0, width: 1100, height: 700 }, width: 110 }));
  };
  expect(difference(await small(server), await small(whole)).mean).toBeLessThan(3);

  // Its first picture is whole, with no wait for a second.
  const drawn = vi.spyOn(CanvasRenderingContext2D.prototype, 'drawImage');
  const viewer = mount({ source: server.url('dzi/p.dzi'), defaultView: { zoom: 4 }, children: <MiniMap /> });
  const map = viewer.container.querySelector('[aria-label=Overview] canvas');
  await expect.poll(() => drawn.mock.contexts.some(({ canvas }) => canvas === map)).toBe(true);
  const [first] = drawn.mock.calls[drawn.mock.contexts.findIndex(({ canvas }) => canvas === map)];
  expect(first.getContext('2d').getImageData(20, 20, 1, 1).data[3]).toBe(255);
});
