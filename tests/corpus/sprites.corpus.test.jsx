import { loadAtlas } from 'react-tiled-canvas/sprites';
import { expect, test } from 'vitest';
import { expectSame, painted, pixelsOf } from '../support/pixels.js';
import { blobOf, file, sharpPixels } from '../support/site.js';
import { canvasOf, showSprites } from '../support/sprites.jsx';

const load = (name) => loadAtlas(file(`corpus/sprites/${name}.json`));

test.each([
  ['texturepacker/building1', 5],
  ['texturepacker/building1@2x', 5],
  ['texturepacker/multi-pack-0', 4],
  ['texturepacker/multi-pack-1', 1],
  ['texturepacker/spritesheet', 2],
  ['texturepacker/cityscene', 9],
  ['texturepacker/UI_Assets-0', 106],
  ['aseprite/beetle', 3],
  ['aseprite/16x16Deliveryman', 6],
  ['aseprite/boonga', 2],
  ['aseprite/0123456789', 10],
])('every frame of %s draws as its sheet has it', async (name, count) => {
  const { frames, meta } = JSON.parse(await (await blobOf(`corpus/sprites/${name}.json`)).text());
  const sheet = canvasOf(await sharpPixels(`corpus/sprites/${name}.png`));
  const list = Object.entries(frames).map(([key, frame]) => ({ filename: key, ...frame }));
  let [x, y, rowHeight] = [0, 0, 0];
  for (const frame of list) {
    if (x + frame.sourceSize.w > 1200) [x, y, rowHeight] = [0, y + rowHeight, 0];
    frame.at = { x, y };
    x += frame.sourceSize.w;
    rowHeight = Math.max(rowHeight, frame.sourceSize.h);
  }
  const expected = painted(1200, 800, (context) => {
    for (const { frame, rotated, spriteSourceSize: trim, at } of list) {
      const [w, h] = rotated ? [frame.h, frame.w] : [frame.w, frame.h];
      context.setTransform(1, 0, 0, 1, at.x + trim.x, at.y + trim.y);
      if (rotated) context.transform(0, -1, 1, 0, 0, frame.h);
      context.drawImage(sheet, frame.x, frame.y, w, h, 0, 0, w, h);
    }
  });
  const sprites = list.map(({ filename, at }) => ({
    name: filename,
    ...at,
    anchor: { x: 0, y: 0 },
    scale: Number(meta.scale),
  }));
  const viewer = await showSprites(
    await load(name),
    sprites,
    {},
    { size: [1200, 800], defaultView: { x: 600, y: 400, zoom: 1 } },
  );
  expect([list.length, y + rowHeight <= 800]).toEqual([count, true]);
  expectSame(pixelsOf(viewer), expected, 2);
});

test('animations, tags and durations are as listed', async () => {
  const durations = async (sheet, name) => (await load(sheet)).frames(name).map(({ duration }) => duration);
  const total = async (name) => (await durations(`aseprite/${name}`, name)).reduce((a, b) => a + b);
  expect(await Promise.all(['beetle', '16x16Deliveryman', 'boonga', '0123456789'].map(total))).toEqual([
    1500, 1450, 500, 3240,
  ]);
  expect(await durations('aseprite/16x16Deliveryman', 'walk')).toHaveLength(4);
  expect(await durations('texturepacker/multi-pack-1', 'star')).toHaveLength(4);
  const beetle = await load('aseprite/beetle');
  const [a, b, c] = beetle.frames('beetle');
  expect([beetle.frames('Loop'), beetle.frames('Animation 2')]).toEqual([
    [a, b, c, b],
    [c, b],
  ]);
});
