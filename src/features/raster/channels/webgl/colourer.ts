import * as twgl from 'twgl.js';
import { compileProgram, type ValueTile, type WebglTarget } from '../../../../core/contract/index.js';
import { CELL } from '../../../../geometry/grid.js';
import { clamp } from '../../../../geometry/rect.js';
import { ARRAYS, bytesOf, isFloat, rangeOfType } from '../../model/samples.js';
import type { Palette } from '../choice.js';
import { MAP_COLOURS } from '../colours.js';
import { BYTES_IN_SLOT, TILE_VALUES } from '../tileValues.js';
import { colouringShaders } from './shaders.js';

function uniformsOf({ type, noData, channels }: Palette) {
  const [least, greatest] = rangeOfType(type);
  const noDataBits = new Uint32Array(1);
  new ARRAYS[type](noDataBits.buffer)[0] = noData ?? 0;
  const bases = channels.map(({ range }) => (isFloat(type) ? 0 : clamp(Math.floor(range[0]), least, greatest)));
  return {
    u_hasNoData: noData !== undefined,
    u_noDataBits: noDataBits[0],
    u_signBit: Math.abs(least),
    u_bases: bases.map((base) => base - least),
    u_lows: channels.map(({ range }, i) => range[0] - bases[i]!),
    u_scales: channels.map(({ range }) => 1 / (range[1] - range[0])),
    u_exponents: channels.map(({ gamma }) => 1 / gamma),
    u_colours: channels.flatMap(({ colour }) => colour),
  };
}

/** Turns the values in a tile's slots into the colours of its first slot, on the GPU. */
export class Colourer {
  private static readonly byTarget = new WeakMap<WebglTarget, Colourer>();
  private readonly programs = new Map<string, twgl.ProgramInfo>();
  /** WebGL will not draw into the texture that it reads from, so a tile is drawn here and then copied. */
  private readonly scratch: twgl.FramebufferInfo;
  private readonly colormap: WebGLTexture;

  private constructor(private readonly target: WebglTarget) {
    const { gl } = target;
    this.scratch = twgl.createFramebufferInfo(gl, [{ internalFormat: gl.RGBA8, minMag: gl.NEAREST }], CELL, CELL);
    this.colormap = twgl.createTexture(gl, { width: MAP_COLOURS, height: 1, minMag: gl.NEAREST, auto: false });
  }

  /** What it makes is small, and lasts as long as the context. */
  static of(target: WebglTarget): Colourer {
    const { byTarget } = Colourer;
    return byTarget.get(target) ?? byTarget.set(target, new Colourer(target)).get(target)!;
  }

  /** Colours tiles that hold the channels `held`. Returns the number of draw calls. */
  colour(tiles: ValueTile[], held: number[], palette: Palette): number {
    const { gl, samplers } = this.target;
    const program = this.programFor(palette);
    if (palette.colormap)
      twgl.setTextureFromArray(gl, this.colormap, palette.colormap, { width: MAP_COLOURS, height: 1 });
    twgl.bindFramebufferInfo(gl, this.scratch);
    gl.useProgram(program.program);
    gl.bindVertexArray(null);
    gl.blendFunc(gl.ONE, gl.ONE);
    twgl.setUniforms(program, {
      ...uniformsOf(palette),
      u_colormap: { texture: this.colormap, sampler: samplers.pixelated },
    });
    const starts = palette.channels.map(({ index }) => held.indexOf(index) * TILE_VALUES * bytesOf(palette.type));
    const calls = tiles.reduce((sum, tile) => sum + this.colourTile(tile, starts, program), 0);
    twgl.bindFramebufferInfo(gl, null);
    return calls;
  }

  /** `starts` says where among the tile's bytes each channel is. */
  private colourTile(
    { slots, imageWidth, imageHeight }: ValueTile,
    starts: number[],
    program: twgl.ProgramInfo,
  ): number {
    const { target } = this;
    const { gl } = target;
    const valueSlots = starts.map((start) => slots[1 + Math.floor(start / BYTES_IN_SLOT)]!);
    const pages = [...new Set(valueSlots.map((slot) => target.pageOf(slot)))];
    for (const page of pages) {
      const places = valueSlots.flatMap((slot, i) => [
        target.pageOf(slot) === page ? slot - page.firstSlot : -1,
        (starts[i]! % BYTES_IN_SLOT) / (4 * CELL),
      ]);
      twgl.setUniforms(program, {
        u_page: { texture: page.texture, sampler: target.samplers.pixelated },
        u_places: places,
      });
      if (page === pages[0]) gl.disable(gl.BLEND);
      else gl.enable(gl.BLEND);
      twgl.drawBufferInfo(gl, { numElements: 4 }, gl.TRIANGLE_STRIP);
    }
    // twgl has no call to copy from a framebuffer.
    const { texture, firstSlot } = target.pageOf(slots[0]!);
    gl.bindTexture(gl.TEXTURE_2D_ARRAY, texture);
    gl.copyTexSubImage3D(gl.TEXTURE_2D_ARRAY, 0, 0, 0, slots[0]! - firstSlot, 0, 0, imageWidth, imageHeight);
    return pages.length;
  }

  private programFor(palette: Palette): twgl.ProgramInfo {
    const { programs } = this;
    const shaders = colouringShaders(palette);
    if (!programs.has(shaders.fragment)) programs.set(shaders.fragment, compileProgram(this.target.gl, shaders));
    return programs.get(shaders.fragment)!;
  }
}
