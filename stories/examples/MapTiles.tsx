import { useState } from 'react';
import { TiledCanvas, worldToLonLat, xyzSource } from 'react-tiled-canvas';

const map = { url: 'imagery/xyz/{z}/{y}/{x}.jpg', maxLevel: 4, wrap: true, attribution: '© An invented world' };
const panel = { position: 'absolute', padding: 12, borderRadius: 8, background: '#101218e0', color: '#fff' } as const;

export function MapTiles() {
  const [place, setPlace] = useState({ lon: 0, lat: 0 });
  return (
    <TiledCanvas source={xyzSource(map)} onTap={(point) => setPlace(worldToLonLat(point, map))} style={{ height: 480 }}>
      <output style={{ ...panel, top: 8, left: 8 }}>
        {place.lat.toFixed(2)}° N, {place.lon.toFixed(2)}° E
      </output>
    </TiledCanvas>
  );
}
