import type { TiledCanvasError } from '../../../base/errors.js';
import { canDraw } from '../../../base/simulated.js';
import { layerPointOf, ORIGIN, worldRectOf } from '../../../core/frame/pose.js';
import { EVERYTHING, type Box, type Point, type Rect } from '../../../geometry/rect.js';
import type { View } from '../../../geometry/view.js';
import type { LayerHost, Loan, Screen } from '../../../core/scene/layer.js';
import { TiledLayer } from '../../../core/scene/tiledLayer.js';
import type { Table } from '../store/table.js';
import type { Geometry, ShapeId, ShapePlane } from '../types.js';
import { sameValue } from '../values.js';
import { Crowds } from './crowds.js';
import { CROWD_PIXELS, gather, POINT_PIXELS } from './gather.js';
import { Handover } from './handover.js';
import { pickSlot, TOLERANCE } from './pick.js';
import { boxOfOrder, ShapePresenter, type ShapePainter } from './presenter.js';
import { Styles, type StyleProp } from './styles.js';
import { ShapeWorkers } from './workers.js';

/** When a new style changes more shapes than this, all tiles are repainted. */
const MOST_RESTYLED = 256;

/** Shows a table of shapes as painted tiles. It has no edges, and no say in the view's limits. */
export class ShapesLayer extends TiledLayer<ShapePresenter> {
  readonly styles: Styles;
  readonly crowds: Crowds;
  readonly handover = new Handover();
  /** Goes up whenever its style or its plane changes. */
  styleRevision = 0;
  private workers: ShapeWorkers | undefined;
  private stopWatching: (() => void) | undefined;
  private revision = 0;

  constructor(
    readonly table: Table,
    report: (error: TiledCanvasError) => void,
  ) {
    super();
    this.styles = new Styles(table, report);
    this.crowds = new Crowds(table, this.styles);
  }

  override get rectToFit(): Rect | null {
    return this.table.count ? worldRectOf(this.table.bounds(), this.look, ORIGIN) : null;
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
    handover.hold(id, geometry, slot === undefined ? undefined : table.geometryOf(slot), this.revision);
  }

  /** Hands a shape back to the tiles, as the table now has it. */
  letGo(id: ShapeId): void {
    const slot = this.table.ids.slotOf(id);
    if (!this.handover.has(id)) return;
    if (slot !== undefined) this.outdate(this.table.records.boundsOf(slot));
    this.handover.settle(id, slot === undefined ? undefined : this.table.geometryOf(slot), this.revision);
  }

  /** Which of the shapes that are being edited the tiles of the last frame show. */
  reviewed(): Handover {
    if (!this.handover.isEmpty) this.handover.review(this.presenter?.shownTiles ?? []);
    return this.handover;
  }

  /** The id of the smallest shape at a world point. */
  pick(world: Point, view: View, isFinger = false): ShapeId | undefined {
    const { table, styles, look } = this;
    if (!this.shows(world)) return undefined;
    const tolerance = TOLERANCE[isFinger ? 'finger' : 'mouse'];
    const probe = { point: layerPointOf(world, look, ORIGIN), cssPixel: 1 / (view.zoom * look.scale), tolerance };
    const slot = pickSlot(table, (one) => styles.inkAt(one), probe);
    return slot === undefined ? undefined : table.ids.idOf(slot);
  }

  lend(screen: Screen): Loan {
    return {
      presenter: new ShapePresenter(
        this.painterWithout(() => false),
        screen,
      ),
      closed: this.closer.signal,
    };
  }

  override detach(): void {
    super.detach();
    this.stopWatching?.();
    this.workers?.release();
    this.workers = undefined;
    this.handover.clear();
  }

  protected open(host: LayerHost): void {
    const { table, handover } = this;
    // The table may have changed while nothing watched it.
    this.styles.forgetAll();
    this.crowds.forgetAll();
    this.stopWatching = table.touched.subscribe(({ slot, id, before }) => this.onTouched(slot, id, before));
    if (canDraw()) this.workers = new ShapeWorkers();
    const isHeld = (slot: number) => !handover.isEmpty && handover.isHeld(table.ids.idOf(slot));
    this.presenter = new ShapePresenter(this.painterWithout(isHeld), host);
  }

  private painterWithout(isLeftOut: (slot: number) => boolean): ShapePainter {
    return {
      revision: () => this.revision,
      paint: (order, pixelRatio, signal) => {
        const batch = gather(this, boxOfOrder(order), { scale: order.scale, pixelRatio }, isLeftOut);
        return batch && this.workers ? this.workers.paint({ batch, order, pixelRatio }, signal) : [0, 0, 0, 0];
      },
    };
  }

  private onTouched(slot: number, id: ShapeId, before: Box | undefined): void {
    const { styles, handover } = this;
    const { records } = this.table;
    const wasShown = styles.forget(slot);
    if (before && wasShown) this.outdate(before);
    if (records.kinds[slot] && styles.inkAt(slot)) this.outdate(records.boundsOf(slot));
    if (!handover.isHeld(id)) this.letGo(id);
  }

  private outdate(box: Box): void {
    this.revision++;
    // A point may have hidden another, and a speck is spread over its crowd's cell.
    this.presenter?.outdate(box, this.styles.furthestReach + POINT_PIXELS, CROWD_PIXELS + 1);
    this.host?.repainted();
    this.host?.replan();
  }
}
