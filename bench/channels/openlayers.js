import WebglLayer from 'ol/layer/WebGLTile.js';
import Map from 'ol/Map.js';
import Projection from 'ol/proj/Projection.js';
import GeoTIFF from 'ol/source/GeoTIFF.js';
import View from 'ol/View.js';
import { CHANNELS, SIDE } from './scene.js';

function shareOf({ range: [low, high] }, i) {
  return ['clamp', ['/', ['-', ['band', i + 1], low], ['-', i ? high : ['var', 'high'], low]], 0, 1];
}

const sumOf = (part) => ['+', ...CHANNELS.map((channel, i) => ['*', shareOf(channel, i), channel.rgb[part] / 255])];

export async function open(element, url, { x, y }) {
  const projection = new Projection({ code: 'pixels', units: 'pixels', extent: [0, 0, SIDE, SIDE] });
  const source = new GeoTIFF({ sources: [{ url }], projection, normalize: false, transition: 0 });
  const style = { variables: { high: CHANNELS[0].range[1] }, color: ['array', sumOf(0), sumOf(1), sumOf(2), 1] };
  const layer = new WebglLayer({ source, style });
  const camera = new View({ projection, center: [x, SIDE - y], resolution: 1 });
  const map = new Map({ target: element, controls: [], layers: [layer], view: camera });
  // Until it has read the file's directories, it calls an empty map complete.
  await source.getView();
  return {
    whenSharp: () => new Promise((resolve) => (map.once('rendercomplete', resolve), map.render())),
    begin: () => camera.beginInteraction(),
    end: () => camera.endInteraction(0),
    show: (view) => camera.setCenter([view.x, SIDE - view.y]),
    setHigh: (high) => layer.updateStyleVariables({ high }),
  };
}
