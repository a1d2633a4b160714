import type { Canvas, RenderRegion } from '../../core/contract/index.js';
import { clamp, type Rect } from '../../geometry/rect.js';

const REFRESH_MS = 500;
/** At their full size, markers would hide the map. */
const MARKER_SHARE = 0.25;

interface Area {
  rect: Rect;
  /** CSS pixels per world unit. */
  scale: number;
}

/** Keeps a 2D canvas showing the area that it was last told of, and redraws it now and then if the layers have changed. */
export function keepPictured(canvas: Canvas, render: RenderRegion, element: HTMLCanvasElement) {
  const controller = new AbortController();
  let area: Area | undefined;
  let pictured = '';
  let timer: ReturnType<typeof setTimeout> | undefined;
  let busy = false;

  function show(next = area) {
    if (!(area = next) || !canvas.frame || canvas.platform.isBare()) return;
    const { pixelRatio } = canvas.frame;
    const { rect, scale } = area;
    const pixels = (length: number) => Math.max(Math.round(length * scale * pixelRatio), 1);
    const size = { width: pixels(rect.width), height: pixels(rect.height) };
    if (element.width !== size.width || element.height !== size.height) Object.assign(element, size);
    const key = JSON.stringify([rect, size, canvas.revision]);
    if (busy || key === pictured || !canvas.isAwake) return;
    busy = true;
    const start = performance.now();
    const markerScale = MARKER_SHARE * pixelRatio;
    pictured = key;
    // The canvas reports the same failures itself.
    render({
      rect,
      ...size,
      markerScale,
      includes: ({ inMiniMap }) => inMiniMap,
      onlyOpenLayers: true,
      kind: 'canvas2d',
      signal: controller.signal,
      onError() {},
    })
      .then((picture) =>
        Object.assign(element, { width: element.width }).getContext('2d')?.drawImage(picture.canvas, 0, 0),
      )
      .catch(() => {})
      .finally(() => {
        // What is slow to picture, such as a crowd of sprites, is pictured less often.
        const pause = clamp((performance.now() - start) * 4, REFRESH_MS, 10 * REFRESH_MS);
        if (!controller.signal.aborted) timer = setTimeout(() => ((busy = false), show()), pause);
      });
  }

  const stopWaking = canvas.on('awake', () => show());
  return { show, stop: () => (controller.abort(), clearTimeout(timer), stopWaking()) };
}
