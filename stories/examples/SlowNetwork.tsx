import { LoadingIndicator, TiledCanvas } from 'react-tiled-canvas';

export const SlowNetwork = ({ delayMs = 1500 }) => (
  <TiledCanvas
    source="imagery/islands.dzi"
    placeholder="checkerboard"
    defaultView={{ zoom: 0.25 }}
    request={() => new Promise((resolve) => setTimeout(resolve, Math.random() * delayMs, {}))}
    style={{ height: 480 }}
  >
    <LoadingIndicator />
  </TiledCanvas>
);
