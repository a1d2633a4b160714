import { TileLayer } from 'react-tiled-canvas';
import { pdfPages, pdfSource } from 'react-tiled-canvas/pdf';
import { expect, test, vi } from 'vitest';
import { pdf, showPages } from '../../support/documents.jsx';
import { showLayer } from '../../support/measured.jsx';
import { show } from '../../support/mount.jsx';
import { colourOfPage } from '../../support/pageColours.js';
import { coloursOf, crop, pixelAt, pixelsOf } from '../../support/pixels.js';
import { blobOf, file, site } from '../../support/site.js';

const [BLACK, WHITE, RED] = [
  [0, 0, 0, 255],
  [255, 255, 255, 255],
  [255, 0, 0, 255],
];
const hasInk = (viewer, ...rect) => coloursOf(crop(pixelsOf(viewer), ...rect)).includes(BLACK.join());

test('a URL, a File, an ArrayBuffer and bytes all open, with each page’s size and colour', async () => {
  const blob = await blobOf('pdf/colours.pdf');
  const buffer = await blob.arrayBuffer();
  for (const input of [new URL(file('pdf/colours.pdf')), new File([blob], 'a.pdf'), buffer, new Uint8Array(buffer)]) {
    const viewer = await showPages({ source: pdfPages(input), gap: 0, defaultPage: 2 }, { size: [300, 300] });
    expect(await viewer.doc.rectOf(2)).toEqual({ x: -50, y: 600, width: 300, height: 100 });
    expect([viewer.colourAt(10, 50), viewer.colourAt(150, 200), viewer.errors]).toEqual([
      colourOfPage(2),
      colourOfPage(3),
      [],
    ]);
    viewer.unmount();
  }
});

test('it tells its title and outline, whose places are found on demand', async () => {
  const viewer = await showPages({ source: pdf('words') });
  const deep = { title: 'Deep', page: 5, rect: expect.any(Function), children: [] };
  const outline = [
    { title: 'One <i>', page: 0, children: [deep] },
    { title: 'Two', page: 2, children: [] },
  ];
  expect(viewer.opened).toEqual([{ count: 8, title: 'Wörter <b>', outline }]);
  expect(await viewer.opened[0].outline[0].children[0].rect()).toEqual({
    x: 0,
    y: expect.closeTo(200),
    width: 0,
    height: 0,
  });
});

test.each([
  [0, [300, 200], [20, 20]],
  [1, [200, 300], [180, 20]],
  [2, [300, 200], [280, 180]],
  [3, [200, 300], [20, 280]],
])('page %i is cropped, and turned as the file says', async (page, size, square) => {
  const viewer = await show({ source: pdfSource(file('pdf/turned.pdf'), { page }), size });
  expect([viewer.getBounds(), pixelAt(pixelsOf(viewer), ...square)]).toEqual([
    { x: 0, y: 0, width: size[0], height: size[1] },
    RED,
  ]);
});

test('a line of a hundredth of a point has hard edges at zoom 200', async () => {
  const viewer = await show({
    source: pdfSource(file('pdf/hairline.pdf')),
    defaultView: { x: 100, y: 100, zoom: 200 },
  });
  expect([198, 199, 200, 201, 203].map((x) => pixelAt(pixelsOf(viewer), x, 150))).toEqual([
    WHITE,
    WHITE,
    BLACK,
    BLACK,
    WHITE,
  ]);
});

test('a page is an ordinary layer: it blends, and is read', async () => {
  const page = (index) => pdfSource(file('pdf/colours.pdf'), { page: index });
  const viewer = await show({
    source: page(1),
    size: [200, 300],
    children: <TileLayer source={page(3)} blend="multiply" />,
  });
  expect(pixelAt(pixelsOf(viewer), 100, 100)).toEqual(
    colourOfPage(1).map((level, i) => expect.closeTo((level * colourOfPage(3)[i]) / 255, -0.3)),
  );
  const layer = await showLayer({ source: pdfSource(file('pdf/turned.pdf')) });
  expect([await layer.read({ x: 20, y: 20 }), await layer.read({ x: 290, y: 190 })]).toEqual([RED, WHITE]);
  expect((await show({ source: page(12) })).errors[0].message).toMatch(
    /counted from 0, must be a whole number from 0 to 11/,
  );
});

test('a field’s value and an annotation are drawn, and the value is text', async () => {
  const viewer = await show({ source: pdfSource(file('pdf/form.pdf')), size: [200, 300] });
  expect([hasInk(viewer, 25, 45, 150, 50), pixelAt(pixelsOf(viewer), 70, 230)]).toEqual([true, [0, 0, 255, 255]]);
  expect(await (await showPages({ source: pdf('form') })).doc.search('mmmm')).toMatchObject([
    { page: 0, rects: [{ x: 20, y: 40 }] },
  ]);
});

test('a missing or wrong password has its own code, and the right one opens it', async () => {
  for (const [password, message] of [
    [undefined, 'needs a password'],
    ['guess', 'has another password'],
  ])
    expect((await showPages({ source: pdf('locked', { password }) })).errors).toMatchObject([
      { code: 'password', message: expect.stringContaining(message) },
    ]);
  expect(await (await showPages({ source: pdf('locked', { password: 'sesame' }) })).doc.text(0)).toContain(
    'quick brown',
  );
});

test('text that would be blank for want of a font is reported, and Latin text is not', async () => {
  const viewer = await show({ source: pdfSource(file('pdf/cyrillic.pdf')), size: [200, 100] });
  expect(viewer.errors).toMatchObject([{ code: 'font', message: expect.stringMatching(/“Gorod-Bold”.*“Жук”/) }]);
  expect([hasInk(viewer, 0, 0, 200, 50), hasInk(viewer, 0, 60, 200, 40)]).toEqual([false, true]);
  const wrong = await show({ source: pdfSource(file('pdf/cyrillic.pdf'), { fonts: { '*': file('plain/odd.png') } }) });
  expect(wrong.errors).toMatchObject([
    { code: 'font', message: expect.stringContaining('is an image, not a TrueType') },
  ]);
});

