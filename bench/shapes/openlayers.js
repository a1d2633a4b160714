import GeoJSON from 'ol/format/GeoJSON.js';
import VectorLayer from 'ol/layer/Vector.js';
import VectorImageLayer from 'ol/layer/VectorImage.js';
import Map from 'ol/Map.js';
import Projection from 'ol/proj/Projection.js';
import VectorSource from 'ol/source/Vector.js';
import { Fill, Stroke, Style } from 'ol/style.js';
import View from 'ol/View.js';
import { FIRST_VIEW, STYLE } from './scene.js';

// Its y runs up. The file is left as it is, and the screenshot is turned over instead.

async function open(Layer, element, url) {
  const projection = new Projection({ code: 'pixels', units: 'pixels', extent: [-1e5, -1e5, 1e5, 1e5] });
  const features = new GeoJSON({ dataProjection: projection }).readFeatures(await (await fetch(url)).json());
  const stroke = new Stroke({ color: STYLE.stroke, width: STYLE.strokeWidth });
  const style = new Style({ stroke, fill: new Fill({ color: STYLE.fill }) });
  const layer = new Layer({ source: new VectorSource({ features, wrapX: false }), style });
  const camera = new View({ projection, center: [FIRST_VIEW.x, FIRST_VIEW.y], resolution: 1 / FIRST_VIEW.zoom });
  const map = new Map({ target: element, controls: [], layers: [layer], view: camera });
  return {
    whenSharp: () => new Promise((resolve) => (map.once('rendercomplete', resolve), map.render())),
    begin: () => camera.beginInteraction(),
    end: () => camera.endInteraction(0),
    show: ({ x, y, zoom }) => (camera.setCenter([x, y]), camera.setResolution(1 / zoom)),
  };
}

export const vector = (element, url) => open(VectorLayer, element, url);
export const vectorImage = (element, url) => open(VectorImageLayer, element, url);
