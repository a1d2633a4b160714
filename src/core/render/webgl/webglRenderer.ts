import * as twgl from 'twgl.js';
import { TiledCanvasError } from '../../../base/errors.js';
import type { WebglTarget } from '../../frame/drawing.js';
import type { Batch, DrawList } from '../../frame/drawList.js';
import type { Blend } from '../../frame/look.js';
import type { Renderer } from '../../frame/renderer.js';
import { GpuTimer } from './gpuTimer.js';
import { pageOf, Pages } from './pages.js';
import { needsClipping, QuadPlayer } from './quadPlayer.js';

const CONTEXT: WebGLContextAttributes = { antialias: false, depth: false, stencil: false, premultipliedAlpha: true };

interface ProvokingVertex {
  FIRST_VERTEX_CONVENTION_WEBGL: number;
  provokingVertexWEBGL(convention: number): void;
}

const canJoin = (a: Batch, b: Batch) =>
  !b.drawing &&
  a.pose.toScreen.turnsLike(b.pose.toScreen) &&
  !needsClipping(a) &&
  !needsClipping(b) &&
  a.pixelated === b.pixelated &&
  a.plain === b.plain &&
  a.hasChecker === b.hasChecker &&
  a.blend === b.blend &&
  a.blend !== 'multiply' &&
  a.adjustment === b.adjustment;

/** Browsers allow about 16 contexts, and would count this one until it is collected. */
export const releaseContext = (gl: WebGL2RenderingContext): void =>
  gl.getExtension('WEBGL_lose_context')?.loseContext();

function createTarget(gl: WebGL2RenderingContext, pages: Pages): WebglTarget {
  const passes = blendPasses(gl);
  const sampler = (minMag: number) => twgl.createSampler(gl, { minMag, wrap: gl.CLAMP_TO_EDGE });
  return {
    gl,
    disposed: false,
    pageOf: (slot) => pageOf(pages.forDrawing, slot),
    samplers: { smooth: sampler(gl.LINEAR), pixelated: sampler(gl.NEAREST) },
    blended(blend, draw) {
      for (const factors of passes[blend]) {
        gl.blendFuncSeparate(...factors);
        draw();
      }
      return passes[blend].length;
    },
  };
}

/** Returns `null` where WebGL 2 cannot be had. */
export function createWebglRenderer(canvas: HTMLCanvasElement): Renderer | null {
  // Not `twgl.getContext`, which would settle for WebGL 1. jsdom complains of being asked at all.
  const gl = typeof WebGL2RenderingContext === 'undefined' ? null : canvas.getContext('webgl2', CONTEXT);
  if (!gl) return null;
  // Metal and Direct3D emulate GL's default convention for flat varyings, slowly.
  const provoking = gl.getExtension('WEBGL_provoking_vertex') as ProvokingVertex | null;
  provoking?.provokingVertexWEBGL(provoking.FIRST_VERTEX_CONVENTION_WEBGL);

  const pages = new Pages(gl);
  const target = createTarget(gl, pages);
  const quads = new QuadPlayer(target);
  let timer: GpuTimer | undefined;

  const drawBatches = (list: DrawList): number => {
    const { forDrawing } = pages;
    let calls = 0;
    for (let i = 0; i < list.batchCount; i++) {
      const batch = list.batches[i]!;
      if (batch.drawing) {
        gl.enable(gl.BLEND);
        calls += batch.drawing.playWebgl(target);
      }
      if (!batch.count) continue;
      // Neighbouring layers that are drawn alike go in one call. Across pages, that would lose their order.
      let { count } = batch;
      while (i + 1 < list.batchCount && forDrawing.length === 1 && canJoin(batch, list.batches[i + 1]!))
        count += list.batches[++i]!.count;
      // A first layer has nothing beneath it to blend with.
      if (calls || count > batch.count) gl.enable(gl.BLEND);
      else gl.disable(gl.BLEND);
      calls += quads.play(list, batch, count, forDrawing);
    }
    return calls;
  };

  return {
    kind: 'webgl',
    get gpuMs() {
      return timer?.ms ?? null;
    },
    slots: pages,
    canvas,

    draw(list, { checkErrors, timeGpu }) {
      if (timeGpu) (timer ??= new GpuTimer(gl)).begin();
      twgl.bindFramebufferInfo(gl, null);
      gl.clear(gl.COLOR_BUFFER_BIT);

      let calls = 0;
      try {
        calls = drawBatches(list);
      } catch (error) {
        // No shader compiles between a loss of the context and the event that tells of it.
        if (!gl.isContextLost()) throw error;
      } finally {
        timer?.end();
      }

      const error = checkErrors ? gl.getError() : 0;
      if (error && !gl.isContextLost())
        throw new TiledCanvasError('renderer', `WebGL reported error 0x${error.toString(16)}.`);
      return calls;
    },

    dispose() {
      target.disposed = true;
      pages.removeAllSlots();
      releaseContext(gl);
    },
  };
}

type Factors = [colour: number, underColour: number, alpha: number, underAlpha: number];

/** The draws that each blend mode takes, for premultiplied colours. They give what a 2D canvas would. */
export function blendPasses(gl: WebGL2RenderingContext): Record<Blend, Factors[]> {
  const { ZERO, ONE, DST_COLOR, ONE_MINUS_SRC_ALPHA, ONE_MINUS_SRC_COLOR, ONE_MINUS_DST_ALPHA } = gl;
  return {
    normal: [[ONE, ONE_MINUS_SRC_ALPHA, ONE, ONE_MINUS_SRC_ALPHA]],
    screen: [[ONE, ONE_MINUS_SRC_COLOR, ONE, ONE_MINUS_SRC_ALPHA]],
    add: [[ONE, ONE, ONE, ONE]],
    // The second pass shows the layer as it is wherever what lies beneath is transparent.
    multiply: [
      [DST_COLOR, ONE_MINUS_SRC_ALPHA, ZERO, ONE],
      [ONE_MINUS_DST_ALPHA, ONE, ONE_MINUS_DST_ALPHA, ONE],
    ],
  };
}
