import type { ToolEvent } from '../../../core/contract/index.js';
import { boxOf, centreOf, distance } from '../../../geometry/rect.js';
import { touches } from '../geometry/hit.js';
import { boundsOf, encode } from '../geometry/record.js';
import { pickSlot, TOLERANCE } from '../layer/pick.js';
import type { BoxGeometry, Geometry, ShapeId } from '../types.js';
import { isCoarse, type EditorTool } from './editorTool.js';
import type { Handle } from './handles.js';
import { boxBetween, minus, moved, turned } from './reshape.js';
import type { Session } from './session.js';

/** How near to a handle's middle a press takes it, in CSS pixels. */
const REACH = { fine: 7, coarse: 20 };

/** The shapes that can be seen and that touch a box, which may be turned. */
export function idsInBox(session: Session, box: BoxGeometry): ShapeId[] {
  const { table } = session.store;
  const styleAt = session.selection.styleReader();
  const { rotation } = box;
  const isInTurnedBox = (slot: number) =>
    !rotation || touches(encode(turned(table.geometryOf(slot), centreOf(box), -rotation)), 0, boxOf(box));
  return table.idsInOrder(
    table.slotsTouching(boundsOf(encode(box))).filter((slot) => styleAt(slot) && isInTurnedBox(slot)),
  );
}

/** Selects by a tap or a box, and moves the selected shapes or their handles by a drag. */
export class SelectTool implements EditorTool {
  readonly cursor = 'default';
  private handle: Handle | undefined;
  /** The shapes that the handle is on, which the selection may no longer be when it is dragged. */
  private handleIds: ShapeId[] = [];
  /** The keys of the handles that the last two taps were on. */
  private tapped: (string | undefined)[] = [];
  private drag: { ids: ShapeId[]; reshape: (event: ToolEvent) => Geometry[] } | 'box' | undefined;
  private box: BoxGeometry | undefined;

  constructor(private readonly session: Session) {}

  get sketch(): Geometry[] | undefined {
    return this.box && [this.box];
  }

  onPress(event: ToolEvent, handles: readonly Handle[], pressed: Handle | undefined): Handle | undefined {
    const gapTo = (handle: Handle) => distance(handle.screen, event.screen);
    const [nearest] = handles.toSorted((a, b) => gapTo(a) - gapTo(b));
    // A small shape would else be all handle, and could not be moved.
    const reach = isCoarse(event.native) && !this.isOnSelection(event) ? REACH.coarse : REACH.fine;
    this.handleIds = this.session.selection.ids;
    return (this.handle = pressed ?? (nearest && gapTo(nearest) <= reach ? nearest : undefined));
  }

  onDrag(event: ToolEvent): void {
    const { session } = this;
    const drag = (this.drag ??= this.startDrag(event));
    if (drag === 'box') this.box = boxBetween('rect', event.start, event.world, session.host.projection().uprightTurn);
    else session.hold(drag.ids, drag.reshape(event));
  }

  onDragEnd(event: ToolEvent): void {
    const { session } = this;
    this.onDrag(event);
    const { box } = this;
    this.drag = this.box = undefined;
    if (!box) return session.finish();
    session.selection.ask([
      ...new Set([...(event.native.shiftKey ? session.selection.ids : []), ...idsInBox(session, box)]),
    ]);
  }

  onTap(event: ToolEvent): void {
    const { session, handle } = this;
    this.tapped = [this.tapped.at(-1), handle?.key];
    if (handle?.becomes) return session.reshape(handle.drag(event.start, event.start, false), this.handleIds);
    if (handle && !event.native.shiftKey) return;
    const id = this.pick(event);
    const kept = event.native.shiftKey ? session.selection.ids : [];
    session.selection.ask(
      id === undefined ? kept : kept.includes(id) ? kept.filter((one) => one !== id) : [...kept, id],
    );
  }

  onDoubleTap(): void {
    const [first, second] = this.tapped;
    if (this.handle?.remove && first === second) this.session.reshape(this.handle.remove(), this.handleIds);
    this.tapped = [];
  }

  onCancel(): void {
    this.drag = this.box = undefined;
    this.session.abandon();
  }

  private startDrag(event: ToolEvent): NonNullable<SelectTool['drag']> {
    const { session, handle } = this;
    if (handle)
      return { ids: this.handleIds, reshape: (now) => handle.drag(now.start, now.world, now.native.shiftKey) };
    const pressed = this.pick(event);
    if (pressed === undefined || event.native.shiftKey) return 'box';
    const entries = this.isOnSelection(event) ? session.selection.entries : [session.store.table.entryOf(pressed)!];
    const ids = entries.map(({ id }) => id);
    session.selection.ask(ids);
    return {
      ids,
      reshape: ({ start, world: point }) => entries.map(({ geometry }) => moved(geometry, minus(point, start))),
    };
  }

  private isOnSelection(event: ToolEvent): boolean {
    return this.pick(event, new Set(this.session.selection.ids)) !== undefined;
  }

  /** At the place of the press. */
  private pick({ start, native }: ToolEvent, among?: Set<ShapeId>): ShapeId | undefined {
    const { table } = this.session.store;
    const styleAt = this.session.selection.styleReader();
    const { cssPixel } = this.session.host.projection();
    const probe = { point: start, cssPixel, tolerance: TOLERANCE[isCoarse(native) ? 'finger' : 'mouse'] };
    const slot = pickSlot(table, (one) => (!among || among.has(table.ids.idOf(one)) ? styleAt(one) : null), probe);
    return slot === undefined ? undefined : table.ids.idOf(slot);
  }
}
