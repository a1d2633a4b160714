import { CELL } from '../frame/drawList.js';
import { DEFAULT_MAX_BYTES } from '../tiles/pool.js';
import type { Compositor } from './compositor.js';
import type { Clock } from './frameLoop.js';

/** How long a canvas keeps its pool once it is off screen. One that React hides is likely to be back. */
const KEEP_MS = { offScreen: 1000, hiddenByReact: 30_000 };
/** Past this share of the page's budget, sleeping canvases give their pools back at once. */
const SLEEPERS_SHARE = 0.25;

/** What the page's budget needs to know of a canvas. */
interface Member {
  /** It is awake, or React has only just hidden it. */
  isInUse: boolean;
  ownBudget: number;
  heldBytes(): number;
  /** About how many tiles it takes to cover the canvas. */
  weight(): number;
  setShare(bytes: number): void;
  release(): void;
}

const members = /* @__PURE__ */ new Set<Member>();

const sum = (all: Member[], of: (one: Member) => number) => all.reduce((total, one) => total + of(one), 0);

/** The page's budget is the largest of any canvas's, and no less than the default. Those in use share it by their size. */
export function shareOutMemory(): void {
  const all = [...members];
  const total = all.reduce((most, one) => Math.max(most, one.ownBudget), DEFAULT_MAX_BYTES);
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
export class PageMemory implements Member {
  isInUse = false;
  ownBudget = DEFAULT_MAX_BYTES;
  private isHiddenByReact = false;
  private cancelRelease: (() => void) | undefined;

  constructor(private readonly compositor: Compositor) {}

  setOwnBudget(bytes: number): void {
    this.ownBudget = bytes;
    this.compositor.store.pool.setMaxBytes(bytes);
    shareOutMemory();
  }

  /** As by Suspense or `<Activity>`. */
  setHiddenByReact(hidden: boolean): void {
    this.isHiddenByReact = hidden;
  }

  setAwake(isAwake: boolean, clock: Clock): void {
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
    return this.compositor.store.pool.bytes;
  }

  weight(): number {
    const { width, height } = this.compositor.target;
    return Math.ceil(width / CELL + 1) * Math.ceil(height / CELL + 1);
  }

  setShare(bytes: number): void {
    if (this.compositor.store.pool.setPageShare(bytes)) this.compositor.onBudgetChange();
  }

  release(): void {
    this.cancelRelease?.();
    this.isInUse = false;
    this.compositor.shrinkPool();
  }
}
