import { MiniMap, TiledCanvas } from 'react-tiled-canvas';
import { MeshLayer, type MeshLayerProps } from 'react-tiled-canvas/mesh';
import { createBall } from '../support/ball';

const ball = createBall();

export const MeshLayerExample = (props: Partial<MeshLayerProps>) => (
  <TiledCanvas
    source="imagery/zoomify/ImageProperties.xml"
    defaultView={{ x: 512, y: 512, zoom: 0.45 }}
    style={{ height: 480 }}
  >
    <MeshLayer source={ball} {...props} />
    <MiniMap />
  </TiledCanvas>
);
