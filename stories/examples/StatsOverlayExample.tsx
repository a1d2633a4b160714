import { StatsOverlay, TiledCanvas, type StatsOverlayProps } from 'react-tiled-canvas';

export const StatsOverlayExample = (props: StatsOverlayProps) => (
  <TiledCanvas source="imagery/islands.dzi" defaultView={{ zoom: 0.15 }} style={{ height: 480 }}>
    <StatsOverlay {...props} />
  </TiledCanvas>
);
