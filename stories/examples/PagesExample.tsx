import { Scrollbars, TiledCanvas } from 'react-tiled-canvas';
import { Pages, type PagesProps } from 'react-tiled-canvas/pages';
import { pdfPages } from 'react-tiled-canvas/pdf';

export const PagesExample = (props: Partial<PagesProps>) => (
  <TiledCanvas style={{ height: 480 }}>
    <Pages source={pdfPages('imagery/documents/guide.pdf')} {...props} />
    <Scrollbars />
  </TiledCanvas>
);
