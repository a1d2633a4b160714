import { StatsOverlay, TiledCanvas } from 'react-tiled-canvas';
import { DrawLayer, type Draw } from 'react-tiled-canvas/sprites';
import { useAtlas } from '../support/useAtlas';

const NAMES = ['scout', 'raider', 'trader'];

const orbits =
  (flaresLast: boolean): Draw =>
  (pen, { rect, time }) => {
    pen.tile('stars', { x: -1e6, y: -1e6, width: 2e6, height: 2e6 });
    pen.line(rect.x, 0, rect.x + rect.width, 0, '#ffffff30');
    pen.fan(
      [
        0,
        0,
        ...Array.from({ length: 49 }, (_, i) => [
          60 * Math.cos((i * Math.PI) / 24),
          60 * Math.sin((i * Math.PI) / 24),
        ]).flat(),
      ],
      '#ffc95e',
    );
    const each = (draw: (i: number) => void) => {
      for (let i = 0; i < 60; i++) {
        pen.save();
        pen.rotate(i * 137.5 + time / (30 + i));
        pen.translate(0, -95 - i * 3.6);
        draw(i);
        pen.restore();
      }
    };
    const ship = (i: number) => {
      pen.strip([-12, -3, -12, 3, -50, -1, -50, 4, -85, 8], '#7cc4ff38');
      pen.sprite(NAMES[i % 3]!, 0, 0, { scale: 0.37, frame: Math.floor(time / 50) });
      pen.rect(-10, -18, 20 - (i % 4) * 4, 2, '#7be0ad');
    };
    const flare = (i: number) => {
      pen.blend('add');
      pen.sprite('boom', -16, 0, { scale: 0.23, frame: i + Math.floor(time / 60) });
    };
    if (flaresLast) [ship, flare].forEach(each);
    else each((i) => (ship(i), flare(i)));
  };

export function Batching({ flaresLast = true }) {
  const atlas = useAtlas();
  return (
    <TiledCanvas defaultView={{ x: 0, y: 0, zoom: 1 }} style={{ height: 480 }}>
      <DrawLayer atlas={atlas} draw={orbits(flaresLast)} animate />
      <StatsOverlay />
    </TiledCanvas>
  );
}
