// Each file of the corpus's documents/README.md, against its facts and against poppler.
import { within } from '@testing-library/react';
import { manifestPages } from 'react-tiled-canvas/pages';
import { pdfPages } from 'react-tiled-canvas/pdf';
import { expect, test } from 'vitest';
import { showPages } from '../support/documents.jsx';
import { coloursOf, difference, painted, pixelsOf, shrunk } from '../support/pixels.js';
import { blobOf, file, origin, sharpPixels } from '../support/site.js';

const readme = await (await blobOf('corpus/documents/README.md')).text();
const rowsOf = (folder) =>
  [
    ...readme.matchAll(
      new RegExp(`^\\| \`(${folder}/[^\`]+)\` \\|[^|]*\\|([^|]*?(\\d+) (?:page|canvas)e?s?: ([^;|]*)[^|]*)`, 'gm'),
    ),
  ].map(([, path, facts, count, sizes]) => ({
    path: `corpus/documents/${path}`,
    count: Number(count),
    sizes: [...sizes.matchAll(/([\d.]+)×([\d.]+)/g)].map((size) => size.slice(1).map(Number)),
    search: /hits for "(.*)": (\d+)/.exec(facts)?.slice(1),
    password: /password `(.*)`/.exec(facts)?.[1] ?? '',
  }));
const [PDFS, MANIFESTS] = [rowsOf('pdf'), rowsOf('manifests')];
// Needs Debian's fonts-ipafont-gothic.
const fonts = { '*': file('fonts/opentype/ipafont-gothic/ipag.ttf') };

const showPdf = ({ path, password }) => showPages({ source: pdfPages(file(path), { password, fonts }) });
const samplesOf = (count) => [...new Set([0, 1, 2, 3, 4, 5, count >> 1, count - 1])].filter((page) => page < count);
const popplerText = async ({ path, password }, page, more = '') =>
  (await fetch(`${origin}/text/${path}?page=${page}&password=${password}${more}`)).text();

async function expectSizes(viewer, { count, sizes }) {
  expect(viewer.opened[0].count).toBe(count);
  for (const page of samplesOf(count)) {
    const { width, height } = await viewer.doc.rectOf(page);
    expect([width, height]).toEqual((sizes[page] ?? sizes[0]).map((side) => expect.closeTo(side, 1)));
  }
}

async function exported(viewer, rect, width) {
  const bitmap = await createImageBitmap(await viewer.toBlob({ rect, width }));
  return (size) => painted(size.width, size.height, (context) => context.drawImage(bitmap, 0, 0));
}

/** Engines smooth edges differently, so the means of cells are compared. The picture must be far nearer to poppler's than blank paper is. */
function expectAlike(draw, expected) {
  const size = { width: expected.width - 1, height: expected.height - 1 };
  const cut = painted(size.width, size.height, (context) => context.putImageData(expected, 0, 0));
  const paper = new ImageData(new Uint8ClampedArray(cut.data.length).fill(255), size.width);
  expect(new Set(draw(size).data.filter((_, i) => i % 4 === 3))).toEqual(new Set([255]));
  const [ours, theirs, blank] = [draw(size), cut, paper].map((picture) => shrunk(picture, 16));
  expect(difference(ours, theirs).mean).toBeLessThanOrEqual(0.4 * difference(blank, theirs).mean);
  expect(difference(ours, theirs).mean).toBeLessThan(3);
}

test('the list is read', () => expect([PDFS.length, MANIFESTS.length]).toEqual([14, 8]));

test.each(PDFS)('$path has its sizes, and looks as poppler draws it', async (row) => {
  const viewer = await showPdf(row);
  await expectSizes(viewer, row);
  for (const page of samplesOf(row.count)) {
    const rect = await viewer.doc.rectOf(page);
    const width = Math.round((1600 * rect.width) / Math.max(rect.width, rect.height));
    // Poppler thickens thin lines as it shrinks this scan, to 2.6 times their ink. So it draws it whole, and sharp shrinks that.
    const isHugeScan = row.path.endsWith('scanmix.pdf') && page === 1;
    const scale = isHugeScan ? `${9000 / rect.width}&size=${width}x${width}` : width / rect.width;
    const expected = await sharpPixels(`${row.path}?page=${page}&scale=${scale}&password=${row.password}`);
    expectAlike(await exported(viewer, rect, width), expected);
  }
  expect(viewer.errors).toEqual([]);
});

test('the schematic is as sharp as poppler’s at 16 times', async () => {
  const viewer = await showPdf(PDFS[0]);
  const expected = await sharpPixels(`${PDFS[0].path}?page=0&scale=16&crop=12800,8000,960,640`);
  expectAlike(await exported(viewer, { x: 800, y: 500, width: 60, height: 40 }, 960), expected);
});

/** How much of `expected` is in `text`, by letters and digits. Order is left out, as engines join columns and formulas differently. */
function shareIn(text, expected) {
  const lettersOf = (one) => one.normalize('NFKD').match(/[\p{L}\p{N}]/gu) ?? [];
  const left = new Map();
  for (const letter of lettersOf(text)) left.set(letter, (left.get(letter) ?? 0) + 1);
  const wanted = lettersOf(expected);
  return wanted.length
    ? wanted.filter((letter) => left.set(letter, (left.get(letter) ?? 0) - 1).get(letter) >= 0).length / wanted.length
    : 1;
}

