import { useRef, useState } from 'react';
import { TiledCanvas, type TiledCanvasHandle } from 'react-tiled-canvas';

const panel = { position: 'absolute', padding: 12, borderRadius: 8, background: '#101218e0', color: '#fff' } as const;

export function Export({ width = 6000 }) {
  const canvas = useRef<TiledCanvasHandle>(null);
  const [progress, setProgress] = useState(0);
  const [outcome, setOutcome] = useState<{ url?: string; error?: string }>({});
  const save = () =>
    canvas.current?.toBlob({ width, type: 'image/jpeg', onProgress: setProgress }).then(
      (blob) => setOutcome({ url: URL.createObjectURL(blob) }),
      (error: Error) => setOutcome({ error: error.message }),
    );
  return (
    <TiledCanvas ref={canvas} source="imagery/islands.dzi" defaultView={{ zoom: 0.15 }} style={{ height: 480 }}>
      <div style={{ ...panel, top: 10, left: 10, display: 'flex', gap: 12, alignItems: 'center' }}>
        <button onClick={save}>Export {width} pixels wide</button>
        <progress aria-label="Export" value={progress} />
        {outcome.url ? (
          <a href={outcome.url} download="islands.jpg" style={{ color: '#ffd479' }}>
            Save
          </a>
        ) : (
          outcome.error
        )}
      </div>
    </TiledCanvas>
  );
}
