import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { createShapes, loadShapes } from 'react-tiled-canvas/shapes';
import { expect, test, vi } from 'vitest';
import { documentOfText } from '../../../src/features/shapes/files/document.ts';
import { allOf, collection, feature, polygonOf, ring, SAMPLER, square } from '../../support/shapes.js';

const IMAGE = 'https://example.org/a.jpg';
const OBJECT_OF = { geojson: 'toGeoJSON', annotations: 'toWebAnnotations', page: 'toAnnotationPage' };
const cell = (id, properties = {}) => feature(polygonOf(square(0, 0, 10)), { id, properties });
const many = (count) =>
  createShapes(
    Array.from({ length: count }, (_, n) => ({ type: 'polygon', points: ring(n, 0, 9), properties: { n } })),
  );

test.each(Object.keys(OBJECT_OF))(
  'a saved file is the JSON that its method gives, packed or not: %s',
  async (format) => {
    for (const shapes of [createShapes(), createShapes(SAMPLER)]) {
      const [plain, packed] = await Promise.all(
        [false, true].map((gzip) => shapes.save({ format, gzip, imageUrl: IMAGE })),
      );
      expect(JSON.parse(await plain.text())).toStrictEqual(shapes[OBJECT_OF[format]](IMAGE));
      expect(gunzipSync(await packed.arrayBuffer()).toString()).toBe(await plain.text());
      expect([plain.type, packed.type]).toEqual([expect.stringMatching(/\+json$/), 'application/gzip']);
      expect(allOf(await loadShapes(packed))).toEqual(allOf(shapes));
    }
  },
);

test('a file of many pieces goes both ways, with progress that only rises and ends at 1', async () => {
  const shapes = many(8000);
  shapes.update(7, { properties: { text: 'µ😀"\\'.repeat(400_000) } });
  for (const gzip of [false, true]) {
    const [saving, loading] = [[], []];
    const file = await shapes.save({ gzip, onProgress: (share) => saving.push(share) });
    const again = await loadShapes(file, { onProgress: (share) => loading.push(share) });
    expect(JSON.stringify(allOf(again)) === JSON.stringify(allOf(shapes))).toBe(true);
    for (const shares of [saving, loading]) {
      expect(shares).toEqual([...new Set(shares)].sort((a, b) => a - b));
      expect([shares[0] > 0, shares.at(-1), shares.length > 20, shares.length <= 201]).toEqual([true, 1, true, true]);
    }
  }
});

test('what is saved is the store as it was when asked, whatever happens to it meanwhile', async () => {
  const shapes = many(3000);
  const before = allOf(shapes);
  let next = 2999;
  const file = await shapes.save({
    onProgress() {
      shapes.remove(next--);
      shapes.add(SAMPLER[0]);
      shapes.update(next--, { points: square(0, 0, 1), properties: {} });
    },
  });
  expect([next < 2900, JSON.stringify(allOf(await loadShapes(file))) === JSON.stringify(before)]).toEqual([true, true]);
});

test('both can be aborted midway, and the store is then as it was', async () => {
  const shapes = many(2000);
  const file = await shapes.save();
  const listener = vi.fn();
  shapes.subscribe(listener);
  function abortingAt(share) {
    const controller = new AbortController();
    return { signal: controller.signal, onProgress: (done) => done > share && controller.abort() };
  }
  for (const share of [0, 0.5, 0.9]) {
    await expect(shapes.save({ gzip: share > 0, ...abortingAt(share) })).rejects.toMatchObject({ name: 'AbortError' });
    await expect(loadShapes(file, { into: shapes, ...abortingAt(share) })).rejects.toMatchObject({
      name: 'AbortError',
    });
  }
  expect([shapes.count, listener.mock.calls]).toEqual([2000, []]);
});

test('the entries are those that JSON.parse finds, wherever the text is cut into pieces', async () => {
  const tricky = fc.constantFrom('"features":[', '\\', '"', '],', '{', 'features');
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), tricky);
  const object = fc.dictionary(fc.oneof(tricky, fc.constantFrom('items', 'a')), value);
  const layout = fc.constantFrom('collection', 'list', 'lines');
  const property = fc.asyncProperty(
    fc.array(object),
    object,
    layout,
    fc.integer({ min: 1, max: 30 }),
    fc.nat(2),
    async (entries, members, kind, size, indent) => {
      fc.pre(kind !== 'lines' || entries.length > 1);
      const whole = kind === 'list' ? entries : { ...members, features: entries, type: 'FeatureCollection' };
      const text =
        kind === 'lines' ? entries.map((one) => JSON.stringify(one)).join('\r\n') : JSON.stringify(whole, null, indent);
      const source = () =>
        Array.from({ length: Math.ceil(text.length / size) }, (_, i) => ({
          text: text.slice(i * size, (i + 1) * size),
          share: 0,
        }));
      const document = await documentOfText(
        source,
        'a',
        async () => {},
        () => {},
      );
      const found = [];
      for await (const entries of document.entries) found.push(...Array.from(entries, ({ value }) => value));
      expect(JSON.stringify(found)).toBe(JSON.stringify(entries));
    },
  );
  await fc.assert(property, { seed: 20_261_224, numRuns: 600 });
});

const LINES = ['a', 'b'].map((id) => JSON.stringify(cell(id, { 'Area µm²': '€' })));
const in1252 = (text) => Buffer.from(text.replaceAll('€', '¤'), 'latin1');

