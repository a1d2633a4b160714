import { orReport } from '../../../base/checks.js';
import { TiledCanvasError } from '../../../base/errors.js';
import { checkGeometry } from '../geometry/check.js';
import { encode } from '../geometry/record.js';
import type { Gesture } from '../history/gesture.js';
import type { Direction } from '../history/history.js';
import type { ShapesLayer } from '../layer/shapesLayer.js';
import { changedFields, sameRow, withFields } from '../store/fields.js';
import type { Store } from '../store/store.js';
import type { Transactions } from '../store/transactions.js';
import type { Geometry, Row, ShapeId, ShapeProperties, ShapesChange } from '../types.js';
import type { Projection } from './projection.js';
import { Selection, type SelectionHost } from './selection.js';

/** What a session needs of the canvas and the app. */
export interface SessionHost extends SelectionHost {
  projection(): Projection;
  staysInSight(geometry: Geometry): boolean;
  /** For a shape that has just been drawn. */
  newProperties(): ShapeProperties;
  onEdit: (change: ShapesChange) => void;
}

/** What one editor does to its store: it shows shapes while they are dragged, and makes a step of each finished edit. */
export class Session {
  readonly selection: Selection;
  /** The shapes that a drag has taken out of the tiles: as they now are, and as they were stored when it began. */
  private held = new Map<ShapeId, { geometry: Geometry; start: Row | undefined }>();
  private heldFrom: ShapesLayer[] = [];
  /** It is changing the store itself, and will then say what is selected. */
  private isEditing = false;

  constructor(
    readonly store: Store,
    readonly host: SessionHost,
  ) {
    this.selection = new Selection(store.table, host);
  }

  /** The one whose units and plane it draws in. */
  get topLayer(): ShapesLayer | undefined {
    const layers = this.host.layers();
    return layers.findLast(({ visible }) => visible) ?? layers[0];
  }

  /** The selected shapes as the screen has them in this frame, so that no outline runs ahead of its shape. */
  get shown(): Geometry[] {
    const handover = this.topLayer?.reviewed();
    return this.selection.entries.map(
      ({ id, geometry }) => handover?.shown(id) ?? this.held.get(id)?.geometry ?? geometry,
    );
  }

  /** The screen shows every selected shape as it is stored. */
  get isSettled(): boolean {
    return this.host.layers().every(({ handover }) => handover.isEmpty);
  }

  onStoreChanged({ removed }: ShapesChange): void {
    this.selection.lookAgain();
    // The id may come back before the drag ends, on another shape.
    for (const id of removed) if (this.held.has(id)) this.held.get(id)!.start = undefined;
    if (removed.length && !this.isEditing) this.selection.dropRemoved();
  }

  /** Shows shapes like this, with no change to the store, until `finish` or `abandon`. */
  hold(ids: readonly ShapeId[], geometries: readonly Geometry[]): void {
    if (!this.held.size) this.heldFrom = this.host.layers();
    ids.forEach((id, i) => {
      const { start } = this.held.get(id) ?? { start: this.store.table.rowOf(id) };
      this.held.set(id, { geometry: geometries[i]!, start });
      for (const layer of this.heldFrom) layer.hold(id, geometries[i]!);
    });
  }

  /** Stores what is held, as one edit. Only what the drag has changed is written, since others may have changed the rest. */
  finish(gesture?: Gesture): void {
    const { table } = this.store;
    if (![...this.held.values()].every(({ geometry }) => this.host.staysInSight(geometry))) return this.abandon();
    this.makeStep((writer) => {
      for (const [id, { geometry, start }] of this.held) {
        const now = table.rowOf(id);
        if (!start || !now || !this.host.canEdit(table.ids.slotOf(id)!)) continue;
        const row = withFields(now, changedFields(start, { ...start, record: encode(checkGeometry(geometry)) }));
        if (!sameRow(row, now)) writer.put(row);
      }
    }, gesture);
  }

  abandon(): void {
    for (const layer of this.heldFrom) for (const id of this.held.keys()) layer.letGo(id);
    this.held = new Map();
  }

  /** Changes shapes at once. */
  reshape(geometries: readonly Geometry[], ids = this.selection.ids, gesture?: Gesture): void {
    this.hold(ids, geometries);
    this.finish(gesture);
  }

  create(geometry: Geometry): void {
    const { topLayer, host } = this;
    const change = this.makeStep((writer) => {
      const row = this.store.rowFor({ ...geometry, properties: host.newProperties(), plane: topLayer?.styles.plane });
      this.hold([row.id], [geometry]);
      writer.put(row);
    });
    if (change) this.selection.askForShown(change.added);
    if (change && !topLayer)
      host.report(
        new TiledCanvasError('argument', '<ShapeEditor> needs a <ShapeLayer> of the same shapes, to show them.'),
      );
  }

  removeSelected(): void {
    const { ids } = this.selection;
    if (this.makeStep((writer) => ids.forEach((id) => writer.remove(id)))) this.selection.ask([]);
  }

  /** Makes one edit of the app's own changes to the store. */
  edit(work: () => unknown): Promise<void> | undefined {
    return this.store.changes.edit(work, this.host.onEdit);
  }

  /** Selects what it has brought back or changed. Returns whether there was a step to take. */
  travel(direction: Direction): boolean {
    const change = this.editing(() => this.store.changes.travel(direction, { onStep: this.host.onEdit }));
    if (change) this.selection.askForShown([...change.added, ...change.updated]);
    return !!change;
  }

  /** Gives nothing if it has changed nothing. */
  private makeStep(work: (writer: Transactions) => void, gesture?: Gesture): ShapesChange | undefined {
    let made: ShapesChange | undefined;
    const onStep = (change: ShapesChange) => {
      this.abandon();
      this.host.onEdit((made = change));
    };
    orReport(() => this.editing(() => this.store.changes.make(work, { gesture, onStep })), undefined, this.host.report);
    this.abandon();
    return made;
  }

  private editing<T>(work: () => T): T {
    this.isEditing = true;
    try {
      return work();
    } finally {
      this.isEditing = false;
    }
  }
}
