import type { TiledCanvasError } from '../../../base/errors.js';
import type { Painted, Painter, PaintOrder } from '../../../base/paintTile.js';
import { Workers } from '../../../base/workers/workers.js';
import {
  isVisible,
  paintedTiles,
  PLAIN_LOOK,
  type Content,
  type LayerHost,
  type LayerKind,
  type Look,
  type ShownTiles,
} from '../../../core/contract/index.js';
import { CELL, cellBox } from '../../../geometry/grid.js';
import { EVERYTHING, type Box } from '../../../geometry/rect.js';
import type { Table } from '../store/table.js';
import type { Geometry, ShapeId, ShapePlane } from '../types.js';
import { sameValue } from '../values.js';
import { Crowds } from './crowds.js';
import { CROWD_PIXELS, gather, POINT_PIXELS } from './gather.js';
import { Handover } from './handover.js';
import { createShapeJobs } from './jobs.js';
import { pickSlot, TOLERANCE } from './pick.js';
import { Styles, type StyleProp } from './styles.js';
// oxlint-disable-next-line import/default -- the build makes this export
import script from './worker.ts?script';

/** When a new style changes more shapes than this, all tiles are repainted. */
const MOST_RESTYLED = 256;
const PAINTERS = { name: 'shapes', script, createJobs: createShapeJobs };
const CLEAR = [0, 0, 0, 0] as const;

/** Shows a table of shapes as painted tiles. It has no edges, and no say in the view's limits. */
export class ShapesLayer implements LayerKind<ShapeId> {
  readonly name = 'The shapes';
  readonly styles: Styles;
  readonly crowds: Crowds;
  readonly handover = new Handover();
  /** Goes up whenever its style or its plane changes. */
  styleRevision = 0;
  look = PLAIN_LOOK;
  private host: LayerHost | undefined;

  constructor(
    readonly table: Table,
    report: (error: TiledCanvasError) => void,
  ) {
    this.styles = new Styles(table, report);
    this.crowds = new Crowds(table, this.styles);
  }

  get visible(): boolean {
    return isVisible(this.look);
  }

  /** Its tiles on the canvas, while it is open. */
  get tiles(): ShownTiles | undefined {
    return this.host?.tiles;
  }

  onLook(look: Look): void {
    this.look = look;
  }

  /** Repaints only the shapes that it gives another look. */
  setStyle(style: StyleProp): void {
    const changed = this.styles.set(style, MOST_RESTYLED);
    this.styleRevision++;
    if (changed.length) this.crowds.forgetAll();
    if (changed === 'all') this.outdate(EVERYTHING);
    else for (const slot of changed) this.outdate(this.table.records.boundsOf(slot));
  }

  setPlane(plane: ShapePlane | undefined): void {
    if (sameValue(plane, this.styles.plane)) return;
    this.styles.plane = plane;
    this.styles.forgetAll();
    this.styleRevision++;
    this.crowds.forgetAll();
    this.outdate(EVERYTHING);
  }

  /** Draws a shape live, like this, until it is let go. It need not be in the table yet. */
  hold(id: ShapeId, geometry: Geometry): void {
    const { table, handover } = this;
    const slot = handover.isHeld(id) ? undefined : table.ids.slotOf(id);
    if (slot !== undefined) this.outdate(table.records.boundsOf(slot));
    handover.hold(id, geometry, slot === undefined ? undefined : table.geometryOf(slot), this.tiles?.revision ?? 0);
  }

  /** Hands a shape back to the tiles, as the table now has it. */
  letGo(id: ShapeId): void {
    const slot = this.table.ids.slotOf(id);
    if (!this.handover.has(id)) return;
    if (slot !== undefined) this.outdate(this.table.records.boundsOf(slot));
    this.handover.settle(id, slot === undefined ? undefined : this.table.geometryOf(slot), this.tiles?.revision ?? 0);
  }

  /** The handover, brought up to date with the tiles that the last frame drew. */
  reviewed(): Handover {
    if (!this.handover.isEmpty) this.handover.review(this.tiles?.drawn() ?? []);
    return this.handover;
  }

  open(host: LayerHost): Content<ShapeId> {
    const { table, handover, styles } = this;
    const workers = new Workers();
    // The table may have changed while nothing watched it.
    styles.forgetAll();
    this.crowds.forgetAll();
    const stopWatching = table.touched.subscribe(({ slot, id, before }) => this.onTouched(slot, id, before));
    host.signal.addEventListener('abort', () => (stopWatching(), workers.release(), handover.clear()));
    workers.warmUp(PAINTERS);
    this.host = host;

    const isHeld = (slot: number) => !handover.isEmpty && handover.isHeld(table.ids.idOf(slot));
    return {
      get boxToFit() {
        return table.count ? table.bounds() : undefined;
      },
      present: ({ isLive }) => {
        const painter: Painter = (order, signal) => this.paint(workers, order, isLive ? isHeld : () => false, signal);
        return paintedTiles({ extent: EVERYTHING, swap: 'together', usesCssPixels: true, painter: () => painter });
      },
      pick({ point, cssPixel, isFinger }) {
        const tolerance = TOLERANCE[isFinger ? 'finger' : 'mouse'];
        const slot = pickSlot(table, (one) => styles.styleAt(one), { point, cssPixel, tolerance });
        return slot === undefined ? undefined : table.ids.idOf(slot);
      },
    };
  }

  private paint(
    workers: Workers,
    order: PaintOrder,
    isLeftOut: (slot: number) => boolean,
    signal: AbortSignal,
  ): Painted | Promise<Painted> {
    const gatherNow = () => gather(this, cellBox(order.column, order.row, CELL / order.scale), order, isLeftOut);
    const first = gatherNow();
    if (!first) return CLEAR;
    // A batch goes with its worker, so a second try gathers it again.
    let tries = 0;
    const job = async () => ({ order, batch: tries++ ? gatherNow() : first });
    return workers.run(PAINTERS, 'tile', job, {
      signal,
      // Tiles differ a thousandfold in their work.
      cost: ({ batch }) => (batch ? batch.shapes.length + batch.specks.length : 1),
      handOver: ({ batch }) => (batch ? [batch.shapes.buffer, batch.specks.buffer] : []),
    });
  }

  private onTouched(slot: number, id: ShapeId, before: Box | undefined): void {
    const { styles, handover } = this;
    const { records } = this.table;
    const wasShown = styles.forget(slot);
    if (before && wasShown) this.outdate(before);
    if (records.kinds[slot] && styles.styleAt(slot)) this.outdate(records.boundsOf(slot));
    if (!handover.isHeld(id)) this.letGo(id);
  }

  private outdate(box: Box): void {
    // A point may have hidden another, and a speck is spread over its crowd's cell.
    this.host?.changed(box, { cssPixels: this.styles.furthestReach + POINT_PIXELS, pixels: CROWD_PIXELS + 1 });
  }
}
