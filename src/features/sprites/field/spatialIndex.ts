import { growTo, noBox, type Box } from '../../../geometry/rect.js';
import { ON_SCREEN, type SpriteStore } from './store.js';

/** A range of `order`, and the box that its positions lie in. */
interface Node extends Box {
  from: number;
  to: number;
  halves?: [Node, Node];
}

const LEAF = 128;
/** A sprite this many times the mean size would widen every search, so it is kept apart. */
const LARGE = 8;
const FEW_LOOSE = 256;

const emptyNode = (from: number): Node => ({ from, to: from, ...noBox() });

/**
 * Finds the sprites near a box. It is a k-d tree over one array of slots, split only where it is searched: so the first
 * search costs a few passes over the field and not a sort. Sprites that change afterwards are kept on a list beside it.
 */
export class SpatialIndex {
  /** Goes up whenever a search might give another answer. */
  version = 0;
  /** Goes up when so much has moved that the tree is dropped. */
  upheavals = 0;
  private order = new Uint32Array(0);
  private root: Node | null = null;
  /** Of the sprites in the tree: in layer units, and in CSS pixels. */
  private reach = [0, 0];
  private large: number[] = [];
  private readonly loose = new Set<number>();
  /** Changes since the last upheaval, while there is no tree. */
  private unseen = 0;

  constructor(private readonly store: SpriteStore) {}

  get built(): boolean {
    return !!this.root;
  }

  moved(slot: number): void {
    this.version++;
    const changes = this.root ? this.loose.add(slot).size : ++this.unseen;
    if (changes > Math.max(this.store.used / 32, FEW_LOOSE)) this.movedAll();
  }

  movedAll(): void {
    this.version++;
    this.upheavals++;
    this.unseen = 0;
    if (this.root) this.loose.clear();
    this.root = null;
  }

  /**
   * Calls `visit` for every sprite that may touch `box`, in no order, with some that do not and some twice. `perPixel`
   * is layer units to a CSS pixel. If that would be more than `most`, it visits none and returns false.
   */
  search(box: Box, perPixel: number, most: number, visit: (slot: number) => void): boolean {
    const { store } = this;
    const root = (this.root ??= this.build());
    const pad = Math.max(this.reach[0]!, this.reach[1]! * perPixel);
    const wide = { left: box.left - pad, top: box.top - pad, right: box.right + pad, bottom: box.bottom + pad };
    const found: Node[] = [];
    let count = 0;
    for (const stack = [root]; stack.length;) {
      const node = stack.pop()!;
      const { left, top, right, bottom, from, to } = node;
      if (left > wide.right || right < wide.left || top > wide.bottom || bottom < wide.top) continue;
      const inside = left >= wide.left && right <= wide.right && top >= wide.top && bottom <= wide.bottom;
      const halves = inside || to - from <= LEAF ? undefined : (node.halves ??= this.split(node));
      if (halves) stack.push(...halves);
      else if (found.push(node) && (count += to - from) > most) return false;
    }
    const near = (slot: number, by: number) => {
      const [x, y] = [store.x(slot), store.y(slot)];
      if (x + by >= box.left && x - by <= box.right && y + by >= box.top && y - by <= box.bottom) visit(slot);
    };
    for (const { from, to } of found) for (let i = from; i < to; i++) near(this.order[i]!, pad);
    for (const apart of [this.large, this.loose])
      for (const slot of apart) near(slot, store.radius(slot) * (store.flags(slot) & ON_SCREEN ? perPixel : 1));
    return true;
  }

  private build(): Node {
    const { store } = this;
    const radii = new Float32Array(store.used);
    const sums = [0, 0];
    const counts = [0, 0];
    const kindOf = (slot: number) => (store.flags(slot) & ON_SCREEN ? 1 : 0);
    for (let slot = 0; slot < store.used; slot++) {
      if (!store.isLive(slot)) continue;
      sums[kindOf(slot)]! += radii[slot] = store.radius(slot) * 1.001;
      counts[kindOf(slot)]!++;
    }
    if (this.order.length !== store.used) this.order = new Uint32Array(store.used);
    const reach = (this.reach = [0, 0]);
    const root = emptyNode(0);
    this.large = [];
    for (let slot = 0; slot < store.used; slot++) {
      if (!store.isLive(slot)) continue;
      const kind = kindOf(slot);
      if (radii[slot]! * counts[kind]! > LARGE * sums[kind]!) {
        this.large.push(slot);
        continue;
      }
      reach[kind] = Math.max(reach[kind]!, radii[slot]!);
      this.order[root.to++] = slot;
      growTo(root, store.x(slot), store.y(slot));
    }
    return root;
  }

  /** Across the middle of its longer side. One whose sprites all lie in one place stays whole. */
  private split(node: Node): [Node, Node] | undefined {
    const { store, order } = this;
    const across = node.right - node.left >= node.bottom - node.top;
    const middle = across ? (node.left + node.right) / 2 : (node.top + node.bottom) / 2;
    const [low, high] = [emptyNode(node.from), emptyNode(node.to)];
    while (low.to < high.from) {
      const slot = order[low.to]!;
      const x = store.x(slot);
      const y = store.y(slot);
      const isLow = (across ? x : y) <= middle;
      growTo(isLow ? low : high, x, y);
      if (isLow) low.to++;
      else {
        order[low.to] = order[--high.from]!;
        order[high.from] = slot;
      }
    }
    return low.to > low.from && high.to > high.from ? [low, high] : undefined;
  }
}
