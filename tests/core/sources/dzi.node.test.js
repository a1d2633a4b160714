import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ENCODINGS, expectOurErrorOrLevels, openDescriptor } from '../../support/descriptors.js';

const URL = 'https://example.test/art/a.dzi';
const xml = ({
  attributes = 'TileSize="254" Overlap="1" Format="jpg"',
  size = 'Width="1000" Height="600"',
  inner = '',
  year = 2008,
} = {}) =>
  `<?xml version="1.0"?>\n<!-- made by <a tool> -->\n<Image xmlns="http://schemas.microsoft.com/deepzoom/${year}" ${attributes}>\n<Size ${size}/>${inner}\n</Image>`;
const json = '{"Image":{\n"Format":"jpg","Overlap":"1","TileSize":254,"Size":{"Width":"1000","Height":" 600 "}}}';
const FORMS = {
  XML: xml(),
  'the 2009 namespace': xml({ year: 2009 }),
  'prefixed XML':
    "<d:Image xmlns:d='x' TileSize = '254' Overlap='1' Format='jpg'><d:Size Width='1000' Height='600'></d:Size></d:Image>",
  JSON: json,
  JSONP: `a(${json});`,
};

test.each(Object.keys(FORMS).flatMap((form) => Object.keys(ENCODINGS).map((encoding) => [form, encoding])))(
  'reads %s saved as %s',
  async (form, encoding) => {
    const dzi = await openDescriptor(ENCODINGS[encoding](FORMS[form]), URL);
    expect(dzi).toMatchObject({ width: 1000, height: 600, tileSize: 254, overlap: 1 });
    expect(dzi.tile(-1, 3, 2)).toBe('https://example.test/art/a_files/10/3_2.jpg');
  },
);

test.each([
  ['https://example.test/a.b.xml', '', 'https://example.test/a.b_files/10/0_0.jpg'],
  ['https://example.test/v1.2/a', '', 'https://example.test/v1.2/a_files/10/0_0.jpg'],
  ['https://example.test/a.dzi?sig=x/y.z#top', '', 'https://example.test/a_files/10/0_0.jpg?sig=x/y.z'],
  ['https://example.test/d/a.dzi', 'Url="../tiles"', 'https://example.test/tiles/10/0_0.jpg'],
  ['https://example.test/a.dzi?sig=x', 'Url="https://cdn.test/t/"', 'https://cdn.test/t/10/0_0.jpg'],
  ['https://example.test/a.dzi', 'Url="/t/?a=1&amp;b=2"', 'https://example.test/t/10/0_0.jpg?a=1&b=2'],
])('finds the tiles of %s %s', async (url, attribute, expected) => {
  const dzi = await openDescriptor(xml({ attributes: `TileSize="254" Format="jpg" ${attribute}` }), url);
  expect(dzi.tile(-1, 0, 0)).toBe(expected);
});

test('levels are numbered from one pixel, and their sizes round up', async () => {
  const side = fc.integer({ min: 1, max: 2 ** 31 - 1 });
  const property = fc.asyncProperty(side, side, fc.integer({ min: 16, max: 2048 }), async (width, height, tileSize) => {
    const dzi = await openDescriptor(
      xml({ attributes: `TileSize="${tileSize}" Format="png"`, size: `Width="${width}" Height="${height}"` }),
      URL,
    );
    const sizes = [[width, height]];
    while (Math.max(...sizes[0]) > 1) sizes.unshift(sizes[0].map((length) => Math.ceil(length / 2)));
    for (const { index, x, y } of dzi.levels)
      expect([x.pixels, y.pixels]).toEqual(sizes[/(\d+)\/0_0/.exec(dzi.tile(index, 0, 0))[1]]);
    expect(dzi.levels[0].x.tiles * dzi.levels[0].y.tiles).toBe(1);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a sparse image has tiles only in its rectangles, on their levels inclusive', async () => {
  const rect = (min, max, x, width) =>
    `<DisplayRect MinLevel="${min}" MaxLevel="${max}"><Rect X="${x}" Y="0" Width="${width}" Height="10"/></DisplayRect>`;
  const dzi = await openDescriptor(
    xml({ inner: `<DisplayRects>${rect(0, 9, 0, 508)}${rect(10, 10, 508, 254)}</DisplayRects>` }),
    URL,
  );
  expect([0, 1, 2, 3].map((column) => !!dzi.tile(-1, column, 0))).toEqual([false, false, true, false]);
  expect([dzi.tile(-2, 0, 0), dzi.tile(-2, 1, 0), dzi.tile(-2, 0, 1)].map(Boolean)).toEqual([true, false, false]);
});

test.each([
  ['<Collection MaxLevel="7"><Items/></Collection>', 'format', /collection, not an image/],
  [
    xml({ attributes: 'TileSize="0" Format="jpg"' }),
    'format',
    /TileSize "0", which must be a whole number of at least 1/,
  ],
  [xml({ attributes: 'TileSize="256"' }), 'format', /no Format/],
  [xml({ size: 'Width="-5" Height="3"' }), 'format', /Width "-5"/],
  [xml({ size: 'Width="1.000" Height="3"' }), 'format', /Width "1.000"/],
  [xml({ size: 'Width="5"' }), 'format', /no Height/],
  [xml({ attributes: 'TileSize="99999" Format="jpg"' }), 'too-large', /tile size of 99999, past the limit of 4096/],
  [xml({ size: `Width="${10 ** 20}" Height="3"` }), 'too-large', /width of 1\d+, past the limit/],
  [xml().slice(0, -9), 'format', /not valid XML: <Image> is not closed on line 4/],
  [json.slice(0, -1), 'format', /not valid JSON/],
  ['<!DOCTYPE html><html><p>Log in', 'format', /HTML page/],
  [`// a note\n${json}`, 'format', /not valid JSON/],
  [json.replace('jpg', 'jpg.'), 'format', /Format "jpg.", which must be a file extension/],
  ['', 'format', /is empty/],
])('refuses a wrong descriptor, naming the cause (%#)', async (text, code, message) => {
  const error = await openDescriptor(text, URL).catch((thrown) => thrown);
  expect(error).toMatchObject({ code, url: URL, message: expect.stringMatching(message) });
  expect(error.message).toContain(URL);
});

test('a damaged descriptor opens or gives one of our errors', () => expectOurErrorOrLevels(Object.values(FORMS), URL));
