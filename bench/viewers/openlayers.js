import CanvasLayer from 'ol/layer/Tile.js';
import WebglLayer from 'ol/layer/WebGLTile.js';
import Map from 'ol/Map.js';
import Projection from 'ol/proj/Projection.js';
import ImageTile from 'ol/source/ImageTile.js';
import TileGrid from 'ol/tilegrid/TileGrid.js';
import View from 'ol/View.js';

export async function open(element, { url, size, view, mode, tileUrl }) {
  // It has no Deep Zoom reader, so the descriptor is fetched for it, as an app would have to.
  await (await fetch(url)).text();
  const extent = [0, -size, size, 0];
  const projection = new Projection({ code: 'pixels', units: 'pixels', extent });
  const resolutions = Array.from({ length: Math.log2(size / 256) + 1 }, (_, z) => size / 256 / 2 ** z);
  const source = new ImageTile({
    projection,
    tileGrid: new TileGrid({ extent, resolutions, tileSize: 256 }),
    url: (z, x, y) => tileUrl(z + 8, x, y),
    transition: 0,
  });
  const camera = new View({ projection, center: [view.x, -view.y], resolution: 1 / view.zoom });
  const layer = new (mode === 'webgl' ? WebglLayer : CanvasLayer)({ source });
  const map = new Map({ target: element, controls: [], layers: [layer], view: camera });
  return {
    sharp: new Promise((resolve) => map.once('rendercomplete', resolve)),
    begin: () => camera.beginInteraction(),
    end: () => camera.endInteraction(0),
    show({ x, y, zoom }) {
      camera.setResolution(1 / zoom);
      camera.setCenter([x, -y]);
    },
  };
}
