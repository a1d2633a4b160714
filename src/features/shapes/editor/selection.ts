import { TiledCanvasError } from '../../../base/errors.js';
import { sameKey } from '../../../base/key.js';
import type { ShapesLayer } from '../layer/shapesLayer.js';
import { DEFAULT_STYLE, type ResolvedStyle } from '../layer/shapeStyle.js';
import { SHAPE_LIMITS, written } from '../limits.js';
import type { Table } from '../store/table.js';
import type { Entry, ShapeId } from '../types.js';

/** What a selection needs of the canvas and the app. */
export interface SelectionHost {
  /** The layers that show the store, from the back. In a document, those of the page that is being edited. */
  layers(): ShapesLayer[];
  /** Those of every page. */
  allLayers(): ShapesLayer[];
  canEdit: (slot: number) => boolean;
  onSelect(ids: ShapeId[]): void;
  /** A selected shape has gone out of sight. */
  onHidden(): void;
  report: (error: TiledCanvasError) => void;
}

/** Which shapes are selected. One that is hidden or locked never counts, whatever the app says. */
export class Selection {
  /** As the app or the editor keeps it. */
  private given: readonly ShapeId[] = [];
  /** What was made of that, and how the layers were then. */
  private seen: { layers: unknown[]; entries: Entry[]; hidden: Set<ShapeId> } | undefined;
  private hiddenWhenAsked: ShapeId[] = [];
  private hasHadLayers = false;

  constructor(
    private readonly table: Table,
    private readonly host: SelectionHost,
  ) {}

  /** As they are stored. */
  get entries(): Entry[] {
    return this.look().entries;
  }

  get ids(): ShapeId[] {
    return this.entries.map(({ id }) => id);
  }

  /** Takes the selection that is in force. */
  set(ids: readonly ShapeId[]): void {
    this.given = this.isWithinLimit(ids.length) ? [...new Set(ids)] : [];
    this.lookAgain();
  }

  /** Asks for a selection, which the app may or may not grant. */
  ask(ids: ShapeId[]): void {
    if (!sameKey(ids, this.given) && this.isWithinLimit(ids.length)) this.host.onSelect(ids);
  }

  /** Asks for those of these shapes that can be seen. */
  askForShown(ids: readonly ShapeId[]): void {
    const styleAt = this.shownStyleReader(this.host.allLayers());
    this.ask(ids.filter((id) => this.table.ids.has(id) && styleAt(this.table.ids.slotOf(id)!)));
  }

  /** The shapes, or which of them may be edited, may have changed. */
  lookAgain(): void {
    this.seen = undefined;
  }

  dropRemoved(): void {
    this.ask(this.given.filter((id) => this.table.ids.has(id)));
  }

  /** It asks only once for each set of them, so an app that will not let go is not pestered. */
  dropHidden(): void {
    const { hidden } = this.look();
    if (sameKey([...hidden], this.hiddenWhenAsked)) return;
    this.hiddenWhenAsked = [...hidden];
    if (!hidden.size) return;
    this.host.onHidden();
    this.ask(this.given.filter((id) => !hidden.has(id)));
  }

  /** Gives `null` for a shape that cannot be seen, or may not be edited. */
  styleReader(): (slot: number) => ResolvedStyle | null {
    const styleAt = this.shownStyleReader();
    return (slot) => {
      const resolved = styleAt(slot);
      return resolved && this.host.canEdit(slot) ? resolved : null;
    };
  }

  private shownStyleReader(layers = this.host.layers()): (slot: number) => ResolvedStyle | null {
    this.hasHadLayers ||= layers.length > 0;
    if (!this.hasHadLayers) return () => DEFAULT_STYLE;
    const shown = layers.filter(({ visible }) => visible);
    return (slot) => shown.findLast(({ styles }) => styles.styleAt(slot))?.styles.styleAt(slot) ?? null;
  }

  private look(): NonNullable<Selection['seen']> {
    const { table, host } = this;
    const layers = [...host.layers(), ...host.allLayers()].flatMap((layer) => [
      layer,
      layer.visible,
      layer.styleRevision,
    ]);
    if (this.seen && sameKey(layers, this.seen.layers)) return this.seen;
    const styleAt = this.shownStyleReader();
    const styleOnAnyPage = this.shownStyleReader(host.allLayers());
    const slots = this.given.flatMap((id) => table.ids.slotOf(id) ?? []);
    return (this.seen = {
      layers,
      entries: slots.filter((slot) => styleAt(slot) && host.canEdit(slot)).map((slot) => table.entryAt(slot)),
      hidden: new Set(slots.filter((slot) => !styleOnAnyPage(slot)).map((slot) => table.ids.idOf(slot))),
    });
  }

  private isWithinLimit(count: number): boolean {
    if (count <= SHAPE_LIMITS.selected) return true;
    const problem = `${written(count)} shapes cannot be selected at once. The limit is ${written(SHAPE_LIMITS.selected)}.`;
    this.host.report(new TiledCanvasError('too-large', problem));
    return false;
  }
}
