import { TiledCanvas } from 'react-tiled-canvas';

export const Photograph = () => <TiledCanvas source="imagery/photo.jpg" background="#111" style={{ height: 480 }} />;
