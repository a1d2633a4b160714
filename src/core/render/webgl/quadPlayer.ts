import * as twgl from 'twgl.js';
import type { TexturePage, WebglTarget } from '../../frame/drawing.js';
import { QUAD, QUAD_FLOATS, type Batch, type DrawList } from '../../frame/drawList.js';
import { clipUniforms } from './clip.js';
import { bindProgram, compileProgram } from './program.js';
import { quadShaders, type QuadProgram } from './shaders.js';

interface Pipeline {
  program: twgl.ProgramInfo;
  vertexArray: twgl.VertexArrayInfo;
}

/** Quads are cut to their layer's clip already, unless the layer lies askew to it. */
export const needsClipping = ({ pose }: Batch): boolean => pose.isClipAskew;

function usesPage(quads: Float32Array, page: TexturePage): boolean {
  for (let at = QUAD.slot; at < quads.length; at += QUAD_FLOATS) {
    // Quads with no slot are drawn with the first page.
    const slot = Math.max(quads[at]!, 0);
    if (slot >= page.firstSlot && slot < page.endSlot) return true;
  }
  return false;
}

/** Draws a draw list's quads, each as one instance. */
export class QuadPlayer {
  private readonly attribs;
  /** By kind and number of clips. All but the plain one are compiled when first needed. */
  private readonly pipelines: Record<string, Pipeline> = {};

  constructor(private readonly target: WebglTarget) {
    const { gl } = target;
    const buffer = twgl.createBufferFromTypedArray(gl, new Float32Array());
    const perQuad = { buffer, stride: QUAD_FLOATS * 4, divisor: 1, drawType: gl.STREAM_DRAW };
    const field = (start: number, numComponents: number) => ({ ...perQuad, offset: start * 4, numComponents });
    this.attribs = {
      a_box: field(QUAD.box, 4),
      a_source: field(QUAD.source, 4),
      a_filled: field(QUAD.filled, 2),
      a_slot: field(QUAD.slot, 1),
      a_colour: field(QUAD.colour, 4),
    };
    this.pipelineFor('plain', 0);
  }

  /** Draws `count` quads from the batch's first on, in the batch's style. Returns the number of draw calls. */
  play(list: DrawList, batch: Batch, count: number, pages: readonly TexturePage[]): number {
    const { target } = this;
    const { gl } = target;
    const { first, adjustment, pose } = batch;
    const { a, b, c, d, isOblique } = pose.toScreen;
    const isGeneral = isOblique || needsClipping(batch) || !!adjustment || batch.hasChecker;
    const clips = needsClipping(batch) ? pose.clips.length : 0;
    const { program, vertexArray } = this.pipelineFor(isGeneral ? 'general' : batch.plain ? 'plain' : 'tinted', clips);
    const quads = list.quads.subarray(first * QUAD_FLOATS, (first + count) * QUAD_FLOATS);
    twgl.setAttribInfoBufferFromArray(gl, this.attribs.a_box, quads);
    bindProgram(gl, program, vertexArray, {
      u_canvasSize: [pose.frame.width, pose.frame.height],
      u_layerToScreen: [a, b, c, d],
    });
    if (isGeneral) twgl.setUniforms(program, { ...clipUniforms(gl, pose), u_adjusts: !!adjustment });
    if (adjustment) {
      twgl.setUniforms(program, {
        u_brightness: adjustment.brightness,
        u_contrast: adjustment.contrast,
        u_saturation: adjustment.saturation,
        u_gamma: adjustment.gamma,
        u_invert: adjustment.invert,
      });
    }

    const sampler = target.samplers[batch.pixelated ? 'pixelated' : 'smooth'];
    let calls = 0;
    for (const page of pages) {
      if (pages.length > 1 && !usesPage(quads, page)) continue;
      const { texture, firstSlot, endSlot } = page;
      twgl.setUniforms(program, { u_page: { texture, sampler }, u_firstSlot: firstSlot, u_endSlot: endSlot });
      calls += target.blended(batch.blend, () => twgl.drawBufferInfo(gl, vertexArray, gl.TRIANGLE_STRIP, 4, 0, count));
    }
    return calls;
  }

  private pipelineFor(kind: QuadProgram, clips: number): Pipeline {
    return (this.pipelines[kind + clips] ??= this.createPipeline(kind, clips));
  }

  private createPipeline(kind: QuadProgram, clips: number): Pipeline {
    const { gl } = this.target;
    const program = compileProgram(gl, quadShaders(kind, clips));
    return { program, vertexArray: twgl.createVertexArrayInfo(gl, program, { attribs: this.attribs, numElements: 4 }) };
  }
}
