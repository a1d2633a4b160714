import type { ShapeId } from '../types.js';

function hashOf(id: ShapeId): number {
  const text = String(id);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash ^ (hash >>> 15);
}

/**
 * Finds a slot by its id: a hash table in a typed array. With a million string keys, a `Map` holds up the page for 70 ms
 * when it grows, and for as long again in every collection of garbage.
 */
export class SlotIndex {
  /** Two numbers for each place: a slot plus 1, or 0 if the place is free; and its id's hash. At most half are taken. */
  private places = new Int32Array(32);
  private count = 0;

  constructor(private readonly idOf: (slot: number) => ShapeId) {}

  get(id: ShapeId): number | undefined {
    const taken = this.count && this.places[this.find(id)]!;
    return taken ? taken - 1 : undefined;
  }

  /** For an id that it does not have. */
  add(id: ShapeId, slot: number): void {
    const old = this.places;
    if (4 * ++this.count > old.length) {
      this.places = new Int32Array(2 * old.length);
      for (let at = 0; at < old.length; at += 2) if (old[at]) this.put(old[at]!, old[at + 1]!);
    }
    this.put(slot + 1, hashOf(id));
  }

  /** For an id that it has. */
  delete(id: ShapeId): void {
    const { places } = this;
    let at = this.find(id);
    places[at] = 0;
    this.count--;
    // Those behind it may have been pushed past it, so each is put in afresh.
    for (at = this.after(at); places[at]; at = this.after(at)) {
      const taken = places[at]!;
      places[at] = 0;
      this.put(taken, places[at + 1]!);
    }
  }

  /** The id's place, or else a free one. */
  private find(id: ShapeId): number {
    const { places } = this;
    const hash = hashOf(id);
    let at = this.after(2 * hash);
    while (places[at] && (places[at + 1] !== hash || this.idOf(places[at]! - 1) !== id)) at = this.after(at);
    return at;
  }

  private put(taken: number, hash: number): void {
    const { places } = this;
    let at = this.after(2 * hash);
    while (places[at]) at = this.after(at);
    places[at] = taken;
    places[at + 1] = hash;
  }

  private after(at: number): number {
    return (at + 2) & (this.places.length - 1);
  }
}
