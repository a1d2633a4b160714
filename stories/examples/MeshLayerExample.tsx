import { TiledCanvas } from 'react-tiled-canvas';
import { MeshLayer, type MeshLayerProps } from 'react-tiled-canvas/mesh';
import { createBall } from '../support/ball';

const ball = createBall();

export const MeshLayerExample = (props: Partial<MeshLayerProps>) => (
  <TiledCanvas style={{ height: 480 }}>
    <MeshLayer source={ball} {...props} />
  </TiledCanvas>
);
