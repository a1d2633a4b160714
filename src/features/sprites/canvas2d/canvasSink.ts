import type { Context2d } from '../../../base/pixels.js';
import { OPERATIONS, type Blend } from '../../../core/contract/index.js';
import type { Matrix } from '../../../geometry/matrix.js';
import type { PackedAtlas } from '../atlas/atlas.js';
import type { Patch } from '../atlas/layOut.js';
import { WHITE } from '../colour.js';
import { CORNER, Polygon } from '../draw/polygon.js';
import { strip, type Sink } from '../draw/sink.js';
import { cutOut, drawPatch } from './cutOuts.js';

/** Draws a pen's shapes straight onto a 2D canvas, which keeps a command list of its own. */
export class CanvasSink implements Sink {
  readonly reachX: number;
  readonly reachY: number;
  readonly limit: number;
  blend: Blend = 'normal';
  calls = 0;
  private applied: Blend | undefined;
  /** A path waits to be filled, since more triangles may join it. Filled one by one, they would show their seams. */
  private filling = false;
  private readonly polygon = new Polygon();

  constructor(
    private readonly context: Context2d,
    private readonly atlas: PackedAtlas | undefined,
  ) {
    this.reachX = context.canvas.width / 2;
    this.reachY = context.canvas.height / 2;
    this.limit = Math.max(this.reachX, this.reachY) + 2;
  }

  image(polygon: Polygon, patch: Patch, place: Matrix, colour: number, repeats: boolean): void {
    const { context } = this;
    this.begin();
    if (!repeats) return drawPatch(context, this.atlas!, patch, place, colour);
    // The pattern starts at a repeat in view, since the canvas transforms in single precision.
    const [u, v] = [Math.floor(polygon.least(2)), Math.floor(polygon.least(3))];
    const { a, b, c, d } = place;
    const pattern = context.createPattern(cutOut(this.atlas!, patch, colour & WHITE), 'repeat')!;
    const { width, height } = patch;
    pattern.setTransform(new DOMMatrix([a / width, b / width, c / height, d / height, place.x(u, v), place.y(u, v)]));
    this.startPath(pattern, colour);
    this.trace(polygon);
  }

  fill(polygon: Polygon, colour: number, joined: boolean): void {
    if (!joined) {
      this.begin();
      this.startPath(`rgb(${colour & 255},${(colour >> 8) & 255},${(colour >> 16) & 255})`, colour);
    }
    this.trace(polygon);
  }

  line(ends: Float64Array, width: number, colour: number): void {
    const polygon = strip(this.polygon, ends, -width / 2, width / 2);
    if (polygon.clip(this.reachX, this.reachY, this.limit)) this.fill(polygon, colour, false);
  }

  finish(): void {
    if (this.filling) this.context.fill();
    this.filling = false;
  }

  private begin(): void {
    this.finish();
    this.calls++;
    if (this.applied !== this.blend) this.context.globalCompositeOperation = OPERATIONS[(this.applied = this.blend)];
  }

  private startPath(style: string | CanvasPattern, colour: number): void {
    const { context } = this;
    context.setTransform(1, 0, 0, 1, this.reachX, this.reachY);
    context.globalAlpha = (colour >>> 24) / 255;
    context.fillStyle = style;
    context.beginPath();
    this.filling = true;
  }

  /** Always the same way round, so that triangles which overlap do not cancel. */
  private trace({ corners, count }: Polygon): void {
    const x = (i: number) => corners[(i % count) * CORNER]!;
    const y = (i: number) => corners[(i % count) * CORNER + 1]!;
    let area = 0;
    for (let i = 0; i < count; i++) area += x(i) * y(i + 1) - x(i + 1) * y(i);
    this.context.moveTo(x(0), y(0));
    for (let i = 1; i < count; i++) this.context.lineTo(x(area < 0 ? count - i : i), y(area < 0 ? count - i : i));
  }
}
