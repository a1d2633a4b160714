import { useRef } from 'react';
import { PaintLayer, StatsOverlay, TiledCanvas, type PaintLayerHandle } from 'react-tiled-canvas';
import { createDiagram, PAPER } from '../support/diagram';

const diagram = createDiagram(400, 250);

export function Diagram({ debug = false }) {
  const layer = useRef<PaintLayerHandle>(null);
  return (
    <TiledCanvas
      debug={debug}
      background={PAPER}
      defaultView={{ zoom: 0.7 }}
      minZoom={0.1}
      onTap={(point) => layer.current?.invalidate(diagram.recolour(point))}
      style={{ height: 480 }}
    >
      <PaintLayer ref={layer} width={diagram.width} height={diagram.height} paint={diagram.paint} />
      <StatsOverlay />
    </TiledCanvas>
  );
}
