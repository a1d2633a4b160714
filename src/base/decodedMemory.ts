/** Something that holds decoded data, such as a raster's values, outside the GPU's pools. */
export interface Holder {
  readonly bytes: number;
  /** What it needs for one view. The largest such need on the page is met even past the budget. */
  readonly leastBytes: number;
  /** When its oldest entry was last used. */
  readonly oldestUse: number;
  dropOldest(): void;
}

/** The holders on this page, and what the page's budget leaves for them together. */
export const decodedMemory = {
  holders: /* @__PURE__ */ new Set<Holder>(),
  room: (): number => 64 * 2 ** 20,
};

export const decodedBytes = (): number => [...decodedMemory.holders].reduce((sum, { bytes }) => sum + bytes, 0);

/** Drops what was used longest ago, whoever holds it, until the rest fits. */
export function trimDecoded(): void {
  const holders = [...decodedMemory.holders];
  const limit = Math.max(decodedMemory.room(), ...holders.map(({ leastBytes }) => leastBytes));
  while (decodedBytes() > limit) holders.reduce((a, b) => (b.oldestUse < a.oldestUse ? b : a)).dropOldest();
}
