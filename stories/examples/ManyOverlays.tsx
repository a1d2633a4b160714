import { Overlay, StatsOverlay, TiledCanvas } from 'react-tiled-canvas';

const tag = {
  padding: '2px 6px',
  borderRadius: 16,
  background: '#ffd479',
  color: '#1b1e26',
  font: '600 11px system-ui',
};
const onSpiral = (i: number) => ({
  x: 8192 + 340 * Math.sqrt(i) * Math.cos(i * 2.4),
  y: 8192 + 340 * Math.sqrt(i) * Math.sin(i * 2.4),
});

export const ManyOverlays = () => (
  <TiledCanvas source="imagery/islands.dzi" defaultView={{ zoom: 0.1 }} style={{ height: 480 }}>
    {Array.from({ length: 500 }, (_, i) => (
      <Overlay key={i} {...onSpiral(i)} style={tag}>
        {i + 1}
      </Overlay>
    ))}
    <StatsOverlay />
  </TiledCanvas>
);
