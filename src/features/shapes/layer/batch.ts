import type { Point } from '../../../geometry/rect.js';
import { Kind, type Numbers } from '../geometry/record.js';
import { grown } from '../store/grow.js';
import { labelPointOf } from './labelPoint.js';
import { LABEL, type ResolvedStyle } from './shapeStyle.js';

/** All that is to be painted in one place, in a form that a worker can be handed with no copy. */
export interface ShapeBatch {
  /** For each shape: its stroke, fill, stroke width and radius, and then its record. */
  shapes: Float64Array<ArrayBuffer>;
  /** For each shape or crowd that is too small to draw: its x, y, side, count, area and colour. */
  specks: Float64Array<ArrayBuffer>;
  /** `rise` is in CSS pixels. */
  labels: (Point & { text: string; rise: number })[];
}

export const STYLE_NUMBERS = 4;
export const SPECK_NUMBERS = 6;

/** Builds one batch after another in the same memory. */
export class BatchWriter {
  private shapes = new Float64Array(0);
  private specks = new Float64Array(0);
  private labels: ShapeBatch['labels'] = [];
  private shapesEnd = 0;
  private specksEnd = 0;

  /** `cssPixels` is its longer side on screen, which decides whether there is room for its label. */
  addShape(numbers: Numbers, at: number, resolved: ResolvedStyle, cssPixels: number): void {
    const length = numbers[at + 1]!;
    const start = this.shapesEnd + STYLE_NUMBERS;
    const shapes = (this.shapes = grown(this.shapes, (this.shapesEnd = start + length)));
    shapes[start - 4] = resolved.stroke;
    shapes[start - 3] = resolved.fill;
    shapes[start - 2] = resolved.strokeWidth;
    shapes[start - 1] = resolved.radius;
    for (let i = 0; i < length; i++) shapes[start + i] = numbers[at + i]!;

    const isPoint = numbers[at] === Kind.point;
    if (!resolved.label || (!isPoint && cssPixels < LABEL.smallestShape)) return;
    const rise = isPoint ? resolved.radius + resolved.strokeWidth / 2 + 0.75 * LABEL.size : 0;
    this.labels.push({ ...labelPointOf(numbers, at), text: resolved.label, rise });
  }

  addSpeck(x: number, y: number, side: number, count: number, area: number, colour: number): void {
    const start = this.specksEnd;
    const specks = (this.specks = grown(this.specks, (this.specksEnd += SPECK_NUMBERS)));
    specks[start] = x;
    specks[start + 1] = y;
    specks[start + 2] = side;
    specks[start + 3] = count;
    specks[start + 4] = area;
    specks[start + 5] = colour;
  }

  /** Gives what has been added, if anything has, and starts afresh. */
  take(): ShapeBatch | undefined {
    const { shapes, specks, labels, shapesEnd, specksEnd } = this;
    if (!shapesEnd && !specksEnd) return undefined;
    this.shapesEnd = this.specksEnd = 0;
    this.labels = [];
    return { shapes: shapes.slice(0, shapesEnd), specks: specks.slice(0, specksEnd), labels };
  }
}
