/**
 * Gives elements pointer capture that works for made-up pointers: jsdom has none, and a browser's throws for them.
 * Returns what puts things back as they were.
 */
export function lendPointerCapture({ Element: { prototype } }: typeof globalThis): () => void {
  const holders = new Map<number, Element>();
  const methods = {
    setPointerCapture(this: Element, id: number) {
      holders.set(id, this);
    },
    releasePointerCapture(this: Element, id: number) {
      if (holders.get(id) === this) holders.delete(id);
    },
    hasPointerCapture(this: Element, id: number) {
      return holders.get(id) === this;
    },
  };
  const undo = Object.entries(methods).map(([name, value]) => {
    const old = Object.getOwnPropertyDescriptor(prototype, name);
    // A test's own stand-in, such as a spy, stays.
    if (old && !String(old.value).includes('[native code]')) return () => {};
    Object.defineProperty(prototype, name, { value, configurable: true, writable: true });
    return () => (old ? Object.defineProperty(prototype, name, old) : Reflect.deleteProperty(prototype, name));
  });
  return () => undo.forEach((step) => step());
}
