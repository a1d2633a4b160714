import { useEffect, useRef, useState } from 'react';
import { TiledCanvas, useTool, type Point } from 'react-tiled-canvas';
import {
  createSprites,
  packAtlas,
  SpriteLayer,
  type SpriteLayerHandle,
  type Sprites,
} from 'react-tiled-canvas/sprites';

const DISC =
  '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="18" fill="#fff"/></svg>';

async function load() {
  const sprites = createSprites(await packAtlas({ disc: new Blob([DISC]) }));
  for (let i = 0; i < 9; i++)
    sprites.add({ name: 'disc', x: 4192 + i * 1000, y: 8192, units: 'screen', tint: `hsl(${i * 40} 90% 60%)` });
  return sprites;
}

function Draggable({ sprites }: { sprites: Sprites }) {
  const layer = useRef<SpriteLayerHandle>(null);
  const held = useRef<{ id: number; from: Point } | null>(null);
  const moveBy = (dx: number, dy: number) => {
    const { id, from } = held.current!;
    sprites.update(id, { x: from.x + dx, y: from.y + dy });
  };
  useTool({
    claims({ world }) {
      const id = layer.current!.pick(world);
      if (id !== null) held.current = { id, from: sprites.get(id)! };
      return id !== null;
    },
    onDrag: ({ start, world }) => moveBy(world.x - start.x, world.y - start.y),
    onCancel: () => moveBy(0, 0),
  });
  return <SpriteLayer ref={layer} sprites={sprites} />;
}

export function DragASprite({ source = 'imagery/islands.dzi' }) {
  const [sprites, setSprites] = useState<Sprites>();
  useEffect(() => void load().then(setSprites), []);
  return (
    <TiledCanvas source={source} defaultView={{ zoom: 0.08 }} style={{ height: 480 }}>
      {sprites && <Draggable sprites={sprites} />}
    </TiledCanvas>
  );
}
