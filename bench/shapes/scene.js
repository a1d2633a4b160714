import { VIEWPORT } from '../lib/paths.js';

export const CORNERS = 16;
export const STYLE = { stroke: '#008800', strokeWidth: 1.5, fill: '#00880033' };
const PITCH = 24;
/** At this zoom, 25,000 are in view. */
export const ZOOM = Math.sqrt((VIEWPORT.width * VIEWPORT.height) / 25_000) / PITCH;

/** The outlines lie in a grid of the viewport's proportions. */
export function sizeOf(count) {
  const columns = Math.round(Math.sqrt((count * VIEWPORT.width) / VIEWPORT.height));
  return { columns, width: columns * PITCH, height: Math.ceil(count / columns) * PITCH };
}

/** x and y of each corner, to two decimals as QuPath writes them. */
export function outlines(count) {
  const { columns } = sizeOf(count);
  const coordinates = new Float64Array(count * CORNERS * 2);
  for (let i = 0, at = 0; i < count; i++) {
    const [column, row] = [i % columns, Math.floor(i / columns)];
    const seed = column * 12.9898 + row * 78.233;
    const [x, y] = [(column + 0.5) * PITCH + 2 * Math.sin(seed), (row + 0.5) * PITCH + 2 * Math.cos(3 * seed)];
    for (let corner = 0; corner < CORNERS; corner++) {
      const angle = (2 * Math.PI * corner) / CORNERS;
      const radius = 8 + 1.2 * Math.sin(2 * angle + seed) + 0.6 * Math.sin(3 * angle + 5 * seed);
      coordinates[at++] = Math.round(100 * (x + radius * Math.cos(angle))) / 100;
      coordinates[at++] = Math.round(100 * (y + radius * Math.sin(angle))) / 100;
    }
  }
  return coordinates;
}

const ease = (t) => (1 - Math.cos(Math.PI * t)) / 2;
const FIRST = { x: VIEWPORT.width / 2 / ZOOM, y: VIEWPORT.height / 2 / ZOOM, zoom: ZOOM };

/** The pan goes over new ground from corner to corner of the 100,000, and the zoom in to 1 and out again elsewhere. */
export const MOVES = {
  pan: { ms: 2000, at: (t) => ({ x: FIRST.x * (1 + 2 * t), y: FIRST.y * (1 + 2 * t), zoom: ZOOM }) },
  zoom: { ms: 4000, at: (t) => ({ x: FIRST.x * (3 - 2 * t), y: FIRST.y * (3 - t), zoom: ZOOM ** (1 - ease(2 * t)) }) },
};
export const FIRST_VIEW = FIRST;
/** Close enough to tell outlines apart, and inside the smallest set. */
export const LAST_VIEW = { x: 400, y: 250, zoom: 2 };
