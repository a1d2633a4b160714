import { pdfSource } from 'react-tiled-canvas/pdf';
import { expect, test } from 'vitest';
import { mountPages, pdf } from '../../support/documents.jsx';
import { show } from '../../support/mount.jsx';
import { colourOfPage } from '../../support/pageColours.js';
import { coloursOf, crop, pixelsOf } from '../../support/pixels.js';
import { file } from '../../support/site.js';

test('a page that never finishes holds up no other, and fails in its own place', async () => {
  const viewer = mountPages({ source: pdf('endless'), layout: 'row', gap: 0 }, { size: [600, 300] });
  await expect
    .poll(() => viewer.canvas() && [100, 500].map((x) => viewer.colourAt(x, 250)))
    .toEqual([0, 2].map(colourOfPage));
  expect(viewer.errors).toEqual([]);
  await viewer.whenIdle();
  expect((await viewer.findByRole('alert')).textContent).toContain('its page 2 took more than 20 s');
  viewer.setView({ x: 500, zoom: 4 });
  await viewer.whenIdle();
  expect([viewer.colourAt(300, 150), viewer.errors.length]).toEqual([colourOfPage(2), 1]);
});

// Needs Debian's fonts-dejavu-core.
const FONT = file('fonts/truetype/dejavu/DejaVuSans.ttf');

test.each([
  [0, { 'Gorod-Bold': FONT }],
  [1, { '*': FONT }],
  [
    2,
    async (name, sample) => name === 'TimesNewRomanPS-BoldMT' && sample === 'Жук' && (await fetch(FONT)).arrayBuffer(),
  ],
])('a supplied font draws the Cyrillic of page %i', async (page, fonts) => {
  const viewer = await show({ source: pdfSource(file('pdf/cyrillic.pdf'), { page, fonts }), size: [200, 100] });
  expect(coloursOf(crop(pixelsOf(viewer), 0, 0, 200, 50))).toContain('0,0,0,255');
  expect(viewer.errors).toEqual([]);
});
