import { fireEvent } from '@testing-library/react';
import { createRef, StrictMode, useMemo, useState } from 'react';
import { MiniMap, TileLayer } from 'react-tiled-canvas';
import { createSprites, DrawLayer, packAtlas, SpriteLayer } from 'react-tiled-canvas/sprites';
import { drag } from 'react-tiled-canvas/testing';
import { expect, test, vi } from 'vitest';
import { frames, RENDERER, show, sleep } from '../../support/mount.jsx';
import { coloursOf, difference, expectSame, painted, pixelAt, pixelsOf, shrunk } from '../../support/pixels.js';
import { BLUE, flatImage, flatSource, GREEN, RED } from '../../support/sources.js';
import { blobPixels, canvasOf, figure, showSprites, STAGE } from '../../support/sprites.jsx';

const CLEAR = [0, 0, 0, 0];
const WHITE = [255, 255, 255, 255];
const squares = (side, options) =>
  packAtlas(
    Object.fromEntries(
      Object.entries({ RED, GREEN, BLUE, WHITE }).map(([name, colour]) => [name, flatImage(side, side, colour)]),
    ),
    options,
  );

test.each([
  ['as it is', {}, (c) => c.translate(-13, -9)],
  ['turned', { rotation: 90 }, (c) => c.transform(0, 1, -1, 0, 9, -13)],
  ['flipped', { scale: { x: -1, y: 1 } }, (c) => c.transform(-1, 0, 0, 1, 13, -9)],
  ['by its anchor', { anchor: { x: 0, y: 1 } }, (c) => c.translate(0, -18)],
  ['turned about its anchor', { anchor: { x: 1, y: 0 }, rotation: 180 }, (c) => c.transform(-1, 0, 0, -1, 26, 0)],
  ['faded', { opacity: 0.4 }, (c) => Object.assign(c, { globalAlpha: 0.4 }).translate(-13, -9)],
])('a trimmed sprite is drawn %s, pixel for pixel', async (_, props, place) => {
  const image = figure(20, 12, 3);
  const viewer = await showSprites(await packAtlas({ image: { image } }), [{ name: 'image', x: 60, y: 40, ...props }]);
  const expected = painted(200, 100, (context) => {
    context.translate(60, 40);
    place(context);
    context.drawImage(canvasOf(image), 0, 0);
  });
  expectSame(pixelsOf(viewer), expected, props.opacity ? 1 : 0);
});

test.each([0, 25, 133, 200, 322])(
  'enlarged and turned by %d° under a turned view, it matches drawImage',
  async (rotation) => {
    const image = figure(20, 12, 3);
    const sprite = { name: 'f', x: 104.3, y: 47.6, rotation, scale: { x: 1.2, y: 2 } };
    const viewer = await showSprites(
      await packAtlas({ f: image }),
      [sprite],
      {},
      { defaultView: { x: 100, y: 50, zoom: 1.7, rotation: 90 } },
    );
    const expected = painted(200, 100, (context) => {
      context.setTransform(
        new DOMMatrix().translate(100, 50).rotate(90).scale(1.7).translate(4.3, -2.4).rotate(rotation).scale(1.2, 2),
      );
      context.drawImage(canvasOf(image), -13, -9);
    });
    expectSame(pixelsOf(viewer), expected, 20);
  },
);

test('sprites blend in the order added, whichever pages they come from', async () => {
  const atlas = await squares(40, { pageSize: 64 });
  const names = ['BLUE', 'RED', 'GREEN', 'RED', 'BLUE', 'WHITE', 'GREEN'];
  expect(new Set(names.map((name) => atlas.frames(name)[0].page)).size).toBe(4);
  const viewer = await showSprites(
    atlas,
    names.map((name, i) => ({ name, x: 40 + i * 12, y: 30 + i * 5, opacity: 0.6 })),
  );
  const expected = (list) =>
    painted(200, 100, (context) => {
      context.globalAlpha = 0.6;
      list.forEach(
        (name, i) =>
          name &&
          Object.assign(context, { fillStyle: name.replace('GREEN', 'lime') }).fillRect(
            20 + i * 12,
            10 + i * 5,
            40,
            40,
          ),
      );
    });
  expectSame(pixelsOf(viewer), expected(names), 3);
  expect(viewer.getStats().drawCalls).toBe(RENDERER === 'canvas2d' ? 7 : 1);
  viewer.sprites.remove(2);
  await frames(2);
  expectSame(pixelsOf(viewer), expected(names.with(2, null)), 3);
});

