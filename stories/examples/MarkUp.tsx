import { useState } from 'react';
import { Reader } from 'react-tiled-canvas/pages';
import { pdfPages } from 'react-tiled-canvas/pdf';
import {
  createShapes,
  loadShapes,
  ShapeEditor,
  ShapeLayer,
  useShapes,
  type ShapeTool,
} from 'react-tiled-canvas/shapes';

const TOOLS: Record<string, ShapeTool | null> = { Read: null, Select: 'select', Box: 'rect', Pen: 'freehand' };
const ink = { stroke: '#e0245e', strokeWidth: 2, fill: '#e0245e20' };
const toolbar = { display: 'flex', flexWrap: 'wrap', alignItems: 'center', gap: 6, padding: 8 } as const;

function download(file: Blob) {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: 'marks.geojson' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

export function MarkUp() {
  const [marks] = useState(() =>
    createShapes([{ type: 'rect', x: 66, y: 56, width: 190, height: 34, plane: { page: 2 } }]),
  );
  const [tool, setTool] = useState<ShapeTool | null>('rect');
  const [problem, setProblem] = useState('');
  const [count, canUndo] = useShapes(marks, (now) => [now.count, now.history.canUndo] as const);

  async function load(input: HTMLInputElement) {
    const file = input.files![0]!;
    input.value = '';
    await loadShapes(file, { into: marks }).then(
      () => setProblem(''),
      (error: Error) => setProblem(error.message),
    );
  }

  return (
    <div style={{ display: 'flex', flexDirection: 'column', height: 640 }}>
      {/* A click here leaves focus on the canvas, so that its keys go on working. */}
      <div style={toolbar} onMouseDown={(event) => event.preventDefault()}>
        {Object.entries(TOOLS).map(([name, one]) => (
          <button
            key={name}
            aria-pressed={one === tool}
            onClick={() => setTool(one)}
            style={{ fontWeight: one === tool ? 700 : 400 }}
          >
            {name}
          </button>
        ))}
        <button aria-disabled={!canUndo} onClick={() => marks.history.undo()}>
          Undo
        </button>
        <button onClick={async () => download(await marks.save())}>Save</button>
        <input type="file" aria-label="Load" onChange={({ target }) => target.files?.length && void load(target)} />
        <output>{problem || `Marks: ${count}`}</output>
      </div>
      <Reader
        source={pdfPages('imagery/documents/guide.pdf')}
        defaultPage={2}
        canvasChildren={<ShapeEditor shapes={marks} tool={tool} />}
        style={{ flex: 1, minHeight: 0 }}
      >
        {(page) => <ShapeLayer shapes={marks} plane={{ page: page.id }} style={ink} />}
      </Reader>
    </div>
  );
}
