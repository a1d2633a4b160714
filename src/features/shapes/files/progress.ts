import { callApp } from '../../../base/errors.js';

/** An app may render at each call, so it is told of no step smaller than this. */
const LEAST_STEP = 0.005;

/** Tells an app how much of a piece of work is done, over several parts. It never goes back. */
export class Progress {
  private allotted = 0;
  private told = 0;

  constructor(private readonly onProgress: ((share: number) => void) | undefined) {}

  /** Starts a part that takes this share of what is left. Returns what hears how much of that part is done. */
  next(shareOfRest: number): (share: number) => void {
    const from = this.allotted;
    const to = (this.allotted = 1 - (1 - from) * (1 - shareOfRest));
    return (share) => {
      const done = to - (to - from) * (1 - share);
      if (done >= Math.min(this.told + LEAST_STEP, 1) && done > this.told) callApp(this.onProgress, (this.told = done));
    };
  }
}
