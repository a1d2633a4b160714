import type { Point, Rect } from 'react-tiled-canvas';

/** Each shape has a square of this side to itself. */
export const CELL = 76;
export const COLOURS = ['#7cc4fa', '#8fe3b0', '#ffd479', '#f7a8c4', '#c3b1f8', '#ff5c39'];
export const PAPER = '#f6f7fb';

/** A grid of labelled boxes and discs. */
export function createDiagram(columns: number, rows: number) {
  const hash = (i: number) => Math.imul(i ^ (i >> 7), 0x9e3779b1) >>> 24;
  // Patches of one colour, with some strays.
  const colours = new Uint8Array(columns * rows).map((_, i) => {
    const patch = Math.floor((i % columns) / 9) + 977 * Math.floor(i / columns / 6);
    return hash(hash(i) < 30 ? i : patch) % 5;
  });

  const shape = (i: number) => ({
    x: (i % columns) * CELL + CELL / 2,
    y: Math.floor(i / columns) * CELL + CELL / 2,
    round: hash(i + 1) < 64,
    colour: COLOURS[colours[i]!]!,
    label: String(i + 1),
  });

  return {
    width: columns * CELL,
    height: rows * CELL,
    count: colours.length,
    shape,

    /** Draws the shapes whose squares touch `rect`, and no others. */
    paint(this: void, context: CanvasRenderingContext2D, { rect }: { rect: Rect }) {
      const last = (end: number, count: number) => Math.min(Math.ceil(end / CELL), count);
      const [lastColumn, lastRow] = [last(rect.x + rect.width, columns), last(rect.y + rect.height, rows)];
      context.font = '15px sans-serif';
      context.textAlign = 'center';
      for (let row = Math.max(Math.floor(rect.y / CELL), 0); row < lastRow; row++) {
        for (let column = Math.max(Math.floor(rect.x / CELL), 0); column < lastColumn; column++) {
          const { x, y, round, colour, label } = shape(row * columns + column);
          context.fillStyle = colour;
          if (round) {
            context.beginPath();
            context.arc(x, y, 31, 0, 2 * Math.PI);
            context.fill();
          } else {
            context.fillRect(x - 32, y - 22, 64, 44);
          }
          context.fillStyle = '#1d2433';
          context.fillText(label, x, y + 5);
        }
      }
    },

    /** Gives the shape at a point its next colour, and returns where it is. */
    recolour({ x, y }: Point): Rect {
      const [column, row] = [Math.floor(x / CELL), Math.floor(y / CELL)];
      const i = row * columns + column;
      if (column >= 0 && column < columns) colours[i] = colours[i] === 5 ? 0 : 5;
      return { x: column * CELL, y: row * CELL, width: CELL, height: CELL };
    },
  };
}

export type Diagram = ReturnType<typeof createDiagram>;
