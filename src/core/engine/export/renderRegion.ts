import { ignore, throwIfAborted, TiledCanvasError } from '../../../base/errors.js';
import { memoryCanvas } from '../../../base/pixels.js';
import { pause } from '../../../base/turns.js';
import { innerBox } from '../../../geometry/placement.js';
import type { Rect, Size } from '../../../geometry/rect.js';
import { Camera } from '../../camera/camera.js';
import type { Content } from '../../contract/layers.js';
import type { Look } from '../../frame/look.js';
import type { Renderer } from '../../frame/renderer.js';
import { createRenderer } from '../../render/createRenderer.js';
import { readBack } from '../../render/webgl/readBack.js';
import { Layer } from '../../scene/layer.js';
import { bearsOn, Scene } from '../../scene/scene.js';
import { Compositor } from '../compositor.js';
import type { Page } from '../mount.js';
import { StillScene } from './stillScene.js';

/** What an export needs of its canvas. */
export interface ExportHost {
  scene: Scene;
  camera: Camera;
  compositor: Compositor;
  /** While it is mounted. */
  page(): Page | undefined;
}

export interface ExportRegion extends Size {
  /** The world that is to fill `width` pixels. */
  rect: Rect;
  /** Pixels to a CSS pixel of markers and lines. */
  markerScale: number;
  /** Which layers to draw, by their looks. By default, all. */
  includes?: (look: Look) => boolean;
  /** Draws this in place of the layers, with `rect` in its own units. */
  content?: Content;
  /** Leaves lazy layers out unless they are open, where opening them all would defeat them. */
  onlyOpenLayers?: boolean;
  /** By default, the same as the canvas's. */
  kind?: Renderer['kind'];
  signal?: AbortSignal | undefined;
  onProgress?: ((share: number) => void) | undefined;
  onError(error: TiledCanvasError): void;
}

/** The side of what is drawn at a time: small enough for any GPU, and for its tiles to fit a modest pool. */
const PIECE = 1024;
const POLL_MS = 4;
/** With the canvases' own, more contexts than this could pass the browser's limit. Further exports use Canvas 2D. */
const MOST_AT_ONCE = 2;
let running = 0;

/** A phone's limit is far lower than a desktop's, and shows as no context or as one that draws nothing. */
function outputOf(width: number, height: number): OffscreenCanvasRenderingContext2D {
  const context = memoryCanvas(width, height) as OffscreenCanvasRenderingContext2D | null;
  context?.fillRect(0, 0, 1, 1);
  if (!context?.getImageData(0, 0, 1, 1).data[3])
    throw new TiledCanvasError(
      'too-large',
      `This browser has no room for ${width}×${height} pixels. Give a smaller width.`,
    );
  context.clearRect(0, 0, 1, 1);
  return context;
}

/**
 * Draws a part of the world from sharp tiles, a piece at a time. It has a compositor of its own for the
 * same open layers, so the canvas's view and cache are left alone, and it needs no animation frames.
 */
export async function renderRegion(host: ExportHost, region: ExportRegion): Promise<OffscreenCanvasRenderingContext2D> {
  await pause();
  const page = host.page();
  const wait = async (ms: number) => {
    await pause(ms);
    throwIfAborted(region.signal);
    if (!page || host.page() !== page) throw new DOMException('The canvas was unmounted.', 'AbortError');
  };
  const needed = region.onlyOpenLayers ? undefined : region.rect;
  const letGo = needed && host.scene.hold(needed);
  const done = new AbortController();
  const untilOpen = async () => {
    do await wait(POLL_MS);
    while (host.scene.isOpeningIn(needed));
  };
  try {
    await (region.content ? wait(0) : untilOpen());
    const preparing = host.scene.layers.flatMap(({ visible, content, look }) =>
      needed && visible && content?.prepareExport
        ? content.prepareExport(innerBox(look, needed), (look.scale * region.width) / needed.width, done.signal)
        : [],
    );
    // That may have mounted more layers.
    let isPrepared = !preparing.length;
    const prepared = Promise.all(preparing).finally(() => (isPrepared = true));
    prepared.catch(ignore);
    while (!isPrepared) await wait(POLL_MS);
    if (preparing.length) await prepared.then(untilOpen);
    return await drawPieces(host, page!, region, wait);
  } finally {
    letGo?.();
    done.abort();
  }
}

