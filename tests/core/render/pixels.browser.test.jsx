import { TileLayer } from 'react-tiled-canvas';
import { describe, expect, test } from 'vitest';
import { BROWSER, screenshot, setPixelRatio } from '../../support/driver.js';
import { frames, mount, show } from '../../support/mount.jsx';
import { coloursOf, crop, difference, expectSame, painted, pixelAt, pixelsOf } from '../../support/pixels.js';
import { file, sharpPixels } from '../../support/site.js';
import { BLUE, flatImage, flatSource, GREEN, RED } from '../../support/sources.js';

const odd = await sharpPixels('plain/odd.png');
const GLASS = [0, 0, 255, 128];

describe('zoom 1 at rest equals sharp’s pixels', () => {
  const sources = ['plain/odd.png', 'dzi/p.dzi', 'dzi-plain/p.dzi', 'dzi-large/p.dzi', 'dzi-small/p.dzi'];

  test.each(sources)('over the whole of %s', async (path) => {
    const viewer = await show({ source: file(path), size: [1101, 703] });
    expect(viewer.getView().zoom).toBe(1);
    expectSame(pixelsOf(viewer), odd);
    expect(viewer.errors).toEqual([]);
  });

  test.each([1, 2, 3])('on the screen at pixel ratio %d, from a view between pixels', async (ratio) => {
    await setPixelRatio(ratio);
    await show({ source: file('dzi/p.dzi'), size: [301, 200], defaultView: { x: 400.4, y: 300.1, zoom: 1 } });
    await frames(2);
    expectSame(await screenshot(301 * ratio, 200 * ratio), crop(odd, 250, 200, 301, 200, ratio));
  });

  test.each([90, 180, 270])('turned by %d°', async (rotation) => {
    const viewer = await show({
      source: file('dzi/p.dzi'),
      size: [301, 200],
      defaultView: { x: 500.2, y: 300.3, zoom: 1, rotation },
    });
    const bitmap = await createImageBitmap(odd);
    const corner = viewer.worldToScreen({ x: 0, y: 0 });
    const expected = painted(301, 200, (context) => {
      context.translate(Math.round(corner.x), Math.round(corner.y));
      context.rotate((rotation * Math.PI) / 180);
      context.drawImage(bitmap, 0, 0);
    });
    expectSame(pixelsOf(viewer), expected);
  });
});

test('every device pixel is used at ratios 1, 1.5, 2 and 3, as the ratio changes while mounted', async () => {
  const viewer = await show({ source: file('dzi/p.dzi'), size: [200, 100] });
  for (const ratio of [1.5, 3, 1, 2]) {
    await setPixelRatio(ratio);
    await expect.poll(() => viewer.canvas().width).toBe(200 * ratio);
    viewer.setView({ x: 500, y: 300, zoom: 1 / ratio });
    await viewer.whenIdle();
    expectSame(pixelsOf(viewer), crop(odd, 500 - 100 * ratio, 300 - 50 * ratio, 200 * ratio, 100 * ratio));
  }
});

test.each(['plain/odd.png', 'dzi/p.dzi', 'dzi-large/p.dzi'])(
  'magnified, %s is filtered across tile edges as one image',
  async (path) => {
    const bitmap = await createImageBitmap(odd);
    const viewer = await show({ source: file(path), size: [800, 600], defaultView: { x: 550, y: 265, zoom: 6.3 } });
    const expected = painted(800, 600, (context) => {
      context.setTransform(6.3, 0, 0, 6.3, 400 - 550 * 6.3, 300 - 265 * 6.3);
      context.drawImage(bitmap, 0, 0);
    });
    // The 2D canvas filters in sixteenths of a pixel. A clamped edge would be off by up to 127.
    expectSame(pixelsOf(viewer), expected, 32);
  },
);

test.each(['glass/p.dzi', 'glass-plain/p.dzi', 'plain/glass.png'])(
  'translucent %s has no hairline and no doubled edge',
  async (path) => {
    // Over another layer, where a pixel that is written twice is blended twice.
    const viewer = await show({
      source: flatSource({ width: 900, height: 700 }),
      size: [240, 180],
      children: <TileLayer source={file(path)} />,
    });
    for (const rotation of [0, 0.01, 17, 45, 90, 133.3]) {
      for (const zoom of [0.47, 0.731, 1.37, 3.3]) {
        viewer.setView({ x: 503.3, y: 381.7, zoom, rotation });
        await viewer.whenIdle();
        expect(coloursOf(pixelsOf(viewer))).toEqual(['127,0,128,255']);
      }
    }
  },
);

test('a stand-in fills only what is missing, and never shows through a translucent tile', async () => {
  const source = flatSource({
    width: 512,
    colour: ({ scale }) => (scale === 1 ? GLASS : [255, 0, 0, 128]),
    hold: ({ scale }) => scale === 1,
  });
  const viewer = mount({ source, defaultView: { zoom: 1 } });
  await expect.poll(() => source.held().length).toBe(4);
  source.release(({ column, row }) => column + row === 0);
  await expect.poll(() => viewer.getStats().tiles.drawn).toBe(2);
  const pixels = pixelsOf(viewer);
  expect(coloursOf(crop(pixels, 0, 0, 200, 150))).toEqual([GLASS.join()]);
  expect(coloursOf(crop(pixels, 200, 0, 200, 300))).toEqual(['255,0,0,128']);
  expect(coloursOf(crop(pixels, 0, 150, 200, 150))).toEqual(['255,0,0,128']);
});

