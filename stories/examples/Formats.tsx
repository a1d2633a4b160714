import { TiledCanvas } from 'react-tiled-canvas';
import { pmtilesSource } from 'react-tiled-canvas/pmtiles';
import { tiffSource } from 'react-tiled-canvas/tiff';

export const FORMATS = {
  'Deep Zoom': 'imagery/islands.dzi',
  IIIF: 'imagery/iiif/info.json',
  Zoomify: 'imagery/zoomify/ImageProperties.xml',
  TIFF: tiffSource('imagery/pyramid.tif'),
  'TIFF with no coarse levels': tiffSource('imagery/flat.tif'),
  PMTiles: pmtilesSource('imagery/islands.pmtiles'),
};

export const Formats = ({ format = 'IIIF' }: { format?: keyof typeof FORMATS }) => (
  <TiledCanvas source={FORMATS[format]} style={{ height: 480 }} />
);
