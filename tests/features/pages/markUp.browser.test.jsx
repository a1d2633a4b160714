import { createShapes, loadShapes, ShapeEditor, ShapeLayer } from 'react-tiled-canvas/shapes';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { copiedText, pdf, showPages } from '../../support/documents.jsx';
import { mouse } from '../../support/driver.js';

const [RED, WHITE] = [
  [255, 0, 0, 255],
  [255, 255, 255, 255],
];
const near = (value) => expect.closeTo(value, 1);

const allOf = (shapes) => [...shapes.ids()].map((id) => shapes.get(id));

/** Two pages of 400×300 show at zoom 1. */
function showMarked(shapes, tool, editorOnEachPage, editorProps) {
  const editor = <ShapeEditor shapes={shapes} tool={tool} {...editorProps} />;
  const children = ({ id }) => (
    <>
      <ShapeLayer shapes={shapes} plane={{ page: id }} style={{ fill: 'red', stroke: null }} />
      {editorOnEachPage && editor}
    </>
  );
  return showPages(
    { source: pdf('words'), gap: 0, children, beside: !editorOnEachPage && editor },
    { size: [400, 600] },
  );
}

test.each([
  ['one editor for the document', false],
  ['an editor on each page', true],
])('with %s, marks are in their page’s units, and share one history', async (_, onEachPage) => {
  const shapes = createShapes();
  const viewer = await showMarked(shapes, 'rect', onEachPage);
  // Both begin on text.
  await mouse.drag([30, 34], [60, 100], [130, 234]);
  await viewer.doc.goTo(4);
  await viewer.whenIdle();
  await mouse.drag([50, 334], [200, 400], [350, 500]);
  await viewer.whenIdle();
  expect(allOf(shapes).map(({ x, y, width, plane }) => [x, y, width, plane.page])).toEqual([
    [near(30), near(34), near(100), 0],
    [near(50), near(34), near(300), 5],
  ]);
  expect([viewer.colourAt(100, 450), viewer.colourAt(100, 150), copiedText()]).toEqual([RED, WHITE, undefined]);
  await userEvent.keyboard('{PageDown}');
  await viewer.whenIdle();
  expect(viewer.getVisibleRect().y).toEqual(near(1200 + 525));
  await userEvent.keyboard('{Control>}zz{/Control}');
  expect([shapes.count, viewer.errors]).toEqual([0, []]);
});

test.each([false, true])('a press selects and moves only the shape of the page under it (%s)', async (onEachPage) => {
  const box = { type: 'rect', x: 100, y: 150, width: 100, height: 100 };
  const shapes = createShapes([0, 1, 2].map((page) => ({ ...box, plane: { page } })));
  const selections = [];
  const viewer = await showMarked(shapes, 'select', onEachPage, { onSelectionChange: (ids) => selections.push(ids) });
  await mouse.drag([150, 200], [160, 200], [180, 200]);
  await mouse.click(150, 500);
  await userEvent.keyboard('{Delete}');
  await viewer.whenIdle();
  expect(allOf(shapes).map(({ x, plane }) => [x, plane.page])).toEqual([
    [near(130), 0],
    [100, 2],
  ]);
  expect(selections.filter((ids) => ids.length)).toEqual([[0], [1]]);
});

test('a polygon stays on the page where it began', async () => {
  const shapes = createShapes();
  const viewer = await showMarked(shapes, 'polygon', false);
  for (const corner of [
    [100, 200],
    [300, 200],
    [200, 500],
    [200, 280],
  ])
    await mouse.click(...corner);
  await userEvent.keyboard('{Enter}');
  expect(allOf(shapes).map(({ points, plane }) => [points.map(({ y }) => y), plane.page])).toEqual([
    [[200, 200, 280].map(near), 0],
  ]);
  expect(viewer.errors).toEqual([]);
});

test.each(['geojson', 'annotations', 'page'])(
  'marks that are saved as %s load onto their own pages',
  async (format) => {
    const drawn = createShapes(
      [0, 1].map((page) => ({ type: 'rect', x: 200 * page, y: 150, width: 100, height: 100, plane: { page } })),
    );
    const loaded = await loadShapes(await drawn.save({ format, imageUrl: 'https://example.com/words.pdf' }));
    const viewer = await showMarked(loaded, null, false);
    const colours = [200, 500].flatMap((y) => [50, 250].map((x) => viewer.colourAt(x, y)));
    expect(colours).toEqual([RED, WHITE, WHITE, RED]);
  },
);

test('a mark that is dragged right off its page goes back, since it could never be found again', async () => {
  const shapes = createShapes([{ type: 'rect', x: 100, y: 200, width: 60, height: 60, plane: { page: 0 } }]);
  await showMarked(shapes, 'select', false);
  await mouse.drag([130, 230], [130, 260], [130, 450]);
  expect(shapes.get(0)).toMatchObject({ y: 200, plane: { page: 0 } });
  await mouse.drag([130, 230], [130, 260], [130, 300]);
  expect(shapes.get(0).y).toEqual(near(270));
});
