import { useState } from 'react';
import { Overlay, StatsOverlay, TiledCanvas, type View } from 'react-tiled-canvas';

const WINDOW = { width: 320, height: 480 };

export function TilesInView() {
  const [view, setView] = useState<View>({ x: 11000, y: 7400, zoom: 0.25, rotation: 0 });
  const [width, height] = [WINDOW.width / view.zoom, WINDOW.height / view.zoom];
  return (
    <div style={{ display: 'flex', flexWrap: 'wrap', gap: 24, placeContent: 'center' }}>
      <TiledCanvas source="imagery/islands.dzi" view={view} onViewChange={setView} debug style={WINDOW}>
        <StatsOverlay position="top-right" />
      </TiledCanvas>
      <TiledCanvas
        source="imagery/islands.dzi"
        gestures={false}
        onTap={(point) => setView({ ...view, ...point })}
        style={{ width: 480, height: 480 }}
      >
        <Overlay
          x={view.x - width / 2}
          y={view.y - height / 2}
          width={width}
          height={height}
          style={{ boxShadow: '0 0 0 2px #fff, 0 0 0 999px #0005' }}
        />
      </TiledCanvas>
    </div>
  );
}
