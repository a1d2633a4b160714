// Gives saved files to the real Mirador and Annotorious, and looks at what they put on the screen.
import '@annotorious/annotorious/annotorious.css';
import { createImageAnnotator, W3CImageFormat } from '@annotorious/annotorious';
import { createShapes, loadShapes } from 'react-tiled-canvas/shapes';
import { expect, onTestFinished, test, vi } from 'vitest';
import { page } from 'vitest/browser';
import { screenshot } from '../support/driver.js';
import { painted, pixelAt } from '../support/pixels.js';
import { allOf, moved, pathsOf, points, SAMPLER } from '../support/shapes.js';
import miradorScript from './node_modules/mirador/dist/mirador.min.js?raw';

const [WIDTH, HEIGHT] = [700, 500];
const GROUND = [120, 20, 90];
const CANVAS = `${location.origin}/canvas/1`;
/** In the screen's pixels: the widest stroke that either draws, and some rounding. */
const SLACK = 6;

const KINDS = [
  ...SAMPLER,
  { type: 'line', points: points(620, 30, 680, 90) },
  { type: 'polygon', points: points(340, 110, 420, 120, 360, 180) },
  { type: 'rect', x: 30.4, y: 130.6, width: 60.3, height: 40.5 },
  { type: 'point', x: 600, y: 130, parts: points(630, 150, 660, 130) },
  { type: 'line', points: points(20, 460, 80, 480, 120, 450), parts: [{ points: points(200, 470, 300, 480) }] },
];

const urlOf = (blob) => URL.createObjectURL(blob);

async function groundUrl() {
  const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d');
  context.fillStyle = `rgb(${GROUND.join()})`;
  context.fillRect(0, 0, WIDTH, HEIGHT);
  return urlOf(await context.canvas.convertToBlob());
}

function addToPage(element) {
  onTestFinished(() => element.remove());
  return document.body.appendChild(element);
}

async function showInMirador(file) {
  // It has much to say of its own libraries.
  for (const level of ['warn', 'error']) vi.spyOn(console, level).mockImplementation(() => {});
  if (!window.Mirador) addToPage(Object.assign(document.createElement('script'), { textContent: miradorScript }));
  const size = { width: WIDTH, height: HEIGHT };
  const body = { id: await groundUrl(), type: 'Image', format: 'image/png', ...size };
  const painting = { id: `${CANVAS}/picture`, type: 'Annotation', motivation: 'painting', target: CANVAS, body };
  const canvas = {
    id: CANVAS,
    type: 'Canvas',
    ...size,
    items: [{ id: `${CANVAS}/pictures`, type: 'AnnotationPage', items: [painting] }],
    annotations: [JSON.parse(await file.text())],
  };
  const manifest = {
    '@context': 'http://iiif.io/api/presentation/3/context.json',
    id: `${CANVAS}/manifest`,
    type: 'Manifest',
    items: [canvas],
  };
  const element = addToPage(Object.assign(document.createElement('div'), { id: 'mirador' }));
  element.style.cssText = 'position:relative;width:1100px;height:880px';
  const viewer = window.Mirador.viewer({
    id: 'mirador',
    windows: [{ manifestId: urlOf(new Blob([JSON.stringify(manifest)])) }],
    window: {
      highlightAllAnnotations: true,
      sideBarOpen: true,
      defaultSideBarPanel: 'annotations',
      sideBarPanel: 'annotations',
    },
    workspaceControlPanel: { enabled: false },
    osdConfig: { drawer: 'canvas' },
  });
  onTestFinished(() => viewer.unmount());
}

async function showInAnnotorious(file) {
  const image = addToPage(document.createElement('div')).appendChild(
    Object.assign(new Image(), { src: await groundUrl() }),
  );
  await image.decode();
  const style = { fillOpacity: 0, stroke: '#fff', strokeWidth: 2 };
  const annotator = createImageAnnotator(image, { adapter: W3CImageFormat(CANVAS), style });
  onTestFinished(() => annotator.destroy());
  annotator.setAnnotations(JSON.parse(await file.text()));
}

