import { callApp } from '../../../base/errors.js';
import { toInner } from '../../../geometry/placement.js';
import { clamp, type Point } from '../../../geometry/rect.js';
import { screenToWorld } from '../../../geometry/view.js';
import { Camera } from '../../camera/camera.js';
import { stepAt } from '../../camera/glide.js';
import type { PressOwner } from '../handlers.js';
import type { Tool, ToolEvent, ToolHost } from './tool.js';

const FIRST_FRAME_MS = 16;
const LONGEST_FRAME_MS = 100;
const EDGE_PIXELS = 24;
/** CSS pixels a millisecond. */
const TOP_SPEED = 0.8;

/** Calls one of a tool's callbacks, which may change what it draws. */
export function tell(tool: Tool, host: ToolHost, callback: (() => unknown) | undefined): void {
  callApp(callback);
  if (callback && tool.options.draw) host.requestFrame();
}

export function eventFor({ space }: Tool, { view, viewport }: Camera, screen: Point, native: PointerEvent): ToolEvent {
  const world = toInner(space, screenToWorld(view, viewport, screen));
  return { world, screen, start: world, native };
}

/** How fast the view should move along one side for a drag at the canvas's edge. */
function edgeSpeed(along: number, pressedAt: number, length: number): number {
  const zone = Math.min(EDGE_PIXELS, length / 8);
  const depth = clamp((along - (length - zone)) / zone, 0, 1) - clamp((zone - along) / zone, 0, 1);
  // A drag that began at the edge scrolls only if it goes further out.
  return depth * (along - pressedAt) > 0 ? depth * TOP_SPEED : 0;
}

/** One press that a tool has claimed, from the press to its end. */
export class ToolPress implements PressOwner {
  private state: 'pressed' | 'dragging' | 'over' = 'pressed';
  private last: ToolEvent;

  constructor(
    readonly tool: Tool,
    private readonly first: ToolEvent,
    private readonly host: ToolHost,
  ) {
    this.last = first;
  }

  get cursor(): string {
    return this.tool.options.cursor ?? 'default';
  }

  get leavesDrags(): boolean {
    return !!this.tool.options.leavesDrags;
  }

  get leavesTaps(): boolean {
    return !!this.tool.options.leavesTaps;
  }

  onDrag(screen: Point, native: PointerEvent): void {
    if (this.state === 'over') return;
    this.last = this.eventAt(screen, native);
    if (this.state === 'pressed') {
      this.state = 'dragging';
      this.tell('onDragStart', this.last);
    }
    if (this.state === 'dragging') this.tell('onDrag', this.last);
    const { x, y } = this.edgeVelocity;
    if (x || y) this.host.requestFrame();
  }

  /** Scrolls at the canvas's edge, and keeps what is held under the pointer when the view has moved. */
  onFrame(deltaMs: number, mayScroll: boolean): void {
    if (this.state !== 'dragging') return;
    const { screen, native, world } = this.last;
    const { x, y } = this.edgeVelocity;
    const ms = Math.min(deltaMs || FIRST_FRAME_MS, LONGEST_FRAME_MS);
    if (mayScroll && (x || y)) this.host.mover.nudge(stepAt(screen, { dx: -x * ms, dy: -y * ms }));
    const event = this.eventAt(screen, native);
    if (event.world.x !== world.x || event.world.y !== world.y) this.tell('onDrag', (this.last = event));
  }

  onDragEnd(screen: Point, native: PointerEvent): void {
    if (this.end()) this.tell('onDragEnd', this.eventAt(screen, native));
  }

  onTap(screen: Point, native: PointerEvent, isDouble: boolean): void {
    if (!this.end()) return;
    const event = this.eventAt(screen, native);
    this.tell('onTap', event);
    if (isDouble) this.tell('onDoubleTap', event);
  }

  onCancel(): void {
    if (this.end()) tell(this.tool, this.host, this.tool.options.onCancel);
  }

  private get edgeVelocity(): Point {
    const [now, first] = [this.last.screen, this.first.screen];
    const { width, height } = this.host.camera.viewport;
    return { x: edgeSpeed(now.x, first.x, width), y: edgeSpeed(now.y, first.y, height) };
  }

  /** Returns whether it was still going on. */
  private end(): boolean {
    const { state } = this;
    this.state = 'over';
    return state !== 'over';
  }

  private tell(name: 'onDragStart' | 'onDrag' | 'onDragEnd' | 'onTap' | 'onDoubleTap', event: ToolEvent): void {
    const callback = this.tool.options[name];
    tell(this.tool, this.host, callback && (() => callback(event)));
  }

  private eventAt(screen: Point, native: PointerEvent): ToolEvent {
    return { ...eventFor(this.tool, this.host.camera, screen, native), start: this.first.start };
  }
}
