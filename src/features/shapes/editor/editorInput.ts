import { listen } from '../../../base/element.js';
import type { EditorTool, Pointer } from './editorTool.js';
import type { HandleButtons } from './handleButtons.js';
import type { Handle } from './handles.js';
import { editByKey, historyKeyOf } from './keys.js';
import type { Session } from './session.js';
import type { Engine } from '../../../core/engine/engine.js';
import type { ToolEvent, ToolOptions } from '../../../core/input/tools/tool.js';

/** What the input needs of its editor. */
export interface InputHost {
  session: Session;
  container: HTMLElement;
  buttons: HandleButtons;
  /** On the shapes as they are stored. */
  handles(): Handle[];
  /** Gives focus to a handle, or else to where keys are heard. */
  focus(key?: string): void;
  travel(direction: 'undo' | 'redo'): void;
  refresh(): void;
}

function pointerOf({ session }: InputHost, { world, start, screen, native }: ToolEvent): Pointer {
  const space = session.host.space();
  const isCoarse = native.pointerType === 'touch' || native.pointerType === 'pen';
  return {
    point: space.fromWorld(world),
    start: space.fromWorld(start),
    screen,
    isShiftHeld: native.shiftKey,
    isCoarse,
  };
}

/** Connects one of the editor's tools to the canvas's pointers and keys. */
export class EditorInput {
  readonly stop: () => void;
  private isDragging = false;
  private pressed: Handle | undefined;
  private readonly options: ToolOptions;
  private readonly current = (): ToolOptions => ({ ...this.options, leavesDrags: this.tool.leavesDrags });

  constructor(
    private readonly engine: Engine,
    private readonly host: InputHost,
    readonly tool: EditorTool,
  ) {
    const { arbiter } = engine;
    const root = engine.page!.element;
    const tell = (name: 'onDrag' | 'onDragEnd' | 'onTap' | 'onDoubleTap') => (event: ToolEvent) => {
      this.isDragging = name === 'onDrag';
      tool[name]?.(pointerOf(host, event));
      // The browser has moved focus since the press.
      if (name === 'onTap' || name === 'onDragEnd') this.focusLater(this.pressed?.becomes ?? this.pressed?.key);
      host.refresh();
    };
    this.options = {
      cursor: tool.cursor,
      claims: (event) => this.claim(event),
      onDrag: tell('onDrag'),
      onDragEnd: tell('onDragEnd'),
      onTap: tell('onTap'),
      onDoubleTap: tell('onDoubleTap'),
      onCancel: () => ((this.isDragging = false), tool.onCancel?.(), host.refresh()),
      onHover(event) {
        tool.onHover?.(event && pointerOf(host, event));
        if (tool.onHover && tool.sketch) host.refresh();
      },
    };
    // A press on a button goes to no tool, unless that is its grip.
    arbiter.grips.set(host.container, this.current);
    const stops = [
      arbiter.addTool(this.current),
      () => void arbiter.grips.delete(host.container),
      // Ahead of the canvas's own keys, so that arrows move what is selected and not the view.
      listen(root, { keydown: (event: KeyboardEvent) => this.onKeyDown(event, root) }, true),
      listen(host.container, { click: (event: MouseEvent) => this.onClick(event) }),
    ];
    this.stop = () => stops.forEach((stop) => stop());
  }

  cancelPress(): void {
    this.engine.arbiter.cancelPressOf(this.current);
  }

  private handleOf(target: EventTarget | undefined): Handle | undefined {
    const key = this.host.buttons.keyOf(target);
    return key === undefined ? undefined : this.host.handles().find((handle) => handle.key === key);
  }

  private claim(event: ToolEvent): boolean {
    const { host } = this;
    this.pressed = this.tool.onPress?.(
      pointerOf(host, event),
      host.handles(),
      this.handleOf(event.native.composedPath()[0]),
    );
    host.focus(this.pressed?.key);
    return true;
  }

  /** Unless the app has moved focus in answer to the edit, as to a field for its label. */
  private focusLater(key: string | undefined): void {
    const { container } = this.host;
    const { activeElement } = container.getRootNode() as Document;
    if (activeElement === this.engine.page?.element || container.contains(activeElement)) this.host.focus(key);
  }

  /** A click with no count comes from Enter, Space or a screen reader. */
  private onClick(event: MouseEvent): void {
    const handle = event.detail ? undefined : this.handleOf(event.composedPath()[0]);
    if (!handle?.becomes) return;
    this.host.session.reshape(handle.drag(handle.screen, handle.screen, false));
    this.focusLater(handle.becomes);
  }

  private onKeyDown(event: KeyboardEvent, root: HTMLElement): void {
    const { host, tool } = this;
    const [target] = event.composedPath();
    if ((target !== root && !host.container.contains(target as Node)) || this.isDragging) return;
    const direction = historyKeyOf(event);
    const handle = this.handleOf(target);
    if (direction) host.travel(direction);
    else if (event.ctrlKey || event.metaKey || event.altKey) return;
    // In the middle of a polygon, the arrows pan.
    else if (!tool.onKey?.(event.key) && (tool.sketch || !editByKey(host.session, event, handle))) return;
    event.preventDefault();
    event.stopPropagation();
    if (handle?.becomes && event.key.startsWith('Arrow')) this.focusLater(handle.becomes);
    host.refresh();
  }
}
