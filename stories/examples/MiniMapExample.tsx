import { MiniMap, TiledCanvas, type MiniMapProps } from 'react-tiled-canvas';

export const MiniMapExample = (props: MiniMapProps) => (
  <TiledCanvas source="imagery/islands.dzi" defaultView={{ zoom: 0.15 }} style={{ height: 480 }}>
    <MiniMap {...props} />
  </TiledCanvas>
);
