/** Keeps the most recently used results of some slow work. A failure is not kept, so that a later use tries again. */
export class KeptPromises<Key, Value> {
  private readonly kept = new Map<Key, Promise<Value>>();

  values(): Iterable<Promise<Value>> {
    return this.kept.values();
  }

  /** It then keeps at most `most`. */
  get(key: Key, most: number, make: () => Promise<Value>): Promise<Value> {
    const { kept } = this;
    const value = kept.get(key) ?? make();
    if (!kept.delete(key)) value.catch(() => kept.delete(key));
    if (kept.set(key, value).size > most) kept.delete(kept.keys().next().value!);
    return value;
  }
}
