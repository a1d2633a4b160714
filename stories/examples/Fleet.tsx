import { useMemo } from 'react';
import { StatsOverlay, TiledCanvas, useFrame } from 'react-tiled-canvas';
import { createSprites, SpriteLayer, type Atlas } from 'react-tiled-canvas/sprites';
import { seeded } from '../support/art';
import { useAtlas } from '../support/useAtlas';

const NAMES = ['scout', 'raider', 'trader', 'scout', 'raider', 'trader', 'boom'];

function launch(atlas: Atlas, count: number) {
  const side = Math.sqrt(count) * 60;
  const random = seeded();
  const sprites = createSprites(atlas);
  const [xy, speeds] = [new Float32Array(count * 2), new Float32Array(count * 2)];
  for (let i = 0; i < count; i++) {
    const name = NAMES[i % NAMES.length]!;
    const [angle, speed] = [random() * 2 * Math.PI, name === 'boom' ? 0 : 0.02 + random() * 0.08];
    xy.set([(random() - 0.5) * side, (random() - 0.5) * side], i * 2);
    speeds.set([Math.cos(angle) * speed, Math.sin(angle) * speed], i * 2);
    sprites.add({ name, rotation: (angle * 180) / Math.PI, scale: 0.27 + random() * 0.33, frame: i, fps: 20 });
  }
  const move = (ms: number) => {
    for (let i = 0; i < xy.length; i++) {
      const next = xy[i]! + speeds[i]! * ms;
      xy[i] = next - side * Math.round(next / side);
    }
    sprites.setPositions(xy);
  };
  return { sprites, move };
}

function Ships({ atlas, count }: { atlas: Atlas; count: number }) {
  const { sprites, move } = useMemo(() => launch(atlas, count), [atlas, count]);
  useFrame(({ delta }) => move(delta));
  return <SpriteLayer sprites={sprites} />;
}

export function Fleet({ count = 3000 }) {
  const atlas = useAtlas();
  return (
    <TiledCanvas defaultView={{ x: 0, y: 0, zoom: 0.7 }} style={{ height: 480 }}>
      {atlas && <Ships atlas={atlas} count={count} />}
      <StatsOverlay />
    </TiledCanvas>
  );
}
