import { callApp } from '../../../base/errors.js';
import { localPoint } from '../../../base/localPoint.js';
import { Signal } from '../../../base/signal.js';
import { isInClips } from '../../../geometry/placement.js';
import type { Point } from '../../../geometry/rect.js';
import { screenToWorld } from '../../../geometry/view.js';
import type { PressOwner } from '../handlers.js';
import { CLICKABLE, isWidget, pathWithin } from '../target.js';
import type { Tool, ToolHost } from './tool.js';
import { eventFor, tell, ToolPress } from './toolPress.js';

/** A mouse or pen over the canvas, with no button down. */
export interface Hover {
  screen: Point;
  native: PointerEvent;
  /** The innermost element under it, which the event itself forgets. */
  target?: EventTarget | undefined;
}

const PRESS_OPTIONS = ['claims', 'onDragStart', 'onDrag', 'onDragEnd', 'onTap', 'onDoubleTap'] as const;

/** One that only draws or hears keys leaves presses alone. */
const takesPresses = ({ options }: Tool) =>
  !('draw' in options || 'onKeyDown' in options) || PRESS_OPTIONS.some((name) => options[name]);

const isControl = (element: Element) => element.matches(CLICKABLE) || isWidget(element);

/** Decides who gets a press or a key: a native widget, an element with a grip, a tool, or the camera, in that order. */
export class Arbiter {
  /** The latest press went to an overlay or a tool, so it is no click for a layer. */
  wasClaimed = false;
  hover: Hover | null = null;
  /** The pointer has moved, or the view has moved under it. */
  readonly hovered = new Signal();
  private readonly grips = new Map<Element, Tool>();
  /** From the last to be added. */
  private added: Tool[] = [];
  /** Those that were last told of a hover, and not of its end. */
  private readonly hoveredTools = new Set<Tool>();
  private press: ToolPress | undefined;
  private hoveredPoint: Point | null = null;

  constructor(private readonly host: ToolHost) {}

  /** The cursor that a tool asks for. */
  get cursor(): string | undefined {
    const asks = (tool: Tool) => tool.options.cursor && (!tool.space.clips.length || this.hoveredTools.has(tool));
    return this.tools.find(asks)?.options.cursor;
  }

  /** In the order that they are asked. */
  private get tools(): Tool[] {
    return this.added.toSorted((a, b) => (b.options.priority ?? 0) - (a.options.priority ?? 0));
  }

  /** Returns what removes it. */
  addTool(tool: Tool): () => void {
    this.added = [tool, ...this.added];
    this.host.input.cursorChanged.emit();
    return () => {
      this.added = this.added.filter((other) => other !== tool);
      this.cancelPressOf(tool);
      if (this.hoveredTools.delete(tool)) callApp(tool.options.onHover, null);
      this.host.input.cursorChanged.emit();
    };
  }

  addGrip(element: Element, tool: Tool): () => void {
    this.grips.set(element, tool);
    return () => {
      this.grips.delete(element);
      this.cancelPressOf(tool);
    };
  }

  /** Whether a plain drag may go to something other than the camera. */
  get takesDrags(): boolean {
    return this.grips.size > 0 || this.added.some(takesPresses);
  }

  /** A pointer has moved or let go, or with `null`, left. */
  follow(native: PointerEvent | null): void {
    if (native && !this.added.length && !this.hovered.size) return;
    const root = this.host.input.root!;
    const hovers =
      native && native.pointerType !== 'touch' && !native.buttons && !pathWithin(native, root).some(isControl);
    this.setHover(hovers ? { screen: localPoint(root, native), native, target: native.composedPath()[0] } : null);
  }

  /** Gives a press its owner. With none, it is a widget's or the camera's. */
  claim(native: PointerEvent): PressOwner | undefined {
    this.press = undefined;
    const screen = localPoint(this.host.input.root!, native);
    for (const tool of native.button || this.host.input.isPanKeyHeld ? [] : this.candidatesFor(native, screen)) {
      const event = eventFor(tool, this.host.camera, screen, native);
      const { claims } = tool.options;
      let isClaimed = !claims;
      tell(tool, this.host, claims && (() => (isClaimed = !!claims(event))));
      if (!isClaimed) continue;
      this.press = new ToolPress(tool, event, this.host);
      break;
    }
    this.wasClaimed = !!this.press && !this.press.leavesTaps;
    return this.press;
  }

  /** The tool whose own element an event came from. */
  ownerOf(event: Event): Tool | undefined {
    const path = pathWithin(event, this.host.input.root!);
    return this.added.find(({ options }) => path.some((element) => element === options.handles?.current));
  }

  /** Offers a key to the tools. Returns whether one took it. */
  offerKey(event: KeyboardEvent): boolean {
    const wasPrevented = event.defaultPrevented;
    const owner = this.ownerOf(event);
    return (owner ? [owner] : this.tools).some((tool) => {
      const { onKeyDown } = tool.options;
      let isTaken = false;
      tell(tool, this.host, onKeyDown && (() => (isTaken = onKeyDown(event) === true)));
      return isTaken || (event.defaultPrevented && !wasPrevented);
    });
  }

  /** Called in each frame, once the view has moved. */
  onFrame(deltaMs: number): void {
    this.press?.onFrame(deltaMs, this.host.input.mayMoveView);
    if (!this.hover) return;
    const { x, y } = this.worldAt(this.hover.screen);
    if (x !== this.hoveredPoint?.x || y !== this.hoveredPoint.y) this.setHover(this.hover);
  }

  private cancelPressOf(tool: Tool): void {
    if (this.press?.tool === tool) this.press.onCancel();
  }

  private gripOn(element: Element): Tool | undefined {
    return this.grips.get(element) ?? this.added.find(({ options }) => options.handles?.current === element);
  }

  private candidatesFor(event: PointerEvent, screen: Point): Tool[] {
    const path = pathWithin(event, this.host.input.root!);
    const nearest = path.find((element) => this.gripOn(element) ?? isWidget(element));
    const grip = nearest && this.gripOn(nearest);
    if (grip) return [grip];
    // A button is clicked whatever the tool.
    if (nearest || path.some(isControl)) return [];
    return this.tools.filter((tool) => takesPresses(tool) && isInClips(tool.space.clips, this.worldAt(screen)));
  }

  private setHover(hover: Hover | null): void {
    if (!hover && !this.hover) return;
    const { hoveredTools, host, cursor } = this;
    this.hover = hover;
    this.hoveredPoint = hover && this.worldAt(hover.screen);
    for (const tool of this.tools) {
      const { onHover } = tool.options;
      const isOver = !!hover && isInClips(tool.space.clips, this.worldAt(hover.screen));
      const event = isOver ? eventFor(tool, host.camera, hover.screen, hover.native) : null;
      if (isOver ? hoveredTools.add(tool) : hoveredTools.delete(tool))
        tell(tool, host, onHover && (() => onHover(event)));
    }
    if (cursor !== this.cursor) this.host.input.cursorChanged.emit();
    this.hovered.emit();
  }

  private worldAt(screen: Point): Point {
    const { view, viewport } = this.host.camera;
    return screenToWorld(view, viewport, screen);
  }
}
