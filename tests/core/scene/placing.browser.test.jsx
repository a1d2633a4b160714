import { MiniMap, Overlay, PaintLayer, TileLayer } from 'react-tiled-canvas';
import { MeshLayer } from 'react-tiled-canvas/mesh';
import { createSprites, DrawLayer, packAtlas, SpriteLayer } from 'react-tiled-canvas/sprites';
import { describe, expect, test, vi } from 'vitest';
import { mouse } from '../../support/driver.js';
import { frames, show } from '../../support/mount.jsx';
import { coloursOf, difference, expectSame, painted, pixelAt, pixelsOf } from '../../support/pixels.js';
import { addressOf, BLUE, flatSource, RED } from '../../support/sources.js';
import { blobPixels, canvasOf, figure } from '../../support/sprites.jsx';

const picture = figure(120, 80);
const image = canvasOf(picture);
const atlas = await packAtlas({ picture }, { mipmaps: false });
const sprites = createSprites(atlas);
sprites.add({ name: 'picture' });
const source = flatSource({ width: 120, height: 80, getTile: () => picture });
const STAGE = { size: [200, 200], bounds: null, defaultView: { x: 100, y: 100, zoom: 1 } };

/** Each shows the picture with its middle at 100, 100. */
const LAYERS = {
  tiles: (props) => <TileLayer source={source} x={40} y={60} {...props} />,
  paint: (props) => (
    <PaintLayer width={120} height={80} paint={(context) => context.drawImage(image, 0, 0)} x={40} y={60} {...props} />
  ),
  sprites: (props) => <SpriteLayer sprites={sprites} x={100} y={100} {...props} />,
  drawing: (props) => (
    <DrawLayer atlas={atlas} draw={(pen) => pen.sprite('picture', 0, 0)} x={100} y={100} {...props} />
  ),
};

function expected({ rotation = 0, flip, clip }, view = {}) {
  return painted(200, 200, (context) => {
    context.translate(100, 100);
    context.scale(view.flip ? -1 : 1, 1);
    context.rotate(((view.rotation ?? 0) * Math.PI) / 180);
    if (clip) context.clip(new Path2D(`M${clip.x - 100} ${clip.y - 100}h${clip.width}v${clip.height}h${-clip.width}z`));
    context.rotate((rotation * Math.PI) / 180);
    context.scale(flip ? -1 : 1, 1);
    context.drawImage(image, -60, -40);
  });
}

const clip = { x: 70, y: 20, width: 100, height: 95 };

describe.each(Object.keys(LAYERS))('a layer of %s', (kind) => {
  test.each([
    [{ flip: true }, {}],
    [{ rotation: 90, flip: true, clip }, {}],
    [{ clip }, { flip: true, rotation: 90 }],
    [{ rotation: 30, clip }, {}],
    [
      { rotation: -50, flip: true, clip },
      { flip: true, rotation: 20 },
    ],
  ])('with %j, in a view with %j, is what a 2D canvas draws, and exports so', async (props, view) => {
    const defaultView = { ...STAGE.defaultView, rotation: view.rotation ?? 0 };
    const viewer = await show({ ...STAGE, defaultView, flip: view.flip, children: LAYERS[kind](props) });
    const exported = await blobPixels(await viewer.toBlob({ rect: { x: 0, y: 0, width: 200, height: 200 } }));
    // Edges that lie askew are antialiased in the reference alone.
    const most = (props.rotation ?? 0) % 90 ? 1.2 : 0;
    expect(difference(pixelsOf(viewer), expected(props, view)).mean).toBeLessThanOrEqual(most);
    expect(difference(exported, expected(props, { flip: view.flip })).mean).toBeLessThanOrEqual(most);
    expect(viewer.errors).toEqual([]);
  });

  test('can be left out of the minimap, and a wrong prop changes nothing', async () => {
    const children = (props) => [
      <TileLayer key={0} source={flatSource({ width: 200, colour: BLUE })} />,
      <div key={1}>{LAYERS[kind](props)}</div>,
      <MiniMap key={2} />,
    ];
    const viewer = await show({ ...STAGE, children: children({ inMiniMap: false, rotation: 90, clip }) });
    const map = { canvas: () => viewer.getByLabelText('Overview').querySelector('canvas') };
    await expect.poll(() => pixelAt(pixelsOf(map), 33, 33)).toEqual(BLUE);
    const before = pixelsOf(viewer);
    viewer.update({
      children: children({ inMiniMap: 0, rotation: '9', flip: 'yes', clip: { x: 0, y: 0, width: -1, height: 1 } }),
    });
    await viewer.whenIdle();
    expectSame(pixelsOf(viewer), before);
    expect(viewer.errors.map(({ message }) => message.split(' ')[0])).toEqual([
      'rotation',
      'flip',
      'clip.width',
      'inMiniMap',
    ]);
  });
});

