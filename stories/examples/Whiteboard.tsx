import { useState } from 'react';
import { Overlay, TiledCanvas, useTool, type Point, type Rect, type ToolEvent } from 'react-tiled-canvas';

const CARD = { width: 140, height: 80 };
const FIRST_PLACES = { Plan: { x: -260, y: -140 }, Build: { x: -70, y: -40 }, Ship: { x: 120, y: 60 } };
const card = { display: 'grid', placeItems: 'center', borderRadius: 8, background: '#ffe58a', color: '#222' };

const boxOf = ({ start, world }: ToolEvent): Rect => ({
  x: Math.min(start.x, world.x),
  y: Math.min(start.y, world.y),
  width: Math.abs(world.x - start.x),
  height: Math.abs(world.y - start.y),
});

const touches = (box: Rect, { x, y }: Point) =>
  x < box.x + box.width && x + CARD.width > box.x && y < box.y + box.height && y + CARD.height > box.y;

function BoxSelection({ onSelect }: { onSelect: (box: Rect) => void }) {
  const [box, setBox] = useState<Rect>();
  useTool({
    cursor: 'crosshair',
    onDrag: (event) => setBox(boxOf(event)),
    onDragEnd: (event) => (onSelect(boxOf(event)), setBox(undefined)),
    onTap: (event) => onSelect(boxOf(event)),
    onCancel: () => setBox(undefined),
  });
  return box && <Overlay {...box} style={{ border: '1px solid #4da3ff', background: '#4da3ff33' }} />;
}

export function Whiteboard() {
  const [places, setPlaces] = useState<Record<string, Point>>(FIRST_PLACES);
  const [selected, setSelected] = useState<string[]>([]);
  const select = (box: Rect) => setSelected(Object.keys(places).filter((name) => touches(box, places[name]!)));
  return (
    <TiledCanvas
      gestures={{ drag: false, doubleTap: false }}
      minZoom={0.2}
      maxZoom={4}
      background="#f4f5f8"
      style={{ height: 480 }}
    >
      {Object.entries(places).map(([name, place]) => (
        <Overlay
          key={name}
          {...place}
          {...CARD}
          scaled
          onMove={(point) => setPlaces((all) => ({ ...all, [name]: point }))}
          style={{ ...card, boxShadow: selected.includes(name) ? '0 0 0 3px #1c7ff2' : '0 2px 6px #0004' }}
        >
          {name}
        </Overlay>
      ))}
      <BoxSelection onSelect={select} />
    </TiledCanvas>
  );
}
