import { useState } from 'react';
import { Overlay, TiledCanvas, TileLayer } from 'react-tiled-canvas';

const SIDE = 16384;
const bar = {
  width: 16,
  height: '100%',
  marginLeft: -8,
  background: 'linear-gradient(#fff, #fff) center / 4px no-repeat',
  cursor: 'ew-resize',
};

export function Curtain({ before = 'imagery/islands.dzi', after = 'imagery/islands.dzi' }) {
  const [split, setSplit] = useState(SIDE / 2);
  const moveTo = ({ x }: { x: number }) => setSplit(Math.min(Math.max(x, 0), SIDE));
  return (
    <TiledCanvas defaultView={{ zoom: 0.08 }} style={{ height: 480 }}>
      <TileLayer source={before} saturation={0} clip={{ x: 0, y: 0, width: split, height: SIDE }} />
      <TileLayer source={after} clip={{ x: split, y: 0, width: SIDE - split, height: SIDE }} />
      <Overlay
        x={split}
        y={0}
        width={0}
        height={SIDE}
        onMove={moveTo}
        role="slider"
        aria-label="Curtain"
        aria-valuenow={Math.round((100 * split) / SIDE)}
      >
        <div style={bar} />
      </Overlay>
    </TiledCanvas>
  );
}