test('a mesh’s picture is flipped and clipped', async () => {
  const mesh = (props) => <MeshLayer source={'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3'} width={200} {...props} />;
  const plain = canvasOf(pixelsOf(await show({ ...STAGE, children: mesh() })));
  const reference = painted(200, 200, (context) => {
    context.setTransform(-1, 0, 0, 1, 200, 0);
    context.drawImage(plain, 0, 0);
    context.clearRect(0, 0, 200, 100);
  });
  const viewer = await show({
    ...STAGE,
    children: mesh({ flip: true, clip: { x: 0, y: 100, width: 200, height: 100 } }),
  });
  expectSame(pixelsOf(viewer), reference);
  expect(coloursOf(reference).length).toBeGreaterThan(1);
});

test('a turned layer’s bounds hold all of it', async () => {
  const viewer = await show({ size: [200, 240], children: LAYERS.tiles({ rotation: 90 }) });
  expect(viewer.getView()).toMatchObject({ x: 100, y: 100, zoom: 2 });
});

test('a clipped-away tile is not loaded, and moving the clip loads only what it uncovers', async () => {
  const large = flatSource();
  const layer = (width) => <TileLayer source={large} clip={{ x: 1024, y: 1024, width, height: 256 }} />;
  const viewer = await show({ size: [1000, 600], defaultView: { x: 1400, y: 1200, zoom: 1 }, children: layer(200) });
  const loaded = () => large.requests.filter(({ level }) => level === 4).map(addressOf);
  await frames(30);
  expect(loaded()).toEqual(['4/4/4']);
  viewer.update({ children: layer(500) });
  await viewer.whenIdle();
  expect(loaded()).toEqual(['4/4/4', '4/5/4']);
});

test('an opaque layer hides only what lies inside its clip, turned or not', async () => {
  for (const rotation of [0, 10]) {
    const children = (
      <TileLayer
        source={flatSource({ colour: BLUE })}
        opaque
        rotation={rotation}
        clip={{ x: 0, y: 0, width: 2048, height: 4096 }}
      />
    );
    const pixels = pixelsOf(await show({ source: flatSource(), defaultView: { zoom: 1 }, children }));
    expect([pixelAt(pixels, 199, 150), pixelAt(pixels, 200, 150), coloursOf(pixels).length]).toEqual([BLUE, RED, 2]);
  }
});

test('in a flipped view, markers and text stay unmirrored, and input, picking and the minimap follow', async () => {
  const markers = createSprites(atlas);
  markers.add({ name: 'picture', x: 0, y: 50, units: 'screen' });
  const onClick = vi.fn();
  const viewer = await show({
    size: [400, 200],
    flip: true,
    bounds: { x: -1000, y: -1000, width: 2000, height: 2000 },
    defaultView: { x: 100, y: 0, zoom: 1 },
    gestures: { inertia: false },
    children: [
      <SpriteLayer key={0} sprites={markers} rotation={90} onClick={onClick} />,
      <Overlay key={1} x={150} y={0} width={100} height={20} data-testid="label" />,
      <MiniMap key={2} position="top-left" size={50} />,
    ],
  });
  // The marker is at −50, 0 in the world, which is 150 pixels to the right of the centre.
  expectSame(
    pixelsOf(viewer),
    painted(400, 200, (context) => context.drawImage(image, 290, 60)),
  );
  const label = viewer.getByTestId('label');
  expect([label.getBoundingClientRect().x, new DOMMatrix(getComputedStyle(label).transform).a]).toEqual([50, 1]);
  await mouse.click(300, 70);
  expect(onClick).toHaveBeenCalledOnce();
  await mouse.drag([200, 150], [220, 150], [250, 150]);
  expect(viewer.getView().x).toBe(150);
  await mouse.click(20, 35);
  expect(viewer.getView()).toMatchObject({ x: 600, y: 0 });
});

test('fit shows the sprites where there is nothing else', async () => {
  const two = createSprites(atlas);
  for (const x of [1000, 1800]) two.add({ name: 'picture', x, y: 70 });
  const viewer = await show({ children: <SpriteLayer sprites={two} /> });
  viewer.fit();
  expect(viewer.getView()).toMatchObject({ x: 1400, y: 70, zoom: 0.5 });
});

test('flyTo loads its destination while it is still on the way', async () => {
  const large = flatSource({ width: 65_536 });
  const viewer = await show({ source: large, defaultView: { x: 500, y: 500, zoom: 1 } });
  void viewer.flyTo({ x: 60_000, y: 60_000 }, { duration: 60_000 });
  await expect.poll(() => large.requests.map(addressOf)).toContain('8/234/234');
  expect(viewer.getView().x).toBeLessThan(30_000);
});
