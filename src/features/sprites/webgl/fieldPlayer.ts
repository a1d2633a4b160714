import * as twgl from 'twgl.js';
import { bindProgram, clipUniforms, type WebglTarget } from '../../../core/contract/index.js';
import type { PackedAtlas } from '../atlas/atlas.js';
import type { NearSprites } from '../field/selection.js';
import type { SpriteStore } from '../field/store.js';
import type { Stage } from '../stage.js';
import { borrowPages } from './atlasTexture.js';
import { DataTexture } from './dataTexture.js';
import { fieldShaders } from './fieldShaders.js';
import { frameTable } from './frameTable.js';
import { borrow, Programs } from './resources.js';

const CORNERS = [0, 1, 2, 2, 1, 3];

function borrowTable(target: WebglTarget, atlas: PackedAtlas) {
  return borrow(target, atlas, () => {
    const words = frameTable(atlas);
    const value = new DataTexture(target.gl, 4);
    value.reserve(words.length / 4);
    value.upload(words, 0, words.length / 4);
    return { value, dispose: () => value.dispose() };
  });
}

/** Two triangles for each of so many quads. Their vertices find their sprite by their number. */
function createQuads(gl: WebGL2RenderingContext, program: twgl.ProgramInfo, count: number) {
  const indices = new Uint32Array(count * 6);
  for (let quad = 0, at = 0; quad < count; quad++) for (let i = 0; i < 6; i++) indices[at++] = quad * 4 + CORNERS[i]!;
  // A new index buffer would replace that of whichever vertex array is bound.
  gl.bindVertexArray(null);
  // Firefox on macOS slowly emulates a draw with no attribute. One value for the whole draw costs the least.
  const buffers = twgl.createBufferInfoFromArrays(gl, {
    indices,
    a_zero: { data: new Float32Array(1), numComponents: 1, divisor: 1 },
  });
  const vertexArray = twgl.createVertexArrayInfo(gl, program, buffers);
  const dispose = () => {
    gl.deleteVertexArray(vertexArray.vertexArrayObject!);
    gl.deleteBuffer(buffers.indices!);
    gl.deleteBuffer(buffers.attribs!.a_zero!.buffer);
  };
  return { count, vertexArray, dispose };
}

/** Mirrors a field on the GPU, and draws it in one call. */
export class FieldPlayer {
  private readonly pages;
  private readonly programs;
  private readonly table;
  private readonly columns: DataTexture[];
  private readonly slots: DataTexture;
  private slotsVersion = -1;
  private quads: ReturnType<typeof createQuads> | undefined;

  constructor(
    readonly target: WebglTarget,
    private readonly store: SpriteStore,
  ) {
    this.pages = borrowPages(target, store.atlas);
    this.programs = new Programs(target, fieldShaders);
    this.table = borrowTable(target, store.atlas);
    this.columns = store.columns.map(({ stride }) => new DataTexture(target.gl, stride));
    this.slots = new DataTexture(target.gl, 1);
  }

  play({ slots, count, version }: NearSprites, stage: Stage): number {
    const { x, y, scale, pixel, frame, look, toScreen } = stage;
    const { store, target } = this;
    const { gl } = target;
    this.columns.forEach((texture, i) => texture.mirror(store.columns[i]!, store.used));
    const fresh = this.slots.reserve(slots?.length);
    if (slots && (fresh || version !== this.slotsVersion)) {
      this.slots.upload(slots, 0, count);
      this.slotsVersion = version;
    }
    if (!this.quads || count > this.quads.count) {
      this.quads?.dispose();
      this.quads = createQuads(gl, this.programs.get(0), Math.min(Math.ceil(count * 1.5), store.capacity));
    }

    const { vertexArray } = this.quads;
    const [coarse, fine, looks, plays] = this.columns.map(({ texture }) => texture);
    bindProgram(gl, this.programs.get(stage.clips.length), vertexArray, {
      u_coarse: coarse,
      u_fine: fine,
      u_hasFine: store.hasFine,
      u_looks: looks,
      u_plays: plays,
      u_slots: this.slots.texture,
      u_hasSlots: !!slots,
      u_table: this.table.value.texture,
      u_pages: { texture: this.pages.value.texture, sampler: target.samplers[look.sampling] },
      u_texelSize: this.pages.value.texelSize,
      u_centreCoarse: [x, y],
      u_centreFine: [x - Math.fround(x), y - Math.fround(y)],
      u_unitScale: scale,
      u_pixelScale: pixel,
      ...clipUniforms(gl, stage),
      u_layerToScreen: [toScreen.a, toScreen.b, toScreen.c, toScreen.d],
      u_toClip: [2 / frame.width, -2 / frame.height],
      u_time: store.time,
      u_opacity: look.opacity,
    });
    return target.blended(look.blend, () => twgl.drawBufferInfo(gl, vertexArray, gl.TRIANGLES, count * 6));
  }

  dispose(): void {
    for (const part of [this.pages, this.programs, this.table, this.slots, this.quads, ...this.columns])
      part?.dispose();
  }
}
