import { createShapes, loadShapes } from 'react-tiled-canvas/shapes';
import { expect, test } from 'vitest';
import { allOf, feature, polygonOf, ring, square } from '../../support/shapes.js';

test.each([false, true])(
  'a saved file loads whole from its URL, with progress, on the browser’s own streams: gzip %s',
  async (gzip) => {
    const shapes = createShapes(
      Array.from({ length: 5000 }, (_, n) => ({ type: 'polygon', points: ring(n, 0, 9), properties: { n: `µ${n}` } })),
    );
    const shares = [];
    const again = await loadShapes(URL.createObjectURL(await shapes.save({ gzip })), {
      onProgress: (share) => shares.push(share),
    });
    expect(JSON.stringify(allOf(again)) === JSON.stringify(allOf(shapes))).toBe(true);
    // The download is the first 0.4.
    expect([shares[0] <= 0.4, shares.at(-1)]).toEqual([true, 1]);
  },
);

test('Windows-1252’s own letters are read, and a damaged gzip file is named', async () => {
  const [before, after] = JSON.stringify(feature(polygonOf(square(0, 0, 1)), { id: '@' })).split('@');
  const shapes = await loadShapes(new Blob([before, Uint8Array.of(0x80, 0xb5), after]), { onWarning() {} });
  expect(shapes.ids()).toEqual(['€µ']);
  await expect(loadShapes((await shapes.save({ gzip: true })).slice(0, 40))).rejects.toThrow('damaged gzip');
});
