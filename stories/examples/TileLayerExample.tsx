import { TiledCanvas, TileLayer, type TileLayerProps } from 'react-tiled-canvas';

export const TileLayerExample = (props: Partial<TileLayerProps>) => (
  <TiledCanvas source="imagery/zoomify/ImageProperties.xml" style={{ height: 480 }}>
    <TileLayer source="imagery/drawing.svg" {...props} />
  </TiledCanvas>
);
