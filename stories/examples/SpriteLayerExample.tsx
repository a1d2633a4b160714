import { useMemo } from 'react';
import { MiniMap, TiledCanvas } from 'react-tiled-canvas';
import { createSprites, SpriteLayer, type Atlas, type SpriteLayerProps } from 'react-tiled-canvas/sprites';
import { useAtlas } from '../support/useAtlas';

function parade(atlas: Atlas) {
  const sprites = createSprites(atlas);
  ['scout', 'raider', 'trader', 'boom'].forEach((name, row) => {
    for (let column = 0; column < 9; column++)
      sprites.add({ name, x: column * 100, y: row * 90, frame: column, fps: 15 });
  });
  return sprites;
}

export function SpriteLayerExample(props: Partial<SpriteLayerProps>) {
  const atlas = useAtlas();
  const sprites = useMemo(() => atlas && parade(atlas), [atlas]);
  return (
    <TiledCanvas source="imagery/photo.jpg" defaultView={{ x: 400, y: 135, zoom: 1 }} style={{ height: 480 }}>
      <SpriteLayer sprites={sprites} {...props} />
      <MiniMap />
    </TiledCanvas>
  );
}
