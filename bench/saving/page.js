import { createShapes, loadShapes } from 'react-tiled-canvas/shapes';
import { CORNERS, outlines } from '../shapes/scene.js';

const PATCHES = 20_000;
const IMAGE = 'https://example.org/slide';

let shapes;
let file;
let checksum;

/** How long the work takes, and the longest that a timer is kept waiting meanwhile. */
async function timed(work) {
  const start = performance.now();
  let [last, longest] = [start, 0];
  const tick = () => (longest = Math.max(longest, -last + (last = performance.now())));
  const timer = setInterval(tick, 1);
  await work();
  tick();
  clearInterval(timer);
  return { ms: last - start, longest };
}

/** A plain string. Each of `crypto.randomUUID`'s has a handle in the browser, which slows every collection of garbage. */
const uuid = () =>
  'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => Math.floor(16 * Math.random()).toString(16));

/** Stands for every id, corner and property, in order. */
function checksumOf(store) {
  let sum = 0;
  for (const id of store.ids()) {
    const { points, properties } = store.get(id);
    for (const { x, y } of points)
      sum = (sum * 31 + 100 * x + 7 * y + (Number.parseInt(id, 36) % 997) + properties.kind) % 1_000_003;
  }
  return sum;
}

window.bench = {
  create({ count, hasUuids }) {
    const starts = Uint32Array.from({ length: count }, (_, i) => i * CORNERS);
    const properties = { kind: Uint8Array.from(starts, (_, i) => i % 3) };
    shapes = createShapes({ type: 'polygon', coordinates: outlines(count), starts, properties });
    const asCell = (n) => ({ ...shapes.get(n), id: uuid(), properties: { objectType: 'cell', kind: n % 3 } });
    if (hasUuids) shapes = createShapes(shapes.ids().map(asCell));
    checksum = checksumOf(shapes);
  },
  save: ({ how, format, gzip }) =>
    timed(async () => {
      file =
        how === 'whole'
          ? new Blob([JSON.stringify(shapes.toGeoJSON())])
          : await shapes.save({ format, gzip, imageUrl: IMAGE });
    }),
  fileBytes: () => file.size,
  drop: () => void (shapes = undefined),
  load: ({ how }) =>
    timed(async () => (shapes = await loadShapes(how === 'whole' ? JSON.parse(await file.text()) : file))),
  isWhole: () => checksumOf(shapes) === checksum,
  /** Microseconds to change a shape, write the patch as text, and apply someone else's. */
  patch() {
    const ids = shapes.ids();
    let text;
    shapes.onPatch((patch) => (text = JSON.stringify(patch)));
    const start = performance.now();
    for (let i = 0; i < PATCHES; i++) {
      const id = ids[(i * 7919) % ids.length];
      shapes.update(id, { points: shapes.get(id).points.map(({ x, y }) => ({ x: x + 1, y })) });
      const { updated } = JSON.parse(text);
      updated[0].fields.points[0].x++;
      shapes.apply({ version: 1, updated });
    }
    return ((performance.now() - start) * 1000) / PATCHES;
  },
};
