import type { Meta, StoryObj } from '@storybook/react-vite';
import { useRef, useState } from 'react';
import { Controls, LoadingIndicator, MiniMap, Overlay, ScaleBar, StatsOverlay, TiledCanvas } from 'react-tiled-canvas';
import type { TiledCanvasHandle, View } from 'react-tiled-canvas';
import { panel } from './support/styles';

export default { title: 'Components' } satisfies Meta;

const PLACES = [
  { name: 'High Spine', x: 9900, y: 5600, width: 2700, height: 3900 },
  { name: 'West Horn', x: 1200, y: 9400, width: 3200, height: 2900 },
  { name: 'North Sound', x: 8300, y: 1500, width: 2800, height: 2900 },
];
const tag = {
  padding: '6px 12px',
  border: 0,
  borderRadius: 16,
  background: '#ffd479',
  color: '#1b1e26',
  font: '600 13px system-ui',
  cursor: 'pointer',
};

/** A complete viewer: click a name, or tab to it, to go there. */
export const AnnotatedImage: StoryObj<{ colorScheme: 'light' | 'dark' }> = {
  args: { colorScheme: 'dark' },
  argTypes: { colorScheme: { control: 'inline-radio', options: ['light', 'dark'] } },
  render: function Viewer({ colorScheme }) {
    const canvas = useRef<TiledCanvasHandle>(null);
    return (
      <TiledCanvas
        ref={canvas}
        source="imagery/islands.dzi"
        aria-label="Map of the islands"
        background="#0b2a52"
        style={{ colorScheme }}
      >
        {PLACES.map(({ name, ...rect }) => (
          <Overlay key={name} {...rect} style={{ border: '2px solid #ffd479', borderRadius: 8 }}>
            <button
              style={{ ...tag, position: 'absolute', left: '50%', translate: '-50% -50%', whiteSpace: 'nowrap' }}
              onClick={() => canvas.current?.fit(rect, { padding: 40, duration: 700 })}
            >
              {name}
            </button>
          </Overlay>
        ))}
        <Controls />
        <MiniMap />
        <ScaleBar unitsPerPixel={5} unit="m" />
        <LoadingIndicator />
      </TiledCanvas>
    );
  },
};

/** 500 DOM overlays, which pan with no React render. */
export const ManyOverlays: StoryObj = {
  render: () => (
    <TiledCanvas source="imagery/islands.dzi" defaultView={{ zoom: 0.1 }}>
      {Array.from({ length: 500 }, (_, i) => (
        <Overlay
          key={i}
          x={8192 + 340 * Math.sqrt(i) * Math.cos(i * 2.4)}
          y={8192 + 340 * Math.sqrt(i) * Math.sin(i * 2.4)}
        >
          <div style={{ ...tag, padding: '2px 6px', fontSize: 11 }}>{i + 1}</div>
        </Overlay>
      ))}
      <StatsOverlay />
    </TiledCanvas>
  ),
};

/** Two canvases with one view in state: WebGL on the left, and Canvas 2D on the right. */
export const Linked: StoryObj = {
  render: function Linked() {
    const [view, setView] = useState<View>({ x: 11000, y: 7400, zoom: 0.2, rotation: 0 });
    return (
      <div style={{ display: 'flex', gap: 4, height: '100%' }}>
        {(['webgl', 'canvas2d'] as const).map((renderer) => (
          <TiledCanvas
            key={renderer}
            aria-label={renderer}
            source="imagery/islands.dzi"
            renderer={renderer}
            view={view}
            onViewChange={setView}
          >
            <Controls />
          </TiledCanvas>
        ))}
      </div>
    );
  },
};

/** `toBlob` renders what is in view at any width, from sharp tiles. */
export const Export: StoryObj<{ width: number }> = {
  args: { width: 6000 },
  render: function Export({ width }) {
    const canvas = useRef<TiledCanvasHandle>(null);
    const [progress, setProgress] = useState(0);
    const [outcome, setOutcome] = useState<{ url?: string; error?: string }>({});
    const save = () =>
      canvas.current?.toBlob({ width, type: 'image/jpeg', onProgress: setProgress }).then(
        (blob) => setOutcome({ url: URL.createObjectURL(blob) }),
        (error: Error) => setOutcome({ error: error.message }),
      );
    return (
      <TiledCanvas ref={canvas} source="imagery/islands.dzi" defaultView={{ zoom: 0.15 }}>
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
  },
};
