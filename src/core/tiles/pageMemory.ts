import { decodedMemory } from '../../base/decodedMemory.js';
import { CELL } from '../../geometry/grid.js';
import type { Size } from '../../geometry/rect.js';
import { BackingStore } from './backingStore.js';
import { DEFAULT_MAX_BYTES } from './pool.js';

/** What the page's budget needs of a canvas. */
interface PoolOwner {
  readonly store: BackingStore;
  readonly target: Size;
  onBudgetChange(): void;
  shrinkPool(): void;
}

/** The most of the page's budget that decoded data may take. The pools come first, so it gets less while they are full. */
const DECODED_SHARE = 0.25;
/** How long a canvas keeps its pool once it is off screen. One that React hides is likely to be back. */
const KEEP_MS = { offScreen: 1000, hiddenByReact: 30_000 };
/** Past this share of the page's budget, sleeping canvases give their pools back at once. */
const SLEEPERS_SHARE = 0.25;

const members = /* @__PURE__ */ new Set<PageMemory>();

const sum = (all: PageMemory[], of: (one: PageMemory) => number) => all.reduce((total, one) => total + of(one), 0);

/** The page's budget is the largest of any canvas's, and no less than the default. Those in use share it by their size. */
export function shareOutMemory(): void {
  const all = [...members];
  const total = all.reduce((most, one) => Math.max(most, one.ownBudget), DEFAULT_MAX_BYTES);
  decodedMemory.room = () => Math.min(total * DECODED_SHARE, total - sum([...members], (one) => one.heldBytes()));
  const asleep = all.filter((one) => !one.isInUse);
  const asleepBytes = () => sum(asleep, (one) => one.heldBytes());
  if (asleepBytes() > total * SLEEPERS_SHARE) for (const one of asleep) one.release();

  // Those whose own budget is less than their share come first, and leave the rest to the others.
  const awake = all
    .filter((one) => one.isInUse)
    .toSorted((a, b) => a.ownBudget / a.weight() - b.ownBudget / b.weight());
  let bytesLeft = total - Math.min(asleepBytes(), total * SLEEPERS_SHARE);
  let weightLeft = sum(awake, (one) => one.weight());
  for (const one of awake) {
    const share = (bytesLeft * one.weight()) / weightLeft;
    bytesLeft -= Math.min(share, one.ownBudget);
    weightLeft -= one.weight();
    one.setShare(share);
  }
}

/** One canvas's part in the budget that all the tiles on a page share. */
export class PageMemory {
  /** It is awake, or React has only just hidden it. */
  isInUse = false;
  ownBudget = DEFAULT_MAX_BYTES;
  private isHiddenByReact = false;
  private cancelRelease: (() => void) | undefined;

  constructor(private readonly canvas: PoolOwner) {}

  setOwnBudget(bytes: number): void {
    this.ownBudget = bytes;
    this.canvas.store.pool.setMaxBytes(bytes);
    shareOutMemory();
  }

  /** As by Suspense or `<Activity>`. */
  setHiddenByReact(hidden: boolean): void {
    this.isHiddenByReact = hidden;
  }

  setAwake(
    isAwake: boolean,
    clock: { setTimeout(work: () => void, ms: number): number; clearTimeout(id: number): void },
  ): void {
    this.cancelRelease?.();
    this.isInUse = isAwake || (this.isHiddenByReact && this.heldBytes() > 0);
    members.add(this);
    if (!isAwake && this.heldBytes()) {
      const timer = clock.setTimeout(
        () => (this.release(), shareOutMemory()),
        KEEP_MS[this.isHiddenByReact ? 'hiddenByReact' : 'offScreen'],
      );
      this.cancelRelease = () => clock.clearTimeout(timer);
    }
    shareOutMemory();
  }

  leave(): void {
    this.cancelRelease?.();
    members.delete(this);
    shareOutMemory();
  }

  heldBytes(): number {
    return this.canvas.store.pool.bytes;
  }

  /** About how many tiles it takes to cover the canvas. */
  weight(): number {
    const { width, height } = this.canvas.target;
    return Math.ceil(width / CELL + 1) * Math.ceil(height / CELL + 1);
  }

  setShare(bytes: number): void {
    if (this.canvas.store.pool.setPageShare(bytes)) this.canvas.onBudgetChange();
  }

  release(): void {
    this.cancelRelease?.();
    this.isInUse = false;
    this.canvas.shrinkPool();
  }
}
