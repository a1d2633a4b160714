import type { VersionChange } from '../sources/context.js';

const MOST = 3;
const WITHIN_MS = 60_000;

/** Decides when a layer whose file has changed on its server is opened again. */
export class Reopenings {
  private times: number[] = [];
  private readonly seenVersions = new Set<string>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** Returns whether it is reopened now. A change that is certain, and comes too soon, is put off until its turn. */
  ask({ versions: [old, current], isCertain }: VersionChange, closed: AbortSignal, reopen: () => void): boolean {
    if (closed.aborted) return true;
    const now = Date.now();
    this.times = this.times.filter((time) => now - time < WITHIN_MS);
    // Servers behind one name may each give the same file a version of their own.
    if (this.seenVersions.has(current) && !isCertain) return false;
    if (this.times.length < MOST) {
      this.seenVersions.add(old).add(current);
      this.times.push(now);
      reopen();
      return true;
    }
    if (isCertain) {
      clearTimeout(this.timer);
      const timer = (this.timer = setTimeout(reopen, this.times[0]! + WITHIN_MS - now));
      closed.addEventListener('abort', () => clearTimeout(timer));
    }
    return false;
  }
}
