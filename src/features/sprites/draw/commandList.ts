import type { Blend } from '../../../core/contract/index.js';
import type { Matrix } from '../../../geometry/matrix.js';
import type { Size } from '../../../geometry/rect.js';
import type { Patch } from '../atlas/layOut.js';
import { withAlpha } from '../colour.js';
import { CORNER, Polygon } from './polygon.js';
import { strip, type Sink } from './sink.js';

/**
 * A vertex is three words: x and y in 16-bit fixed point; a colour; and what it samples. That is `UNTEXTURED`, or a
 * texel's corner in 12, 12 and 6 bits of x, y and page, or with `EXACT` the number of an entry in `exact`.
 */
export const VERTEX_WORDS = 3;
export const UNTEXTURED = 0x40000000;
export const EXACT = 0x80000000;
/** An entry is a place on a patch, in shares of it; its page; whether it repeats; and its rectangle. */
export const EXACT_FLOATS = 8;

/** Indexes have 16 bits, and the last value means a break. */
const BATCH_VERTICES = 0xffff;

/** One draw call. Its indexes count from its first vertex. */
export interface Command {
  blend: Blend;
  firstVertex: number;
  firstIndex: number;
  indexCount: number;
}

function grown<T extends Uint32Array | Uint16Array | Float32Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(array.length * 2);
  larger.set(array);
  return larger;
}

/** One frame of a pen's shapes, as triangles in reused buffers. Only a new blend mode or a full buffer starts another command. */
export class CommandList implements Sink {
  reachX = 0;
  reachY = 0;
  limit = 0;
  /** Steps of a position to a device pixel: 32 for a canvas of up to 2,044 pixels, and 16 for one of up to 4,092. */
  steps = 1;
  blend: Blend = 'normal';
  vertices = new Uint32Array(1024 * VERTEX_WORDS);
  vertexCount = 0;
  indexes = new Uint16Array(2048);
  indexCount = 0;
  exact = new Float32Array(64 * EXACT_FLOATS);
  exactCount = 0;
  readonly commands: Command[] = [];
  commandCount = 0;
  private readonly polygon = new Polygon();

  reset({ width, height }: Size): void {
    this.reachX = width / 2;
    this.reachY = height / 2;
    const range = 2 ** Math.max(Math.ceil(Math.log2(Math.max(width, height) / 2 + 2)), 10);
    this.steps = 2 ** 15 / range;
    this.limit = range - 1;
    this.vertexCount = this.indexCount = this.exactCount = this.commandCount = 0;
  }

  image(polygon: Polygon, patch: Patch, _: Matrix, colour: number, repeats: boolean): void {
    const { corners, count, cut } = polygon;
    const { x, y, width, height, page } = patch;
    // Whole repeats are dropped here, since single precision could not count them all.
    const [fromU, fromV] = repeats ? [Math.floor(polygon.least(2)), Math.floor(polygon.least(3))] : [0, 0];
    this.open(count);
    for (let at = 0; at < count * CORNER; at += CORNER) {
      const [u, v] = [corners[at + 2]! - fromU, corners[at + 3]! - fromV];
      const samples =
        cut || repeats
          ? this.addExact(u, v, patch, repeats)
          : (x + u * width) | ((y + v * height) << 12) | (page << 24);
      this.addVertex(corners, at, colour, samples);
    }
  }

  fill({ corners, count }: Polygon, colour: number): void {
    this.open(count);
    for (let at = 0; at < count * CORNER; at += CORNER) this.addVertex(corners, at, colour, UNTEXTURED);
  }

  /** Its sides fade over a pixel, so it is smooth with no multisampling. */
  line(ends: Float64Array, width: number, colour: number): void {
    const core = Math.max(width - 1, 0) / 2;
    const peak = Math.min(width, 1);
    this.fade(strip(this.polygon, ends, -core - 1, -core, 0, peak), colour);
    if (core) this.fade(strip(this.polygon, ends, -core, core, 1, 1), colour);
    this.fade(strip(this.polygon, ends, core, core + 1, peak, 0), colour);
  }

  private fade(polygon: Polygon, colour: number): void {
    if (!polygon.clip(this.reachX, this.reachY, this.limit)) return;
    const { corners, count } = polygon;
    this.open(count);
    for (let at = 0; at < count * CORNER; at += CORNER)
      this.addVertex(corners, at, withAlpha(colour, (colour >>> 24) * corners[at + 2]!), UNTEXTURED);
  }

  /** Makes room for a polygon, and adds its triangles. Its vertices must follow. */
  private open(corners: number): void {
    const { blend, vertexCount } = this;
    let command = this.commandCount ? this.commands[this.commandCount - 1] : undefined;
    if (command?.blend !== blend || vertexCount + corners - command.firstVertex > BATCH_VERTICES) {
      command = this.commands[this.commandCount++] ??= {} as Command;
      Object.assign(command, { blend, firstVertex: vertexCount, firstIndex: this.indexCount, indexCount: 0 });
    }
    if ((vertexCount + corners) * VERTEX_WORDS > this.vertices.length) this.vertices = grown(this.vertices);
    if (this.indexCount + corners * 3 > this.indexes.length) this.indexes = grown(this.indexes);
    const { indexes } = this;
    const first = vertexCount - command.firstVertex;
    for (let i = 2; i < corners; i++) {
      indexes[this.indexCount++] = first;
      indexes[this.indexCount++] = first + i - 1;
      indexes[this.indexCount++] = first + i;
    }
    command.indexCount = this.indexCount - command.firstIndex;
  }

  private addVertex(corners: Float64Array, from: number, colour: number, samples: number): void {
    const { vertices, steps } = this;
    const at = this.vertexCount++ * VERTEX_WORDS;
    vertices[at] = (Math.round(corners[from]! * steps) & 0xffff) | (Math.round(corners[from + 1]! * steps) << 16);
    vertices[at + 1] = colour;
    vertices[at + 2] = samples;
  }

  private addExact(u: number, v: number, { x, y, width, height, page }: Patch, repeats: boolean): number {
    if (this.exactCount * EXACT_FLOATS === this.exact.length) this.exact = grown(this.exact);
    this.exact.set([u, v, page, +repeats, x, y, width, height], this.exactCount * EXACT_FLOATS);
    return EXACT + this.exactCount++;
  }
}
