import { loadAtlas, packAtlas } from 'react-tiled-canvas/sprites';
import { expect, test, vi } from 'vitest';
import { crop, expectSame, painted, pixelsOf } from '../../support/pixels.js';
import { file, sharpPixels } from '../../support/site.js';
import { flatImage, RED } from '../../support/sources.js';
import { canvasOf, figure, showSprites } from '../../support/sprites.jsx';

const png = async (image, name) => new File([await canvasOf(image).convertToBlob()], name);
const json = (value, name = 'sheet.json') =>
  new File([typeof value === 'string' ? value : JSON.stringify(value)], name);
const cell = (x, more) => ({ frame: { x, y: 0, w: 5, h: 12 }, ...more });
const image = await png(figure(), 'sheet.png');

/** A frame as it was before packing. */
function unpacked(atlas, name, index = 0) {
  const { page, rect, offset, size } = atlas.frames(name)[index];
  const { x, y, width, height } = rect;
  return painted(size.width, size.height, (context) =>
    context.drawImage(atlas.pages[page], x, y, width, height, offset.x, offset.y, width, height),
  );
}

test('packAtlas takes any kind of image, and cuts sheets into frames', async () => {
  const pixels = figure(20, 12, 4);
  const blob = await png(pixels, 'f.png');
  const url = URL.createObjectURL(blob);
  const kinds = {
    pixels,
    canvas: canvasOf(pixels),
    bitmap: await createImageBitmap(pixels),
    blob,
    url,
    loading: Object.assign(new Image(), { src: url }),
  };
  const atlas = await packAtlas({
    ...kinds,
    sheet: { image: pixels, frameWidth: 14, frameHeight: 10, frameCount: 3, fps: 20 },
  });
  for (const name of Object.keys(kinds)) expectSame(unpacked(atlas, name), pixels);
  expect(new Set(Object.keys(kinds).map((name) => JSON.stringify(atlas.frames(name)[0].rect))).size).toBe(1);
  expect(atlas.frames('sheet').map(({ duration }) => duration)).toEqual([50, 50, 50]);
  expectSame(unpacked(atlas, 'sheet', 2), crop(pixels, 0, 10, 14, 10));
});

test.each([
  [
    { huge: flatImage(63, 9, RED) },
    { pageSize: 64 },
    'The image "huge" is 63×9 pixels, and a page of 64 holds 62 a side.',
  ],
  [{ a: undefined }, {}, 'The image "a" must be an image, a Blob or a URL, but is undefined.'],
  [{ a: new OffscreenCanvas(0, 0) }, {}, 'The image "a" could not be read: it is empty'],
  [{ a: { image: figure(), frameWidth: 64 } }, {}, 'frameWidth of "a" must be a whole number from 1 to 20'],
  [{ a: { image: figure(), fps: -1 } }, {}, 'fps of "a" must be from 0 to 1000'],
  [{ a: [] }, {}, 'The number of images of "a"'],
  [{ a: json('{}', 'a.png') }, {}, 'a.png is text, not a JPEG'],
  [{ a: file('none.png') }, {}, 'none.png'],
  [{ a: figure() }, { pageSize: 1000 }, 'pageSize must be one of'],
  [[figure()], {}, 'an object of images by name'],
])('packAtlas names fault %#', async (images, options, message) => {
  await expect(packAtlas(images, options)).rejects.toThrow(message);
});

