import EmbedPDF from '@embedpdf/snippet';
import wasmUrl from '../node_modules/@embedpdf/snippet/dist/pdfium.wasm?url';
import { until } from './waiting.js';

/** Its ready-made viewer, with all that it would fetch from other hosts switched off. */
export async function open(element, url) {
  const absolute = (path) => new URL(path, location.href).href;
  const viewer = EmbedPDF.init({
    type: 'container',
    target: element,
    src: absolute(url),
    wasmUrl: absolute(wasmUrl),
    fontFallback: null,
    fonts: { ui: null, signature: null },
    stamp: { manifests: [] },
    zoom: { defaultZoomLevel: 'fit-width' },
  });
  const registry = await viewer.registry;
  const [zoom, viewport] = ['zoom', 'viewport'].map((name) => registry.getPlugin(name).provides());
  const whenSharp = () => until(() => viewer.shadowRoot.querySelectorAll('img[src^=blob]').length > 1);
  await whenSharp();
  const first = zoom.getState().currentZoomLevel;
  return {
    zoomTo: (times) => zoom.requestZoom(first * times),
    scrollTo: (y) => viewport.scrollTo({ x: 0, y, behavior: 'instant' }),
    whenSharp,
  };
}
