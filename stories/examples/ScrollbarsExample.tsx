import { Scrollbars, TiledCanvas, type ScrollbarsProps } from 'react-tiled-canvas';

export const ScrollbarsExample = (props: ScrollbarsProps) => (
  <TiledCanvas source="imagery/islands.dzi" defaultView={{ zoom: 0.25 }} style={{ height: 480 }}>
    <Scrollbars {...props} />
  </TiledCanvas>
);
