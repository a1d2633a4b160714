import { atLeast, finite, oneOf, positive, wholeBetween } from '../../../base/checks.js';
import { badArgument, TiledCanvasError } from '../../../base/errors.js';
import { BLENDS, type Blend } from '../../../core/contract/index.js';
import { Matrix } from '../../../geometry/matrix.js';
import type { Rect } from '../../../geometry/rect.js';
import type { PackedAtlas } from '../atlas/atlas.js';
import { levelAt, type ClipFrame } from '../atlas/clips.js';
import { readTint, WHITE, withAlpha, type ColorInput } from '../colour.js';
import { alphaOf, scaleOn, type SpriteLook } from '../field/props.js';
import type { Stage } from '../stage.js';
import { Polygon } from './polygon.js';
import type { Sink } from './sink.js';
import type { Pen, TileLook } from './types.js';

const PLAIN = {};

/** Takes a draw callback's calls through the transform, in doubles, and hands what is in view to a sink. */
export class SinkPen implements Pen {
  private sink!: Sink;
  private stage!: Stage;
  private atlas: PackedAtlas | undefined;
  private readonly matrix = new Matrix();
  private readonly saved: { matrix: Matrix; blend: Blend }[] = [];
  private depth = 0;
  private readonly place = new Matrix();
  private readonly polygon = new Polygon();
  private readonly ends = new Float64Array(4);

  /** With `turned`, the view's rotation and flip are part of the transform. */
  begin(sink: Sink, stage: Stage, atlas: PackedAtlas | undefined, turned: boolean): void {
    const { scale, x, y, toScreen, toWorld, look } = stage;
    Object.assign(this, { sink, stage, atlas, depth: 0 });
    sink.blend = look.blend;
    this.matrix
      .copy(turned ? toScreen : toWorld)
      .transform(scale, 0, 0, scale, 0, 0)
      .transform(1, 0, 0, 1, -x, -y);
  }

  sprite(name: string, x: number, y: number, look: SpriteLook = PLAIN): void {
    const { rotation = 0, scale = 1, anchor } = look;
    const frame = this.frameOf(name, look);
    const { box, pivot, size } = frame;
    const left = box.x + (anchor ? (pivot.x - finite('anchor.x', anchor.x)) * size.width : 0);
    const top = box.y + (anchor ? (pivot.y - finite('anchor.y', anchor.y)) * size.height : 0);
    const [scaleX, scaleY] = [scaleOn(scale, 'x'), scaleOn(scale, 'y')];
    this.place
      .copy(this.matrix)
      .transform(1, 0, 0, 1, finite('x', x), finite('y', y))
      .rotate(finite('rotation', rotation))
      .transform(box.width * scaleX, 0, 0, box.height * scaleY, left * scaleX, top * scaleY);
    this.image(frame, look, 1, 1, false);
  }

  tile(name: string, rect: Rect, look: TileLook = PLAIN): void {
    const frame = this.frameOf(name, look);
    if (!frame.wrap)
      throw new TiledCanvasError('argument', `To tile ${JSON.stringify(name)}, pack it as { image, wrap: true }.`);
    const scale = positive('scale', look.scale ?? 1);
    const [width, height] = [frame.box.width * scale, frame.box.height * scale];
    this.place.copy(this.matrix).transform(width, 0, 0, height, finite('rect.x', rect.x), finite('rect.y', rect.y));
    const across = finite('rect.width', rect.width) / width;
    this.image(frame, look, across, finite('rect.height', rect.height) / height, true);
  }

  rect(x: number, y: number, width: number, height: number, color: ColorInput): void {
    const [right, bottom] = [finite('x', x) + finite('width', width), finite('y', y) + finite('height', height)];
    const colour = this.colourOf(color);
    this.polygon.reset();
    this.corner(x, y);
    this.corner(right, y);
    this.corner(right, bottom);
    this.corner(x, bottom);
    if (this.inView()) this.sink.fill(this.polygon, colour, false);
  }

  line(x1: number, y1: number, x2: number, y2: number, color: ColorInput, width?: number): void {
    const { matrix, ends } = this;
    ends[0] = matrix.x(finite('x1', x1), finite('y1', y1));
    ends[1] = matrix.y(x1, y1);
    ends[2] = matrix.x(finite('x2', x2), finite('y2', y2));
    ends[3] = matrix.y(x2, y2);
    const scale = Math.sqrt(Math.abs(matrix.a * matrix.d - matrix.b * matrix.c));
    const pixels =
      width === undefined ? Math.max(this.stage.pixel, 1) : atLeast('width', finite('width', width), 0) * scale;
    const colour = this.colourOf(color);
    if (pixels && (x1 !== x2 || y1 !== y2)) this.sink.line(ends, pixels, colour);
  }