test.each(['width="6" height="4"', 'viewBox="0 0 6 4"'])('packAtlas takes an SVG file, at its %s', async (size) => {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}><path d="M0 0H6V4H0" fill="red"/></svg>`;
  expectSame(unpacked(await packAtlas({ pin: new Blob([svg]) }), 'pin'), flatImage(6, 4, RED));
});

test('packAtlas takes an SVG image element, and names an SVG that is too large', async () => {
  const element = document.createElementNS('http://www.w3.org/2000/svg', 'image');
  element.setAttribute('href', URL.createObjectURL(image));
  expectSame(unpacked(await packAtlas({ element }), 'element'), figure());
  const plan = new Blob(['<svg viewBox="0 0 90000 90000"/>']);
  await expect(packAtlas({ plan })).rejects.toThrow(/plan.* is 90000×90000 pixels/);
});

test('Aseprite’s inner padding is no part of a frame, and a tag that it has emptied is left out', async () => {
  const frames = { f: { frame: { x: 0, y: 0, w: 24, h: 16 }, spriteSourceSize: { w: 20, h: 12 }, duration: 100 } };
  const frameTags = [{ name: 'blank', from: 1, to: 0 }];
  const atlas = await loadAtlas({ frames, meta: { frameTags } }, { image: figure(20, 12, 2) });
  expectSame(unpacked(atlas, 'f'), figure());
  expect(atlas.names).not.toContain('blank');
});

test('a frame that was packed as a polygon has nothing of the neighbour in its rectangle', async () => {
  const corner = painted(16, 16, (context) => {
    Object.assign(context, { fillStyle: 'red' }).fillRect(0, 0, 16, 8);
    context.fillRect(0, 0, 8, 16);
  });
  const sheet = painted(20, 20, (context) => {
    context.putImageData(corner, 2, 3);
    Object.assign(context, { fillStyle: 'blue' }).fillRect(10, 11, 10, 9);
  });
  const verticesUV = JSON.parse('[[2,3],[18,3],[18,11],[10,11],[10,19],[2,19]]');
  const triangles = [1, 2, 3, 4].map((i) => [0, i, i + 1]);
  const frames = { corner: { frame: { x: 2, y: 3, w: 16, h: 16 }, verticesUV, triangles } };
  expectSame(unpacked(await loadAtlas({ frames }, { image: sheet }), 'corner'), corner);
});

test('a rotated, trimmed frame is drawn upright about its pivot, at the sheet’s scale', async () => {
  const turned = painted(12, 20, (context) => {
    context.setTransform(0, 1, -1, 0, 12, 0);
    context.drawImage(canvasOf(figure()), 0, 0);
  });
  const frame = {
    frame: { x: 0, y: 0, w: 20, h: 12 },
    rotated: true,
    spriteSourceSize: { x: 3, y: 5 },
    sourceSize: { w: 30, h: 20 },
    pivot: { x: 0.1, y: 1 },
  };
  const atlas = await loadAtlas(
    { frames: { 'f.png': frame }, meta: { scale: '0.5', size: { w: 1, h: 1 } } },
    { image: turned },
  );
  const viewer = await showSprites(atlas, [{ name: 'f', x: 50, y: 50, scale: 0.5 }]);
  expectSame(
    pixelsOf(viewer),
    painted(200, 100, (context) => context.putImageData(figure(), 50, 35)),
  );
});

test('Aseprite tags count in file order, in four directions', async () => {
  const frames = [30, 4, 10, 2].map((key, i) => `"${key}":${JSON.stringify(cell(i * 5, { duration: 10 * (i + 1) }))}`);
  const frameTags = ['forward', 'reverse', 'pingpong', 'pingpong_reverse'].map((direction) => ({
    name: direction,
    from: 1,
    to: 3,
    direction,
  }));
  const atlas = await loadAtlas([
    image,
    json(`\uFEFF{"frames":{${frames.join()}},"meta":${JSON.stringify({ frameTags })}}`),
  ]);
  const order = (name) =>
    atlas
      .frames(name)
      .map(({ duration }) => duration / 10 - 1)
      .join('');
  expect(['sheet', '10', ...frameTags.map(({ name }) => name)].map(order)).toEqual([
    '0123',
    '2',
    '123',
    '321',
    '1232',
    '3212',
  ]);
});

test('a multipack is read whole, in either form', async () => {
  const page = (name, x, other) =>
    json(
      {
        frames: { [name]: cell(x) },
        animations: { [`${name}s`]: ['a', 'b'] },
        meta: { image: 'C:\\art\\Sheet.PNG', related_multi_packs: [other] },
      },
      `${name}.json`,
    );
  const textures = ['a', 'b'].map((filename, i) => ({ image: 'sheet.png', frames: [cell(i * 15, { filename })] }));
  const linked = await loadAtlas([page('a', 0, 'b.json'), page('b', 15, 'a.json'), image]);
  for (const atlas of [linked, await loadAtlas([json({ textures }), image])])
    expectSame(unpacked(atlas, 'b'), crop(figure(), 15, 0, 5, 12));
  expect(linked.frames('as')).toEqual([...linked.frames('a'), ...linked.frames('b')]);
});

test('parsed JSON finds an image by its full path, and otherwise asks for one', async () => {
  const sheet = (path) => ({ frames: { a: cell(0) }, meta: { image: path } });
  expect((await loadAtlas(sheet(file('sheets/a.png')))).names).toEqual(['a']);
  await expect(loadAtlas(sheet('a.png'))).rejects.toThrow('Give the image option.');
});

test('its image is fetched from beside it, with its signature and through the request hook', async () => {
  const url = `${file('sheets/a.json')}?sig=1`;
  const request = vi.fn(() => ({}));
  const atlas = await loadAtlas(url, { request });
  expect(request.mock.calls.flat()).toEqual([url, `${file('sheets/a%20%231.png')}?sig=1`]);
  expectSame(unpacked(atlas, 'a'), crop(await sharpPixels('sheets/a.png'), 2, 3, 20, 10));
  await expect(loadAtlas(url, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
});

test.each([
  ['{"frames": ', 'sheet.json is not valid JSON'],
  ['<!doctype html>', 'sheet.json is an HTML page'],
  ['<TextureAtlas/>', 'sheet.json is XML, not the JSON'],
  [{ sprites: [] }, 'sheet.json has no "frames"'],
  [{ frames: { a: { frame: { x: 0, y: 0, w: 'wide', h: 1 } } } }, 'sheet.json (frame "a") has w "wide"'],
  [{ frames: { a: cell(16) } }, 'has frame "a" (5×12 at 16, 0) outside its image of 20×12'],
  [
    { frames: [cell(0)], meta: { frameTags: [{ name: 't', from: 0, to: 1 }] } },
    '(tag "t") runs to frame 1, but the last is 0',
  ],
  [
    { frames: [cell(0, { verticesUV: [[0, 0]], triangles: [[0, 0, 1]] })] },
    'a corner that is not among its verticesUV',
  ],
  [{ frames: [cell(0)], animations: { run: ['x'] } }, 'animation "run" with frame "x", which no sheet has'],
  [{ frames: [cell(0)], meta: { scale: '0,5' } }, 'has scale "0,5", which must be a number'],
  [{ frames: [cell(0)], meta: { image: 'other.png' } }, 'sheet.json needs "other.png", which was not given with it'],
])('loadAtlas names fault %#', async (sheet, message) => {
  await expect(loadAtlas([json(sheet), image])).rejects.toThrow(message);
});
