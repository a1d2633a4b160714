import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Viewer } from './Viewer.js';

const query = new URLSearchParams(location.search);
const url = query.get('source')!;
const source = url.endsWith('.tif')
  ? (await import('react-tiled-canvas/tiff')).tiffSource(url)
  : url.endsWith('.zarr')
    ? (await import('react-tiled-canvas/zarr')).zarrSource(url)
    : url.endsWith('.pmtiles')
      ? (await import('react-tiled-canvas/pmtiles')).pmtilesSource(url)
      : url;

const Read = url.endsWith('.pdf') && (await import('./Read.js')).Read;

createRoot(document.querySelector('#root')!).render(
  <StrictMode>
    {Read ? <Read url={url} /> : <Viewer source={source} renderer={query.has('2d') ? 'canvas2d' : 'auto'} />}
  </StrictMode>,
);
