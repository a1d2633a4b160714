import { MiniMap, PaintLayer, TiledCanvas, type Paint, type PaintLayerProps } from 'react-tiled-canvas';

const CELL = 100;

// Draws only the discs that touch the tile's rectangle.
const discs =
  (hue: number): Paint =>
  (context, { rect }) => {
    for (let y = Math.floor(rect.y / CELL) * CELL; y < rect.y + rect.height; y += CELL) {
      for (let x = Math.floor(rect.x / CELL) * CELL; x < rect.x + rect.width; x += CELL) {
        context.fillStyle = `hsl(${hue + (x + y) / 8} 70% 60%)`;
        context.beginPath();
        context.arc(x + CELL / 2, y + CELL / 2, CELL * 0.4, 0, 2 * Math.PI);
        context.fill();
      }
    }
  };

export const PaintLayerExample = (props: PaintLayerProps) => (
  <TiledCanvas
    source="imagery/zoomify/ImageProperties.xml"
    defaultView={{ x: 1000, y: 400, zoom: 0.5 }}
    style={{ height: 480 }}
  >
    <PaintLayer paint={discs(Number(props.version ?? 0) * 30)} {...props} />
    <MiniMap />
  </TiledCanvas>
);
