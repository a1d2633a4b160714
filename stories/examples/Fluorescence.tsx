import { useRef, useState, type PointerEvent } from 'react';
import {
  ScaleBar,
  TiledCanvas,
  TileLayer,
  type ImageInfo,
  type TiledCanvasHandle,
  type TileLayerHandle,
} from 'react-tiled-canvas';
import { tiffSource } from 'react-tiled-canvas/tiff';

const panel = {
  position: 'absolute',
  top: 12,
  left: 12,
  display: 'grid',
  gridTemplateColumns: 'auto 140px 3em',
  gap: 8,
  padding: 12,
  borderRadius: 8,
  background: '#181818',
  color: 'white',
} as const;

export function Fluorescence({ url = 'imagery/cells.ome.tif' }) {
  const canvas = useRef<TiledCanvasHandle>(null);
  const layer = useRef<TileLayerHandle>(null);
  const [info, setInfo] = useState<ImageInfo>();
  const [z, setZ] = useState(3);
  const [highs, setHighs] = useState<Record<number, number>>({});
  const [hidden, setHidden] = useState<Record<number, boolean>>({});
  const [values, setValues] = useState<number[] | null>(null);

  const all = info?.channels.map(({ name, color, range: [low, high] }, index) => {
    return { index, name, color, range: [low, highs[index] ?? high] as const };
  });
  async function showValues(event: PointerEvent) {
    setValues(await layer.current!.read(canvas.current!.clientToWorld(event)));
  }

  return (
    <TiledCanvas
      ref={canvas}
      background="black"
      defaultView={{ zoom: 1 }}
      onPointerMove={showValues}
      style={{ height: 480 }}
    >
      <TileLayer
        ref={layer}
        source={tiffSource(url)}
        onOpen={setInfo}
        plane={{ z }}
        channels={all?.filter(({ index }) => !hidden[index])}
      />
      {info?.metresPerPixel && <ScaleBar unitsPerPixel={info.metresPerPixel} unit="m" />}
      <div data-no-pan style={panel}>
        {all?.map(({ index, name, color, range: [low, high] }) => (
          <div key={index} style={{ display: 'contents' }}>
            <label>
              <input
                type="checkbox"
                checked={!hidden[index]}
                onChange={() => setHidden({ ...hidden, [index]: !hidden[index] })}
                style={{ accentColor: color }}
              />
              {name}
            </label>
            <input
              type="range"
              aria-label={`Brightest value of ${name}`}
              min={low}
              max={8000}
              value={high}
              onChange={({ target }) => setHighs({ ...highs, [index]: target.valueAsNumber })}
              style={{ accentColor: color }}
            />
            <output aria-label={`${name} under the pointer`}>{values?.[index]}</output>
          </div>
        ))}
        <label htmlFor="plane">Plane {z}</label>
        <input
          id="plane"
          type="range"
          max={(info?.planes.z ?? 1) - 1}
          value={z}
          onChange={({ target }) => setZ(target.valueAsNumber)}
        />
      </div>
    </TiledCanvas>
  );
}
