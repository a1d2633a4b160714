import { TiledCanvas, TileLayer } from 'react-tiled-canvas';

// A TIFF needs `tiffSource`, and the message says so.
export const WrongFile = () => (
  <TiledCanvas
    source="imagery/islands.dzi"
    onError={(error) => console.info(error.code, error.url)}
    style={{ height: 480 }}
  >
    <TileLayer source="imagery/pyramid.tif" />
  </TiledCanvas>
);
