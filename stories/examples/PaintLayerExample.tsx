import { PaintLayer, TiledCanvas, type Paint, type PaintLayerProps } from 'react-tiled-canvas';

const CELL = 100;

// Draws only the discs that touch the tile's rectangle.
const paint: Paint = (context, { rect }) => {
  for (let y = Math.floor(rect.y / CELL) * CELL; y < rect.y + rect.height; y += CELL) {
    for (let x = Math.floor(rect.x / CELL) * CELL; x < rect.x + rect.width; x += CELL) {
      context.fillStyle = `hsl(${(x + y) / 8} 70% 60%)`;
      context.beginPath();
      context.arc(x + CELL / 2, y + CELL / 2, CELL * 0.4, 0, 2 * Math.PI);
      context.fill();
    }
  }
};

export const PaintLayerExample = (props: PaintLayerProps) => (
  <TiledCanvas style={{ height: 480 }}>
    <PaintLayer paint={paint} {...props} />
  </TiledCanvas>
);
