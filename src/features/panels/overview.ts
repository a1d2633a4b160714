import { canDraw } from '../../base/simulated.js';
import { clamp, type Rect } from '../../geometry/rect.js';
import type { Engine } from '../../core/engine/engine.js';
import { renderRegion } from '../../core/engine/export/renderRegion.js';

const REFRESH_MS = 500;
/** At their full size, markers would hide the map. */
const MARKER_SHARE = 0.25;

interface Area {
  rect: Rect;
  /** CSS pixels per world unit. */
  scale: number;
}

/** Keeps a 2D canvas showing the area that it was last told of, and redraws it now and then if the layers have changed. */
export function keepPictured(engine: Engine, canvas: HTMLCanvasElement) {
  const controller = new AbortController();
  let area: Area | undefined;
  let pictured = '';
  let timer: ReturnType<typeof setTimeout> | undefined;
  let busy = false;

  function show(next = area) {
    if (!(area = next) || !canDraw()) return;
    const { rect, scale } = area;
    const pixels = (length: number) => Math.max(Math.round(length * scale * engine.compositor.target.pixelRatio), 1);
    const size = { width: pixels(rect.width), height: pixels(rect.height) };
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    const key = JSON.stringify([rect, size, engine.revision]);
    if (busy || key === pictured || !engine.presence.awake) return;
    busy = true;
    const start = performance.now();
    const markerScale = MARKER_SHARE * engine.compositor.target.pixelRatio;
    pictured = key;
    // The canvas reports the same failures itself.
    renderRegion(engine, {
      rect,
      ...size,
      markerScale,
      includes: ({ look }) => look.inMiniMap,
      kind: 'canvas2d',
      signal: controller.signal,
      onError() {},
    })
      .then((picture) =>
        Object.assign(canvas, { width: canvas.width }).getContext('2d')?.drawImage(picture.canvas, 0, 0),
      )
      .catch(() => {})
      .finally(() => {
        // What is slow to picture, such as a crowd of sprites, is pictured less often.
        const pause = clamp((performance.now() - start) * 4, REFRESH_MS, 10 * REFRESH_MS);
        if (!controller.signal.aborted) timer = setTimeout(() => ((busy = false), show()), pause);
      });
  }

  const stopWaking = engine.presence.changed.subscribe(() => show());
  return { show, stop: () => (controller.abort(), clearTimeout(timer), stopWaking()) };
}
