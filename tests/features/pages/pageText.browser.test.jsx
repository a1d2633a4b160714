import { fireEvent } from '@testing-library/react';
import { createShapes, ShapeLayer } from 'react-tiled-canvas/shapes';
import { expect, test, vi } from 'vitest';
import { copiedText, flatPages, pdf, showPages } from '../../support/documents.jsx';
import { mouse } from '../../support/driver.js';
import { sleep } from '../../support/mount.jsx';

const WHITE = [255, 255, 255, 255];
const near = (value) => expect.closeTo(value, 0);

/** The place before a letter of words.pdf, half way up its line. */
const caret = async (viewer, page, line, letter) =>
  Object.values(await viewer.onScreen(page, 21 + 12 * letter, 34 + 30 * line));
const showWords = (props, canvasProps) =>
  showPages({ source: pdf('words'), gap: 0, ...props }, { size: [400, 600], ...canvasProps });

function boxOfWord(viewer, word) {
  const [node] = viewer.getAllByText(word)[0].childNodes;
  const range = new Range();
  range.setStart(node, 0);
  range.setEnd(node, word.length);
  return range.getBoundingClientRect();
}

test('a page’s text is in reading order, with broken words whole, and never markup', async () => {
  const viewer = await showWords();
  expect(await viewer.doc.text(0)).toBe(
    'The quick brown fox\njumps over the Café lighthouse at dawn\nweb mail script file jump',
  );
  const pages = [...viewer.getByRole('document', { name: 'Wörter <b>' }).querySelectorAll('[role=group]')];
  await expect
    .poll(() => pages.map((page) => `${page.ariaLabel}: ${page.textContent}`).slice(1, 3))
    .toEqual(['Page ii: Page 1 begins cafe <b>1</b> ends', 'Page A-1: Page 2 begins cafe <b>2</b> ends']);
  expect(viewer.root.querySelector('b')).toBe(null);
});

test.each([
  { zoom: 1, rotation: 0 },
  { zoom: 2.5, rotation: 90 },
  { zoom: 1.5, rotation: 200 },
])('a drag selects letters, and marks and copies just those, at %o', async (view) => {
  const viewer = await showWords({}, { bounds: null });
  viewer.setView({ ...view, x: 130, y: 50 });
  await viewer.whenIdle();
  const seen = viewer.getView();
  await mouse.drag(await caret(viewer, 0, 0, 6), await caret(viewer, 0, 0, 9), await caret(viewer, 0, 1, 8));
  await viewer.whenIdle();
  expect([copiedText(), viewer.getView()]).toEqual(['ick brown fox\njumps ov', seen]);
  // In the spaces between words, where there is no ink.
  const isMarked = async (line, letter) => {
    const [red, , blue] = viewer.colourAt(...(await caret(viewer, 0, line, letter + 0.4)));
    return blue - red > 40;
  };
  expect([await isMarked(0, 3), await isMarked(0, 9), await isMarked(1, 5), await isMarked(1, 10)]).toEqual([
    false,
    true,
    true,
    false,
  ]);
});

test('the browser’s own boxes for a word lie on its glyphs, in a turned and cropped page too', async () => {
  const viewer = await showPages(
    { source: pdf('turned'), gap: 0, layout: 'row' },
    { size: [1000, 300], defaultView: { zoom: 1 } },
  );
  await expect.poll(() => viewer.getAllByText('words').length).toBe(4);
  const boxes = viewer.getAllByText('words').map((word) => word.getBoundingClientRect());
  // The word runs from 144 to 204 along the line, in the crop box.
  expect([boxes[0].left, boxes[0].right]).toEqual([near(144), near(204)]);
  expect([boxes[1].top, boxes[1].bottom]).toEqual([near(144), near(204)]);
  expect([boxes[2].left, boxes[2].right]).toEqual([near(800 - 204), near(800 - 144)]);
  expect([boxes[3].top, boxes[3].bottom]).toEqual([near(300 - 204), near(300 - 144)]);
  expect(await viewer.doc.text(1)).toBe('inside words');
});

test('a selection runs across pages, and outlives their scrolling away', async () => {
  const viewer = await showWords();
  await mouse.drag(await caret(viewer, 0, 2, 9), await caret(viewer, 1, 0, 4));
  expect(copiedText()).toBe('dawn\nweb mail script file jump\nPage');
  await mouse.click(...(await caret(viewer, 1, 1, 13)));
  await viewer.doc.goTo(6);
  await viewer.whenIdle();
  const [clientX, clientY] = await caret(viewer, 6, 0, 6);
  for (const type of ['pointerdown', 'pointerup'])
    viewer.root.dispatchEvent(
      new PointerEvent(type, { clientX, clientY, shiftKey: true, pointerType: 'mouse', bubbles: true }),
    );
  const between = [2, 3, 4, 5].map((i) => `Page ${i} begins\ncafe <b>${i}</b> ends\n`).join('');
  await expect.poll(copiedText).toBe(` ends\n${between}Page 6`);
});

