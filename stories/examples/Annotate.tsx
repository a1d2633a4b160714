import { useRef, useState } from 'react';
import { TiledCanvas } from 'react-tiled-canvas';
import {
  createShapes,
  loadShapes,
  ShapeEditor,
  ShapeLayer,
  type Shape,
  type ShapeEditorHandle,
  type Shapes,
  type ShapeTool,
} from 'react-tiled-canvas/shapes';

const PICTURE = 'imagery/islands.dzi';
const TOOLS: ShapeTool[] = ['select', 'point', 'line', 'rect', 'ellipse', 'polygon', 'freehand', 'ruler'];
const toolbar = { display: 'flex', flexWrap: 'wrap', alignItems: 'center', gap: 6, padding: 8 } as const;
const NO_HISTORY = { canUndo: false, canRedo: false };

const firstShapes = (): Shapes =>
  createShapes([
    { type: 'ellipse', x: 7300, y: 7700, width: 1500, height: 900, rotation: -20, properties: { name: 'Moor' } },
  ]);

const styleOf = ({ properties: { name } }: Shape) => ({
  stroke: '#ffd23f',
  fill: '#ffd23f30',
  label: typeof name === 'string' ? name : null,
});

function download(name: string, json: object) {
  const href = URL.createObjectURL(new Blob([JSON.stringify(json)], { type: 'application/json' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

export function Annotate() {
  const editor = useRef<ShapeEditorHandle>(null);
  const [shapes, setShapes] = useState(firstShapes);
  const [tool, setTool] = useState<ShapeTool>('select');
  const [history, setHistory] = useState(NO_HISTORY);
  const [message, setMessage] = useState('');

  async function load(file: File) {
    try {
      const loaded = await loadShapes(file, { onSkip: () => {} });
      setShapes(loaded);
      setHistory(NO_HISTORY);
      setMessage([`Loaded ${loaded.count}.`, ...loaded.skipped.slice(0, 1).map((one) => one.message)].join(' '));
    } catch (error) {
      setMessage((error as Error).message);
    }
  }

  return (
    <div style={{ display: 'flex', flexDirection: 'column', height: 520 }}>
      {/* A click here leaves focus on the canvas, so that its keys go on working. */}
      <div style={toolbar} onMouseDown={(event) => event.preventDefault()}>
        {TOOLS.map((name) => (
          <button
            key={name}
            aria-pressed={name === tool}
            onClick={() => setTool(name)}
            style={{ outline: name === tool ? '2px solid #ffd23f' : undefined }}
          >
            {name}
          </button>
        ))}
        <button disabled={!history.canUndo} onClick={() => editor.current?.undo()} style={{ marginLeft: 12 }}>
          Undo
        </button>
        <button disabled={!history.canRedo} onClick={() => editor.current?.redo()}>
          Redo
        </button>
        <button onClick={() => editor.current?.deleteSelection()}>Delete</button>
        <button onClick={() => download('shapes.geojson', shapes.toGeoJSON())} style={{ marginLeft: 12 }}>
          Save GeoJSON
        </button>
        <button onClick={() => download('annotations.json', shapes.toWebAnnotations(PICTURE))}>Save W3C</button>
        <input
          type="file"
          aria-label="Load"
          onChange={({ target }) => target.files?.[0] && void load(target.files[0])}
        />
        <output>{message}</output>
      </div>
      <TiledCanvas source={PICTURE} defaultView={{ x: 8200, y: 8300, zoom: 0.25 }} style={{ flex: 1 }}>
        <ShapeLayer shapes={shapes} style={styleOf} />
        <ShapeEditor ref={editor} shapes={shapes} tool={tool} onChange={setHistory} unitsPerPixel={2} unit="m" />
      </TiledCanvas>
    </div>
  );
}
