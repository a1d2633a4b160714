import { useRef } from 'react';
import { Controls, MiniMap, Overlay, ScaleBar, TiledCanvas, type TiledCanvasHandle } from 'react-tiled-canvas';

const PLACES = [
  { name: 'High Spine', x: 9900, y: 5600, width: 2700, height: 3900 },
  { name: 'West Horn', x: 1200, y: 9400, width: 3200, height: 2900 },
  { name: 'North Sound', x: 8300, y: 1500, width: 2800, height: 2900 },
];
const tag = {
  position: 'absolute',
  left: '50%',
  translate: '-50% -50%',
  padding: '6px 12px',
  border: 0,
  borderRadius: 16,
  background: '#ffd479',
  color: '#1b1e26',
  font: '600 13px system-ui',
  whiteSpace: 'nowrap',
  cursor: 'pointer',
} as const;

export function AnnotatedImage({ colorScheme = 'dark' }) {
  const canvas = useRef<TiledCanvasHandle>(null);
  return (
    <TiledCanvas
      ref={canvas}
      source="imagery/islands.dzi"
      aria-label="Map of the islands"
      background="#0b2a52"
      style={{ height: 480, colorScheme }}
    >
      {PLACES.map(({ name, ...rect }) => (
        <Overlay key={name} {...rect} style={{ border: '2px solid #ffd479', borderRadius: 8 }}>
          <button style={tag} onClick={() => canvas.current?.fit(rect, { padding: 40, duration: 700 })}>
            {name}
          </button>
        </Overlay>
      ))}
      <Controls />
      <MiniMap />
      <ScaleBar unitsPerPixel={5} unit="m" />
    </TiledCanvas>
  );
}