test.each([0.04, 0.11, 0.26, 0.5, 0.7, 1.3, 40.5])('at zoom %d nothing bleeds in from a neighbour', async (zoom) => {
  const viewer = await showSprites(
    await squares(37),
    [{ name: 'GREEN', x: 100.3, y: 50.4, rotation: 17 }],
    {},
    { defaultView: { x: 112, y: 60, zoom } },
  );
  const colours = coloursOf(pixelsOf(viewer)).filter((colour) => colour !== CLEAR.join());
  expect(colours.length).toBeGreaterThan(0);
  expect(colours.filter((colour) => !colour.startsWith('0,255,0,'))).toEqual([]);
});

test('a shrunk sprite is the mean of its pixels, and one under a pixel wide fades', async () => {
  const stripes = painted(64, 64, (context) => {
    for (let x = 0; x < 64; x++) Object.assign(context, { fillStyle: x % 8 ? '#fff' : '#000' }).fillRect(x, 0, 1, 64);
  });
  const atlas = await packAtlas({ stripes });
  const viewer = await showSprites(atlas, [
    { name: 'stripes', x: 4, y: 4, scale: 1 / 8 },
    { name: 'stripes', x: 50.5, y: 50.5, scale: 1 / 128 },
  ]);
  expect(pixelAt(pixelsOf(viewer), 3, 3)[0]).toBeCloseTo(shrunk(stripes, 8).data[0], -0.5);
  expect(pixelAt(pixelsOf(viewer), 50, 50)[3]).toBeCloseTo(64, -1);
});

test('tint multiplies, and the layer’s own props apply', async () => {
  const sprites = [
    { name: 'WHITE', tint: 'rgb(255 128 0)' },
    { name: 'GREEN', x: 20, tint: 0x804020 },
  ];
  const viewer = await showSprites(await squares(10), sprites, { x: 50, y: 50, scale: 2, opacity: 0.5 });
  const expected = painted(200, 100, (context) => {
    Object.assign(context, { fillStyle: '#ff800080' }).fillRect(40, 40, 20, 20);
    Object.assign(context, { fillStyle: '#00400080' }).fillRect(80, 40, 20, 20);
  });
  expectSame(pixelsOf(viewer), expected, 1);
});

test('it stacks and blends between layers of tiles', async () => {
  const sprites = createSprites(await squares(40));
  sprites.add({ name: 'GREEN', x: 100, y: 50 });
  const children = [
    <SpriteLayer key="s" sprites={sprites} blend="add" />,
    <TileLayer key="t" source={flatSource({ colour: BLUE, width: 100 })} />,
  ];
  const viewer = await show({ ...STAGE, source: flatSource(), children });
  expect([90, 110, 130].map((x) => pixelAt(pixelsOf(viewer), x, 50))).toEqual([BLUE, [255, 255, 0, 255], RED]);
});

test('a marker keeps its size and stays upright', async () => {
  const image = figure();
  const marker = { name: 'f', x: 105, y: 50, units: 'screen' };
  const viewer = await showSprites(
    await packAtlas({ f: image }),
    [marker],
    {},
    { defaultView: { x: 100, y: 50, zoom: 4, rotation: 90 } },
  );
  expectSame(
    pixelsOf(viewer),
    painted(200, 100, (context) => context.putImageData(image, 90, 64)),
  );
});

test('at the far corner of a world 2³² wide, it is drawn as at the origin', async () => {
  const atlas = await packAtlas({ f: figure(20, 12, 2) });
  const at = async (origin) => {
    const defaultView = { x: origin + 0.125, y: origin - 0.25, zoom: 33.3 };
    return pixelsOf(
      await showSprites(atlas, [{ name: 'f', x: origin + 0.625, y: origin, scale: 0.1 }], {}, { defaultView }),
    );
  };
  const near = await at(0);
  expect(coloursOf(near).length).toBeGreaterThan(10);
  expectSame(await at(2 ** 32 - 77), near, 1);
});

