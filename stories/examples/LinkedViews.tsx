import { useState } from 'react';
import { TiledCanvas, TileLayer, type View } from 'react-tiled-canvas';

export function LinkedViews() {
  const [view, setView] = useState<View>();
  return (
    <div style={{ display: 'flex', gap: 4, height: 480 }}>
      <TiledCanvas aria-label="In colour" source="imagery/islands.dzi" view={view} onViewChange={setView} />
      <TiledCanvas aria-label="In grey" view={view} onViewChange={setView}>
        <TileLayer source="imagery/islands.dzi" saturation={0} />
      </TiledCanvas>
    </div>
  );
}
