import { TiledCanvasError } from '../base/errors.js';
import type { Engine } from '../engine/engine.js';
import type { TileSet } from '../tiles/tileSet.js';
import { mountedEngineOf, type Target } from './target.js';

const rounded = (value: number) => Number(value.toPrecision(6));

function describeLayer({ level, drawn }: TileSet, index: number): string[] {
  const rows = new Map<string, string[]>();
  for (const tile of drawn.toSorted((a, b) => b.level.index - a.level.index || a.row - b.row || a.column - b.column)) {
    const key = `${tile.level.index} ${tile.row}`;
    const note = tile.level !== level ? '(stand-in)' : tile.colour ? '(solid)' : '';
    rows.set(key, [...(rows.get(key) ?? []), `${tile.column},${tile.row}${note}`]);
  }
  return [
    `layer ${index}: ${rounded(level.x.scale)} units a pixel`,
    ...[...rows.values()].map((row) => `  ${row.join(' ')}`),
  ];
}

function describe({ camera, scene, problems }: Engine): string {
  const { x, y, zoom, rotation } = camera.view;
  return [
    `canvas ${camera.viewport.width}×${camera.viewport.height}`,
    `view x ${rounded(x)}, y ${rounded(y)}, zoom ${rounded(zoom)}, rotation ${rounded(rotation)}`,
    ...scene.sets.flatMap(describeLayer),
    ...problems.current.map((problem) => `error: ${problem}`),
  ].join('\n');
}

/** Waits until the canvas is idle, and gives its pixels as a PNG. Without a target, it is the first in the document. */
export function snapshot(target?: Target, options?: { format?: 'png' | undefined }): Promise<Uint8Array>;
/** Waits until the canvas is idle, and gives its view and visible tiles as text. */
export function snapshot(target: Target | undefined, options: { format: 'text' }): Promise<string>;
export async function snapshot(
  target: Target = document.body,
  { format = 'png' }: { format?: string | undefined } = {},
): Promise<Uint8Array | string> {
  const engine = mountedEngineOf(target);
  await engine.whenIdle();
  if (format === 'text') return describe(engine);
  const { renderer } = engine.compositor;
  if (!renderer)
    throw new TiledCanvasError(
      'renderer',
      'There are no pixels to snapshot. In jsdom, call installCanvas() before rendering.',
    );
  // WebGL keeps its pixels only until they are on screen.
  engine.invalidate();
  engine.loop.flush();
  return Uint8Array.from(atob(renderer.canvas.toDataURL().split(',')[1]!), (letter) => letter.charCodeAt(0));
}
