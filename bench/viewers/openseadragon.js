import OpenSeadragon from 'openseadragon';

export function open(element, { url, size, view, mode }) {
  const viewer = OpenSeadragon({
    element,
    tileSources: url,
    drawer: mode,
    showNavigationControl: false,
    // Load the level that is wanted at once, as the others do, instead of each coarser one first.
    immediateRender: true,
    // The nearest level, as the other peers take. By default it takes a finer one, and four times the tiles.
    minPixelRatio: Math.SQRT1_2,
  });
  const show = ({ x, y, zoom }) => {
    viewer.viewport.zoomTo((zoom * size) / element.clientWidth, null, true);
    viewer.viewport.panTo(new OpenSeadragon.Point(x / size, y / size), true);
  };
  const sharp = new Promise((resolve) => {
    viewer.addHandler('open', () => {
      show(view);
      viewer.world.getItemAt(0).addHandler('fully-loaded-change', ({ fullyLoaded }) => fullyLoaded && resolve());
    });
  });
  return { sharp, show };
}