  triangles(points: ArrayLike<number>, color: ColorInput): void {
    this.mesh(points, color, 6, false);
  }

  strip(points: ArrayLike<number>, color: ColorInput): void {
    this.mesh(points, color, 2, false);
  }

  fan(points: ArrayLike<number>, color: ColorInput): void {
    this.mesh(points, color, 2, true);
  }

  save(): void {
    const state = (this.saved[this.depth++] ??= { matrix: new Matrix(), blend: 'normal' });
    state.matrix.copy(this.matrix);
    state.blend = this.sink.blend;
  }

  restore(): void {
    if (!this.depth) return;
    const state = this.saved[--this.depth]!;
    this.matrix.copy(state.matrix);
    this.sink.blend = state.blend;
  }

  translate(x: number, y: number): void {
    this.matrix.transform(1, 0, 0, 1, finite('x', x), finite('y', y));
  }

  rotate(degrees: number): void {
    this.matrix.rotate(finite('degrees', degrees));
  }

  scale(x: number, y = x): void {
    this.matrix.transform(finite('x', x), 0, 0, finite('y', y), 0, 0);
  }

  transform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    for (const [name, value] of Object.entries({ a, b, c, d, e, f })) finite(name, value);
    this.matrix.transform(a, b, c, d, e, f);
  }

  blend(mode: Blend): void {
    this.sink.blend = oneOf('blend', mode, BLENDS);
  }

  private frameOf(name: string, { frame = 0 }: TileLook | SpriteLook): ClipFrame {
    if (!this.atlas)
      throw new TiledCanvasError(
        'argument',
        `To draw ${JSON.stringify(name)}, <DrawLayer> needs an atlas. Give null while it loads.`,
      );
    const { frames } = this.atlas.clip(name);
    return frames[wholeBetween('frame', frame, 0, Infinity) % frames.length]!;
  }

  private colourOf(color: ColorInput): number {
    const colour = readTint('color', color);
    return withAlpha(colour, (colour >>> 24) * this.stage.look.opacity);
  }

  private corner(x: number, y: number): void {
    this.polygon.add(this.matrix.x(x, y), this.matrix.y(x, y));
  }

  private inView(): boolean {
    return this.polygon.clip(this.sink.reachX, this.sink.reachY, this.sink.limit);
  }

  /** Draws the picture that `place` places, so many times across and down. */
  private image(
    frame: ClipFrame,
    { tint = WHITE, opacity = 1 }: TileLook | SpriteLook,
    across: number,
    down: number,
    repeats: boolean,
  ): void {
    const { place, polygon } = this;
    const colour = withAlpha(readTint('tint', tint), alphaOf(opacity) * this.stage.look.opacity);
    polygon
      .reset()
      .add(place.e, place.f, 0, 0)
      .add(place.x(across, 0), place.y(across, 0), across, 0)
      .add(place.x(across, down), place.y(across, down), across, down)
      .add(place.x(0, down), place.y(0, down), 0, down);
    if (!this.inView()) return;
    const patch = levelAt(frame, Math.max(place.scaleX / frame.box.width, place.scaleY / frame.box.height));
    this.sink.image(polygon, patch, place, colour, repeats);
  }

  /** Each triangle starts `step` numbers after the last; in a fan, its first corner is always the first of all. */
  private mesh(points: ArrayLike<number>, color: ColorInput, step: number, fan: boolean): void {
    if (!(points?.length % step === 0))
      throw badArgument('The length of points', `a multiple of ${step}`, points?.length);
    for (let i = 0; i < points.length; i++) if (!Number.isFinite(points[i])) finite(`points[${i}]`, points[i]!);
    const colour = this.colourOf(color);
    for (let at = 0, joined = false; at + 6 <= points.length; at += step) {
      this.polygon.reset();
      this.corner(points[fan ? 0 : at]!, points[fan ? 1 : at + 1]!);
      this.corner(points[at + 2]!, points[at + 3]!);
      this.corner(points[at + 4]!, points[at + 5]!);
      if (!this.inView()) continue;
      this.sink.fill(this.polygon, colour, joined);
      joined = true;
    }
  }
}
