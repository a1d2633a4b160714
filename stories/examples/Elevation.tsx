import { useState } from 'react';
import { ScaleBar, TiledCanvas, TileLayer, type ColormapName, type ImageInfo } from 'react-tiled-canvas';
import { tiffSource } from 'react-tiled-canvas/tiff';

export function Elevation({ colormap = 'terrain' as ColormapName, highest = 1800, gamma = 1.4 }) {
  const [info, setInfo] = useState<ImageInfo>();
  return (
    <TiledCanvas background="#16405f" defaultView={{ zoom: 0.8 }} style={{ height: 480 }}>
      <TileLayer
        source={tiffSource('imagery/elevation.tif')}
        channels={[{ index: 0, range: [0, highest], gamma }]}
        colormap={colormap}
        onOpen={setInfo}
      />
      {info?.metresPerPixel && <ScaleBar unitsPerPixel={info.metresPerPixel} unit="m" />}
    </TiledCanvas>
  );
}
