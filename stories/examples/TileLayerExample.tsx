import { MiniMap, TiledCanvas, TileLayer, type TileLayerProps } from 'react-tiled-canvas';
import { tiffSource } from 'react-tiled-canvas/tiff';

export const TileLayerExample = (props: Partial<TileLayerProps>) => (
  <TiledCanvas source="imagery/zoomify/ImageProperties.xml" style={{ height: 480 }}>
    <TileLayer source={tiffSource('imagery/cells.ome.tif')} {...props} />
    <MiniMap />
  </TiledCanvas>
);