test('a damaged page fails by itself', async () => {
  const viewer = await showPages({ source: pdf('broken-page'), layout: 'row', gap: 0 }, { size: [600, 300] });
  expect((await viewer.findByRole('alert')).textContent).toContain('its page 2 cannot be read');
  expect([viewer.colourAt(100, 250), viewer.colourAt(500, 250), viewer.errors.length]).toEqual([
    colourOfPage(0),
    colourOfPage(2),
    1,
  ]);
});

const cut = (share) => async () => {
  const blob = await blobOf('pdf/words.pdf');
  return blob.slice(0, Math.floor(share * blob.size));
};

test.each([
  ['decode', 'is cut short', cut(0.5)],
  ['decode', 'is cut short', cut(0.95)],
  [
    'decode',
    'is cut short',
    async () => new Blob([await blobOf('pdf/words.pdf'), '\n9 0 obj <</Length 99>> stream\nhalf']),
  ],
  ['format', 'is empty, not a PDF', cut(0)],
  ['format', 'is an image, not a PDF', () => file('plain/odd.png')],
  ['format', 'is an HTML page', () => new Blob(['<!doctype html><title>Log in</title>'])],
  ['format', 'is a damaged PDF', () => new Blob(['%PDF-1.7\nrubbish\n%%EOF'])],
  ['format', /has no pages|damaged/, () => file('pdf/no-pages.pdf')],
  ['http', '404', () => file('pdf/absent.pdf')],
  ['too-large', 'has 100001 pages, past the limit', () => file('pdf/too-many.pdf')],
  ['argument', 'must be a URL, a Blob or bytes', () => ({ url: 'a.pdf' })],
])('a bad file is refused as %s: %s', async (code, message, make) => {
  const viewer = await showPages({ source: pdfPages(await make()) });
  expect(viewer.errors).toMatchObject([{ code, message: expect.stringMatching(message) }]);
  expect(viewer.getByRole('alert').textContent).toMatch(message);
});

test('a file past 2 GiB is refused before it is read', async () => {
  const { url } = await site([
    { body: '%PDF-1.7\n'.padEnd(2 ** 18), noRange: true, headers: { 'content-range': `bytes 0-262143/${2 ** 31}` } },
  ]);
  expect((await showPages({ source: pdfPages(url('huge.pdf')) })).errors).toMatchObject([
    { code: 'too-large', message: expect.stringContaining('2048 MiB') },
  ]);
});

test('a large file is read by ranges, through request, and a far page takes little more', async () => {
  const { url, requests } = await site([{ status: 401, unlessHeader: ['authorization', 'Bearer a'] }]);
  const viewer = await showPages(
    { source: pdfPages(url('pdf-large/scans.pdf')) },
    { request: () => ({ headers: { Authorization: 'Bearer a' } }) },
  );
  expect(viewer.colourAt(200, 150)).toEqual(colourOfPage(0));
  await viewer.doc.goTo(84);
  await viewer.whenIdle();
  const log = await requests();
  expect([viewer.colourAt(200, 150), viewer.turned, viewer.errors]).toEqual([colourOfPage(84), [84], []]);
  expect(log.filter(({ headers, faulted }) => !headers.range || faulted)).toEqual([]);
  expect(log.reduce((sum, { bytes }) => sum + bytes, 0) / 48e6).toBeLessThan(0.25);
});

test('20,000 pages open by ranges, at the last', async () => {
  const viewer = await showPages({ source: pdfPages(file('pdf-large/long.pdf')), defaultPage: 19_999 });
  expect([viewer.colourAt(200, 150), viewer.errors]).toEqual([colourOfPage(19_999), []]);
});

test('the first of 20,000 pages takes a small part of the file', async () => {
  const { url, requests } = await site();
  const viewer = await showPages({ source: pdfPages(url('pdf-large/long.pdf')) });
  const log = await requests();
  const { size } = await blobOf('pdf-large/long.pdf');
  expect(viewer.colourAt(200, 150)).toEqual(colourOfPage(0));
  expect(log.reduce((sum, { bytes }) => sum + bytes, 0) / size).toBeLessThan(0.4);
});

test.each([
  ['ignores ranges', { noRange: true }],
  ['hides the file’s length', { headers: { 'access-control-expose-headers': 'ETag' } }],
  ['drops some requests', { fault: 'any', chance: 0.3 }],
])('a server that %s still serves it', async (_, rule) => {
  const viewer = await showPages({
    source: pdfPages((await site([rule])).url('pdf-large/scans.pdf')),
    defaultPage: 50,
  });
  expect([viewer.colourAt(200, 150), viewer.errors]).toEqual([colourOfPage(50), []]);
});

test('a view’s tiles are drawn in one call, and the worker ends with the document', async () => {
  const [posted, ended] = [vi.spyOn(Worker.prototype, 'postMessage'), vi.spyOn(Worker.prototype, 'terminate')];
  const viewer = await showPages({ source: pdf('hairline') }, { size: [900, 600], cache: { margin: 0 } });
  const draws = posted.mock.calls.flatMap(([{ tiledCanvas }], i) =>
    tiledCanvas
      .filter(({ job }) => job === 'draw')
      .map(({ input }) => [posted.mock.contexts[i], input.input.tiles.length]),
  );
  expect(draws.map(([, tiles]) => tiles)).toEqual([12]);
  viewer.set({ source: null });
  await expect.poll(() => ended.mock.contexts).toContain(draws[0][0]);
});
