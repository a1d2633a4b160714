import { manifestPages } from 'react-tiled-canvas/pages';
import { expect, test } from 'vitest';
import { showPages } from '../../support/documents.jsx';
import { patternPixel } from '../../support/pattern.js';
import { file } from '../../support/site.js';

const [EVEN, ODD] = ['plain/even.png', 'plain/odd.png'].map(file);
const idOf = (name) => `https://example.com/c/${name}%20x`;
const sourceOf = (manifest) => manifestPages(new File([JSON.stringify(manifest)], 'manifest.json'));

const canvas3 = (name, paintings, more) => ({
  id: idOf(name),
  type: 'Canvas',
  width: 1024,
  height: 768,
  items: [
    {
      type: 'AnnotationPage',
      items: paintings.map(([body, at = '']) => ({ motivation: 'painting', body, target: idOf(name) + at })),
    },
  ],
  ...more,
});
const image = (id) => ({ id, type: 'Image' });
const plain = (name, more) => canvas3(name, [[image(EVEN)]], more);

test('a canvas is composed of its images, each fitted to its place, cropped, or chosen', async () => {
  const cropped = {
    type: 'SpecificResource',
    source: image(ODD),
    selector: { type: 'ImageApiSelector', region: '500,400,100,100' },
  };
  const choice = { type: 'Choice', items: [image(EVEN), image(file('absent.png'))] };
  const seen = [];
  const items = [
    canvas3('a', [[choice], [cropped, '#xywh=200,100,100,100']], { label: { fr: ['Un'], en: ['<i>One</i>'] } }),
  ];
  const viewer = await showPages(
    { source: sourceOf({ type: 'Manifest', items }), children: (page) => void seen.push(page) },
    { defaultView: { x: 200, y: 150, zoom: 1 } },
  );
  expect(
    [
      [150, 150],
      [250, 150],
      [350, 150],
    ].map((point) => viewer.colourAt(...point)),
  ).toEqual([
    [...patternPixel(150, 150, 1024, 768)],
    [...patternPixel(550, 450, 1101, 703)],
    [...patternPixel(350, 150, 1024, 768)],
  ]);
  expect([seen[0], viewer.errors]).toEqual([{ index: 0, id: idOf('a'), label: 'One', width: 1024, height: 768 }, []]);
});

test('version 2 crops an image by the fragment of its id', async () => {
  const resource = { '@id': `${ODD}#xywh=500,400,600,300`, '@type': 'dctypes:Image' };
  const canvases = [{ '@id': idOf('a'), width: 600, height: 300, images: [{ resource, on: idOf('a') }] }];
  const viewer = await showPages(
    { source: sourceOf({ '@type': 'sc:Manifest', sequences: [{ canvases }] }), gap: 0 },
    { size: [600, 300] },
  );
  expect([viewer.colourAt(50, 50), viewer.errors]).toEqual([[...patternPixel(550, 450, 1101, 703)], []]);
});

test('a paged manifest is in spreads, in its direction, with its foldout apart and its start shown', async () => {
  const items = ['a', 'b', 'c', 'd', 'e', 'f'].map((name) => plain(name, name === 'c' && { behavior: ['non-paged'] }));
  const manifest = {
    type: 'Manifest',
    behavior: ['paged'],
    viewingDirection: 'right-to-left',
    start: { id: idOf('e') },
    items,
  };
  const viewer = await showPages({ source: sourceOf(manifest), gap: 0 });
  const rects = await Promise.all(items.map((_, i) => viewer.doc.rectOf(i)));
  expect(rects.map(({ x, y }) => [x / 1024, y / 768])).toEqual([
    [0, 0],
    [1, 1],
    [0.5, 2],
    [0, 3],
    [1, 4],
    [0, 4],
  ]);
  expect(viewer.getVisibleRect().y + viewer.getVisibleRect().height).toBeCloseTo(5 * 768);
});

test('version 2 gives its pages, credit and ranges, even where those run in a circle', async () => {
  const canvases = ['a', 'b', 'c'].map((name) => ({
    '@id': idOf(name),
    '@type': 'sc:Canvas',
    width: '1024',
    height: '768',
    images: [{ resource: { '@id': EVEN, '@type': 'dctypes:Image' }, on: idOf(name) }],
  }));
  const range = (id, more) => ({ '@id': id, '@type': 'sc:Range', label: id, ...more });
  const viewer = await showPages({
    source: sourceOf({
      '@type': 'sc:Manifest',
      label: [
        { '@value': 'Llyfr', '@language': 'cy' },
        { '@value': 'Book', '@language': 'en' },
      ],
      attribution: '<a href="x">A library</a>',
      sequences: [{ canvases }],
      structures: [
        range('Part', { ranges: ['One'] }),
        range('One', { canvases: [`${idOf('b')}#xywh=1,2,3,4`], ranges: ['One'] }),
        range('End', { canvases: [idOf('c')] }),
        range('Note', { canvases: [idOf('c')], within: 'End' }),
      ],
    }),
  });
  const rect = { x: 1, y: 2, width: 3, height: 4 };
  expect(viewer.opened).toEqual([
    {
      count: 3,
      title: 'Book',
      outline: [
        { title: 'Part', page: 1, rect, children: [{ title: 'One', page: 1, rect, children: [] }] },
        { title: 'End', page: 2, children: [{ title: 'Note', page: 2, children: [] }] },
      ],
    },
  ]);
  expect([viewer.root.textContent, viewer.colourAt(200, 150)[3], viewer.errors]).toEqual(['A library', 255, []]);
});

test.each([
  [{ type: 'Collection', items: [] }, 'is a IIIF collection'],
  [{ protocol: 'http://iiif.io/api/image', width: 5 }, 'Show it with iiifSource'],
  [[1, 2], 'is not a IIIF manifest'],
  [{ type: 'Manifest', items: [] }, 'has no pages'],
  [{ type: 'Manifest', items: [canvas3('a', [[{ id: 'a.mp4', type: 'Video' }]])] }, 'has a canvas of video'],
])('what cannot be shown is named: %#', async (manifest, message) => {
  const { errors } = await showPages({ source: sourceOf(manifest) });
  expect(errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
});
