import simplify from 'simplify-js';
import type { ToolEvent } from '../../../core/contract/index.js';
import type { Point } from '../../../geometry/rect.js';
import { joinPieces } from '../geometry/runs.js';
import type { Geometry, ShapeId } from '../types.js';
import { isCoarse, type EditorTool } from './editorTool.js';
import { boxBetween } from './reshape.js';
import type { Session } from './session.js';

/** In CSS pixels: how near to a corner a tap is on it, and how far a freehand outline may be straightened. */
const ON_CORNER = { fine: 7, coarse: 16 };
const STRAIGHTENING = 0.75;

export const pointTool = (session: Session): EditorTool => ({
  cursor: 'crosshair',
  leavesDrags: true,
  onTap({ start, native }) {
    const last = session.selection.entries[0]?.geometry;
    // A double click is not meant to hide one point under another.
    const isRepeat =
      last?.type === 'point' &&
      session.host.projection().pixelsBetween(last, start) <= ON_CORNER[isCoarse(native) ? 'coarse' : 'fine'] / 2;
    if (!isRepeat) session.create({ type: 'point', ...start });
  },
});

export class BoxTool implements EditorTool {
  readonly cursor = 'crosshair';
  sketch: Geometry[] | undefined;

  constructor(
    private readonly session: Session,
    private readonly type: 'rect' | 'ellipse',
  ) {}

  onDrag(event: ToolEvent): void {
    this.sketch = [this.boxAt(event)];
  }

  onDragEnd(event: ToolEvent): void {
    const box = this.boxAt(event);
    this.sketch = undefined;
    if (Math.min(box.width, box.height) >= this.session.host.projection().cssPixel / 2) this.session.create(box);
  }

  onCancel(): void {
    this.sketch = undefined;
  }

  private boxAt({ start, world: point, native }: ToolEvent) {
    return boxBetween(this.type, start, point, this.session.host.projection().uprightTurn, native.shiftKey);
  }
}

export class FreehandTool implements EditorTool {
  readonly cursor = 'crosshair';
  private points: Point[] = [];
  /** The least of the drag, during which the wheel may have zoomed. */
  private cssPixel = Infinity;

  constructor(private readonly session: Session) {}

  get sketch(): Geometry[] | undefined {
    return this.points.length ? [{ type: 'line', points: this.points }] : undefined;
  }

  onDrag({ start, world: point }: ToolEvent): void {
    if (!this.points.length) this.points.push(start);
    this.points.push(point);
    this.cssPixel = Math.min(this.cssPixel, this.session.host.projection().cssPixel);
  }

  onDragEnd(event: ToolEvent): void {
    this.onDrag(event);
    const points = simplify(this.points, STRAIGHTENING * this.cssPixel, true);
    this.onCancel();
    if (this.session.host.projection().pixelsBetween(points[0]!, points.at(-1)!) < 1) points.pop();
    if (points.length > 2) this.session.create({ type: 'polygon', points });
  }

  onCancel(): void {
    this.points = [];
    this.cssPixel = Infinity;
  }
}

/** Places a corner at each tap. Drags pan meanwhile, but before the first tap a drag draws a straight line. */
export class CornersTool implements EditorTool {
  readonly cursor = 'crosshair';
  private corners: Point[] = [];
  private selectedBefore: ShapeId[] = [];
  private hovered: Point | undefined;
  private dragged: Point[] | undefined;

  constructor(
    private readonly session: Session,
    private readonly type: 'line' | 'polygon',
  ) {}

  get leavesDrags(): boolean {
    return this.type === 'polygon' || this.corners.length > 0;
  }

  get sketch(): Geometry[] | undefined {
    const { corners, hovered, dragged } = this;
    if (dragged) return [{ type: 'line', points: dragged }];
    if (!corners.length) return undefined;
    const points = hovered ? [...corners, hovered] : corners;
    return [
      { type: 'line', points },
      { type: 'point', ...joinPieces(corners) },
    ];
  }

  onTap({ start, native }: ToolEvent): void {
    const projection = this.session.host.projection();
    const isOn = (corner: Point | undefined) =>
      !!corner && projection.pixelsBetween(corner, start) <= ON_CORNER[isCoarse(native) ? 'coarse' : 'fine'];
    if (isOn(this.corners.at(-1)) || (this.type === 'polygon' && isOn(this.corners[0]))) return this.finish();
    if (this.corners.push(start) > 1) return;
    // One Backspace too many would else delete the last shape.
    this.selectedBefore = this.session.selection.ids;
    this.session.selection.ask([]);
  }

  /** Its first tap has closed a shape, so its second is not meant to start another. */
  onDoubleTap(): void {
    if (this.corners.length !== 1) return;
    this.corners = [];
    this.session.selection.ask(this.selectedBefore);
  }

  onHover(event: ToolEvent | null): void {
    this.hovered = event?.world;
  }

  onDrag({ start, world: point }: ToolEvent): void {
    this.dragged = [start, point];
  }

  onDragEnd({ start, world: point }: ToolEvent): void {
    this.dragged = undefined;
    if (this.session.host.projection().pixelsBetween(start, point) >= 1)
      this.session.create({ type: 'line', points: [start, point] });
  }

  onCancel(): void {
    this.dragged = undefined;
  }

  onKey(key: string): boolean {
    if (!this.corners.length) return false;
    if (key === 'Enter') this.finish();
    else if (key === 'Escape') this.corners = [];
    else return (key === 'Backspace' || key === 'Delete') && this.stepBack();
    return true;
  }

  stepBack(): boolean {
    return !!this.corners.pop();
  }

  private finish(): void {
    if (this.corners.length >= (this.type === 'line' ? 2 : 3))
      this.session.create({ type: this.type, points: this.corners.splice(0) });
  }
}

/** Measures, and makes no shape. */
export class RulerTool implements EditorTool {
  readonly cursor = 'crosshair';
  measured: [Point, Point] | undefined;

  get sketch(): Geometry[] | undefined {
    const { measured } = this;
    return (
      measured && [
        { type: 'line', points: measured },
        { type: 'point', ...joinPieces(measured) },
      ]
    );
  }

  onDrag({ start, world: point }: ToolEvent): void {
    this.measured = [start, point];
  }

  onDragEnd(event: ToolEvent): void {
    this.onDrag(event);
  }

  onTap(): void {
    this.measured = undefined;
  }

  onKey(key: string): boolean {
    const clears = key === 'Escape' && !!this.measured;
    if (clears) this.measured = undefined;
    return clears;
  }
}
