import { iiifSource } from 'react-tiled-canvas';
import { expect, test } from 'vitest';
import { show } from '../../support/mount.jsx';
import { patternPixels } from '../../support/pattern.js';
import { crop, difference, expectSame, pixelAt, pixelsOf, shrunk } from '../../support/pixels.js';
import { file, origin, sharpPixels } from '../../support/site.js';
import { RED } from '../../support/sources.js';

test.each([
  ['IIIF', `${origin}/iipsrv?IIIF=/smooth/p.tif/info.json`],
  ['IIIF, by its base URL', iiifSource(`${origin}/iipsrv?IIIF=/smooth/p.tif`)],
  ['Deep Zoom', `${origin}/iipsrv?DeepZoom=/smooth/p.tif.dzi`],
  ['Zoomify', `${origin}/iipsrv?Zoomify=/smooth/p.tif/ImageProperties.xml`],
])('a real IIPImage server shows through %s, at every level', async (_, source) => {
  const picture = await sharpPixels('smooth/p.tif');
  const viewer = await show({ source, size: [1000, 700], minZoom: 0.01, bounds: null });
  for (const factor of [1, 2, 4, 8]) {
    const expected = shrunk(picture, factor);
    const [width, height] = [Math.min(expected.width, 1000), Math.min(expected.height, 700)];
    const [left, top] = [expected.width - width, expected.height - height];
    viewer.setView({ x: (left + 500) * factor, y: (top + 350) * factor, zoom: 1 / factor });
    await viewer.whenIdle();
    expect(viewer.errors).toEqual([]);
    expect(
      difference(crop(pixelsOf(viewer), 0, 0, width, height), crop(expected, left, top, width, height)).mean,
    ).toBeLessThan(2);
  }
});

test('a 20,000×20,000 PNG opens', { timeout: 240_000 }, async () => {
  // The fixture is made on the first request, which takes longer than the loader waits for a byte.
  await fetch(file('huge/none'));
  const viewer = await show({ source: file('huge/p.png') });
  expect([viewer.errors, pixelAt(pixelsOf(viewer), 200, 150)]).toEqual([[], RED]);
  viewer.setView({ x: 20_000, y: 20_000, zoom: 1 });
  await viewer.whenIdle();
  expectSame(pixelsOf(viewer), new ImageData(patternPixels(400, 300), 400));
});
