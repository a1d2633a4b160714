import { createRef } from 'react';
import { Group, MiniMap, Overlay, PaintLayer, ScaleBar, TileLayer, useTool } from 'react-tiled-canvas';
import { createShapes, ShapeLayer } from 'react-tiled-canvas/shapes';
import { createSprites, DrawLayer, packAtlas, SpriteLayer } from 'react-tiled-canvas/sprites';
import { expect, test, vi } from 'vitest';
import { frames, mount, show } from '../../support/mount.jsx';
import { coloursOf, painted, pixelAt, pixelsOf } from '../../support/pixels.js';
import { BLUE, flatImage, flatSource, GREEN, RED } from '../../support/sources.js';
import { blobPixels } from '../../support/sprites.jsx';

/** At this view, the world's numbers are the screen's. */
const STILL = { view: { x: 200, y: 150, zoom: 1 }, bounds: null };
const BOX = { x: 10, y: 20, width: 120, height: 60 };
const atlas = await packAtlas({ box: flatImage(BOX.width, BOX.height, RED) });

/** Each shows `BOX` in red. */
const LAYERS = {
  picture: (props) => (
    <TileLayer source={flatSource({ width: BOX.width, height: BOX.height })} x={BOX.x} y={BOX.y} {...props} />
  ),
  paint: (props) => (
    <PaintLayer
      paint={(context) => Object.assign(context, { fillStyle: 'red' }).fillRect(...Object.values(BOX))}
      {...props}
    />
  ),
  shapes: (props) => (
    <ShapeLayer shapes={createShapes([{ type: 'rect', ...BOX }])} style={{ fill: 'red', stroke: null }} {...props} />
  ),
  sprites(props) {
    const sprites = createSprites(atlas);
    sprites.add({ name: 'box', x: BOX.x + BOX.width / 2, y: BOX.y + BOX.height / 2 });
    return <SpriteLayer sprites={sprites} {...props} />;
  },
  pen: (props) => (
    <DrawLayer
      atlas={atlas}
      draw={(pen) => pen.sprite('box', BOX.x + BOX.width / 2, BOX.y + BOX.height / 2)}
      {...props}
    />
  ),
};

const OUTER = { x: 150, y: 40, scale: 1.5, rotation: 25, clip: { x: 0, y: 0, width: 215, height: 300 } };
const INNER = { x: 110, y: 10, rotation: -15, flip: true, clip: { x: -50, y: 45, width: 300, height: 200 } };
const LAYER_CLIP = { x: 0, y: 0, width: 110, height: 200 };
const nested = (children) => (
  <Group {...OUTER}>
    <Group {...INNER}>{children}</Group>
  </Group>
);

/** As a 2D canvas does it. */
function enter(context, { x = 0, y = 0, scale = 1, rotation = 0, flip, clip }) {
  context.beginPath();
  context.rect(...Object.values(clip));
  context.clip();
  context.translate(x, y);
  context.rotate((rotation * Math.PI) / 180);
  context.scale(flip ? -scale : scale, scale);
}

const expectedOf = (...groups) =>
  painted(400, 300, (context) => {
    for (const group of groups) enter(context, group);
    Object.assign(context, { fillStyle: 'red' }).fillRect(...Object.values(BOX));
  });

/** Edges are antialiased in different ways, so only pixels that are all of one kind in the one and the other in the other count. */
function expectShape(actual, expected) {
  const alphas = [actual, expected].map(({ data }) => data.filter((_, i) => i % 4 === 3));
  expect(alphas[1].filter((alpha) => alpha === 255).length).toBeGreaterThan(1500);
  expect(alphas[0].filter((alpha, i) => Math.abs(alpha - alphas[1][i]) > 240).length).toBeLessThan(25);
}

test.each(Object.keys(LAYERS))(
  '%s lies in nested groups as on a 2D canvas, inside clips at three angles',
  async (name) => {
    const viewer = await show({ ...STILL, children: nested(LAYERS[name]({ clip: LAYER_CLIP })) });
    const expected = expectedOf(OUTER, INNER, { clip: LAYER_CLIP });
    expectShape(pixelsOf(viewer), expected);
    expectShape(await blobPixels(await viewer.toBlob()), expected);
    expect(viewer.errors).toEqual([]);
  },
);

test('so does a tool’s preview, whose canvas is there only while its group is in view', async () => {
  function Preview() {
    useTool({ draw: (context) => Object.assign(context, { fillStyle: 'red' }).fillRect(...Object.values(BOX)) });
    return null;
  }
  const viewer = await show({ ...STILL, children: nested(<Preview />) });
  const preview = viewer.root.querySelector(':scope > canvas');
  expectShape(
    painted(400, 300, (context) => context.drawImage(preview, 0, 0, 400, 300)),
    expectedOf(OUTER, INNER),
  );
  viewer.update({ view: { x: 5000, y: 0, zoom: 1 } });
  await viewer.whenIdle();
  expect(preview.isConnected).toBe(false);
  viewer.update({});
  await viewer.whenIdle();
  expect(viewer.root.querySelectorAll(':scope > canvas')).toHaveLength(1);
  viewer.update({ children: null });
  expect(viewer.root.querySelectorAll(':scope > canvas')).toHaveLength(0);
});

test('a picture in a turned group still turns about its own middle, and bounds, read and pick follow', async () => {
  const [picture, marks] = [createRef(), createRef()];
  const colour = ({ column }) => (column ? BLUE : GREEN);
  const viewer = await show({
    children: (
      <Group x={1000} y={0} scale={2} rotation={90}>
        <TileLayer ref={picture} source={flatSource({ width: 512, height: 100, colour })} rotation={180} />
        <ShapeLayer ref={marks} shapes={createShapes([{ id: 'a', type: 'rect', ...BOX }])} />
      </Group>
    ),
  });
  expect(viewer.getBounds()).toEqual({ x: 800, y: 0, width: 200, height: 1024 });
  expect(await picture.current.read({ x: 10, y: 10 })).toEqual(BLUE);
  expect([marks.current.pick({ x: 50, y: 50 }), marks.current.pick({ x: 900, y: 100 })]).toEqual(['a', null]);
});

