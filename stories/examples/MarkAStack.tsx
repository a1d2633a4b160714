import { useState } from 'react';
import { TiledCanvas, TileLayer } from 'react-tiled-canvas';
import { createShapes, ShapeEditor, ShapeLayer, useShapes } from 'react-tiled-canvas/shapes';
import { tiffSource } from 'react-tiled-canvas/tiff';

const toolbar = { display: 'flex', flexWrap: 'wrap', alignItems: 'center', gap: 12, padding: 8 } as const;
const STYLE = { stroke: '#ffd23f', strokeWidth: 2 };

const firstShapes = () =>
  createShapes([
    // With no plane, it is in all of them.
    { type: 'rect', x: 600, y: 370, width: 340, height: 290 },
    { type: 'ellipse', x: 781, y: 472, width: 70, height: 70, plane: { z: 3 } },
  ]);

export function MarkAStack() {
  const [shapes] = useState(firstShapes);
  const [z, setZ] = useState(3);
  const [isDrawing, setDrawing] = useState(true);
  const count = useShapes(shapes, (all) => all.ids().filter((id) => all.get(id)?.plane?.z === z).length);
  return (
    <div style={{ display: 'flex', flexDirection: 'column', height: 520 }}>
      <div style={toolbar}>
        <label>
          Depth <input type="range" max={6} value={z} onChange={({ target }) => setZ(target.valueAsNumber)} />
        </label>
        <label>
          <input type="checkbox" checked={isDrawing} onChange={({ target }) => setDrawing(target.checked)} /> Draw
        </label>
        <output>
          Marks at depth {z}: {count}
        </output>
      </div>
      <TiledCanvas background="black" defaultView={{ zoom: 1 }} style={{ flex: 1 }}>
        <TileLayer source={tiffSource('imagery/cells.ome.tif')} plane={{ z }} />
        <ShapeLayer shapes={shapes} plane={{ z }} style={STYLE} />
        <ShapeEditor shapes={shapes} tool={isDrawing ? 'freehand' : 'select'} />
      </TiledCanvas>
    </div>
  );
}
