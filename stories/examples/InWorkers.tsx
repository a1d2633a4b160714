import { useRef } from 'react';
import { PaintLayer, StatsOverlay, TiledCanvas, type PaintLayerHandle } from 'react-tiled-canvas';
import { CELL, PAPER } from '../support/diagram';

const grid = { columns: 400, rows: 250 };
const startWorker = () => new Worker(new URL('../support/diagram.worker.ts', import.meta.url), { type: 'module' });

export function InWorkers() {
  const layer = useRef<PaintLayerHandle>(null);
  return (
    <TiledCanvas
      background={PAPER}
      defaultView={{ zoom: 0.2 }}
      onTap={(point) => layer.current?.postMessage(point)}
      style={{ height: 480 }}
    >
      <PaintLayer
        ref={layer}
        width={grid.columns * CELL}
        height={grid.rows * CELL}
        worker={() => [startWorker(), startWorker()]}
        data={grid}
      />
      <StatsOverlay />
    </TiledCanvas>
  );
}