const layerOf = (content: Content) => Object.assign(new Layer({ name: '', open: () => content }), { content });

async function drawPieces(host: ExportHost, page: Page, region: ExportRegion, wait: (ms: number) => Promise<void>) {
  const { rect, width, height, onProgress, includes = () => true } = region;
  const { content } = region;
  const scene = new StillScene(
    content ? [layerOf(content)] : host.scene.layers.filter((layer) => includes(layer.look) && bearsOn(layer, rect)),
  );
  const errors = content ? [] : host.scene.errorsIn(rect);
  const report = (error: TiledCanvasError) => void errors.push(error);
  const compositor = new Compositor(scene, {
    clock: () => page.clock,
    requestFrame: ignore,
    onBackgroundWork: ignore,
    report,
  });
  const { frame, store } = compositor;
  const screen = { frame, isLive: false, store, placeholder: null, requestFrame: ignore, report };
  const switchTo = (kind: Renderer['kind']) => {
    compositor.renderer?.dispose();
    compositor.setRenderer(createRenderer(page.root.ownerDocument.createElement('canvas'), kind));
  };
  const waitWhileWhole = async (ms: number) => {
    await wait(ms);
    if (scene.isBroken) throw new DOMException('A layer was removed or replaced meanwhile.', 'AbortError');
  };
  const scale = width / rect.width;
  let time = 0;
  try {
    const crowded = !region.kind && ++running > MOST_AT_ONCE;
    switchTo(region.kind ?? ((!crowded && host.compositor.renderer?.kind) || 'canvas2d'));
    store.margin = 0;
    frame.markerScale = region.markerScale;
    frame.flip = !content && host.compositor.frame.flip;
    scene.catchUp(screen);
    const output = outputOf(width, height);
    const across = Math.ceil(width / PIECE);
    const pieces = across * Math.ceil(height / PIECE);
    const size = { width: Math.min(width, PIECE), height: Math.min(height, PIECE) };
    compositor.target = { ...size, pixelRatio: 1 };
    for (let piece = 0; piece < pieces; piece++) {
      const [x, y] = [(piece % across) * PIECE, Math.floor(piece / across) * PIECE];
      const view = {
        x: rect.x + (frame.flip ? width - x - size.width / 2 : x + size.width / 2) / scale,
        y: rect.y + (y + size.height / 2) / scale,
        zoom: scale,
        rotation: 0,
      };
      do {
        await waitWhileWhole(frame.resting ? POLL_MS : 0);
        // A tile without CORS has made the canvas change renderer, and WebGL could not take it here either.
        if (host.compositor.renderer?.kind !== 'webgl' && compositor.renderer?.kind === 'webgl') switchTo('canvas2d');
        compositor.load((time += 16), view);
      } while (!compositor.complete || scene.opening);
      // A layer is now shown in another way, as when a level has turned out to be missing. So it all starts again.
      if (scene.catchUp(screen)) {
        output.clearRect(0, 0, width, height);
        errors.splice(0, Infinity, ...host.scene.errorsIn(rect));
        piece = -1;
        continue;
      }
      compositor.render((time += 16), view);
      const { kind, canvas } = compositor.renderer!;
      if (kind === 'webgl') output.putImageData(await readBack(canvas.getContext('webgl2')!), x, y);
      else output.drawImage(canvas, x, y);
      await waitWhileWhole(0);
      for (const error of errors.splice(0)) region.onError(error);
      onProgress?.((piece + 1) / pieces);
    }
    return output;
  } finally {
    if (!region.kind) running--;
    scene.dispose();
    compositor.renderer?.dispose();
    compositor.setRenderer(null);
  }
}
