import { useState } from 'react';
import {
  PaintLayer,
  StatsOverlay,
  TiledCanvas,
  useFrame,
  useInvalidate,
  useTiledCanvas,
  type Paint,
} from 'react-tiled-canvas';

const hills =
  (colour: string, base: number, wavelength: number): Paint =>
  (context, { rect }) => {
    context.fillStyle = colour;
    context.beginPath();
    context.moveTo(rect.x - 16, 2000);
    // The same points whichever tile asks, so that the outline meets itself at tile edges.
    for (let x = Math.floor(rect.x / 8) * 8 - 8; x < rect.x + rect.width + 16; x += 8) {
      context.lineTo(x, base + 50 * Math.sin(x / wavelength) + 24 * Math.sin(x / wavelength / 0.37 + 1));
    }
    context.lineTo(rect.x + rect.width + 16, 2000);
    context.fill();
  };

const clouds: Paint = (context, { rect }) => {
  context.fillStyle = '#fff';
  for (let i = Math.floor(rect.x / 420) - 1; i * 420 < rect.x + rect.width + 100; i++) {
    context.beginPath();
    for (const [dx, radius] of [
      [0, 30],
      [42, 44],
      [88, 32],
    ] as const)
      context.arc(i * 420 + dx, 70 * Math.sin(i * 2.4) - 170 - radius, radius, 0, 7);
    context.fill();
  }
};

function DriftingClouds() {
  const [x, setX] = useState(0);
  const canvas = useTiledCanvas();
  const invalidate = useInvalidate();
  useFrame(({ view, delta }) => {
    canvas.setView({ x: view.x + delta * 0.2 });
    setX((old) => old + delta * 0.14);
    invalidate();
  });
  return <PaintLayer x={x} paint={clouds} />;
}

export const SideScroller = () => (
  <TiledCanvas background="#8fd0f5" gestures={false} style={{ height: 480 }}>
    <PaintLayer paint={hills('#6aa889', 20, 170)} />
    <PaintLayer paint={hills('#2f7454', 170, 110)} />
    <DriftingClouds />
    <StatsOverlay />
  </TiledCanvas>
);
