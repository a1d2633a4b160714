import { listen } from '../../input/element.js';
import type { Decoder } from '../decode/decoder.js';
import { Loader, type LoaderHost } from './loader.js';

/** A loader that works through the given window. */
export function pageLoader(
  win: Window,
  decoder: Decoder,
  canvas: Pick<LoaderHost, 'request' | 'showsUnreadable'>,
): Loader {
  const sleep = (ms: number, signal: AbortSignal) =>
    new Promise<void>((resolve) => {
      const timer = win.setTimeout(wake, signal.aborted ? 0 : ms);
      const stops = [listen(win, { online: wake }), listen(signal, { abort: wake })];
      function wake() {
        win.clearTimeout(timer);
        for (const stop of stops) stop();
        resolve();
      }
    });
  const baseUrl = () => win.document.baseURI;
  // A frame that the app fills itself is at about:blank, and speaks for the page that made it.
  const pageUrl = () => (win.location.protocol === 'about:' ? baseUrl() : win.location.href);
  return new Loader({ fetch: (url, init) => win.fetch(url, init), baseUrl, pageUrl, sleep, ...canvas }, decoder);
}
