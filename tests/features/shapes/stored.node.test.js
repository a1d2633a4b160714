// What released versions have written. Never edit those files.
import { readFileSync } from 'node:fs';
import { createShapes, loadShapes } from 'react-tiled-canvas/shapes';
import { expect, test } from 'vitest';
import { inQuPath } from '../../support/judges.js';
import { allOf, SAMPLER } from '../../support/shapes.js';

const stored = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url), 'utf8');
const QUIET = { onSkip() {} };

test.each(['geojson', 'annotations.json'])(
  'a file of version 1 opens whole, and is written as it was: %s',
  async (ending) => {
    const text = stored(`version-1.${ending}`);
    const shapes = await loadShapes(text);
    expect(allOf(shapes)).toEqual(
      SAMPLER.map((shape, id) => ({ ...shape, id, properties: { type: shape.type, n: id } })),
    );
    const file = ending === 'geojson' ? shapes.toGeoJSON() : shapes.toWebAnnotations();
    expect(file).toEqual(JSON.parse(text));
  },
);

const FILES = ['drawn', 'features', 'annotations', 'nested'].flatMap((name) =>
  ['geojson', 'annotations.json', 'page.json'].map((ending) => [name, ending]),
);

test.each(FILES)('what f2f0f0f saved loads whole, and again from every format: %s.%s', async (name, ending) => {
  const shapes = await loadShapes(stored(`f2f0f0f/${name}.${ending}`), QUIET);
  const withoutPlanes = allOf(shapes).map(({ plane, ...shape }) => shape);
  expect([withoutPlanes, shapes.warnings]).toEqual([JSON.parse(stored(`f2f0f0f/${name}.shapes.json`)), []]);
  for (const format of ['geojson', 'annotations', 'page']) {
    const file = await shapes.save({ format, imageUrl: 'https://example.org/a.jpg' });
    expect(allOf(await loadShapes(file, QUIET))).toEqual(allOf(shapes));
  }
  for (const feature of shapes.toGeoJSON().features.filter(({ geometry }) => geometry)) inQuPath(feature);
});

test('a page that f2f0f0f saved is saved again as Mirador needs it', async () => {
  const saved = (await loadShapes(stored('f2f0f0f/drawn.page.json'))).toAnnotationPage();
  expect([saved['@context'], saved.id]).toEqual([expect.stringContaining('iiif.io'), expect.stringMatching(/^urn:/)]);
  expect(JSON.stringify(saved.items.map(({ id, target }) => [id, target]))).not.toMatch(
    /#shape|pixel:|<polygon|<ellipse|<rect|transform/,
  );
});

test('patches of version 1 give the shapes that they gave when they were stored', () => {
  const { patches, shapes: expected } = JSON.parse(stored('patches-1.json'));
  const shapes = createShapes();
  for (const patch of patches) shapes.apply(patch);
  expect([allOf(shapes), shapes.toGeoJSON().name]).toEqual([expected, 'Slide']);
});

test.each(['geojson', 'page.json'])(
  'a file with every field of the tiledCanvas member opens whole: %s',
  async (ending) => {
    const { shapes: expected } = JSON.parse(stored('patches-1.json'));
    expect(allOf(await loadShapes(stored(`version-1-all-fields.${ending}`), QUIET))).toEqual(expected);
  },
);