test('a double click selects a word, a click on paper clears it, and Ctrl+A takes all', async () => {
  const viewer = await showWords();
  const { zoom } = viewer.getView();
  await mouse.doubleClick(...(await caret(viewer, 0, 0, 6)));
  await viewer.whenIdle();
  expect([copiedText(), String(getSelection()), viewer.getView().zoom]).toEqual(['quick', 'quick', zoom]);
  await sleep(500);
  await mouse.click(200, 250);
  expect(copiedText()).toBe(undefined);
  fireEvent.keyDown(document.activeElement, { key: 'a', ctrlKey: true });
  await expect.poll(() => String(getSelection())).toMatch(/^The quick[^]*7<\/b> ends$/);
  await viewer.doc.search('page');
  expect(copiedText()).toMatch(/^The quick[^]*Page 4 begins[^]*7<\/b> ends$/);
});

test('over text, the wheel scrolls, and a click reaches the canvas and a shape', async () => {
  const marks = createShapes([{ type: 'rect', x: 60, y: 20, width: 80, height: 30, plane: { page: 0 } }]);
  const [onClick, onTap] = [vi.fn(), vi.fn()];
  const children = ({ id }) => (
    <ShapeLayer shapes={marks} plane={{ page: id }} style={{ fill: '#ff04' }} onClick={onClick} />
  );
  const viewer = await showWords({ children }, { onTap });
  await mouse.click(100, 34);
  expect([onClick.mock.calls.map(([id]) => id), onTap.mock.calls.length]).toEqual([[0], 1]);
  await mouse.wheel(100, 34, 100);
  await expect.poll(() => viewer.getVisibleRect().y).toEqual(near(100));
});

test('text that the browser scrolls to, as for a screen reader, is panned to, down and up', async () => {
  const viewer = await showWords({ defaultPage: 3 }, { size: [400, 280] });
  for (const word of ['<b>4</b>', '<b>3</b>', '<b>2</b>']) {
    (await viewer.findByText(word)).scrollIntoView({ block: 'nearest' });
    await expect.poll(() => boxOfWord(viewer, word).top).toSatisfy((top) => top > -5 && top < 280);
    await sleep(50);
    await viewer.whenIdle();
    expect(boxOfWord(viewer, word).top).toBeCloseTo((await viewer.onScreen(Number(word[3]), 0, 54)).y, -1.3);
  }
});

test('links lead to the web by safe schemes only, and to their heading', async () => {
  const viewer = await showWords();
  expect(viewer.getAllByRole('link').map((link) => [link.ariaLabel, link.getAttribute('href'), link.rel])).toEqual([
    ['web', 'https://example.com/a?b=c', 'noopener noreferrer'],
    ['mail', 'mailto:a@example.com', 'noopener noreferrer'],
    ['jump', '#page=6', ''],
  ]);
  await mouse.click(295, 125);
  await expect.poll(async () => (await viewer.onScreen(5, 0, 200)).y).toEqual(near(12));
  expect([location.hash, document.activeElement]).toEqual(['', viewer.root]);
});

test('search ignores case and accents, crosses lines and hyphens, and marks its hits until it is cleared', async () => {
  const viewer = await showWords();
  const spans = async (phrase) =>
    (await viewer.doc.search(phrase)).map(({ page, rects }) => [page, ...rects.map(({ x, width }) => [x, width])]);
  expect(await spans('LIGHTHOUSE')).toEqual([[0, [near(260), near(72)], [near(20), near(60)]]]);
  expect(await spans('light-house')).toHaveLength(1);
  expect((await spans('CAFÉ')).map(([page]) => page)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  expect([await spans('c.fe'), await spans('(')]).toEqual([[], []]);
  expect(await spans('brown  fox jumps')).toEqual([[0, [near(140), near(108)], [near(20), near(60)]]]);
  await viewer.whenIdle();
  const [red, , blue] = viewer.colourAt(206, 34);
  expect([red - blue > 60, viewer.colourAt(134, 34)]).toEqual([true, WHITE]);
  expect(await viewer.doc.search('')).toEqual([]);
  await viewer.whenIdle();
  expect(viewer.colourAt(206, 34)).toEqual(WHITE);
});

test('search gives the hits from the reader’s page first, passes over a page that fails, and yields to a later one', async () => {
  let release;
  const gate = new Promise((resolve) => (release = resolve));
  async function text(index) {
    if (index === 2) await gate;
    if (index === 12) throw new Error('no OCR');
    return [
      { text: 'a', rect: { x: 0, y: 0, width: 10, height: 10 } },
      { text: 'needle', rect: { x: 20, y: 0, width: 60, height: 10 } },
    ];
  }
  const viewer = await showPages({ source: flatPages({ count: 14, text }), defaultPage: 9 });
  const heard = [];
  const [overtaken, search] = [
    viewer.doc.search('a'),
    viewer.doc.search('a nee', { onHits: ([hit]) => heard.push(hit.page) }),
  ];
  await expect.poll(() => heard).toEqual([9, 10, 11, 13, 0, 1]);
  release();
  const hits = await search;
  expect([await overtaken, hits.length, hits[0]]).toEqual([
    [],
    13,
    { page: 0, rects: [{ x: 0, y: 0, width: 50, height: 10 }] },
  ]);
  expect(viewer.errors.map(({ message }) => message)).toEqual([expect.stringMatching(/Page 13 .*no OCR/)]);
});
