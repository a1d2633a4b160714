import { Scrollbars, TiledCanvas } from 'react-tiled-canvas';
import { Outline, Pages, type OutlineProps } from 'react-tiled-canvas/pages';
import { pdfPages } from 'react-tiled-canvas/pdf';

export const OutlineExample = (props: OutlineProps) => (
  <TiledCanvas style={{ height: 480 }}>
    <Pages source={pdfPages('imagery/documents/guide.pdf')} defaultPage={4} />
    <Scrollbars />
    <Outline {...props} />
  </TiledCanvas>
);
