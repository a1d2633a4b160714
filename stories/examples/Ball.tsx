import { useState } from 'react';
import { StatsOverlay, TiledCanvas, useFrame, useInvalidate } from 'react-tiled-canvas';
import { MeshLayer, type MeshLayerProps } from 'react-tiled-canvas/mesh';
import { createBall } from '../support/ball';

const ball = createBall();
const panel = { position: 'absolute', padding: 12, borderRadius: 8, background: '#101218e0', color: '#fff' } as const;

function Turning({ spin, ...props }: MeshLayerProps & { spin: boolean }) {
  const [degrees, setDegrees] = useState(0);
  const invalidate = useInvalidate();
  useFrame(({ delta }) => {
    if (!spin) return;
    setDegrees((last) => last + delta * 0.03);
    invalidate();
  });
  return <MeshLayer {...props} rotation={{ x: 25, y: degrees, z: -12 }} />;
}

export function Ball({ spin = true }) {
  const [files, setFiles] = useState<File[]>([]);
  return (
    <TiledCanvas
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault();
        setFiles([...event.dataTransfer.files]);
      }}
      style={{ height: 480 }}
    >
      <Turning source={files.length ? files : ball} spin={spin} />
      <label style={{ ...panel, top: 12, right: 12, display: 'grid', gap: 4, width: 200 }}>
        Drop or choose an OBJ
        <input type="file" multiple onChange={(event) => setFiles([...(event.target.files ?? [])])} />
      </label>
      <StatsOverlay />
    </TiledCanvas>
  );
}
