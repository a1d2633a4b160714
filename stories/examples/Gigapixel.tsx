import { Controls, MiniMap, ScaleBar, StatsOverlay, TiledCanvas } from 'react-tiled-canvas';

export const Gigapixel = () => (
  <TiledCanvas
    source="imagery/islands.dzi"
    defaultView={{ x: 8600, y: 7600, zoom: 0.125 }}
    gestures={{ rotate: true }}
    style={{ height: 480 }}
  >
    <StatsOverlay />
    <Controls />
    <MiniMap />
    <ScaleBar unitsPerPixel={2} unit="m" />
  </TiledCanvas>
);