test('overlays and the scale bar take a group’s units', async () => {
  const viewer = await show({
    ...STILL,
    children: (
      <Group x={300} y={20} scale={2} rotation={90} clip={{ x: 0, y: 0, width: 400, height: 200 }}>
        <Overlay title="point" x={10} y={20} style={{ width: 8, height: 4 }} />
        <Overlay title="box" x={10} y={20} width={50} height={30} />
        <Overlay title="scaled" x={10} y={20} scaled style={{ width: 8, height: 4 }} />
        <Overlay title="outside" x={100} y={20} />
        <ScaleBar />
      </Group>
    ),
  });
  const origin = viewer.root.getBoundingClientRect();
  const boxOf = (title) => {
    const { x, y, width, height } = viewer.getByTitle(title).getBoundingClientRect();
    return [x - origin.x, y - origin.y, width, height].map(Math.round);
  };
  expect(['point', 'box', 'scaled'].map(boxOf)).toEqual([
    [256, 38, 8, 4],
    [200, 40, 60, 100],
    [256, 32, 8, 16],
  ]);
  expect(['point', 'outside'].map((title) => viewer.getByTitle(title).style.visibility)).toEqual(['', 'hidden']);
  expect([viewer.getByRole('img').textContent, viewer.getByRole('img').firstChild.offsetWidth]).toEqual(['50 px', 100]);
});

/** A column of pages, each 300 high with a gap of 100. */
const shelf = (sources) =>
  sources.map((source, i) => (
    <Group key={source.key} lazy y={400 * i} clip={{ x: 0, y: 400 * i, width: 400, height: 300 }}>
      <TileLayer source={source} />
    </Group>
  ));
const pages = (count) =>
  Array.from({ length: count }, (_, i) => flatSource({ width: 400, height: 300, colour: [i, 0, 255, 255] }));
const openOf = (sources) => sources.flatMap(({ opened, closed }, i) => (opened > closed ? i : []));
const TOP = { defaultView: { x: 200, y: 150, zoom: 1 } };

test('lazy groups open near the view and close far from it, and the view and its bounds hold', async () => {
  const sources = pages(200);
  const viewer = await show({ ...TOP, children: [shelf(sources), <MiniMap key="map" />] });
  const bounds = { x: 0, y: 0, width: 400, height: 79_900 };
  expect([openOf(sources), viewer.getBounds(), coloursOf(pixelsOf(viewer))]).toEqual([[0, 1], bounds, ['0,0,255,255']]);
  viewer.setView({ y: 40_150 });
  await viewer.whenIdle();
  expect([openOf(sources), viewer.getBounds(), coloursOf(pixelsOf(viewer))]).toEqual([
    [99, 100, 101],
    bounds,
    ['100,0,255,255'],
  ]);
  expect([viewer.getView().zoom, viewer.getVisibleRect()]).toEqual([1, { x: 0, y: 40_000, width: 400, height: 300 }]);
});

test('an export opens the lazy groups that it covers, and lets them go', async () => {
  const sources = pages(50);
  const viewer = await show({ ...TOP, children: shelf(sources) });
  const picture = await blobPixels(await viewer.toBlob({ rect: { x: 0, y: 16_000, width: 400, height: 700 } }));
  expect([pixelAt(picture, 9, 9), pixelAt(picture, 9, 690)]).toEqual([
    [40, 0, 255, 255],
    [41, 0, 255, 255],
  ]);
  await viewer.whenIdle();
  expect(openOf(sources)).toEqual([0, 1]);
});

test('a lazy layer that is slow or broken holds up nothing until it is in view', async () => {
  const [first] = pages(1);
  const sources = [
    first,
    { key: 'slow', open: () => new Promise(() => {}) },
    { key: 'broken', open: () => JSON.parse('!') },
  ];
  const viewer = await show({ ...TOP, children: shelf(sources) });
  expect([viewer.errors, (await viewer.toBlob()).size > 0]).toEqual([[], true]);
  viewer.setView({ y: 950 });
  await viewer.whenIdle();
  expect((await viewer.findByRole('alert')).textContent).toMatch(/could not be opened/);
  viewer.setView({ y: 550 });
  const onIdle = vi.fn();
  void viewer.whenIdle().then(onIdle);
  await frames(10);
  expect([onIdle.mock.calls, viewer.queryByRole('alert')]).toEqual([[], null]);
});

test('a wrong prop is reported, and the group stays as it was', async () => {
  const group = (props) => <Group {...props}>{LAYERS.picture()}</Group>;
  const viewer = await show({ children: group({ x: 100, scale: 2 }) });
  viewer.update({ children: group({ x: NaN, scale: 0, lazy: true }) });
  await viewer.whenIdle();
  expect(viewer.getBounds()).toEqual({ x: 120, y: 40, width: 240, height: 120 });
  expect(viewer.errors.map(({ message }) => message.split(' must')[0])).toEqual([
    'x',
    'scale',
    'The clip of a lazy Group',
  ]);
});

test('in development, turning a picture and its shapes each by itself is warned of', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  mount({
    children: (
      <>
        {LAYERS.picture({ x: 0, y: 0, rotation: 90 })}
        {LAYERS.shapes({ rotation: 90 })}
      </>
    ),
  });
  await expect.poll(() => warn.mock.calls.flat()).toEqual([expect.stringContaining('<Group>')]);
});
