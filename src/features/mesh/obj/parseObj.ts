import { fileError, show } from '../../../base/errors.js';
import { STRETCH, type Break } from '../../../base/turns.js';
import { ObjLines } from './lines.js';

const MOST_TRIANGLES = 4_000_000;

/** In place of a smoothing group, where the file names none. */
export const UNGROUPED = -1;

/** An OBJ file as it is written. */
export interface Obj {
  positions: number[];
  /** For as many vertices as have had one. −1 is none. */
  colors: number[];
  uvs: number[];
  normals: number[];
  /** For each corner of each face: its position, UV and normal, from 0, or −1. */
  corners: number[];
  /** For each face: the corner that it ends before, and its smoothing group, which is 0 for none. */
  faceEnds: number[];
  smoothing: number[];
  uses: { face: number; name: string; line: number }[];
  libraries: string[];
  warnings: string[];
}

const KINDS = ['vertex', 'texture coordinate', 'normal'];
// oxlint-disable-next-line no-control-regex -- padding at the end of a file
const SILENT = /^([\0\x1a]+|o|g|vp|mg|lod|bevel|c_interp|d_interp|usemap|maplib|shadow_obj|trace_obj)$/;

class Parser {
  readonly obj: Obj = {
    positions: [],
    colors: [],
    uvs: [],
    normals: [],
    corners: [],
    faceEnds: [],
    smoothing: [],
    uses: [],
    libraries: [],
    warnings: [],
  };
  private group = UNGROUPED;
  private triangles = 0;
  /** Of each kind, the highest index and its line. A face may name what comes later. */
  private readonly highest = KINDS.map(() => ({ index: 0, line: 0 }));
  private readonly skipped = new Map<string, number>();

  constructor(private readonly lines: ObjLines) {}

  read(): void {
    const { obj, lines } = this;
    const { keyword, words } = lines;
    if (keyword === 'v') this.vertex();
    else if (keyword === 'vt') obj.uvs.push(this.orZero(0), this.orZero(1, 0));
    else if (keyword === 'vn') obj.normals.push(this.orZero(0), this.orZero(1), this.orZero(2));
    else if (keyword === 'f' || keyword === 'fo') this.face();
    else if (keyword === 's')
      this.group = /^(off|null|0)?$/i.test(words[0] ?? '') ? 0 : Math.abs(Number(words[0])) || 1;
    else if (keyword === 'usemtl') obj.uses.push({ face: obj.faceEnds.length, name: lines.rest, line: lines.number });
    else if (keyword === 'mtllib')
      obj.libraries.push(...lines.rest.split(/(?<=\.mtl"?)\s+/i).filter((name) => name && !name.startsWith('#')));
    else if (/^(v[tn]?|f)[-\d.]/.test(keyword)) throw lines.error(`${show(keyword)} lacks a space after its keyword.`);
    else if (!SILENT.test(keyword)) this.skip(keyword);
  }

  finish(): Obj {
    const { obj, lines } = this;
    this.highest.forEach(({ index, line }, kind) => {
      // Some exporters leave out all UVs or normals, but not their indexes.
      if (index > this.count(kind) && (!kind || this.count(kind)))
        throw lines.error(`a face uses ${KINDS[kind]} ${index}, but there are ${this.count(kind)}.`, line);
    });
    const skipped = [...this.skipped].map(([keyword, line]) => `${show(keyword)} (line ${line})`).join(', ');
    if (!obj.faceEnds.length) {
      const problem = `has no faces${skipped && `; it has ${skipped}`}, so there is nothing to draw.`;
      throw fileError('format', lines.url, problem);
    }
    if (skipped) obj.warnings.push(`${lines.url}: only faces are drawn, and these were skipped: ${skipped}.`);
    return obj;
  }

  private skip(what: string): void {
    if (!this.skipped.has(what) && this.skipped.size < 5) this.skipped.set(what, this.lines.number);
  }

  private count(kind: number): number {
    const { positions, uvs, normals } = this.obj;
    return kind ? (kind === 1 ? uvs.length / 2 : normals.length / 3) : positions.length / 3;
  }

  private vertex(): void {
    const { obj, lines } = this;
    if (lines.words.length >= 6) {
      while (obj.colors.length < obj.positions.length) obj.colors.push(-1);
      obj.colors.push(lines.numberAt(3), lines.numberAt(4), lines.numberAt(5));
    }
    obj.positions.push(lines.numberAt(0), lines.numberAt(1), lines.numberAt(2));
  }

  /** Exporters write NaN for the normal or UV of a face with no area. A normal of 0 is worked out, as if missing. */
  private orZero(index: number, fallback?: number): number {
    return /^[+-]?(nan|inf|1\.#)/i.test(this.lines.words[index] ?? '') ? 0 : this.lines.numberAt(index, fallback);
  }

  private face(): void {
    const { obj, lines } = this;
    const { words } = lines;
    // Some exporters write a loose edge as a face.
    if (words.length === 2) return this.skip('f with two corners');
    if (words.length < 3) throw lines.error(`a face needs three corners, and has ${words.length}.`);
    if ((this.triangles += words.length - 2) > MOST_TRIANGLES)
      throw fileError('too-large', lines.url, `has more than the limit of ${MOST_TRIANGLES} triangles.`);
    for (const word of words) {
      const parts = word.split('/');
      if (parts.length > 3 || !parts[0])
        throw lines.error(`${show(word)} is not a corner, such as 1, 1/2, 1//3 or 1/2/3.`);
      for (let kind = 0; kind < 3; kind++) obj.corners.push(parts[kind] ? this.indexOf(parts[kind]!, kind) : -1);
    }
    obj.faceEnds.push(obj.corners.length / 3);
    obj.smoothing.push(this.group);
  }

  private indexOf(word: string, kind: number): number {
    const { lines } = this;
    const index = Number(word);
    if (kind && word === '0') return -1;
    if (!Number.isInteger(index) || !index)
      throw lines.error(`${show(word)} is no index of a ${KINDS[kind]}: they count from 1, or back from -1.`);
    if (-index > this.count(kind))
      throw lines.error(`a face uses ${KINDS[kind]} ${index}, but only ${this.count(kind)} come before it.`);
    const highest = this.highest[kind]!;
    if (index > highest.index) {
      highest.index = index;
      highest.line = lines.number;
    }
    return index > 0 ? index - 1 : this.count(kind) + index;
  }
}

export async function parseObj(text: string, url: string, rest: Break): Promise<Obj> {
  const lines = new ObjLines(text, url, true);
  const parser = new Parser(lines);
  for (let count = 1; lines.next(); count++) {
    parser.read();
    if (count % STRETCH === 0) await rest();
  }
  return parser.finish();
}
