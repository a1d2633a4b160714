import * as twgl from 'twgl.js';
import { BLOCK_SHIFT, type Column } from '../field/column.js';
import { ROW } from '../field/store.js';

/** Shader code that finds a data texture's texel by its number. */
export const AT = `ivec2 at(int i) { return ivec2(i & ${ROW - 1}, i >> ${Math.log2(ROW)}); }`;

/** An array that a vertex shader reads by index: rows of `ROW` texels, each of `stride` words (1, 2 or 4). */
export class DataTexture {
  texture: WebGLTexture | null = null;
  private rows = 0;
  private readonly internalFormat: number;
  /** The version of a column that it holds. */
  private version = -1;

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly stride: number,
  ) {
    this.internalFormat = stride === 1 ? gl.R32UI : stride === 2 ? gl.RG32UI : gl.RGBA32UI;
  }

  /** Makes room for this many texels. Returns whether that took a new, empty texture. */
  reserve(texels = 0): boolean {
    const { gl, internalFormat } = this;
    const height = Math.max(Math.ceil(texels / ROW), 1);
    if (height <= this.rows) return false;
    this.dispose();
    this.rows = height;
    this.texture = twgl.createTexture(gl, { internalFormat, width: ROW, height, minMag: gl.NEAREST, auto: false });
    return true;
  }

  /** Uploads the texels `from` up to `to`, which lie in one row or start at one's beginning. twgl can only replace them all. */
  upload(words: Uint32Array, from: number, to: number): void {
    const { gl, stride } = this;
    const { format, type } = twgl.getFormatAndTypeForInternalFormat(this.internalFormat);
    const rows = Math.floor((to - from) / ROW);
    const put = (start: number, width: number, height: number) => {
      const [x, y] = [start % ROW, Math.floor(start / ROW)];
      gl.texSubImage2D(gl.TEXTURE_2D, 0, x, y, width, height, format, type, words, start * stride);
    };
    gl.bindTexture(gl.TEXTURE_2D, this.texture);
    if (rows) put(from, ROW, rows);
    if ((to - from) % ROW) put(from + rows * ROW, (to - from) % ROW, 1);
  }

  /** Brings it up to date with the first `used` sprites of a column. */
  mirror(column: Column, used: number): void {
    const { words, stamps, stride } = column;
    const { version } = this;
    const fresh = this.reserve(words.length / stride);
    if (!words.length || (!fresh && column.changed <= version)) return;
    this.version = column.seal();
    if (fresh || column.allStamp > version) return this.upload(words, 0, used);
    // A call for each row that has changed, from its first change to its last.
    for (let start = 0; start < used; start += ROW) {
      let first = start >> BLOCK_SHIFT;
      let last = (Math.min(start + ROW, used) - 1) >> BLOCK_SHIFT;
      while (first <= last && stamps[first]! <= version) first++;
      while (last > first && stamps[last]! <= version) last--;
      if (first <= last) this.upload(words, first << BLOCK_SHIFT, Math.min((last + 1) << BLOCK_SHIFT, used));
    }
  }

  dispose(): void {
    this.gl.deleteTexture(this.texture);
  }
}
