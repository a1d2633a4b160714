import { MiniMap, TiledCanvas } from 'react-tiled-canvas';
import { DrawLayer, type Draw, type DrawLayerProps } from 'react-tiled-canvas/sprites';

const draw: Draw = (pen, { time }) => {
  pen.rotate(time / 40);
  for (let spoke = 0; spoke < 36; spoke++) {
    pen.rotate(10);
    pen.triangles([30, 0, 190, -14, 190, 14], `hsl(${spoke * 10} 70% 60%)`);
  }
};

export const DrawLayerExample = (props: Partial<DrawLayerProps>) => (
  <TiledCanvas defaultView={{ x: 0, y: 0, zoom: 1 }} style={{ height: 480 }}>
    <DrawLayer draw={draw} {...props} />
    <MiniMap rect={{ x: -300, y: -200, width: 600, height: 400 }} />
  </TiledCanvas>
);
