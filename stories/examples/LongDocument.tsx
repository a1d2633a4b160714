import { PaintLayer, Scrollbars, StatsOverlay, TiledCanvas } from 'react-tiled-canvas';
import { DOCUMENT, paintDocument } from '../support/document';

export const LongDocument = ({ debug = false }) => (
  <TiledCanvas
    debug={debug}
    defaultView={{ y: 0, zoom: 1 }}
    minZoom={0.1}
    gestures={{ wheel: 'pan', keyboard: 'scroll' }}
    style={{ height: 480 }}
  >
    <PaintLayer {...DOCUMENT} paint={paintDocument} />
    <Scrollbars />
    <StatsOverlay position="bottom-left" />
  </TiledCanvas>
);
