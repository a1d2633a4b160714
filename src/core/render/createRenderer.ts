import { asError, TiledCanvasError } from '../../base/errors.js';
import { hasCanvas } from '../../base/pixels.js';
import type { Renderer } from '../frame/renderer.js';
import { createCanvasRenderer } from './canvas2d/canvasRenderer.js';
import { createWebglRenderer } from './webgl/webglRenderer.js';

/** A renderer on a canvas that has had no other. Throws if there is none to be had. */
export function createRenderer(canvas: HTMLCanvasElement, kind: Renderer['kind']): Renderer {
  try {
    if (!hasCanvas())
      throw new TiledCanvasError('renderer', 'There is nothing to draw with: this browser has no OffscreenCanvas.');
    const renderer = kind === 'webgl' ? createWebglRenderer(canvas) : createCanvasRenderer(canvas);
    if (renderer) return renderer;
    const name = kind === 'webgl' ? 'WebGL 2' : 'Canvas 2D';
    throw new TiledCanvasError('renderer', `${name} is not available: it is missing or turned off in this browser.`);
  } catch (thrown) {
    throw asError(thrown, 'renderer', 'The renderer could not start');
  }
}
