import { StatsOverlay, TiledCanvas, TileLayer } from 'react-tiled-canvas';

const PICTURES = [
  { source: 'imagery/islands.dzi', scale: 1 / 16 },
  { source: 'imagery/zoomify/ImageProperties.xml', scale: 1 / 4, invert: true },
];

export const Collage = () => (
  <TiledCanvas defaultView={{ zoom: 0.12 }} style={{ height: 480 }}>
    {Array.from({ length: 200 }, (_, i) => (
      <TileLayer key={i} {...PICTURES[+(i % 23 === 5)]!} x={(i % 20) * 1100} y={Math.floor(i / 20) * 1100} />
    ))}
    <StatsOverlay />
  </TiledCanvas>
);
