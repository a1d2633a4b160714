import { useCallback, useState } from 'react';
import { Controls, MiniMap, TiledCanvas } from 'react-tiled-canvas';
import { ShapeLayer, type Shape, type ShapeId } from 'react-tiled-canvas/shapes';
import { CLASSES, findCells, slide } from '../support/tissue';

const panel = {
  position: 'absolute',
  top: 12,
  left: 12,
  display: 'grid',
  gap: 6,
  padding: 12,
  borderRadius: 8,
  background: '#fff',
  color: '#222',
  colorScheme: 'light',
} as const;
const STYLES = CLASSES.map(({ colour }) => ({ stroke: colour, fill: `${colour}30` }));

export function MillionCells() {
  const [cells] = useState(findCells);
  const [shown, setShown] = useState([true, true, true]);
  const [hovered, setHovered] = useState<ShapeId | null>(null);
  // A function that stays the same is not asked again about each cell when a hover causes a render.
  const style = useCallback(
    ({ properties: { kind } }: Shape<{ kind: number }>) => (shown[kind] ? STYLES[kind]! : null),
    [shown],
  );
  const cell = hovered === null ? undefined : cells.get(hovered);
  return (
    <TiledCanvas source={slide} defaultView={{ x: 15_000, y: 16_400, zoom: 0.8 }} style={{ height: 480 }}>
      <ShapeLayer
        shapes={cells}
        style={style}
        hoverStyle={{ stroke: '#000', strokeWidth: 2, fill: '#ff0' }}
        onHover={setHovered}
      />
      <div data-no-pan style={panel}>
        {CLASSES.map(({ name, colour }, kind) => (
          <label key={name}>
            <input
              type="checkbox"
              checked={shown[kind]}
              onChange={() => setShown(shown.with(kind, !shown[kind]))}
              style={{ accentColor: colour }}
            />
            {name}
          </label>
        ))}
        <output style={{ width: 170 }}>
          {cell ? `Cell ${cell.id}: ${CLASSES[cell.properties.kind]!.name}` : '1,000,000 cells'}
        </output>
      </div>
      <Controls />
      <MiniMap />
    </TiledCanvas>
  );
}