test('each sprite plays from its own frame, until paused', async () => {
  const atlas = await packAtlas({ lights: [RED, GREEN, BLUE].map((colour) => flatImage(10, 10, colour)) });
  const list = [0, 1, 2].map((frame) => ({ name: 'lights', x: 20 + 20 * frame, y: 50, frame, fps: 8 }));
  const viewer = await showSprites(atlas, list, { paused: true });
  const shown = () => list.map(({ x }) => pixelAt(pixelsOf(viewer), x, 50));
  expect(shown()).toEqual([RED, GREEN, BLUE]);
  viewer.update({ children: <SpriteLayer sprites={viewer.sprites} /> });
  await expect.poll(shown).toEqual([GREEN, BLUE, RED]);
  await expect.poll(shown).toEqual([BLUE, RED, GREEN]);
  await viewer.whenIdle();
  for (const id of [0, 1, 2]) viewer.sprites.update(id, { loop: false });
  await expect.poll(shown).toEqual([BLUE, BLUE, BLUE]);
  await sleep(300);
  const before = viewer.getStats().frames;
  await sleep(100);
  expect(viewer.getStats().frames).toBe(before);
});

test('a large field looks the same as the few of it that are in view, as it changes and the view moves', async () => {
  const atlas = await squares(6);
  const list = Array.from({ length: 6000 }, (_, i) => ({
    name: atlas.names[i % 4],
    x: (i * 7919) % 1500,
    y: (i * 104_729) % 701,
    opacity: 0.7,
    scale: i === 3000 ? 60 : 1,
  }));
  const viewer = await showSprites(atlas, list);
  for (const [x, y] of [
    [100, 50],
    [130, 60],
    [900, 400],
  ]) {
    Object.assign(list[y], { x, y });
    viewer.sprites.update(y, { x, y });
    viewer.setView({ x, y });
    await viewer.whenIdle();
    const near = list.filter((sprite) => Math.abs(sprite.x - x) < 400 && Math.abs(sprite.y - y) < 250);
    const few = await showSprites(atlas, near, {}, { defaultView: { x, y, zoom: 1 } });
    expectSame(pixelsOf(viewer), pixelsOf(few));
  }
});

test('positions given in single precision replace the finer part of earlier ones for good', async () => {
  const far = 2 ** 30;
  const list = Array.from({ length: 40 }, (_, i) => ({ name: 'RED', x: far + 40, y: i ? 500 : 50 }));
  const viewer = await showSprites(await squares(10), list, {}, { defaultView: { x: far, y: 50, zoom: 1 } });
  viewer.sprites.setPositions(Float32Array.from(list.flatMap(({ y }) => [far, y])));
  await frames(2);
  viewer.sprites.update(39, { y: 500.1 });
  await frames(2);
  expect(pixelAt(pixelsOf(viewer), 100, 50)).toEqual(RED);
});

test('hovering over a field on the move builds no index, and an empty field ends the hover', async () => {
  const onHover = vi.fn();
  const atlas = await squares(10);
  const viewer = await showSprites(
    atlas,
    Array.from({ length: 3000 }, () => ({ name: 'RED', tint: 'rgba(200, 100, 50, 0.01)' })),
    { onHover },
  );
  const search = vi.spyOn(viewer.sprites.index, 'search');
  const { x, y } = viewer.root.getBoundingClientRect();
  for (let frame = 0; frame < 5; frame++) {
    viewer.sprites.setPositions(new Float32Array(6000).map((_, i) => (i < 2 ? 50 : 500)));
    await frames();
    viewer.canvas().dispatchEvent(new PointerEvent('pointermove', { bubbles: true, clientX: x + 50, clientY: y + 50 }));
  }
  viewer.update({ children: <SpriteLayer sprites={createSprites(atlas)} onHover={onHover} /> });
  await frames(2);
  expect([search.mock.calls, onHover.mock.calls, viewer.sprites.get(0).tint]).toEqual([[], [[0], [null]], 0xc86432]);
});

test('two canvases show one field, and both follow it', async () => {
  const first = await showSprites(await squares(10), [{ name: 'RED', x: 20, y: 20 }]);
  const second = await show({ ...STAGE, children: <SpriteLayer sprites={first.sprites} /> }, { wrapper: StrictMode });
  first.sprites.setPositions(Float32Array.of(150, 70));
  await frames(2);
  for (const viewer of [first, second])
    expect([pixelAt(pixelsOf(viewer), 20, 20), pixelAt(pixelsOf(viewer), 150, 70)]).toEqual([CLEAR, RED]);
});

