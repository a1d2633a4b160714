import type { Engine } from '../core/engine/engine.js';
import type { TileSet } from '../core/tiles/tileSet.js';

// People commit this text, so its format must never change. It is set out in docs/testing.md.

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

export function textSnapshot({ camera, drawn, notices }: Engine): string {
  const { x, y, zoom, rotation } = camera.view;
  return [
    `canvas ${camera.viewport.width}×${camera.viewport.height}`,
    `view x ${rounded(x)}, y ${rounded(y)}, zoom ${rounded(zoom)}, rotation ${rounded(rotation)}`,
    ...drawn.sets.flatMap(describeLayer),
    ...notices.problems.current.map((problem) => `error: ${problem}`),
  ].join('\n');
}
