import type { Space, ToolEvent, ToolOptions } from '../../../core/contract/index.js';
import { isInClips, toInner, toOuter } from '../../../geometry/placement.js';
import type { Point } from '../../../geometry/rect.js';
import type { CurrentPage } from './currentPage.js';
import type { EditorTool } from './editorTool.js';
import type { Handle } from './handles.js';
import { editByKey, historyKeyOf } from './keys.js';
import { Session } from './session.js';

/** What the input needs of its editor. */
export interface InputHost {
  session: Session;
  /** Holds the handles' buttons. */
  container: { readonly current: HTMLElement | null };
  /** The units that the editor's events come in. */
  space(): Space;
  currentPage: CurrentPage;
  /** On the shapes as they are stored. */
  handles(): Handle[];
  handleAt(target: EventTarget | undefined): Handle | undefined;
  /** Gives focus to a handle, or else to where keys are heard. */
  focus(key?: string): void;
  /** The same, unless the app has moved focus in answer to an edit, as to a field for its label. */
  keepFocus(key: string | undefined): void;
  /** Returns whether there was a step to take. */
  travel(direction: 'undo' | 'redo'): boolean;
  /** Of the editors on this canvas, the one that was last pressed. */
  lastPressed: { input?: EditorInput | undefined };
  refresh(): void;
}

/** One of the editor's tools, as `useTool` takes it. Making one has no effects. */
export class EditorInput implements ToolOptions {
  readonly cursor: string;
  readonly handles: InputHost['container'];
  /** A press that was cancelled, or that began under another tool, is over as far as this one goes. */
  private press: { handle: Handle | undefined; isDragging: boolean } | undefined;
  private hasJustTapped = false;

  constructor(
    private readonly host: InputHost,
    readonly tool: EditorTool,
  ) {
    this.cursor = tool.cursor;
    this.handles = host.container;
  }

  get leavesDrags(): boolean {
    return !!this.tool.leavesDrags;
  }

  readonly claims = (event: ToolEvent): boolean => {
    const { host } = this;
    const pressed = host.handleAt(event.native.composedPath()[0]);
    const world = toOuter(host.space(), event.world);
    if (!pressed && (!this.tool.sketch || this.tool.measured)) host.currentPage.turnToPoint(world);
    if (!pressed && !isInClips(host.session.host.projection().look.clips, world)) return false;
    const handle = this.tool.onPress?.(this.inShapeUnits(event), host.handles(), pressed);
    this.press = { handle, isDragging: false };
    host.lastPressed.input = this;
    host.focus(handle?.key);
    return true;
  };

  readonly onDrag = (event: ToolEvent): void => {
    if (!this.press) return;
    this.press.isDragging = true;
    this.tool.onDrag?.(this.inShapeUnits(event));
    this.host.refresh();
  };

  readonly onDragEnd = (event: ToolEvent): void => void this.end('onDragEnd', event);

  readonly onTap = (event: ToolEvent): void => void (this.hasJustTapped = this.end('onTap', event));

  readonly onDoubleTap = (event: ToolEvent): void => {
    if (this.hasJustTapped) this.tool.onDoubleTap?.(this.inShapeUnits(event));
  };

  readonly onCancel = (): void => {
    if (!this.press) return;
    this.press = undefined;
    this.tool.onCancel?.();
    this.host.refresh();
  };

  readonly onHover = (event: ToolEvent | null): void => {
    const { tool } = this;
    tool.onHover?.(event && this.inShapeUnits(event));
    if (tool.onHover && tool.sketch) this.host.refresh();
  };

  readonly onKeyDown = (event: KeyboardEvent): boolean => {
    const { host, tool } = this;
    const direction = historyKeyOf(event);
    const handle = host.handleAt(event.composedPath()[0]);
    const { input: lastPressed } = host.lastPressed;
    const isForAnother = !!lastPressed && lastPressed !== this && !handle;
    if (isForAnother || this.press?.isDragging) return false;
    // With nothing to undo, one that is in use keeps the key all the same, or it would undo another editor's work.
    if (direction) return host.travel(direction) || lastPressed === this;
    if (event.ctrlKey || event.metaKey || event.altKey) return false;
    // In a document the page keys scroll, and go from shape to shape only with Shift.
    if (event.key.startsWith('Page') && !event.shiftKey && host.currentPage.isInDocument) return false;
    if (event.key.startsWith('Page') && !tool.sketch && !host.session.selection.ids.length)
      host.currentPage.turnToPoint();
    // In the middle of a polygon, the arrows pan.
    if (!tool.onKey?.(event.key) && (tool.sketch || !editByKey(host.session, event, handle))) return false;
    if (handle?.becomes && event.key.startsWith('Arrow')) host.keepFocus(handle.becomes);
    host.refresh();
    return true;
  };

  /** Returns whether the press was still this tool's. */
  private end(name: 'onDragEnd' | 'onTap', event: ToolEvent): boolean {
    const { press, host } = this;
    if (!press) return false;
    this.press = undefined;
    this.tool[name]?.(this.inShapeUnits(event));
    // The browser has moved focus since the press.
    host.keepFocus(press.handle?.becomes ?? press.handle?.key);
    host.refresh();
    return true;
  }

  /** The layer may have a place of its own, apart from the editor's group. */
  private inShapeUnits(event: ToolEvent): ToolEvent {
    const { look } = this.host.session.host.projection();
    const own = (point: Point) => toInner(look, toOuter(this.host.space(), point));
    return { ...event, world: own(event.world), start: own(event.start) };
  }
}
