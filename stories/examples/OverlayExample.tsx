import { Overlay, TiledCanvas, type OverlayProps } from 'react-tiled-canvas';

const label = { padding: 8, border: '2px solid gold', borderRadius: 8, background: '#0008', color: '#fff' };

export const OverlayExample = (props: OverlayProps) => (
  <TiledCanvas source="imagery/islands.dzi" defaultView={{ zoom: 0.15 }} style={{ height: 480 }}>
    <Overlay {...props} style={label}>
      Pinned to the map
    </Overlay>
  </TiledCanvas>
);
