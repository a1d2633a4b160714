import { createOSDAnnotator } from '@annotorious/openseadragon';
import OpenSeadragon from 'openseadragon';
import { FIRST_VIEW, STYLE } from './scene.js';
import css from '@annotorious/openseadragon/annotorious-openseadragon.css?inline';

const SIDE = 16_384;

function annotationOf({ id, geometry }) {
  const points = geometry.coordinates[0].slice(0, -1);
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const bounds = { minX: Math.min(...xs), minY: Math.min(...ys), maxX: Math.max(...xs), maxY: Math.max(...ys) };
  return { id, bodies: [], target: { annotation: id, selector: { type: 'POLYGON', geometry: { points, bounds } } } };
}

export async function annotorious(element, url) {
  document.head.append(Object.assign(document.createElement('style'), { textContent: css }));
  const features = fetch(url).then(async (response) => (await response.json()).features);
  // It needs a picture. This one is clear, and has no tiles to load.
  const tileSources = {
    width: SIDE,
    height: SIDE,
    tileSize: SIDE,
    minLevel: 14,
    getTileUrl: () => '',
    tileExists: () => false,
  };
  const viewer = OpenSeadragon({
    element,
    tileSources,
    drawer: 'canvas',
    showNavigationControl: false,
    maxZoomPixelRatio: 8,
  });
  const show = ({ x, y, zoom }) => {
    viewer.viewport.zoomTo((zoom * SIDE) / element.clientWidth, null, true);
    viewer.viewport.panTo(new OpenSeadragon.Point(x / SIDE, y / SIDE), true);
  };
  const style = { stroke: STYLE.stroke, strokeWidth: STYLE.strokeWidth, fill: STYLE.stroke, fillOpacity: 0.2 };
  const annotator = createOSDAnnotator(viewer, { style });
  await new Promise((resolve) => viewer.addHandler('open', resolve));
  show(FIRST_VIEW);
  annotator.setAnnotations((await features).map(annotationOf));
  return {
    whenSharp: () =>
      new Promise((resolve) => (viewer.addOnceHandler('update-viewport', resolve), viewer.forceRedraw())),
    show,
  };
}
