import { Scrollbars, TiledCanvas } from 'react-tiled-canvas';
import { imagePages, PageControls, Pages } from 'react-tiled-canvas/pages';

const PLATES = [1, 2, 3, 4, 5, 6, 7, 8].map((number) => `imagery/documents/plate-${number}.jpg`);

export const ListOfImages = () => (
  <TiledCanvas style={{ height: 480 }}>
    <Pages source={imagePages(PLATES)} layout="row" />
    <Scrollbars />
    <PageControls position="top-center" />
  </TiledCanvas>
);