test.each(PDFS)('$path has poppler’s text, and its count of hits', async (row) => {
  const viewer = await showPdf(row);
  for (const page of samplesOf(row.count)) {
    const [ours, theirs] = [await viewer.doc.text(page), await popplerText(row, page)];
    expect(Math.min(shareIn(ours, theirs), shareIn(theirs, ours)), `page ${page}`).toBeGreaterThan(0.97);
  }
  const [phrase, count] = row.search ?? ['e', 0];
  expect((await viewer.doc.search(phrase)).length).toBe(Number(count));
});

test.each(PDFS.filter(({ search }) => search))('$path has its first hit where poppler has that word', async (row) => {
  const [{ page, rects }] = await (await showPdf(row)).doc.search(row.search[0]);
  const [x, y] = [rects[0].x + rects[0].width / 2, rects[0].y + rects[0].height / 2];
  const words = [
    ...(await popplerText(row, page, '&boxes')).matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g),
  ];
  const under = words.filter(([, left, top, right, bottom]) => x > left && x < right && y > top && y < bottom);
  expect(under.map((word) => word[5].toLowerCase()).join()).toContain(row.search[0].toLowerCase());
});

test('the paper’s columns are read in order', async () => {
  const row = PDFS.find(({ path }) => path.endsWith('paper.pdf'));
  const [ours, theirs] = [await (await showPdf(row)).doc.text(1), await popplerText(row, 1)].map((text) =>
    text.replace(/\s+/g, ' '),
  );
  const places = theirs
    .match(/(?:[a-z]+ ){8}/g)
    .map((phrase) => ours.indexOf(phrase))
    .filter((place) => place >= 0);
  expect(places.length).toBeGreaterThan(30);
  expect(places.filter((place, i) => place < places[i - 1]).length).toBeLessThanOrEqual(2);
});

test('Japanese in a font that is not embedded is reported when no font is given', async () => {
  const { errors } = await showPages({ source: pdfPages(file('corpus/documents/pdf/sjis.pdf')) });
  expect(errors).toMatchObject([{ code: 'font', message: expect.stringContaining('あいうえお') }]);
});

test('the book’s outline and a web link are read', async () => {
  const { opened } = await showPages({ source: pdfPages(file('corpus/documents/pdf/geotopo.pdf')) });
  expect(opened[0].outline[0]).toMatchObject({ title: expect.stringContaining('Topologische Grundbegriffe'), page: 5 });
  const viewer = await showPages({ source: pdfPages(file('corpus/documents/pdf/link.pdf')) });
  expect(within(viewer.root).getByRole('link', { name: 'a link to an awesome blog' }).href).toMatch(/^https:/);
});

/** Every address of an image or a service is replaced with one of the tests' own server. */
async function showManifest(path, props) {
  const manifest = JSON.parse(await (await blobOf(path)).text(), (_, value) => {
    const type = `${value?.type ?? value?.['@type']} ${JSON.stringify(value?.profile)}`;
    const own = /ImageService|iiif.io\/api\/image|iiif\/image-api/.test(type)
      ? file('iiif3/p')
      : /Image\b/.test(type) && file('plain/even.png');
    return own ? { ...value, id: own, '@id': own } : value;
  });
  const request = (url) => (url.startsWith(origin) ? undefined : Promise.reject(new Error(`${url} is not ours`)));
  return showPages({ source: manifestPages(new Blob([JSON.stringify(manifest)])), ...props }, { request });
}

test.each(MANIFESTS)('$path has its canvases, and shows them', async (row) => {
  const viewer = await showManifest(row.path, { layout: 'column' });
  await expectSizes(viewer, row);
  await viewer.doc.fit('page');
  await viewer.whenIdle();
  expect(coloursOf(pixelsOf(viewer)).length).toBeGreaterThan(1000);
  await viewer.doc.goTo(Math.min(1, row.count - 1));
  await viewer.whenIdle();
  expect(viewer.errors).toEqual([]);
});

test('the manifests’ spreads, direction and contents hold', async () => {
  const show = (name, props) => showManifest(`corpus/documents/manifests/${name}.json`, props);
  const middlesOf = async ({ doc, opened }) =>
    (await Promise.all(Array.from({ length: opened[0].count }, (_, i) => doc.rectOf(i)))).map(
      ({ x, y, width, height }) => [x + width / 2, Math.round(y + height / 2)],
    );
  const rows = (await middlesOf(await show('foldouts'))).map(([, y]) => y);
  expect(rows.map((y) => [...new Set(rows)].indexOf(y))).toEqual([0, 1, 1, 2, 3, 3, 4, 4, 5]);
  const xs = (await middlesOf(await show('right-to-left', { layout: 'row' }))).map(([x]) => x);
  expect(xs).toEqual(xs.toSorted((a, b) => b - a));
  const shapeOf = ({ page, children }) => [page, ...children.map(shapeOf)];
  expect((await show('contents')).opened[0].outline.map(shapeOf)).toEqual([[0, [0], [2, [2], [4]]]]);
});
