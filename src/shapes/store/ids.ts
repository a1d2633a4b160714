import type { ShapeId } from '../types.js';

/** Which slot each id has. An id that equals its slot, as those of a million shapes from arrays do, takes no memory. */
export class Ids {
  private readonly slots = new Map<ShapeId, number>();
  private readonly ids = new Map<number, ShapeId>();
  private next = 0;

  constructor(private readonly isLive: (slot: number) => boolean) {}

  slotOf(id: ShapeId): number | undefined {
    if (typeof id === 'number' && this.isLive(id) && !this.ids.has(id)) return id;
    return this.slots.get(id);
  }

  idOf(slot: number): ShapeId {
    return this.ids.get(slot) ?? slot;
  }

  /** A number that no shape has had. */
  fresh(): number {
    while (this.slotOf(this.next) !== undefined) this.next++;
    return this.next;
  }

  /** Keeps `fresh` from giving this id. */
  reserve(id: unknown): void {
    if (typeof id === 'number' && id >= this.next && id < 2 ** 52) this.next = Math.floor(id) + 1;
  }

  set(slot: number, id: ShapeId): void {
    this.reserve(id);
    if (id === slot) return;
    this.slots.set(id, slot);
    this.ids.set(slot, id);
  }

  delete(slot: number): void {
    this.slots.delete(this.idOf(slot));
    this.ids.delete(slot);
  }
}