test('where tiles of three levels meet in a turned view, every pixel is written once', async () => {
  const source = flatSource({
    width: 2048,
    tileSize: 64,
    colour: GLASS,
    hold: ({ level, column, row }) => level > 0 && (column + 2 * row) % 3 === 0,
  });
  const viewer = mount({
    source: flatSource({ width: 2048 }),
    defaultView: { zoom: 1 },
    children: <TileLayer source={source} />,
  });
  await expect.poll(() => viewer.getStats().tiles.drawn).toBeGreaterThan(20);
  for (let step = 0; step < 30; step++) {
    viewer.setView({ zoom: 1 - step * 0.023, rotation: 7 + step * 11.3 });
    await frames(3);
    expectSame(pixelsOf(viewer), flatImage(400, 300, [127, 0, 128, 255]), 1);
  }
});

test('nothing of an old tile, or of padding, bleeds into a partial edge tile', async () => {
  const padded = ({ width, height }) =>
    painted(256, 256, (context) => {
      context.putImageData(flatImage(256, 256, BLUE), 0, 0);
      context.putImageData(flatImage(width, height, GREEN), 0, 0);
    });
  const viewer = await show({ source: flatSource({ width: 300 }), bounds: null, defaultView: { zoom: 1 } });
  for (const source of [
    flatSource({ width: 300, height: 270, colour: GREEN }),
    flatSource({ width: 300, height: 270, getTile: padded }),
  ]) {
    viewer.update({ source });
    await viewer.whenIdle();
    viewer.setView({ x: 290, y: 260, zoom: 7.3 });
    await viewer.whenIdle();
    expect(coloursOf(pixelsOf(viewer))).toEqual(['0,0,0,0', GREEN.join()]);
  }
});

test('coarse levels of an odd size do not shift against the fine one', async () => {
  // Left of 640 is red at every level. The level of scale 8 is 129 pixels, or 1032 units, wide.
  const getTile = ({ rect, width, height, scale }) =>
    painted(width, height, (context) => {
      context.putImageData(flatImage(width, height, BLUE), 0, 0);
      context.fillStyle = 'red';
      context.fillRect(0, 0, Math.max((640 - rect.x) / scale, 0), height);
    });
  const source = flatSource({ width: 1025, levels: [{ scale: 8 }], getTile });
  const viewer = await show({ source, size: [800, 100], maxZoom: 2, defaultView: { x: 825, zoom: 2 } });
  const pixels = pixelsOf(viewer);
  const reds = Array.from({ length: 800 }, (_, x) => pixelAt(pixels, x, 50)[0]);
  expect(reds.findIndex((red) => red < 128)).toBe(viewer.worldToScreen({ x: 640, y: 0 }).x);
});

test('a world 2^32 wide does not jitter at its far corner', async () => {
  const far = 2 ** 32 - 256;
  const source = flatSource({ width: 2 ** 32, colour: ({ column }) => (column % 2 ? GREEN : RED) });
  const viewer = await show({ source, defaultView: { x: far, y: far + 200, zoom: 7.5 } });
  for (let step = 0; step < 10; step++) {
    viewer.setView({ x: far + step / 7.5 });
    await viewer.whenIdle();
    const pixels = pixelsOf(viewer);
    expect([pixelAt(pixels, 199 - step, 150), pixelAt(pixels, 200 - step, 150)]).toEqual([RED, GREEN]);
  }
  expect(source.requests.some(({ column }) => column === 2 ** 24 - 1)).toBe(true);
});

// WebKit premultiplies such a bitmap twice.
test.skipIf(BROWSER === 'webkit')(
  'a tile that is not premultiplied is drawn the right way up and at the right strength',
  async () => {
    const image = flatImage(64, 64, [200, 100, 0, 51]);
    image.data.fill(255, 0, 64 * 4);
    const bitmap = await createImageBitmap(image, { premultiplyAlpha: 'none' });
    const viewer = await show({ source: flatSource({ width: 64, getTile: () => bitmap }), size: [64, 64] });
    expectSame(pixelsOf(viewer), image, 1);
    expect(bitmap.width).toBe(64);
  },
);

test('a tile that comes at twice its size is scaled to its place', async () => {
  const getTile = ({ width, height }) =>
    painted(width * 2, height * 2, (context) => {
      context.fillStyle = 'red';
      context.fillRect(0, 0, width, height * 2);
    });
  const pixels = pixelsOf(await show({ source: flatSource({ width: 200, getTile }), size: [200, 200] }));
  expect([pixelAt(pixels, 98, 190), pixelAt(pixels, 102, 190)]).toEqual([RED, [0, 0, 0, 0]]);
});

test.each([
  ['rgb(0 0 255 / 50.2%)', ['0,0,0,0', GLASS.join()]],
  ['checkerboard', ['0,0,0,0', '204,204,204,255', '255,255,255,255']],
])('placeholder %s fills the content until tiles come', async (placeholder, colours) => {
  const source = flatSource({ width: 200, hold: () => true });
  const viewer = mount({ source, placeholder, defaultView: { zoom: 1 } });
  await expect.poll(() => coloursOf(pixelsOf(viewer))).toEqual(colours);
  source.release();
  await viewer.whenIdle();
  expect(coloursOf(pixelsOf(viewer))).toEqual(['0,0,0,0', RED.join()]);
});

test('a resize is drawn before the browser paints', async () => {
  const viewer = await show({ source: flatSource(), defaultView: { zoom: 1 } });
  // Observers run in the order that they were made, and last of all before painting.
  const seen = new Promise((resolve) => {
    const observer = new ResizeObserver(
      () => viewer.root.clientWidth === 420 && (resolve(pixelsOf(viewer)), observer.disconnect()),
    );
    observer.observe(viewer.root);
  });
  viewer.root.style.width = '420px';
  expect(difference(await seen, flatImage(420, 300, RED)).max).toBe(0);
});
