import { callApp } from '../../../base/errors.js';
import type { Point } from '../../../geometry/rect.js';
import { screenToWorld } from '../../../geometry/view.js';
import { stepAt } from '../../camera/glide.js';
import type { PressOwner } from '../handlers.js';
import { edgeVelocity } from './edgeScroll.js';
import type { Tool, ToolEvent } from './tool.js';
import type { ToolHost } from './toolHost.js';

const FIRST_FRAME_MS = 16;
const LONGEST_FRAME_MS = 100;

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
    return this.tool().cursor ?? 'default';
  }

  get leavesDrags(): boolean {
    return !!this.tool().leavesDrags;
  }

  get isOver(): boolean {
    return this.state === 'over';
  }

  onDrag(screen: Point, native: PointerEvent): void {
    if (this.isOver) return;
    const event = (this.last = this.eventAt(screen, native));
    if (this.state === 'pressed') {
      this.state = 'dragging';
      callApp(this.tool().onDragStart, event);
    }
    if (!this.isOver) callApp(this.tool().onDrag, event);
    const { x, y } = edgeVelocity(screen, this.first.screen, this.host.camera.viewport);
    if (x || y) this.host.loop.request();
  }

  /** Scrolls at the canvas's edge, and keeps what is held under the pointer when the view has moved. */
  onFrame(deltaMs: number, mayScroll: boolean): void {
    if (this.state !== 'dragging') return;
    const { camera, mover } = this.host;
    const { screen, native, world } = this.last;
    const { x, y } = edgeVelocity(screen, this.first.screen, camera.viewport);
    const ms = Math.min(deltaMs || FIRST_FRAME_MS, LONGEST_FRAME_MS);
    if (mayScroll && (x || y)) mover.nudge(stepAt(screen, { dx: -x * ms, dy: -y * ms }));
    const event = this.eventAt(screen, native);
    if (event.world.x !== world.x || event.world.y !== world.y) callApp(this.tool().onDrag, (this.last = event));
  }

  onDragEnd(screen: Point, native: PointerEvent): void {
    if (this.end()) callApp(this.tool().onDragEnd, this.eventAt(screen, native));
  }

  onTap(screen: Point, native: PointerEvent, isDouble: boolean): void {
    if (!this.end()) return;
    const event = this.eventAt(screen, native);
    callApp(this.tool().onTap, event);
    if (isDouble) callApp(this.tool().onDoubleTap, event);
  }

  onCancel(): void {
    if (this.end()) callApp(this.tool().onCancel);
  }

  /** Returns whether it was still going on. */
  private end(): boolean {
    const { isOver } = this;
    this.state = 'over';
    return !isOver;
  }

  private eventAt(screen: Point, native: PointerEvent): ToolEvent {
    const { view, viewport } = this.host.camera;
    return { world: screenToWorld(view, viewport, screen), screen, start: this.first.start, native };
  }
}
