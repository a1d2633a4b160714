import { manifestPages, Reader } from 'react-tiled-canvas/pages';

export const IiifBook = () => (
  <Reader
    source={manifestPages('imagery/documents/atlas.json')}
    defaultFit="page"
    defaultSidebar="outline"
    style={{ height: 600 }}
  />
);
