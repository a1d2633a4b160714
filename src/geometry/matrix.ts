import type { Point } from './rect.js';
import { cosDegrees, sinDegrees } from './view.js';

/** An affine transform in doubles, laid out as a canvas's is. Each change applies before those made earlier. */
export class Matrix {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  e = 0;
  f = 0;

  set(a: number, b: number, c: number, d: number, e: number, f: number): this {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.e = e;
    this.f = f;
    return this;
  }

  copy({ a, b, c, d, e, f }: Matrix | DOMMatrixReadOnly): this {
    return this.set(a, b, c, d, e, f);
  }

  x(x: number, y: number): number {
    return this.a * x + this.c * y + this.e;
  }

  y(x: number, y: number): number {
    return this.b * x + this.d * y + this.f;
  }

  apply(x: number, y: number): Point {
    return { x: this.x(x, y), y: this.y(x, y) };
  }

  transform(a: number, b: number, c: number, d: number, e: number, f: number): this {
    const { a: ownA, b: ownB, c: ownC, d: ownD } = this;
    return this.set(
      ownA * a + ownC * b,
      ownB * a + ownD * b,
      ownA * c + ownC * d,
      ownB * c + ownD * d,
      this.x(e, f),
      this.y(e, f),
    );
  }

  rotate(degrees: number): this {
    if (!degrees) return this;
    const [cos, sin] = [cosDegrees(degrees), sinDegrees(degrees)];
    return this.transform(cos, sin, -sin, cos, 0, 0);
  }

  /** Becomes a mirroring from left to right, if asked for, and then a clockwise turn. */
  setTurn(degrees: number, mirrored: boolean): this {
    const [cos, sin] = [cosDegrees(degrees), sinDegrees(degrees)];
    return mirrored ? this.set(-cos, -sin, -sin, cos, 0, 0) : this.set(cos, sin, -sin, cos, 0, 0);
  }

  /** For a turn: where a point came from. */
  backX(x: number, y: number): number {
    return this.a * x + this.b * y;
  }

  backY(x: number, y: number): number {
    return this.c * x + this.d * y;
  }

  /** For a turn: it is by other than a right angle, so it takes pixels off their grid. */
  get isOblique(): boolean {
    return this.a * this.b !== 0;
  }

  /** For a turn: it changes nothing. */
  get isUpright(): boolean {
    return this.a === 1 && this.d === 1;
  }

  turnsLike(other: Matrix): boolean {
    return this.a === other.a && this.b === other.b && this.d === other.d && this.c === other.c;
  }

  /** The lengths that a unit along each axis is given. */
  get scaleX(): number {
    return Math.sqrt(this.a * this.a + this.b * this.b);
  }

  get scaleY(): number {
    return Math.sqrt(this.c * this.c + this.d * this.d);
  }
}
