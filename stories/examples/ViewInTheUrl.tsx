import { useRef, useState } from 'react';
import { TiledCanvas, type TiledCanvasHandle } from 'react-tiled-canvas';

function readView() {
  const [x = NaN, y = NaN, zoom = NaN] = location.hash.slice(1).split(',').map(Number);
  return Number.isFinite(x + y + zoom) && zoom > 0 ? { x, y, zoom } : undefined;
}

export function ViewInTheUrl() {
  const canvas = useRef<TiledCanvasHandle>(null);
  const [firstView] = useState(readView);
  function save() {
    const { x, y, zoom } = canvas.current!.getView();
    history.replaceState(null, '', `#${Math.round(x)},${Math.round(y)},${zoom.toPrecision(4)}`);
  }
  return (
    <TiledCanvas
      ref={canvas}
      source="imagery/islands.dzi"
      defaultView={firstView}
      onMoveEnd={save}
      style={{ height: 480 }}
    />
  );
}
