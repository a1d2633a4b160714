import { TiledCanvas } from 'react-tiled-canvas';
import { mandelbrot } from '../support/fractal';

export const Fractal = () => (
  <TiledCanvas
    source={mandelbrot}
    background="#000"
    defaultView={{ x: 993.4, y: 1101, zoom: 90 }}
    style={{ height: 480 }}
  />
);