test('a paused layer keeps up with another canvas that plays its field', async () => {
  const atlas = await packAtlas({ light: [RED, BLUE].map((colour) => flatImage(10, 10, colour)) });
  const paused = await showSprites(atlas, [{ name: 'light', x: 20, y: 20, fps: 4, loop: false }], { paused: true });
  expect(pixelAt(pixelsOf(paused), 20, 20)).toEqual(RED);
  await show({ ...STAGE, children: <SpriteLayer sprites={paused.sprites} /> });
  await expect.poll(() => paused.sprites.get(0).frame).toBe(1);
  await frames(2);
  expect(pixelAt(pixelsOf(paused), 20, 20)).toEqual(BLUE);
});

test('what a DrawLayer beneath does to a field shows in that same frame', async () => {
  const sprites = createSprites(await squares(10));
  const gone = Array.from({ length: 100 }, () => sprites.add({ name: 'RED', x: -500 }));
  const last = sprites.add({ name: 'RED', x: 50, y: 50 });
  const layers = (draw) => [<DrawLayer key="d" draw={draw} />, <SpriteLayer key="s" sprites={sprites} />];
  const viewer = await show({ ...STAGE, children: layers(() => {}) });
  const { promise: picture, resolve } = Promise.withResolvers();
  const step = () => {
    for (const id of gone) sprites.remove(id);
    if (gone.splice(0).length) sprites.update(last, { x: 150 });
    queueMicrotask(() => resolve(pixelsOf(viewer)));
  };
  viewer.update({ children: layers(step) });
  expect([pixelAt(await picture, 50, 50), pixelAt(await picture, 150, 50)]).toEqual([CLEAR, RED]);
});

test('the hover returns when a button is let go over the canvas', async () => {
  const onHover = vi.fn();
  const viewer = await showSprites(await squares(40), [{ name: 'RED', x: 190, y: 50 }], { onHover });
  const { x, y } = viewer.root.getBoundingClientRect();
  const fire = (type, across, buttons) =>
    viewer
      .canvas()
      .dispatchEvent(new PointerEvent(type, { bubbles: true, clientX: x + across, clientY: y + 50, buttons }));
  fire('pointermove', 190, 1);
  fire('pointerup', 205, 0);
  expect(onHover.mock.calls).toEqual([]);
  fire('pointerup', 190, 0);
  expect(onHover.mock.calls).toEqual([[0]]);
});

test('a field that is made anew from the hovered id keeps the hover', async () => {
  const atlas = await squares(20);
  const heard = [];
  function Markers() {
    const [hovered, setHovered] = useState(null);
    const sprites = useMemo(() => {
      const field = createSprites(atlas);
      field.add({ name: hovered === 0 ? 'BLUE' : 'RED', x: 50, y: 50 });
      return field;
    }, [hovered]);
    return <SpriteLayer sprites={sprites} onHover={(id) => (heard.push(id), setHovered(id))} />;
  }
  const viewer = await show({ ...STAGE, children: <Markers /> }, { wrapper: StrictMode });
  const { x, y } = viewer.root.getBoundingClientRect();
  fireEvent.pointerMove(viewer.canvas(), { clientX: x + 50, clientY: y + 50 });
  await frames(5);
  expect([heard, pixelAt(pixelsOf(viewer), 50, 50)]).toEqual([[0], BLUE]);
});

test('a click goes to what was pressed, not to a sprite that its own tap has added', async () => {
  const onClick = vi.fn();
  const onTap = (point) => viewer.sprites.add({ name: 'RED', ...point });
  const viewer = await showSprites(await squares(20), [{ name: 'BLUE', x: 150, y: 50 }], { onClick }, { onTap });
  for (const x of [50, 150]) await drag(viewer.root, { from: { x, y: 50 } });
  expect([viewer.sprites.count, onClick.mock.calls.map(([id]) => id)]).toEqual([3, [0]]);
});

test('a marker grows with an export of the view, and is small in the minimap', async () => {
  const sprites = createSprites(await squares(40));
  sprites.add({ name: 'BLUE', x: 100, y: 50, units: 'screen' });
  const children = [<SpriteLayer key="s" sprites={sprites} />, <MiniMap key="m" />];
  const viewer = await show({ ...STAGE, source: flatSource({ width: 200, height: 100 }), children });
  const side = ({ data }) =>
    Math.round(Math.sqrt(data.reduce((sum, value, i) => sum + (i % 4 === 2 ? value / 255 : 0), 0)));
  const exported = async (options) => side(await blobPixels(await viewer.toBlob(options)));
  const rect = { x: 0, y: 0, width: 200, height: 100 };
  expect([await exported(), await exported({ width: 600 }), await exported({ width: 600, rect })]).toEqual([
    40, 120, 40,
  ]);
  await expect.poll(() => side(pixelsOf({ canvas: () => viewer.root.querySelectorAll('canvas')[1] }))).toBe(10);
});

