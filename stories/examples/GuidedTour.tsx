import { useRef, useState } from 'react';
import { TiledCanvas, type TiledCanvasHandle } from 'react-tiled-canvas';

const STOPS = [
  { name: 'High Spine', x: 10_500, y: 6800, width: 1500, height: 1500 },
  { name: 'West Horn', x: 2000, y: 10_200, width: 1500, height: 1500 },
  { name: 'North Sound', x: 9000, y: 2200, width: 1500, height: 1500 },
];

export function GuidedTour({ source = 'imagery/islands.dzi' }) {
  const canvas = useRef<TiledCanvasHandle>(null);
  const [status, setStatus] = useState('');

  async function play() {
    for (const { name, ...rect } of STOPS) {
      setStatus(`Flying to ${name}`);
      // A drag, or any other move, interrupts the flight and so ends the tour.
      if (!(await canvas.current?.flyTo(rect, { padding: 20 }))) return setStatus('You took over');
    }
    setStatus('The end');
  }

  return (
    <TiledCanvas ref={canvas} source={source} style={{ height: 480 }}>
      <p data-no-pan style={{ position: 'absolute', margin: 12, padding: 8, background: '#000c', color: '#fff' }}>
        <button onClick={play} disabled={status.startsWith('Flying')}>
          Start the tour
        </button>{' '}
        <output>{status}</output>
      </p>
    </TiledCanvas>
  );
}
