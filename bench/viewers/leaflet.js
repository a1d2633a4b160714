import L from 'leaflet';
import css from 'leaflet/dist/leaflet.css?inline';

export async function open(element, { url, size, view, tileUrl }) {
  document.head.append(Object.assign(document.createElement('style'), { textContent: css }));
  // It has no Deep Zoom reader, so the descriptor is fetched for it, as an app would have to.
  await (await fetch(url)).text();
  const top = Math.log2(size);
  const options = {
    crs: L.CRS.Simple,
    zoomSnap: 0,
    zoomControl: false,
    attributionControl: false,
    fadeAnimation: false,
  };
  const map = L.map(element, options);
  const at = (x, y) => map.unproject([x, y], top);
  const Layer = L.TileLayer.extend({ getTileUrl: ({ x, y, z }) => tileUrl(z, x, y) });
  const layer = new Layer('', { maxZoom: top, noWrap: true, bounds: L.latLngBounds(at(0, 0), at(size, size)) });
  const sharp = new Promise((resolve) => layer.once('load', resolve));
  map.setView(at(view.x, view.y), top + Math.log2(view.zoom)).addLayer(layer);

  let last = view;
  return {
    sharp,
    show(next) {
      if (next.zoom === last.zoom) {
        map.panBy([Math.round(next.x) - Math.round(last.x), Math.round(next.y) - Math.round(last.y)], {
          animate: false,
        });
      } else {
        // What its own pinch handler calls. `setView` would throw away every tile in every frame.
        map['_move'](at(next.x, next.y), top + Math.log2(next.zoom), { pinch: true, round: false });
      }
      last = next;
    },
    end: () => map.setView(at(last.x, last.y), top + Math.log2(last.zoom), { animate: false, reset: true }),
  };
}
