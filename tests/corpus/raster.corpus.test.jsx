import { expect, test } from 'vitest';
import { show } from '../support/mount.jsx';
import { crop, difference, painted, pixelsOf } from '../support/pixels.js';
import { blobOf, file, sharpPixels } from '../support/site.js';

const readme = await (await blobOf('corpus/README.md')).text();
const rows = [...readme.matchAll(/^\| `((?:photos|jpeg|png|webp|avif)\/[^`]+)` .*\| ([^|]+) \|$/gm)];

function listedSize(facts) {
  const size = (/shown (\d+)×(\d+)/.exec(facts) ?? /(\d+)×(\d+)/.exec(facts)).slice(1).map(Number);
  return facts.includes('irot 90') ? size.toReversed() : size;
}

/** libvips ignores a PNG's gamma and treats two of the AVIFs otherwise, so there the browser's `<img>` is the reference. */
async function reference(path, facts) {
  if (!/gAMA|avis|auxC/.test(facts)) return sharpPixels(`corpus/${path}`);
  const image = Object.assign(new Image(), { crossOrigin: '', src: file(`corpus/${path}`) });
  await image.decode();
  return painted(image.naturalWidth, image.naturalHeight, (context) => context.drawImage(image, 0, 0));
}

test('the corpus lists its raster images', () => expect(rows.length).toBeGreaterThanOrEqual(30));

test.each(rows.map(([, path, facts]) => [path, facts]))(
  '%s has its listed size and the right pixels',
  async (path, facts) => {
    const [width, height] = listedSize(facts);
    const size = [Math.min(width, 900), Math.min(height, 700)];
    const viewer = await show({ source: file(`corpus/${path}`), size });
    expect(viewer.errors).toEqual([]);
    expect(viewer.getView()).toMatchObject({ x: width / 2, y: height / 2 });

    viewer.setView({ x: width, y: height, zoom: 1 });
    await viewer.whenIdle();
    const expected = crop(await reference(path, facts), width - size[0], height - size[1], ...size);
    // Decoders differ a little in how they upsample chroma and apply profiles.
    expect(difference(pixelsOf(viewer), expected).mean).toBeLessThan(path.startsWith('png') ? 0.5 : 1);
  },
);
