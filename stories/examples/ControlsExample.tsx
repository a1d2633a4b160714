import { Controls, TiledCanvas, type ControlsProps } from 'react-tiled-canvas';

export const ControlsExample = (props: ControlsProps) => (
  <TiledCanvas source="imagery/islands.dzi" defaultView={{ zoom: 0.15 }} style={{ height: 480 }}>
    <Controls {...props} />
  </TiledCanvas>
);
