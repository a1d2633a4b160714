import { TiledCanvas, type TiledCanvasProps } from 'react-tiled-canvas';

export const TiledCanvasExample = (props: TiledCanvasProps) => <TiledCanvas {...props} style={{ height: 480 }} />;
