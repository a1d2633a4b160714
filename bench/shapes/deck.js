import { Deck, OrthographicView } from '@deck.gl/core';
import { PolygonLayer } from '@deck.gl/layers';
import { FIRST_VIEW, STYLE } from './scene.js';

const stateOf = ({ x, y, zoom }) => ({ target: [x, y, 0], zoom: Math.log2(zoom) });

export async function deck(element, url) {
  const layer = new PolygonLayer({
    data: (await (await fetch(url)).json()).features,
    getPolygon: ({ geometry }) => geometry.coordinates,
    getFillColor: [0, 0x88, 0, 0x33],
    getLineColor: [0, 0x88, 0],
    getLineWidth: STYLE.strokeWidth,
    lineWidthUnits: 'pixels',
  });
  let viewer;
  await new Promise((onLoad) => {
    viewer = new Deck({
      parent: element,
      views: new OrthographicView(),
      viewState: stateOf(FIRST_VIEW),
      layers: [layer],
      onLoad,
    });
  });
  return {
    // It draws everything in each frame, so the next frame is sharp.
    whenSharp: () =>
      new Promise((onAfterRender) => viewer.setProps({ onAfterRender, _animate: true })).then(() =>
        viewer.setProps({ _animate: false }),
      ),
    show: (view) => viewer.setProps({ viewState: stateOf(view) }),
  };
}
