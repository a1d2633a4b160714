/**
 * SpriteIds count up from 0 and are never used again; slots close up when removed sprites are swept out. Between sweeps the
 * two differ by a constant, so only the survivors of the last sweep take any storage.
 */
export class SpriteIds {
  /** The survivors' ids by slot, and their slots plus one in a hash table. */
  private kept = new Float64Array(0);
  private table = new Uint32Array(0);
  /** The id of the slot after them. */
  private firstNew = 0;

  get bytes(): number {
    return this.kept.byteLength + this.table.byteLength;
  }

  idAt(slot: number): number {
    return slot < this.kept.length ? this.kept[slot]! : this.firstNew + slot - this.kept.length;
  }

  /** −1 for an id that was swept out. One that was never given out lands past the last slot. */
  slotOf(id: number): number {
    const { kept, table } = this;
    if (!Number.isInteger(id)) return -1;
    if (id >= this.firstNew) return kept.length + id - this.firstNew;
    for (let at = this.home(id); table[at]; at = (at + 1) % table.length)
      if (kept[table[at]! - 1] === id) return table[at]! - 1;
    return -1;
  }

  /** `kept` are the ids of the slots from now on, and `used` is how many slots there were. */
  sweep(kept: Float64Array<ArrayBuffer>, used: number): void {
    this.firstNew = this.idAt(used);
    this.kept = kept;
    const table = (this.table = new Uint32Array(Math.ceil(kept.length * 1.5)));
    kept.forEach((id, slot) => {
      let at = this.home(id);
      while (table[at]) at = (at + 1) % table.length;
      table[at] = slot + 1;
    });
  }

  private home(id: number): number {
    return Math.floor(((Math.imul(id, 0x9e3779b1) >>> 0) / 2 ** 32) * this.table.length);
  }
}
