import { ScaleBar, TiledCanvas, type ScaleBarProps } from 'react-tiled-canvas';

export const ScaleBarExample = (props: ScaleBarProps) => (
  <TiledCanvas source="imagery/islands.dzi" defaultView={{ zoom: 0.15 }} style={{ height: 480 }}>
    <ScaleBar {...props} />
  </TiledCanvas>
);
