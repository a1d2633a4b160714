import { listen } from '../../../base/element.js';
import { callApp } from '../../../base/errors.js';
import { PLAIN_LOOK, type Canvas, type Space, type ToolOptions } from '../../../core/contract/index.js';
import { distance } from '../../../geometry/rect.js';
import { isUnlocked } from '../history/history.js';
import { ShapesLayer } from '../layer/shapesLayer.js';
import { lazyShape } from '../store/lazyShape.js';
import type { Store } from '../store/store.js';
import type { Geometry, Shape, ShapeId, ShapeProperties, ShapesChange } from '../types.js';
import { CurrentPage } from './currentPage.js';
import { EditorInput, type InputHost } from './editorInput.js';
import { EditorView } from './editorView.js';
import { handlesOf, type EditorLabel, type Handle } from './handles.js';
import { Projection } from './projection.js';
import { Session } from './session.js';
import { TOOLS, type ShapeTool } from './tools.js';

/** One finished edit, undo or redo. */
export interface ShapeEdit extends ShapesChange {
  canUndo: boolean;
  canRedo: boolean;
}

/** The component's props, checked. */
export interface EditorOptions {
  /** `undefined` leaves the selection to the editor. */
  selection: readonly ShapeId[] | undefined;
  properties: ShapeProperties;
  canEdit: ((shape: Shape) => boolean) | undefined;
  labels: Record<EditorLabel, string>;
  /** The units of the group that the editor is in, or the world's. */
  space: Space;
  /** Takes a length in those units. */
  format: (length: number) => string;
  onSelectionChange?: ((ids: ShapeId[]) => void) | undefined;
  onChange?: ((edit: ShapeEdit) => void) | undefined;
}

const lastPressedOn = /* @__PURE__ */ new WeakMap<Canvas, InputHost['lastPressed']>();

/** Wires an editing session to a canvas. Making one has no effects; `mount` starts it. */
export class Editor {
  readonly session: Session;
  private mounted: { container: HTMLElement; view: EditorView } | undefined;
  private input: EditorInput | undefined;
  /** A handle that is to have focus as soon as it exists. */
  private keyToFocus: string | undefined;
  private hasOutlines = false;
  private readonly currentPage = new CurrentPage(
    () => this.layers,
    () => this.options().space,
    () => this.canvas.camera.view,
  );

  constructor(
    private readonly canvas: Canvas,
    private readonly store: Store,
    private readonly options: () => EditorOptions,
  ) {
    this.session = new Session(store, {
      layers: () => this.currentPage.layers,
      allLayers: () => this.layers,
      projection: () => this.projection,
      staysInSight: (geometry) => this.currentPage.shows(geometry),
      newProperties: () => options().properties,
      canEdit: this.canEdit,
      onSelect: (ids) => {
        if (!options().selection) this.setSelection(ids);
        callApp(options().onSelectionChange, [...ids]);
      },
      onEdit: this.onEdit,
      onHidden: () => this.input?.onCancel(),
      report: canvas.report,
    });
  }

  /** Returns what stops it. */
  mount(container: HTMLElement): () => void {
    const { canvas, session } = this;
    const { changes } = this.store;
    this.mounted = { container, view: new EditorView(container, () => this.focusCanvas()) };
    const stops = [
      this.store.subscribe((change) => (session.onStoreChanged(change), this.canvas.requestFrame())),
      changes.stepped.subscribe(this.onEdit),
      changes.history.addEditor({ canEdit: this.canEdit, beforeTravel: this.beforeTravel }),
      canvas.on('afterDraw', () => this.followFrame()),
      listen(container, {
        focusin: () => this.canvas.requestFrame(),
        focusout: () => this.canvas.requestFrame(),
        click: (event: MouseEvent) => this.onClick(event),
      }),
    ];
    session.selection.lookAgain();
    return () => {
      for (const stop of stops) stop();
      container.replaceChildren();
      this.mounted = undefined;
    };
  }

  /** What `useTool` takes, for one of the editor's tools. */
  inputFor(name: ShapeTool, container: InputHost['container']): EditorInput {
    const host: InputHost = {
      session: this.session,
      container,
      space: () => this.options().space,
      currentPage: this.currentPage,
      handles: () => this.storedHandles,
      handleAt: (target) => this.handleAt(target),
      focus: (key) => this.focus(key),
      keepFocus: (key) => this.keepFocus(key),
      travel: (direction) => this.travel(direction),
      lastPressed: this.lastPressed,
      refresh: () => this.canvas.requestFrame(),
    };
    return new EditorInput(host, TOOLS[name](this.session));
  }

  /** Returns what puts the tool down, which drops anything half drawn. */
  take(input: EditorInput): () => void {
    this.input = input;
    this.refresh();
    return () => {
      input.onCancel();
      if (this.lastPressed.input === input) this.lastPressed.input = undefined;
      this.input = undefined;
      this.refresh();
    };
  }

  /** As a tool's option: draws the outlines of the selection and of what is being drawn, while there are any. */
  get draw(): ToolOptions['draw'] {
    const { session, canvas, mounted } = this;
    const sketch = this.input?.tool.sketch ?? [];
    if (!mounted || !(sketch.length + session.selection.entries.length)) return undefined;
    return (context) =>
      mounted.view.drawOutlines(context, canvas.frame!, [...session.shown, ...sketch], this.projection.look);
  }

