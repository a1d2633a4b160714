import { badArgument, show, TiledCanvasError } from '../../../base/errors.js';
import { isId, type ShapeId } from '../types.js';
import { SlotIndex } from './slotIndex.js';

/** Which slot each id has. An id that equals its slot, as those of a million shapes from arrays do, takes no memory. */
export class Ids {
  /** By slot. `undefined` is for the slot's own number, and `null` for a shape that is yet to get an id. */
  private readonly ids: (ShapeId | null | undefined)[] = [];
  private readonly slots = new SlotIndex((slot) => this.ids[slot]!);
  private next = 0;

  constructor(
    private readonly isLive: (slot: number) => boolean,
    readonly createId: (() => ShapeId) | undefined,
  ) {}

  slotOf(id: ShapeId): number | undefined {
    if (typeof id === 'number' && this.isLive(id) && this.ids[id] === undefined) return id;
    return this.slots.get(id);
  }

  has(id: ShapeId): boolean {
    return this.slotOf(id) !== undefined;
  }

  idOf(slot: number): ShapeId {
    return this.ids[slot] ?? slot;
  }

  /** What the app's `createId` gives, or else a number that no shape has had. */
  fresh(): ShapeId {
    if (!this.createId) {
      while (this.has(this.next)) this.next++;
      return this.next;
    }
    const id = this.createId();
    if (!isId(id)) throw badArgument('What createId returns', 'a string or a number', id);
    if (this.has(id)) throw new TiledCanvasError('argument', `createId gave ${show(id)}, which a shape has already.`);
    return id;
  }

  /** Keeps `fresh` from giving this id. */
  reserve(id: unknown): void {
    this.next = numberAfter(this.next, id);
  }

  set(slot: number, id: ShapeId | null): void {
    this.reserve(id);
    if (id !== slot || slot < this.ids.length) this.ids[slot] = id === slot ? undefined : id;
    if (id !== slot && id !== null) this.slots.add(id, slot);
  }

  delete(slot: number): void {
    const id = this.ids[slot];
    if (id === undefined) return;
    if (id !== null) this.slots.delete(id);
    this.ids[slot] = undefined;
  }
}

/** The next number to give out, once `id` has been seen. */
export const numberAfter = (next: number, id: unknown): number =>
  typeof id === 'number' && id >= next && id < 2 ** 52 ? Math.floor(id) + 1 : next;
