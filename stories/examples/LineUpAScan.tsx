import { useState } from 'react';
import { Overlay, TiledCanvas, TileLayer } from 'react-tiled-canvas';

const SIDE = 16384;
const CENTRE = { x: SIDE / 2, y: SIDE / 2, zoom: 0.05 };
const grip = { padding: 12, borderRadius: 24, background: '#ffd479', color: '#222' };

export function LineUpAScan({ reference = 'imagery/islands.dzi', scan = 'imagery/islands.dzi' }) {
  const [middle, setMiddle] = useState({ x: SIDE / 2 + 900, y: SIDE / 2 - 500 });
  const [rotation, setRotation] = useState(12);
  return (
    <TiledCanvas source={reference} defaultView={CENTRE} bounds={null} style={{ height: 480 }}>
      <TileLayer
        source={scan}
        x={middle.x - SIDE / 2}
        y={middle.y - SIDE / 2}
        rotation={rotation}
        opacity={0.5}
        invert
      />
      <Overlay {...middle} onMove={setMiddle} style={grip}>
        Move
      </Overlay>
      <label style={{ position: 'absolute', margin: 12, padding: 8, background: '#000c', color: '#fff' }}>
        Turn{' '}
        <input
          type="range"
          min={-20}
          max={20}
          step={0.1}
          value={rotation}
          onChange={(event) => setRotation(event.target.valueAsNumber)}
        />{' '}
        {rotation}°
      </label>
    </TiledCanvas>
  );
}
