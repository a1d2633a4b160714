import { Scrollbars, TiledCanvas } from 'react-tiled-canvas';
import { PageControls, Pages, type PageControlsProps } from 'react-tiled-canvas/pages';
import { pdfPages } from 'react-tiled-canvas/pdf';

export const PageControlsExample = (props: PageControlsProps) => (
  <TiledCanvas style={{ height: 480 }}>
    <Pages source={pdfPages('imagery/documents/guide.pdf')} defaultPage={4} />
    <Scrollbars />
    <PageControls {...props} />
  </TiledCanvas>
);
