import { useState } from 'react';
import { TiledCanvas, TileLayer } from 'react-tiled-canvas';

const panel = { position: 'absolute', padding: 12, borderRadius: 8, background: '#101218e0', color: '#fff' } as const;

export function FadeBetween() {
  const [opacity, setOpacity] = useState(0.7);
  return (
    <TiledCanvas source="imagery/islands.dzi" defaultView={{ zoom: 0.08 }} style={{ height: 480 }}>
      <TileLayer source="imagery/islands.dzi" opacity={opacity} saturation={0} contrast={1.5} />
      <label style={{ ...panel, bottom: 12, left: '50%', translate: '-50%', display: 'flex', gap: 8 }}>
        Before{' '}
        <input
          type="range"
          min={0}
          max={1}
          step={0.01}
          value={opacity}
          onChange={(event) => setOpacity(event.target.valueAsNumber)}
        />{' '}
        After
      </label>
    </TiledCanvas>
  );
}
