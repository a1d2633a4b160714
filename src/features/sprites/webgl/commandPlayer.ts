import * as twgl from 'twgl.js';
import { bindProgram, clipUniforms, type WebglTarget } from '../../../core/contract/index.js';
import type { PackedAtlas } from '../atlas/atlas.js';
import { EXACT_FLOATS, VERTEX_WORDS, type CommandList } from '../draw/commandList.js';
import type { Stage } from '../stage.js';
import { borrowPages } from './atlasTexture.js';
import { commandShaders } from './commandShaders.js';
import { DataTexture } from './dataTexture.js';
import { Programs } from './resources.js';

/** The parts of a command list's vertices, from `firstVertex` on. */
function attribsOf(gl: WebGL2RenderingContext, buffer: WebGLBuffer, firstVertex: number) {
  const shared = { buffer, stride: VERTEX_WORDS * 4, drawType: gl.STREAM_DRAW };
  const start = firstVertex * shared.stride;
  return {
    a_position: { ...shared, offset: start, numComponents: 2, type: gl.SHORT },
    a_colour: { ...shared, offset: start + 4, numComponents: 4, type: gl.UNSIGNED_BYTE, normalize: true },
    a_samples: { ...shared, offset: start + 8, numComponents: 1, type: gl.UNSIGNED_INT },
  };
}

/** Plays a command list: two uploads, and a draw call for each command. */
export class CommandPlayer {
  private readonly pages;
  private readonly programs;
  private readonly exact: DataTexture;
  private readonly vertices: WebGLBuffer;
  private readonly buffers: twgl.BufferInfo;
  private readonly vertexArray: twgl.VertexArrayInfo;

  constructor(
    readonly target: WebglTarget,
    atlas: PackedAtlas | undefined,
  ) {
    const { gl } = target;
    this.pages = borrowPages(target, atlas);
    this.programs = new Programs(target, commandShaders);
    this.exact = new DataTexture(gl, 4);
    this.vertices = twgl.createBufferFromTypedArray(gl, new Uint32Array());
    // A new index buffer would replace that of whichever vertex array is bound.
    gl.bindVertexArray(null);
    this.buffers = twgl.createBufferInfoFromArrays(gl, { indices: new Uint16Array() });
    this.vertexArray = twgl.createVertexArrayInfo(gl, this.programs.get(0), this.buffers);
  }

  play(list: CommandList, stage: Stage): number {
    const { frame, look } = stage;
    const { target, vertexArray, vertices } = this;
    const { gl } = target;
    if (!list.commandCount) return 0;
    this.exact.reserve(list.exact.length / 4);
    this.exact.upload(new Uint32Array(list.exact.buffer), 0, (list.exactCount * EXACT_FLOATS) / 4);
    const step = 2 / list.steps;
    const program = this.programs.get(stage.clips.length);
    bindProgram(gl, program, vertexArray, {
      ...clipUniforms(gl, stage),
      u_exact: this.exact.texture,
      u_pages: { texture: this.pages.value.texture, sampler: target.samplers[look.sampling] },
      u_texelSize: this.pages.value.texelSize,
      u_toClip: [step / frame.width, -step / frame.height],
    });
    const words = list.vertices.subarray(0, list.vertexCount * VERTEX_WORDS);
    twgl.setAttribInfoBufferFromArray(gl, attribsOf(gl, vertices, 0).a_position, words);
    // twgl has no call to refill an index buffer.
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, list.indexes.subarray(0, list.indexCount), gl.STREAM_DRAW);

    let calls = 0;
    for (let i = 0; i < list.commandCount; i++) {
      const { blend, firstVertex, firstIndex, indexCount } = list.commands[i]!;
      const attribs = attribsOf(gl, vertices, firstVertex);
      twgl.setBuffersAndAttributes(gl, program, { attribs, numElements: indexCount });
      calls += target.blended(blend, () =>
        twgl.drawBufferInfo(gl, vertexArray, gl.TRIANGLES, indexCount, firstIndex * 2),
      );
    }
    return calls;
  }

  dispose(): void {
    const { gl } = this.target;
    for (const part of [this.pages, this.programs, this.exact]) part.dispose();
    gl.deleteVertexArray(this.vertexArray.vertexArrayObject!);
    gl.deleteBuffer(this.vertices);
    gl.deleteBuffer(this.buffers.indices!);
  }
}