test.each([
  ['a feature on each line', `${LINES.join('\n')}\n`],
  ['the same from Windows, with a mark', new Blob([`\uFEFF${LINES.join('\r\n\r\n')}`])],
  ['a GeoJSON text sequence', new Blob([LINES.map((line) => `\x1e${line}\n`).join('')])],
  ['gzipped UTF-16', gzipSync(Buffer.from(`\uFEFF[${LINES.join()}]`, 'utf16le'))],
  ['a collection with another list first', `{"items":[1],"features":[${LINES.join()}],"type":"FeatureCollection"}`],
])('it reads %s', async (_, input) => {
  const shapes = await loadShapes(input);
  expect([shapes.ids(), shapes.get('b').properties, shapes.warnings]).toEqual([['a', 'b'], { 'Area µm²': '€' }, []]);
  expect(JSON.parse(await (await shapes.save()).text())).toEqual(shapes.toGeoJSON());
});

test('it reads Windows-1252, and says so', async () => {
  const shapes = await loadShapes(new File([in1252(`[${LINES.join()}]`)], 'old.json'), { onWarning() {} });
  expect([shapes.get('b').properties, shapes.warnings]).toEqual([
    { 'Area µm²': '¤' },
    ['old.json is not UTF-8, so it is read as Windows-1252.'],
  ]);
});

test('long integers stay apart, and are saved digit for digit, also by way of annotations', async () => {
  const numbers =
    '{"cell":12345678901234567890,"low":[-9007199254740993],"even":1152921504606847000,"text":"x:99999999999999999"}';
  const entry = (id) =>
    JSON.stringify({ type: 'Feature', id: 'ID', ...cell('ID', 'NUMBERS') })
      .replace('"ID"', id)
      .replace('"NUMBERS"', numbers);
  const text = `{"type":"FeatureCollection","run":18446744073709551615,"features":[${entry('9007199254740992')},${entry('9007199254740993')}]}`;
  const shapes = await loadShapes(text);
  expect([shapes.ids(), shapes.get('9007199254740993').properties]).toEqual([
    [2 ** 53, '9007199254740993'],
    { cell: '12345678901234567890', low: ['-9007199254740993'], even: 2 ** 60, text: 'x:99999999999999999' },
  ]);
  expect((await (await shapes.save()).text()).replaceAll('\n', '')).toBe(text);
  const annotations = await shapes.save({ format: 'annotations', imageUrl: IMAGE });
  expect(JSON.parse(await annotations.text()).map(({ id }) => typeof id)).toEqual(['string', 'string']);
  expect(await (await (await loadShapes(annotations)).save()).text()).toContain(entry('9007199254740993').slice(0, -1));
});

test('properties that JSON has no words for are saved as text, and none as null', async () => {
  const properties = { big: 2n ** 70n, mean: NaN, when: new Date(0), asset: { version: 2 } };
  const again = await loadShapes(await createShapes([{ ...SAMPLER[0], properties }]).save());
  expect(again.get(0).properties).toEqual({
    ...properties,
    big: `${2n ** 70n}`,
    mean: 'NaN',
    when: '1970-01-01T00:00:00.000Z',
  });
});

test('properties as deep as a store takes them load again from each format', async () => {
  const nested = (depth) => (depth ? { in: nested(depth - 1) } : {});
  expect(() => createShapes([{ ...SAMPLER[0], properties: nested(129) }])).toThrow('past the limit of 128');
  let shapes = createShapes([{ ...SAMPLER[0], properties: { target: nested(127), name: nested(127) } }]);
  const expected = allOf(shapes);
  for (const format of ['geojson', 'page', 'geojson', 'annotations']) {
    shapes = await loadShapes(await shapes.save({ format, imageUrl: IMAGE }));
    expect(allOf(shapes)).toEqual(expected);
  }
});

test.each([
  ['too many entries', () => `[${LINES[0]}${',0'.repeat(10_000_000)}]`, /10,000,001 shapes are past the limit/],
  ['a long list of something else', () => `[${'0,'.repeat(5_000_000)}0]`, /neither GeoJSON nor/],
  [
    'deep properties',
    () => `[${LINES[0]},${LINES[1].replace('"€"', '['.repeat(140) + ']'.repeat(140))}]`,
    /deeper than/,
  ],
  ['a damaged entry', () => `[${LINES[0]},{"type":Feature},${LINES[1]}]`, /not valid JSON in entry 1/],
  ['a comma too many', () => `[${LINES.join()},]`, /not valid JSON in entry 2/],
  [
    'a file that is cut short',
    () => JSON.stringify(collection(cell('a'), cell('b'))).slice(0, -30),
    /ends in the middle/,
  ],
])('%s is refused, and the store is as it was', async (_, make, message) => {
  const shapes = createShapes(SAMPLER);
  const before = shapes.toGeoJSON();
  await expect(loadShapes(make(), { into: shapes })).rejects.toThrow(message);
  expect(shapes.toGeoJSON()).toEqual(before);
});

test.each([
  [{ format: 'shapefile' }, /format must be one of geojson, annotations, page/],
  [{ format: 'page' }, /picture’s URL is needed/],
  [{ gzip: 'yes' }, /gzip must be true or false/],
  [{ onProgress: 1 }, /onProgress must be a function/],
  ['page', /must be options/],
])('a wrong option of save is named: %j', async (options, message) => {
  await expect(createShapes(SAMPLER).save(options)).rejects.toThrow(message);
});

test('a file that is larger than any one entry may be loads again', async () => {
  const properties = { text: 'x'.repeat(2 ** 20) };
  const file = await createShapes(Array(260).fill({ ...SAMPLER[0], properties })).save();
  const again = await loadShapes(file);
  expect([file.size > 2 ** 28, again.count, again.get(259).properties.text.length]).toEqual([true, 260, 2 ** 20]);
});
