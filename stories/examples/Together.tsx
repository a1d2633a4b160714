import { useEffect, useState } from 'react';
import { TiledCanvas } from 'react-tiled-canvas';
import {
  createShapes,
  ShapeEditor,
  ShapeLayer,
  useShapes,
  type NewShape,
  type Shape,
  type Shapes,
  type ShapeTool,
} from 'react-tiled-canvas/shapes';

const TOOLS: ShapeTool[] = ['select', 'rect', 'freehand'];
const START: NewShape[] = [{ id: 'moor', type: 'ellipse', x: 7300, y: 7700, width: 1500, height: 900, rotation: -20 }];
const toolbar = { display: 'flex', flexWrap: 'wrap', gap: 6, padding: 8 } as const;

// Both start with the same shapes, and give new ones ids that the other never will.
const createStore = () => createShapes(START, { createId: () => crypto.randomUUID() });

function styleOf({ properties }: Shape) {
  const colour = typeof properties.colour === 'string' ? properties.colour : '#ffffff';
  return { stroke: colour, strokeWidth: 2, fill: `${colour}40` };
}

function Desk({ name, shapes, colour }: { name: string; shapes: Shapes; colour: string }) {
  const [tool, setTool] = useState<ShapeTool>('select');
  const [canUndo, canRedo] = useShapes(shapes, ({ history }) => [history.canUndo, history.canRedo]);
  return (
    <section aria-label={name} style={{ flex: '1 1 300px', display: 'flex', flexDirection: 'column' }}>
      {/* A click here leaves focus on the canvas, so that its keys go on working. */}
      <div style={toolbar} onMouseDown={(event) => event.preventDefault()}>
        {TOOLS.map((one) => (
          <button
            key={one}
            aria-pressed={one === tool}
            onClick={() => setTool(one)}
            style={{ outline: one === tool ? `2px solid ${colour}` : undefined }}
          >
            {one}
          </button>
        ))}
        <button disabled={!canUndo} onClick={shapes.history.undo} style={{ marginLeft: 'auto' }}>
          Undo
        </button>
        <button disabled={!canRedo} onClick={shapes.history.redo}>
          Redo
        </button>
      </div>
      <TiledCanvas source="imagery/islands.dzi" defaultView={{ x: 8050, y: 8150, zoom: 0.15 }} style={{ flex: 1 }}>
        <ShapeLayer shapes={shapes} style={styleOf} />
        <ShapeEditor shapes={shapes} tool={tool} properties={{ colour }} />
      </TiledCanvas>
    </section>
  );
}

export function Together({ delay = 300 }) {
  const [left] = useState(createStore);
  const [right] = useState(createStore);
  const [server] = useState(() => ({ queue: Promise.resolve() }));
  useEffect(() => {
    // This stands in for a server, which sends each patch to everyone, its sender too, in the order that they came.
    function send(text: string) {
      const arrival = new Promise((resolve) => setTimeout(resolve, delay));
      const deliver = () => [left, right].forEach((shapes) => shapes.apply(JSON.parse(text)));
      server.queue = server.queue.then(() => arrival).then(deliver);
    }
    const stops = [left, right].map((shapes) => shapes.onPatch((patch) => send(JSON.stringify(patch))));
    return () => stops.forEach((stop) => stop());
  }, [left, right, server, delay]);

  return (
    <div style={{ display: 'flex', flexWrap: 'wrap', gap: 4, height: 520 }}>
      <Desk name="First editor" shapes={left} colour="#ffd23f" />
      <Desk name="Second editor" shapes={right} colour="#ff6ec7" />
    </div>
  );
}