test('it appears in toBlob, across the pieces of a large one, and in the minimap', async () => {
  const sprites = createSprites(await squares(40));
  sprites.add({ name: 'BLUE', x: 100, y: 50 });
  const viewer = await show({
    ...STAGE,
    source: flatSource({ width: 200, height: 100 }),
    children: [<SpriteLayer key="s" sprites={sprites} />, <MiniMap key="m" />],
  });
  const expected = painted(2000, 1000, (context) => {
    Object.assign(context, { fillStyle: 'red' }).fillRect(0, 0, 2000, 1000);
    Object.assign(context, { fillStyle: 'blue' }).fillRect(800, 300, 400, 400);
  });
  expect(difference(await blobPixels(await viewer.toBlob({ width: 2000 })), expected).max).toBe(0);
  const map = () => pixelsOf({ canvas: () => viewer.root.querySelectorAll('canvas')[1] });
  await expect.poll(() => coloursOf(map())).toContain(BLUE.join());
  sprites.update(0, { name: 'GREEN' });
  await expect.poll(() => coloursOf(map())).toContain(GREEN.join());
});

test('hover and click find the topmost sprite of the topmost layer', async () => {
  const atlas = await squares(20);
  const [lower, upper] = [createSprites(atlas), createSprites(atlas)];
  for (const sprite of [{ x: 50 }, { x: 60, rotation: 45 }, { x: 50, opacity: 0 }, { x: 150 }])
    lower.add({ name: 'RED', y: 50, ...sprite });
  upper.add({ name: 'BLUE', x: 155, y: 50, units: 'screen' });
  const log = [];
  const ref = createRef();
  const hears = (name) => ({
    onClick: (id) => log.push(`click ${name} ${id}`),
    onHover: (id) => log.push(`hover ${name} ${id}`),
  });
  const children = [
    <SpriteLayer key="l" ref={ref} sprites={lower} {...hears('lower')} />,
    <SpriteLayer key="u" sprites={upper} {...hears('upper')} />,
    <button key="b">Over</button>,
  ];
  const viewer = await show({ ...STAGE, children }, { wrapper: StrictMode });
  const box = viewer.root.getBoundingClientRect();
  const fire = (type, x, y, target = viewer.canvas()) => {
    target.dispatchEvent(
      new PointerEvent(type, { bubbles: true, cancelable: true, detail: 1, clientX: box.x + x, clientY: box.y + y }),
    );
    return log.splice(0);
  };
  expect(fire('pointermove', 55, 50)).toEqual(['hover lower 1']);
  expect(viewer.canvas().style.cursor).toBe('pointer');
  expect(fire('pointermove', 52, 42)).toEqual(['hover lower 0']);
  expect(fire('pointermove', 150, 50)).toEqual(['hover lower null', 'hover upper 0']);
  expect([...fire('click', 150, 50), ...fire('click', 142, 50), ...fire('click', 100, 50)]).toEqual([
    'click upper 0',
    'click lower 3',
  ]);
  expect(fire('click', 150, 50, viewer.getByText('Over'))).toEqual([]);
  upper.setPositions([0, 0]);
  await frames(2);
  expect(log.splice(0)).toEqual(['hover upper null', 'hover lower 3']);
  expect(fire('pointerleave', 0, 0, viewer.root)).toEqual(['hover lower null']);
  expect([ref.current.pick({ x: 73, y: 50 }), ref.current.pick({ x: 69, y: 59 })]).toEqual([1, null]);
  await drag(viewer.root, { from: { x: 50, y: 50 }, dx: 20 });
  expect(log.filter((line) => line.startsWith('click'))).toEqual([]);
  await drag(viewer.root, { from: { x: 80, y: 50 } });
  expect(log).toContain('click lower 1');
});

test('what is not a field is reported, and none shows nothing', async () => {
  const onClick = vi.fn();
  const viewer = await show({
    children: [<SpriteLayer key="a" sprites={[]} />, <SpriteLayer key="b" sprites={null} onClick={onClick} />],
  });
  expect(viewer.errors.map(({ message }) => message)).toEqual([
    'sprites must be what createSprites returns, but is an array.',
  ]);
});
