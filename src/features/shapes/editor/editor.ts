import { listen } from '../../../base/element.js';
import { callApp } from '../../../base/errors.js';
import { PLAIN_LOOK } from '../../../core/frame/look.js';
import { distance } from '../../../core/input/taps.js';
import { handlesOf, type EditorLabel, type Handle } from './handles.js';
import { Session } from './session.js';
import { Space } from './space.js';
import { TOOLS, type ShapeTool } from './tools.js';
import { isUnlocked } from '../history/history.js';
import { ShapesLayer } from '../layer/shapesLayer.js';
import { lazyShape } from '../store/lazyShape.js';
import type { Store } from '../store/store.js';
import type { Geometry, Shape, ShapeId, ShapeProperties, ShapesChange } from '../types.js';
import type { Engine } from '../../../core/engine/engine.js';
import { EditorInput } from './editorInput.js';
import { EditorView } from './editorView.js';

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
  /** Takes a length in world units. */
  format: (length: number) => string;
  onSelectionChange?: ((ids: ShapeId[]) => void) | undefined;
  onChange?: ((edit: ShapeEdit) => void) | undefined;
}

/** Wires an editing session to a canvas. Making one has no effects; `mount` starts it. */
export class Editor {
  readonly session: Session;
  private mounted: { container: HTMLElement; view: EditorView } | undefined;
  private input: EditorInput | undefined;
  /** A handle that is to have focus as soon as it exists. */
  private keyToFocus: string | undefined;
  private hasOutlines = false;

  constructor(
    private readonly engine: Engine,
    private readonly store: Store,
    private readonly options: () => EditorOptions,
  ) {
    this.session = new Session(store, {
      layers: () => this.layers,
      space: () => this.space,
      newProperties: () => options().properties,
      canEdit: this.canEdit,
      onSelect: (ids) => {
        if (!options().selection) this.setSelection(ids);
        callApp(options().onSelectionChange, [...ids]);
      },
      onEdit: this.onEdit,
      onHidden: () => this.input?.cancelPress(),
      report: engine.errors.report,
    });
  }

  /** Returns what stops it. */
  mount(container: HTMLElement): () => void {
    const { engine, session } = this;
    const { changes } = this.store;
    this.mounted = { container, view: new EditorView(engine, container, () => this.focusCanvas()) };
    const stops = [
      this.store.subscribe((change) => (session.onStoreChanged(change), this.requestFrame())),
      changes.stepped.subscribe(this.onEdit),
      changes.history.addEditor({ canEdit: this.canEdit, beforeTravel: this.beforeTravel }),
      engine.afterDraw.subscribe(() => this.draw()),
      listen(container, { focusin: () => this.requestFrame(), focusout: () => this.requestFrame() }),
    ];
    session.selection.lookAgain();
    return () => {
      for (const stop of stops) stop();
      container.replaceChildren();
      this.mounted = undefined;
    };
  }

  /** While mounted. Returns what puts the tool down, which drops anything half drawn. */
  takeTool(name: ShapeTool): () => void {
    const { container, view } = this.mounted!;
    const host = {
      session: this.session,
      container,
      buttons: view.buttons,
      handles: () => this.handlesOn(this.session.selection.entries.map(({ geometry }) => geometry)),
      focus: (key?: string) => this.focus(key),
      travel: (direction: 'undo' | 'redo') => void this.travel(direction),
      refresh: () => this.requestFrame(),
    };
    const input = (this.input = new EditorInput(this.engine, host, TOOLS[name](this.session)));
    this.refresh();
    return () => {
      input.stop();
      this.input = undefined;
      this.refresh();
    };
  }

  setSelection(ids: readonly ShapeId[]): void {
    this.session.selection.set(ids);
    this.refresh();
  }

  /** Returns whether there was a step to take. In the middle of a polygon, undoing takes back a corner. */
  travel(direction: 'undo' | 'redo'): boolean {
    return this.beforeTravel(direction) || this.session.travel(direction);
  }

  removeSelected(): void {
    this.input?.cancelPress();
    this.session.removeSelected();
  }

  onLocksChanged(): void {
    this.session.selection.lookAgain();
    this.store.changes.history.changed.emit();
  }

  /** The handles change at once, and the outlines with the next frame. */
  refresh(): void {
    this.showControls(this.session.shown);
    this.requestFrame();
  }

  private readonly canEdit = (slot: number): boolean => {
    const { table } = this.store;
    const { canEdit } = this.options();
    return canEdit ? canEdit(lazyShape(table, slot)) : isUnlocked(table, slot);
  };

  private readonly beforeTravel = (direction: 'undo' | 'redo'): boolean => {
    this.input?.cancelPress();
    this.requestFrame();
    return direction === 'undo' && !!this.input?.tool.stepBack?.();
  };

  private readonly onEdit = (change: ShapesChange): void => {
    const { onChange } = this.options();
    const { history } = this.store;
    if (onChange) callApp(onChange, { ...change, canUndo: history.canUndo, canRedo: history.canRedo });
  };

  private get layers(): ShapesLayer[] {
    return this.engine.scene.layers.filter(
      (layer): layer is ShapesLayer => layer instanceof ShapesLayer && layer.table === this.store.table,
    );
  }

  private get space(): Space {
    const look = this.session.topLayer?.look ?? PLAIN_LOOK;
    return new Space(this.engine.camera.view, this.engine.camera.viewport, look);
  }

  private requestFrame(): void {
    this.engine.loop.request();
  }

  private handlesOn(geometries: readonly Geometry[]): Handle[] {
    if (!this.input?.tool.onPress) return [];
    return handlesOf(geometries, this.space, this.keyToFocus ?? this.mounted?.view.buttons.focusedKey);
  }

  private focus(key: string | undefined): void {
    if (key === undefined) return this.focusCanvas();
    this.keyToFocus = key;
    this.refresh();
  }

  /** A canvas with no keys of its own cannot take focus. */
  focusCanvas(): void {
    const root = this.engine.page?.element;
    (root?.hasAttribute('tabindex') ? root : this.mounted?.container)?.focus({ preventScroll: true });
  }

  private showControls(shown: readonly Geometry[]): void {
    if (!this.mounted) return;
    const { view } = this.mounted;
    const { labels, format } = this.options();
    view.buttons.show(this.handlesOn(shown), labels);
    if (this.keyToFocus) view.buttons.focus(this.keyToFocus);
    // A new corner gets its handle once the screen shows it.
    if (this.keyToFocus === view.buttons.focusedKey || this.session.isSettled) this.keyToFocus = undefined;

    const [from, to] = this.input?.tool.measured ?? [];
    if (!from || !to) return view.showReading(undefined);
    const { space } = this;
    const text = format(distance(from, to) * space.look.scale);
    view.showReading({ text, screen: space.toScreen({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 }) });
  }

  private draw(): void {
    this.session.selection.dropHidden();
    const sketch = this.input?.tool.sketch ?? [];
    const hadOutlines = this.hasOutlines;
    this.hasOutlines = sketch.length + this.session.selection.entries.length > 0;
    if (!this.hasOutlines && !hadOutlines) return;
    const { shown } = this.session;
    this.mounted?.view.drawOutlines([...shown, ...sketch], this.space);
    this.showControls(shown);
  }
}