  setSelection(ids: readonly ShapeId[]): void {
    const { table } = this.store;
    if (ids.length && !this.input?.tool.sketch) this.currentPage.turnTo(table.rowOf(ids[0]!)?.plane?.page);
    this.session.selection.set(ids);
    this.refresh();
  }

  /** Returns whether there was a step to take. In the middle of a polygon, undoing takes back a corner. */
  travel(direction: 'undo' | 'redo'): boolean {
    return this.beforeTravel(direction) || this.session.travel(direction);
  }

  removeSelected(): void {
    this.input?.onCancel();
    this.session.removeSelected();
  }

  onLocksChanged(): void {
    this.session.selection.lookAgain();
    this.store.changes.history.changed.emit();
  }

  /** The handles change at once, and the outlines with the next frame. */
  refresh(): void {
    this.showControls(this.session.shown);
    this.canvas.requestFrame();
  }

  private readonly canEdit = (slot: number): boolean => {
    const { table } = this.store;
    const { canEdit } = this.options();
    return canEdit ? canEdit(lazyShape(table, slot)) : isUnlocked(table, slot);
  };

  private readonly beforeTravel = (direction: 'undo' | 'redo'): boolean => {
    this.input?.onCancel();
    this.canvas.requestFrame();
    return direction === 'undo' && !!this.input?.tool.stepBack?.();
  };

  private readonly onEdit = (change: ShapesChange): void => {
    const { onChange } = this.options();
    const { history } = this.store;
    if (onChange) callApp(onChange, { ...change, canUndo: history.canUndo, canRedo: history.canRedo });
  };

  private get lastPressed(): InputHost['lastPressed'] {
    return lastPressedOn.get(this.canvas) ?? lastPressedOn.set(this.canvas, {}).get(this.canvas)!;
  }

  private get layers(): ShapesLayer[] {
    return this.canvas.layerKinds.filter(
      (kind): kind is ShapesLayer => kind instanceof ShapesLayer && kind.table === this.store.table,
    );
  }

  private get projection(): Projection {
    const { view, viewport } = this.canvas.camera;
    return new Projection(view, viewport, this.session.topLayer?.look ?? { ...PLAIN_LOOK, ...this.options().space });
  }

  private get storedHandles(): Handle[] {
    return this.handlesOn(this.session.selection.entries.map(({ geometry }) => geometry));
  }

  private handleAt(target: EventTarget | undefined): Handle | undefined {
    const key = this.mounted?.view.buttons.keyOf(target);
    return key === undefined ? undefined : this.storedHandles.find((handle) => handle.key === key);
  }

  /** A click with no count comes from Enter, Space or a screen reader. */
  private onClick(event: MouseEvent): void {
    const handle = event.detail ? undefined : this.handleAt(event.composedPath()[0]);
    if (!handle?.becomes) return;
    this.session.reshape(handle.drag(handle.screen, handle.screen, false));
    this.keepFocus(handle.becomes);
  }

  private keepFocus(key: string | undefined): void {
    const { container } = this.mounted ?? {};
    const active = (container?.getRootNode() as Document | undefined)?.activeElement;
    if (active && (active === this.canvas.root || container!.contains(active))) this.focus(key);
  }

  private handlesOn(geometries: readonly Geometry[]): Handle[] {
    if (!this.input?.tool.onPress) return [];
    return handlesOf(geometries, this.projection, this.keyToFocus ?? this.mounted?.view.buttons.focusedKey);
  }

  private focus(key: string | undefined): void {
    if (key === undefined) return this.focusCanvas();
    this.keyToFocus = key;
    this.refresh();
  }

  /** A canvas with no keys of its own cannot take focus. */
  focusCanvas(): void {
    const root = this.canvas.root;
    (root?.hasAttribute('tabindex') ? root : this.mounted?.container)?.focus({ preventScroll: true });
  }

  private showControls(shown: readonly Geometry[]): void {
    if (!this.mounted) return;
    const { view } = this.mounted;
    const { labels, format, space } = this.options();
    view.buttons.show(this.handlesOn(shown), labels);
    if (this.keyToFocus) view.buttons.focus(this.keyToFocus);
    // A new corner gets its handle once the screen shows it.
    if (this.keyToFocus === view.buttons.focusedKey || this.session.isSettled) this.keyToFocus = undefined;

    const [from, to] = this.input?.tool.measured ?? [];
    if (!from || !to) return view.showReading(undefined);
    const { projection } = this;
    const text = format((distance(from, to) * projection.look.scale) / space.scale);
    view.showReading({ text, screen: projection.toScreen({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }) });
  }

  /** It would otherwise be finished on another page. */
  private dropSketch(input: EditorInput): void {
    input.onCancel();
    input.tool.onKey?.('Escape');
  }

  private followFrame(): void {
    this.session.selection.dropHidden();
    if (this.input?.tool.sketch && this.currentPage.hasGone) this.dropSketch(this.input);
    const hadOutlines = this.hasOutlines;
    this.hasOutlines = !!this.draw;
    if (this.hasOutlines || hadOutlines) this.showControls(this.session.shown);
    if (!this.hasOutlines) this.mounted?.view.forgetAccent();
  }
}
