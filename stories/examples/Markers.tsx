import { useEffect, useMemo, useState } from 'react';
import { Overlay, StatsOverlay, TiledCanvas } from 'react-tiled-canvas';
import { createSprites, SpriteLayer, type Atlas } from 'react-tiled-canvas/sprites';
import { seeded } from '../support/art';
import { useAtlas } from '../support/useAtlas';

const panel = { position: 'absolute', padding: 12, borderRadius: 8, background: '#101218e0', color: '#fff' } as const;
const TINTS = ['#ff6b57', '#ffd23f', '#7be0ad', '#7cc4ff', '#d9a2ff'];

function scatter(atlas: Atlas) {
  const random = seeded();
  const markers = createSprites(atlas);
  for (let town = 0; town < 500; town++) {
    const [x, y] = [600 + random() * 15_000, 600 + random() * 15_000];
    for (let i = 0; i < 400; i++) {
      const [angle, out] = [random() * 2 * Math.PI, 260 * Math.sqrt(random())];
      const at = { x: x + Math.cos(angle) * out, y: y + Math.sin(angle) * out };
      markers.add({ name: 'pin', ...at, tint: TINTS[town % TINTS.length], units: 'screen', scale: 0.8 });
    }
  }
  return markers;
}

export function Markers() {
  const atlas = useAtlas();
  const markers = useMemo(() => atlas && scatter(atlas), [atlas]);
  const [hovered, setHovered] = useState<number | null>(null);
  const [chosen, setChosen] = useState<number | null>(null);
  useEffect(() => {
    if (hovered === null) return undefined;
    markers?.update(hovered, { scale: 1.3 });
    return () => markers?.update(hovered, { scale: 0.8 });
  }, [markers, hovered]);
  const marker = chosen === null ? undefined : markers?.get(chosen);
  return (
    <TiledCanvas source="imagery/islands.dzi" defaultView={{ x: 8200, y: 8300, zoom: 0.7 }} style={{ height: 480 }}>
      <SpriteLayer sprites={markers} onHover={setHovered} onClick={setChosen} />
      {marker && (
        <Overlay x={marker.x} y={marker.y}>
          <div style={{ ...panel, translate: '-50% 6px', whiteSpace: 'nowrap' }}>Marker {chosen}</div>
        </Overlay>
      )}
      <StatsOverlay />
    </TiledCanvas>
  );
}
