import { StatsOverlay, TiledCanvas, useFrame, useInvalidate, useTiledCanvas } from 'react-tiled-canvas';

function Orbit() {
  const canvas = useTiledCanvas();
  const invalidate = useInvalidate();
  useFrame(({ time }) => {
    canvas.setView({ x: 9000 + 3000 * Math.cos(time / 6000), y: 8000 + 3000 * Math.sin(time / 6000) });
    invalidate();
  });
  return null;
}

export const EveryFrame = () => (
  <TiledCanvas source="imagery/islands.dzi" defaultView={{ zoom: 0.5 }} style={{ height: 480 }}>
    <Orbit />
    <StatsOverlay />
  </TiledCanvas>
);
