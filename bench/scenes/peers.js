import L from 'leaflet';
import { MARKER, SIZE } from './scene.js';
import css from 'leaflet/dist/leaflet.css?inline';

/** An `<img>`, fitted at first and then moved by CSS. */
export function picture(element, url) {
  const image = element.appendChild(Object.assign(new Image(), { src: url }));
  Object.assign(image.style, { position: 'absolute', transformOrigin: '0 0' });
  const { clientWidth: width, clientHeight: height } = element;
  const show = ({ x, y, zoom }) =>
    (image.style.transform = `translate(${width / 2 - x * zoom}px, ${height / 2 - y * zoom}px) scale(${zoom})`);
  show({ x: SIZE.width / 2, y: SIZE.height / 2, zoom: Math.min(width / SIZE.width, height / SIZE.height) });
  const loaded = new Promise((resolve) => image.addEventListener('load', resolve));
  return { whenSharp: () => loaded, show };
}

/** Leaflet's markers, driven as its own gestures drive it. */
export function markers(element, { places }, first) {
  const marker = Object.assign(document.createElement('div').style, MARKER).cssText;
  document.head.append(Object.assign(document.createElement('style'), { textContent: `${css} .pin { ${marker} }` }));
  Object.assign(element.style, { background: 'none', color: '#000' });
  const map = L.map(element, {
    crs: L.CRS.Simple,
    zoomSnap: 0,
    minZoom: -4,
    zoomControl: false,
    attributionControl: false,
  });
  const at = ({ x, y }) => map.unproject([x, y], 0);
  map.setView(at(first), 0);
  places.forEach((place, i) =>
    L.marker(at(place), { icon: L.divIcon({ className: 'pin', html: String(i % 1000), iconSize: [24, 16] }) }).addTo(
      map,
    ),
  );
  let last = first;
  return {
    whenSharp() {},
    show(next) {
      const by = (field) => Math.round(next[field]) - Math.round(last[field]);
      if (next.zoom === last.zoom) map.panBy([by('x'), by('y')], { animate: false });
      else map['_move'](at(next), Math.log2(next.zoom), { pinch: true, round: false });
      last = next;
    },
  };
}
