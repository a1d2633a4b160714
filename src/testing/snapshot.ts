import { TiledCanvasError } from '../base/errors.js';
import { inAct, mountedEngineOf, untilIdle, type Target } from './target.js';
import { textSnapshot } from './textSnapshot.js';

/** `toMatchSnapshot()` would write a line for each byte. It writes what `toJSON` gives instead. */
function withSummary(png: Uint8Array, { width, height }: HTMLCanvasElement): Uint8Array {
  const checksum = png.reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193) >>> 0, 0x811c9dc5);
  const summary = `PNG of ${width}×${height} pixels, checksum ${checksum.toString(16).padStart(8, '0')}`;
  return Object.defineProperty(png, 'toJSON', { value: () => summary });
}

/** Waits until the canvas is idle, and gives its pixels as a PNG. Without a target, it is the first in the document. */
export function snapshot(target?: Target, options?: { format?: 'png' | undefined }): Promise<Uint8Array>;
/** Waits until the canvas is idle, and gives its view and visible tiles as text. */
export function snapshot(target: Target | undefined, options: { format: 'text' }): Promise<string>;
export async function snapshot(
  target: Target = document.body,
  { format = 'png' }: { format?: string | undefined } = {},
): Promise<Uint8Array | string> {
  const engine = mountedEngineOf(target);
  await untilIdle(engine);
  if (format === 'text') return textSnapshot(engine);
  const { renderer } = engine.drawn;
  if (!renderer)
    throw new TiledCanvasError(
      'renderer',
      'There are no pixels to snapshot. In jsdom, call installCanvas() before rendering.',
    );
  let dataUrl = '';
  await inAct(() => {
    // WebGL keeps its pixels only until they are on screen.
    engine.requestFrame('picture');
    engine.runFrameNow();
    dataUrl = renderer.canvas.toDataURL();
  });
  return withSummary(
    Uint8Array.from(atob(dataUrl.split(',')[1]!), (letter) => letter.charCodeAt(0)),
    renderer.canvas,
  );
}