/** The picture as it is on the screen, found by its colour. */
async function shownPicture() {
  const shot = await screenshot(1280, 900);
  const isGround = (x, y) => pixelAt(shot, x, y).every((value, i) => i === 3 || Math.abs(value - GROUND[i]) < 12);
  const box = { left: Infinity, top: Infinity, right: 0, bottom: 0 };
  for (let y = 0; y < shot.height; y++)
    for (let x = 0; x < shot.width; x++)
      if (isGround(x, y))
        Object.assign(box, {
          left: Math.min(box.left, x),
          top: Math.min(box.top, y),
          right: Math.max(box.right, x + 1),
          bottom: y + 1,
        });
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const hasInk = (x, y) => x > 1 && y > 1 && x < width - 2 && y < height - 2 && !isGround(box.left + x, box.top + y);
  return { width, height, hasInk };
}

/** Which shapes are not all there, and how many pixels of ink lie away from any. */
async function faultsOnScreen(shapes) {
  const { width, height, hasInk } = await shownPicture();
  if (!(Math.abs(width / height - WIDTH / HEIGHT) < 0.01)) return 'no picture';
  const scale = width / WIDTH;
  const strokes = (list, lineWidth) =>
    painted(width, height, (context) => {
      Object.assign(context, { lineWidth: lineWidth / scale, lineJoin: 'round', lineCap: 'round' }).scale(scale, scale);
      for (const path of list.flatMap((shape) => pathsOf(shape, Path2D, 0.5))) context.stroke(path);
    });
  const pixelsWhere = ({ data }, test) => {
    const found = [];
    for (let i = 0; i < width * height; i++) if (test(data[4 * i + 3], i % width, Math.floor(i / width))) found.push(i);
    return found.length;
  };
  const hasInkNear = (x, y) => [-2, -1, 0, 1, 2].some((dx, _, all) => all.some((dy) => hasInk(x + dx, y + dy)));
  return {
    missing: shapes.filter((shape) =>
      pixelsWhere(strokes([shape], 1), (alpha, x, y) => alpha > 64 && !hasInkNear(x, y)),
    ),
    strayPixels: pixelsWhere(strokes(shapes, 2 * SLACK), (alpha, x, y) => !alpha && hasInk(x, y)),
  };
}

const READERS = { Mirador: ['page', showInMirador], Annotorious: ['annotations', showInAnnotorious] };
const body = [{ type: 'TextualBody', value: 'A church' }];

/** Each gives a store with every kind of shape, which has come a different way. */
const STORES = {
  drawn: () => createShapes(KINDS.map((shape) => ({ ...shape, properties: { body } }))),
  'saved for Mirador': async () => loadShapes(await STORES.drawn().save({ format: 'page', imageUrl: CANVAS })),
  'saved for Annotorious': async () =>
    loadShapes(await STORES.drawn().save({ format: 'annotations', imageUrl: CANVAS })),
  async 'loaded and moved'() {
    const value = '<svg><g transform="translate(100 100)"><path d="M0 0c0 90 160 90 160 0q-80 -90 -160 0z"/></g></svg>';
    const targets = [`${CANVAS}#xywh=300,300,120,80`, { id: CANVAS, selector: { type: 'SvgSelector', value } }];
    const items = targets.map((target, i) => ({
      id: `${CANVAS}/${i}`,
      type: 'Annotation',
      motivation: 'commenting',
      body,
      target,
    }));
    const shapes = await loadShapes({ id: `${CANVAS}/page`, type: 'AnnotationPage', items });
    for (const { id, x, points: corners } of allOf(shapes))
      shapes.update(id, corners ? { points: moved(corners, 77) } : { x: x + 77 });
    return shapes;
  },
};

const CASES = Object.keys(READERS).flatMap((reader) => Object.keys(STORES).map((way) => [reader, way]));

test.each(CASES)('%s shows each shape in its place, and nothing else: %s', async (reader, way) => {
  const [format, show] = READERS[reader];
  const shapes = await STORES[way]();
  await show(await shapes.save({ format, imageUrl: CANVAS }));
  try {
    await expect.poll(() => faultsOnScreen(allOf(shapes))).toEqual({ missing: [], strayPixels: 0 });
  } finally {
    await page.screenshot({ path: `../../.cache/readers/${reader}, ${way}.png` });
  }
  const listed = document.body.textContent.match(/A church/g) ?? [];
  expect(listed).toHaveLength(reader === 'Mirador' ? shapes.count : 0);
});
