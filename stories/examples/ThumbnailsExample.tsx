import { Scrollbars, TiledCanvas } from 'react-tiled-canvas';
import { Pages, Thumbnails, type ThumbnailsProps } from 'react-tiled-canvas/pages';
import { pdfPages } from 'react-tiled-canvas/pdf';

export const ThumbnailsExample = (props: ThumbnailsProps) => (
  <TiledCanvas style={{ height: 480 }}>
    <Pages source={pdfPages('imagery/documents/guide.pdf')} defaultPage={4} />
    <Scrollbars />
    <Thumbnails {...props} />
  </TiledCanvas>
);
