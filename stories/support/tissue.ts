import type { TileRequest, TileSource } from 'react-tiled-canvas';
import { createShapes } from 'react-tiled-canvas/shapes';

// An invented slide, with a cell in each square of a grid.
const ACROSS = 1000;
const PITCH = 32;
const CORNERS = 16;
const STROMA = [244, 208, 224];
const NUCLEUS = [168, 128, 196];

export const CLASSES = [
  { name: 'Tumour', colour: '#d11a1a' },
  { name: 'Stroma', colour: '#0b7a3b' },
  { name: 'Immune', colour: '#1556d6' },
];

function noise(column: number, row: number, seed: number) {
  const mixed = Math.imul(column, 374_761_393) + Math.imul(row, 668_265_263) + Math.imul(seed, 1_274_126_177);
  return (Math.imul(mixed ^ (mixed >>> 13), 1_103_515_245) >>> 8) / 2 ** 24;
}

function cellAt(column: number, row: number) {
  const nest = Math.sin(column / 37 + 2 * Math.sin(row / 83)) + Math.sin(row / 29 + 2 * Math.sin(column / 61));
  const level = nest + 0.5 * noise(column, row, 1);
  const kind = level > 0.9 ? 0 : level > 0.6 || noise(column, row, 2) < 0.06 ? 2 : 1;
  const radius = [10, 6.5, 5][kind]! * (0.8 + 0.3 * noise(column, row, 3));
  const play = PITCH - 2.5 * radius;
  const x = (column + 0.5) * PITCH + play * (noise(column, row, 4) - 0.5);
  const y = (row + 0.5) * PITCH + play * (noise(column, row, 5) - 0.5);
  return { x, y, kind, radius, twist: 7 * noise(column, row, 6) };
}

const reachOf = ({ radius, twist }: ReturnType<typeof cellAt>, angle: number) =>
  radius * (1 + 0.2 * Math.sin(2 * angle + twist));

function paint({ rect, width, height }: TileRequest) {
  const image = new ImageData(width, height);
  const step = rect.width / width;
  for (let at = 0; at < width * height; at++) {
    const [x, y] = [rect.x + ((at % width) + 0.5) * step, rect.y + (Math.floor(at / width) + 0.5) * step];
    const cell = cellAt(Math.floor(x / PITCH), Math.floor(y / PITCH));
    const [dx, dy] = [x - cell.x, y - cell.y];
    const inside = () => (reachOf(cell, Math.atan2(dy, dx)) - Math.sqrt(dx * dx + dy * dy)) / step + 0.5;
    // Far out, a pixel has the mean of a cell and its ground.
    const share = step > 8 ? Math.PI * (cell.radius / PITCH) ** 2 : Math.min(Math.max(inside(), 0), 1);
    for (let i = 0; i < 3; i++) image.data[4 * at + i] = STROMA[i]! + (NUCLEUS[i]! - STROMA[i]!) * share;
    image.data[4 * at + 3] = 255;
  }
  return image;
}

export const slide: TileSource = {
  key: 'tissue',
  open: () => ({ width: ACROSS * PITCH, height: ACROSS * PITCH, opaque: true, getTile: paint }),
};

/** The outline and class of each cell, as a segmenter would give them. */
export function findCells() {
  const count = ACROSS ** 2;
  const coordinates = new Float32Array(count * CORNERS * 2);
  const kind = new Uint8Array(count);
  const angles = Array.from({ length: CORNERS }, (_, i) => (2 * Math.PI * i) / CORNERS);
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  for (let i = 0, at = 0; i < count; i++) {
    const cell = cellAt(i % ACROSS, Math.floor(i / ACROSS));
    kind[i] = cell.kind;
    for (let corner = 0; corner < CORNERS; corner++) {
      const reach = reachOf(cell, angles[corner]!);
      coordinates[at++] = cell.x + reach * cosines[corner]!;
      coordinates[at++] = cell.y + reach * sines[corner]!;
    }
  }
  const starts = Uint32Array.from(kind, (_, i) => i * CORNERS);
  return createShapes({ type: 'polygon', coordinates, starts, properties: { kind } });
}
