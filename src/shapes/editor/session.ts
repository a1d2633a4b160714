import { orReport } from '../../base/checks.js';
import { TiledCanvasError } from '../../base/errors.js';
import { sameKey } from '../../base/key.js';
import { checkGeometry } from '../geometry/check.js';
import { sameGeometry } from '../geometry/record.js';
import { DEFAULT_INK, type Ink } from '../layer/ink.js';
import type { ShapesLayer } from '../layer/shapesLayer.js';
import { SHAPE_LIMITS, written } from '../limits.js';
import { lazyShape } from '../store/lazyShape.js';
import type { Store } from '../store/store.js';
import type { Entry, Geometry, Shape, ShapeId, ShapeProperties, ShapesChange } from '../types.js';
import { History, type Edit } from './history.js';
import type { Space } from './space.js';

/** What a session needs of the canvas and the app. */
export interface SessionHost {
  /** The layers that show its store, from the back. */
  layers(): ShapesLayer[];
  space(): Space;
  /** For a shape that has just been drawn. */
  newProperties(): ShapeProperties;
  canEdit(shape: Shape): boolean;
  onSelect(ids: ShapeId[]): void;
  onEdit(change: ShapesChange): void;
  report: (error: TiledCanvasError) => void;
}

/** The state of one editor: what is selected, what is being dragged, and what can be undone. */
export class Session {
  readonly history: History;
  private selection: readonly ShapeId[] = [];
  private entries: Entry[] | undefined;
  /** The shapes that a drag has taken out of the tiles, as they now are. */
  private held = new Map<ShapeId, Geometry>();
  /** It is changing the store itself, and will then say what is selected. */
  private isEditing = false;
  private heldFrom: ShapesLayer[] = [];

  constructor(
    readonly store: Store,
    readonly host: SessionHost,
  ) {
    this.history = new History(store.table);
  }

  /** The selected shapes that exist and may be edited, as they are stored. */
  get selected(): Entry[] {
    const { table } = this.store;
    const isEditable = (slot: number | undefined) => slot !== undefined && this.host.canEdit(lazyShape(table, slot));
    return (this.entries ??= this.selection.flatMap((id) =>
      isEditable(table.ids.slotOf(id)) ? table.entryOf(id)! : [],
    ));
  }

  get selectedIds(): ShapeId[] {
    return this.selected.map(({ id }) => id);
  }

  /** The selected shapes as the screen has them in this frame, so that no outline runs ahead of its shape. */
  get shown(): Geometry[] {
    const handover = this.host
      .layers()
      .findLast(({ visible }) => visible)
      ?.reviewed();
    return this.selected.map(({ id, geometry }) => handover?.shown(id) ?? this.held.get(id) ?? geometry);
  }

  /** The screen shows every selected shape as it is stored. */
  get isSettled(): boolean {
    return this.host.layers().every(({ handover }) => handover.isEmpty);
  }

  /** The shapes, or which of them may be edited, may have changed. */
  lookAgain(): void {
    this.entries = undefined;
  }

  onStoreChanged({ removed }: ShapesChange): void {
    this.lookAgain();
    const exists = (id: ShapeId) => this.store.table.ids.slotOf(id) !== undefined;
    if (removed.length && !this.isEditing) this.select(this.selection.filter(exists));
  }

  /** Takes the selection that is in force. `select` only asks for one. */
  setSelection(ids: readonly ShapeId[]): void {
    this.selection = this.isWithinLimit(ids.length) ? [...new Set(ids)] : [];
    this.entries = undefined;
  }

  select(ids: ShapeId[]): void {
    if (!sameKey(ids, this.selection) && this.isWithinLimit(ids.length)) this.host.onSelect(ids);
  }

  /** Gives `null` for a shape that cannot be seen, or may not be edited. */
  inkReader(): (slot: number) => Ink | null {
    const layers = this.host.layers();
    const top = layers.findLast(({ visible }) => visible);
    const inkAt = (slot: number) => (top ? top.styles.inkAt(slot) : layers.length ? null : DEFAULT_INK);
    return (slot) => (this.host.canEdit(lazyShape(this.store.table, slot)) ? inkAt(slot) : null);
  }

  /** Shows shapes like this, with no change to the store, until `finish` or `abandon`. */
  hold(ids: readonly ShapeId[], geometries: readonly Geometry[]): void {
    if (!this.held.size) this.heldFrom = this.host.layers();
    ids.forEach((id, i) => {
      this.held.set(id, geometries[i]!);
      for (const layer of this.heldFrom) layer.hold(id, geometries[i]!);
    });
  }

  /** Stores what is held, as one edit. */
  finish(): void {
    const { table } = this.store;
    const differs = ([id, geometry]: [ShapeId, Geometry]) =>
      !sameGeometry(table.entryOf(id)?.geometry ?? geometry, geometry);
    this.edit(() => ({
      reshape: [...this.held].filter(differs).map(([id, geometry]) => ({ id, geometry: checkGeometry(geometry) })),
    }));
  }

  abandon(): void {
    for (const layer of this.heldFrom) for (const id of this.held.keys()) layer.letGo(id);
    this.held = new Map();
  }

  /** Changes shapes at once. */
  reshape(geometries: readonly Geometry[], ids = this.selectedIds): void {
    this.hold(ids, geometries);
    this.finish();
  }

  create(geometry: Geometry): void {
    const change = this.edit(() => {
      const entry = this.store.entryFor({ ...geometry, properties: this.host.newProperties() });
      this.hold([entry.id], [geometry]);
      return { add: [entry] };
    });
    if (change) this.select(change.added);
    if (change && !this.host.layers().length)
      this.host.report(
        new TiledCanvasError('argument', '<ShapeEditor> needs a <ShapeLayer> of the same shapes, to show them.'),
      );
  }

  removeSelected(): void {
    if (this.edit(() => ({ remove: this.selectedIds }))) this.select([]);
  }

  /** Makes one edit of the app's own changes to the store. */
  record(work: () => void): void {
    this.history.record(work, (change) => this.host.onEdit(change));
  }

  /** Selects what it has brought back or changed. Returns whether there was a step to take. */
  travel(direction: 'undo' | 'redo'): boolean {
    const change = this.editing(() => this.history[direction]());
    if (!change) return false;
    this.host.onEdit(change);
    this.select([...change.added, ...change.updated]);
    return true;
  }

  private edit(make: () => Edit): ShapesChange | undefined {
    const change = orReport(() => this.editing(() => this.history.do(make())), undefined, this.host.report);
    this.abandon();
    if (change) this.host.onEdit(change);
    return change;
  }

  private editing<T>(work: () => T): T {
    this.isEditing = true;
    try {
      return work();
    } finally {
      this.isEditing = false;
    }
  }

  private isWithinLimit(count: number): boolean {
    const problem = `${written(count)} shapes cannot be selected at once. The limit is ${written(SHAPE_LIMITS.selected)}.`;
    if (count > SHAPE_LIMITS.selected) this.host.report(new TiledCanvasError('too-large', problem));
    return count <= SHAPE_LIMITS.selected;
  }
}
