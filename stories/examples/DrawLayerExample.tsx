import { MiniMap, TiledCanvas } from 'react-tiled-canvas';
import { DrawLayer, type Draw, type DrawLayerProps } from 'react-tiled-canvas/sprites';

const draw: Draw = (pen, { time }) => {
  pen.translate(600, 400);
  pen.rotate(time / 40);
  for (let spoke = 0; spoke < 36; spoke++) {
    pen.rotate(10);
    pen.triangles([30, 0, 190, -14, 190, 14], `hsl(${spoke * 10} 70% 60%)`);
  }
};

export const DrawLayerExample = (props: Partial<DrawLayerProps>) => (
  <TiledCanvas source="imagery/photo.jpg" defaultView={{ x: 600, y: 400, zoom: 1 }} style={{ height: 480 }}>
    <DrawLayer draw={draw} {...props} />
    <MiniMap />
  </TiledCanvas>
);
