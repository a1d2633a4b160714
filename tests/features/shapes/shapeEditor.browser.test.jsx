import { createRef } from 'react';
import { useFrame } from 'react-tiled-canvas';
import { createShapes, ShapeEditor, ShapeLayer } from 'react-tiled-canvas/shapes';
import { expect, test } from 'vitest';
import { BROWSER, mouse, touch } from '../../support/driver.js';
import { frames, show } from '../../support/mount.jsx';
import { painted, pixelAt } from '../../support/pixels.js';
import { allOf, points, watchTiles } from '../../support/shapes.js';

const VIEW = { x: 350, y: 250, zoom: 1, rotation: 0 };
const RECT = { type: 'rect', x: 100, y: 100, width: 80, height: 80 };
const STYLE = { stroke: null, fill: '#00ff0080' };

function EachFrame({ call }) {
  useFrame(() => call.current?.(), { after: true });
  return null;
}

async function editing(list, tool) {
  const shapes = createShapes(list);
  const [editor, onFrame] = [createRef(), createRef()];
  const children = (now) => (
    <>
      <ShapeLayer shapes={shapes} style={STYLE} />
      <ShapeEditor ref={editor} shapes={shapes} tool={now} />
      <EachFrame call={onFrame} />
    </>
  );
  const viewer = await show({ size: [700, 500], defaultView: VIEW, cache: { margin: 0 }, children: children(tool) });
  const send = (type, clientX, clientY) =>
    viewer.root.dispatchEvent(
      new PointerEvent(`pointer${type}`, {
        bubbles: true,
        clientX,
        clientY,
        pointerType: 'mouse',
        buttons: +(type !== 'up'),
      }),
    );
  return {
    ...viewer,
    shapes,
    editor: editor.current,
    onFrame,
    send,
    setTool: (now) => viewer.update({ children: children(now) }),
  };
}

/** How much of the shapes' fill all the canvases show between them, counted in shapes of 80×80. */
function copiesOn(root) {
  const picture = painted(700, 500, (context) => {
    for (const canvas of root.querySelectorAll('canvas')) context.drawImage(canvas, 0, 0);
  });
  let filled = 0;
  for (let y = 0; y < 500; y += 4)
    for (let x = 0; x < 700; x += 4) {
      const [red, green, , alpha] = pixelAt(picture, x, y);
      // Two copies in one place are more solid than one.
      if (!red && green) filled += alpha > 160 ? 2 : 1;
    }
  return Math.round((filled * 16) / 80 ** 2);
}

test.each([0, 1, 6])(
  'a shape shows exactly once in every frame while it is dragged, %s frames to a step',
  async (pause) => {
    const viewer = await editing([RECT], 'select');
    const seen = [];
    viewer.onFrame.current = () => seen.push(copiesOn(viewer.root));
    let x = 140;
    for (const steps of [[60, 150], [110], [-90, -200]]) {
      viewer.send('down', x, 140);
      for (const step of steps) {
        viewer.send('move', (x += step), 140);
        await frames(pause);
      }
      viewer.send('up', x, 140);
      await frames(pause);
    }
    viewer.root.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight' }));
    await viewer.whenIdle();
    expect(viewer.shapes.get(0).x).toBe(140);
    viewer.send('down', 180, 140);
    viewer.send('move', 400, 400);
    await frames(pause);
    viewer.send('cancel', 400, 400);
    await viewer.whenIdle();
    viewer.editor.undo();
    await viewer.whenIdle();
    expect(new Set(seen)).toEqual(new Set([1]));
    expect(viewer.root.querySelectorAll('canvas')).toHaveLength(2);
  },
);

test('a held shape follows the pointer with no repaint, and a new one shows from the frame after its release', async () => {
  const tiles = watchTiles();
  const viewer = await editing([], 'rect');
  viewer.send('down', 220, 220);
  viewer.send('move', 300, 300);
  viewer.send('up', 300, 300);
  const seen = [];
  viewer.onFrame.current = () => seen.push(copiesOn(viewer.root));
  await viewer.whenIdle();
  viewer.setTool('select');
  viewer.shapes.add({ type: 'point', x: 400, y: 400 });
  viewer.send('down', 260, 260);
  viewer.send('move', 280, 280);
  await viewer.whenIdle();
  tiles.length = 0;
  for (let step = 1; step < 6; step++) {
    viewer.send('move', 280 + 30 * step, 280);
    await frames();
  }
  const live = viewer.root.querySelectorAll('canvas')[1].getContext('2d');
  expect([new Set(seen), tiles, live.getImageData(430, 280, 1, 1).data[1]]).toEqual([new Set([1]), [], 255]);
  viewer.send('up', 430, 280);
});

test('selecting repaints no tile, and handles keep their size and follow the view', async () => {
  const tiles = watchTiles();
  const viewer = await editing([RECT], 'select');
  await frames(30);
  tiles.length = 0;
  await mouse.click(140, 140);
  await viewer.whenIdle();
  const handle = () => viewer.getByRole('button', { name: 'Resize top left' }).getBoundingClientRect().toJSON();
  expect([handle(), tiles]).toMatchObject([{ x: 94.5, y: 94.5, width: 11 }, []]);
  viewer.setView({ x: 100, y: 100, zoom: 3 });
  await viewer.whenIdle();
  expect(handle()).toMatchObject({ x: 344.5, y: 244.5, width: 11 });
});

const hands = { mouse: mouse.drag, finger: (...places) => touch(...places.map((place) => [place])) };

test.for(Object.keys(hands))(
  'a real %s draws, pans in the middle of a polygon, and drags handles',
  async (name, { skip }) => {
    skip(name === 'finger' && BROWSER === 'webkit', 'Its driver has no touch.');
    const stroke = hands[name];
    const viewer = await editing([], 'rect');
    await stroke([100, 100], [150, 150], [180, 180]);
    viewer.setTool('select');
    await stroke([180, 180], [200, 200], [240, 220]);
    viewer.setTool('polygon');
    for (const place of [
      [400, 100],
      [500, 100],
      [500, 200],
      [400, 100],
    ])
      await stroke(place);
    viewer.setTool('select');
    await viewer.whenIdle();
    await stroke([500, 200], [520, 230], [550, 260]);
    expect(document.activeElement.getAttribute('aria-label')).toBe('Corner 3');
    expect(allOf(viewer.shapes)).toMatchObject([
      { ...RECT, width: 140, height: 120 },
      { points: points(400, 100, 500, 100, 550, 260) },
    ]);
    expect(viewer.getView()).toEqual(VIEW);

    viewer.setTool('polygon');
    await stroke([100, 400]);
    await stroke([300, 400], [330, 400], [360, 400]);
    await viewer.whenIdle();
    expect([viewer.getView().x < 300, viewer.shapes.count, viewer.editor.undo(), viewer.shapes.count]).toEqual([
      true,
      2,
      true,
      2,
    ]);
  },
);
