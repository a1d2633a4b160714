import type { Level } from './tile.js';

/** How far a level may be magnified before the next is loaded: too little to see at rest, more where motion hides it. */
export const SHARP = 1.05;
export const WHILE_ZOOMING = Math.SQRT2;

/** Of the pool, what the visible tiles may take. The rest is for their stand-ins. */
const VISIBLE_SHARE = 0.8;

/** The coarsest level that is sharp enough at `scale` device pixels per source unit. */
export function levelFor(levels: readonly Level[], scale: number, tolerance: number): Level {
  let index = 0;
  while (index < levels.length - 1 && levels[index]!.x.scale * scale > tolerance) index++;
  return levels[index]!;
}

export interface Demand {
  /** The most slots that its visible tiles take, wherever the view is; so the choice holds still during a pan. */
  need: number;
  /** Moves to the next coarser level, if there is one. */
  coarsen(): boolean;
}

/** Coarsens the hungriest layer until all fit the budget. */
export function fitBudget(demands: readonly Demand[], budget: number): void {
  let total = 0;
  for (const demand of demands) total += demand.need;
  if (total <= budget * VISIBLE_SHARE) return;

  const open = [...demands];
  while (total > budget * VISIBLE_SHARE && open.length) {
    const hungriest = open.reduce((a, b) => (b.need > a.need ? b : a));
    total -= hungriest.need;
    if (!hungriest.coarsen()) open.splice(open.indexOf(hungriest), 1);
    total += hungriest.need;
  }
}
