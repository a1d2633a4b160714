import { useMemo } from 'react';
import { paintTile, toTile, type Paint } from '../../../src/base/paintTile.js';
import { paintedTiles, useLayer, usePicks, type LayerKind, type LayerProps } from '../../../src/core/contract/index.js';
import { EVERYTHING } from '../../../src/geometry/rect.js';

function gridKind(step: number): LayerKind<string> {
  const paint: Paint = (context, { rect, scale }) => {
    const first = (edge: number) => Math.floor(edge / step) * step;
    for (let x = first(rect.x); x < rect.x + rect.width; x += step) context.fillRect(x, rect.y, 1 / scale, rect.height);
    for (let y = first(rect.y); y < rect.y + rect.height; y += step) context.fillRect(rect.x, y, rect.width, 1 / scale);
  };
  return {
    name: 'The grid',
    open: () => ({
      present: () =>
        paintedTiles({
          extent: EVERYTHING,
          swap: 'together',
          painter: () => (order, signal) => toTile(paintTile(paint, order, signal)),
        }),
      pick: ({ point }) => `${Math.floor(point.x / step)},${Math.floor(point.y / step)}`,
    }),
  };
}

export function GridLayer({
  step,
  onClick,
  ...props
}: LayerProps & { step: number; onClick?: (cell: string) => void }) {
  const kind = useMemo(() => gridKind(step), [step]);
  usePicks(kind, { has: () => true, onClick });
  return useLayer('<GridLayer>', kind, props).marker;
}
