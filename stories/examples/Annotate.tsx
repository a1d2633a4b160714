import { useRef, useState } from 'react';
import { TiledCanvas } from 'react-tiled-canvas';
import {
  createShapes,
  loadShapes,
  ShapeEditor,
  ShapeLayer,
  useShapes,
  type Shape,
  type ShapeEditorHandle,
  type Shapes,
  type ShapeTool,
} from 'react-tiled-canvas/shapes';

const PICTURE = 'imagery/islands.dzi';
const TOOLS: ShapeTool[] = ['select', 'point', 'line', 'rect', 'ellipse', 'polygon', 'freehand', 'ruler'];
const toolbar = { display: 'flex', flexWrap: 'wrap', alignItems: 'center', gap: 6, padding: 8 } as const;
const FILES = [
  { format: 'geojson', label: 'Save for QuPath', name: 'shapes.geojson' },
  { format: 'annotations', label: 'Save for Annotorious', name: 'annotations.json' },
  { format: 'page', label: 'Save for Mirador', name: 'page.json' },
] as const;

const firstShapes = (): Shapes =>
  createShapes([
    { type: 'ellipse', x: 7300, y: 7700, width: 1500, height: 900, rotation: -20, properties: { name: 'Moor' } },
  ]);

const styleOf = ({ properties: { name } }: Shape) => ({
  stroke: '#ffd23f',
  fill: '#ffd23f30',
  label: typeof name === 'string' ? name : null,
});

function download(name: string, file: Blob) {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

export function Annotate() {
  const editor = useRef<ShapeEditorHandle>(null);
  const [shapes] = useState(firstShapes);
  const [tool, setTool] = useState<ShapeTool>('select');
  const [canUndo, canRedo] = useShapes(shapes, ({ history }) => [history.canUndo, history.canRedo]);
  const [message, setMessage] = useState('');

  /** Adds a file's shapes, as one step that can be undone. */
  async function load(input: HTMLInputElement) {
    const [file, countBefore] = [input.files?.[0], shapes.count];
    // The same file can then be chosen again.
    input.value = '';
    try {
      await editor.current?.edit(async () => {
        const { skipped, warnings } = await loadShapes(file!, { into: shapes, onSkip() {}, onWarning() {} });
        setMessage([`Added ${shapes.count - countBefore}.`, skipped[0]?.message, ...warnings].join(' '));
      });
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
        <button disabled={!canUndo} onClick={() => editor.current?.undo()} style={{ marginLeft: 12 }}>
          Undo
        </button>
        <button disabled={!canRedo} onClick={() => editor.current?.redo()}>
          Redo
        </button>
        <button onClick={() => editor.current?.deleteSelection()}>Delete</button>
        {FILES.map(({ format, label, name }) => (
          <button key={format} onClick={async () => download(name, await shapes.save({ format, imageUrl: PICTURE }))}>
            {label}
          </button>
        ))}
        <input type="file" aria-label="Load" onChange={({ target }) => target.files?.length && void load(target)} />
        <output>{message}</output>
      </div>
      <TiledCanvas source={PICTURE} defaultView={{ x: 8200, y: 8300, zoom: 0.25 }} style={{ flex: 1 }}>
        <ShapeLayer shapes={shapes} style={styleOf} />
        <ShapeEditor ref={editor} shapes={shapes} tool={tool} unitsPerPixel={2} unit="m" />
      </TiledCanvas>
    </div>
  );
}
