import { listen } from '../../../base/element.js';
import { callApp } from '../../../base/errors.js';
import { localPoint } from '../../../base/localPoint.js';
import { Signal } from '../../../base/signal.js';
import type { Point } from '../../../geometry/rect.js';
import { screenToWorld } from '../../../geometry/view.js';
import type { PressOwner } from '../handlers.js';
import { watchSpace } from '../space.js';
import { CLICKABLE, isWidget, pathWithin } from '../target.js';
import type { Tool, ToolEvent } from './tool.js';
import type { ToolHost } from './toolHost.js';
import { ToolPress } from './toolPress.js';

/** A mouse or pen over the canvas, with no button down. */
export interface Hover {
  screen: Point;
  native: PointerEvent;
  /** The innermost element under it, which the event itself forgets. */
  target?: EventTarget | undefined;
}

/** Decides who owns a press: a native widget, an overlay that can be dragged, a tool, or the camera, in that order. */
export class Arbiter {
  /** The user may move the view, and may do so by a plain drag. */
  gestures = { enabled: true, drag: true };
  /** Space is held, so a drag pans whatever it is on. */
  isPanKeyHeld = false;
  /** The latest press went to an overlay or a tool, so it is no click for a layer. */
  wasClaimed = false;
  hover: Hover | null = null;
  /** The pointer has moved, or the view has moved under it. */
  readonly hovered = new Signal();
  readonly cursorChanged = new Signal();
  /** The tools that drag overlays, by their elements. */
  readonly grips = new Map<Element, Tool>();
  /** The last to be added is asked first. */
  private readonly tools: Tool[] = [];
  private root: HTMLElement | undefined;
  private press: ToolPress | undefined;
  private toldOf: Point | null = null;

  constructor(private readonly host: ToolHost) {}

  /** The cursor that a tool or Space asks for. */
  get cursor(): string | undefined {
    return this.isPanKeyHeld ? 'grab' : this.tools.findLast((tool) => tool().cursor)?.().cursor;
  }

  /** Returns what removes it. */
  addTool(tool: Tool): () => void {
    this.tools.push(tool);
    this.cursorChanged.emit();
    return () => {
      this.tools.splice(this.tools.indexOf(tool), 1);
      this.cancelPressOf(tool);
      if (this.toldOf) callApp(tool().onHover, null);
      this.cursorChanged.emit();
    };
  }

  cancelPressOf(tool: Tool): void {
    if (this.press?.tool === tool) this.press.onCancel();
  }

  /** Follows hovers and the Space key. Returns what stops that. */
  watch(root: HTMLElement): () => void {
    this.root = root;
    const follow = (native: PointerEvent) => {
      if (!this.tools.length && !this.hovered.size) return;
      const hovers = native.pointerType !== 'touch' && !native.buttons && !pathWithin(native, root).some(isControl);
      this.setHover(hovers ? { screen: localPoint(root, native), native, target: native.composedPath()[0] } : null);
    };
    const stops = [
      listen(root, { pointermove: follow, pointerup: follow, pointerleave: () => this.setHover(null) }),
      watchSpace(
        root,
        () => this.gestures.enabled && (!this.gestures.drag || this.tools.length + this.grips.size > 0),
        (held) => {
          this.isPanKeyHeld = held;
          this.cursorChanged.emit();
        },
      ),
    ];
    return () => {
      for (const stop of stops) stop();
      this.setHover(null);
    };
  }

  /** Gives a press its owner. With none, it is a widget's or the camera's. */
  claim(native: PointerEvent): PressOwner | undefined {
    const candidates = native.button || this.isPanKeyHeld ? [] : this.candidatesFor(native);
    const event = candidates.length ? this.eventOf({ screen: localPoint(this.root!, native), native }) : undefined;
    const tool = event && candidates.find((one) => isClaimedBy(one, event));
    this.wasClaimed = !!tool;
    return (this.press = tool && new ToolPress(tool, event, this.host));
  }

  /** Called in each frame, once the view has moved. */
  onFrame(deltaMs: number): void {
    this.press?.onFrame(deltaMs, this.gestures.enabled);
    if (!this.hover) return;
    const { world } = this.eventOf(this.hover);
    if (world.x !== this.toldOf?.x || world.y !== this.toldOf.y) this.setHover(this.hover);
  }

  private candidatesFor(event: PointerEvent): Tool[] {
    const path = pathWithin(event, this.root!);
    const nearest = path.find((element) => this.grips.has(element) || isWidget(element));
    const grip = nearest && this.grips.get(nearest);
    if (grip) return [grip];
    // A button is clicked whatever the tool.
    return nearest || path.some(isControl) ? [] : this.tools.toReversed();
  }

  private setHover(hover: Hover | null): void {
    if (!hover && !this.hover) return;
    this.hover = hover;
    const event = hover && this.eventOf(hover);
    this.toldOf = event && event.world;
    for (const tool of this.tools.slice()) callApp(tool().onHover, event);
    this.hovered.emit();
  }

  private eventOf({ screen, native }: Hover): ToolEvent {
    const { view, viewport } = this.host.camera;
    const world = screenToWorld(view, viewport, screen);
    return { world, screen, start: world, native };
  }
}

const isControl = (element: Element) => element.matches(CLICKABLE) || isWidget(element);

function isClaimedBy(tool: Tool, event: ToolEvent): boolean {
  const { claims } = tool();
  let claimed = !claims;
  callApp(claims && (() => (claimed = !!claims(event))));
  return claimed;
}
