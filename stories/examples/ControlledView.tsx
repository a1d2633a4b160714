import { useState } from 'react';
import { TiledCanvas, type View } from 'react-tiled-canvas';

const SLIDERS = [
  { name: 'x', min: 0, max: 16384, step: 1 },
  { name: 'y', min: 0, max: 16384, step: 1 },
  { name: 'zoom', min: 0.05, max: 2, step: 0.01 },
  { name: 'rotation', min: -180, max: 180, step: 1 },
] as const;

export function ControlledView() {
  const [view, setView] = useState<View>({ x: 11000, y: 7400, zoom: 0.3, rotation: 20 });
  return (
    <div style={{ height: 480, display: 'grid', gridTemplateRows: '1fr auto' }}>
      <TiledCanvas source="imagery/islands.dzi" view={view} onViewChange={setView} />
      <div style={{ display: 'flex', flexWrap: 'wrap', gap: 24, padding: 16 }}>
        {SLIDERS.map(({ name, ...range }) => (
          <label key={name} style={{ display: 'grid', flex: '1 1 140px' }}>
            {name}: {view[name].toFixed(name === 'zoom' ? 2 : 0)}
            <input
              type="range"
              {...range}
              value={view[name]}
              onChange={(event) => setView({ ...view, [name]: event.target.valueAsNumber })}
            />
          </label>
        ))}
      </div>
    </div>
  );
}
