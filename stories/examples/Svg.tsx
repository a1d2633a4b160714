import { TiledCanvas } from 'react-tiled-canvas';

export const Svg = () => (
  <TiledCanvas source="imagery/drawing.svg" background="#10131c" defaultView={{ zoom: 1.3 }} style={{ height: 480 }} />
);
