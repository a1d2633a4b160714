import type { Context2d } from '../../../base/pixels.js';
import { OPERATIONS } from '../../../core/contract/index.js';
import { Matrix } from '../../../geometry/matrix.js';
import { levelAt } from '../atlas/clips.js';
import { withAlpha } from '../colour.js';
import { isShown, placeSprite } from '../field/place.js';
import type { NearSprites } from '../field/selection.js';
import type { SpriteStore } from '../field/store.js';
import type { Stage } from '../stage.js';
import { drawPatch } from './cutOuts.js';

/** A call for each sprite in view. Returns how many. */
export function playField(context: Context2d, store: SpriteStore, { slots, count }: NearSprites, stage: Stage): number {
  const { look } = stage;
  const { width, height } = context.canvas;
  const place = new Matrix();
  let calls = 0;
  context.globalCompositeOperation = OPERATIONS[look.blend];
  context.imageSmoothingEnabled = look.sampling === 'smooth';
  for (let i = 0; i < count; i++) {
    const slot = slots ? slots[i]! : i;
    if (!isShown(store, slot)) continue;
    const frame = store.frame(slot);
    const { scaleX, scaleY } = placeSprite(store, slot, frame, stage, place);
    if (Math.abs(place.e) - scaleX - scaleY > width / 2 || Math.abs(place.f) - scaleX - scaleY > height / 2) continue;
    const patch = levelAt(frame, Math.max(scaleX / frame.box.width, scaleY / frame.box.height));
    const colour = store.looks.words[slot * 4 + 2]!;
    drawPatch(context, store.atlas, patch, place, withAlpha(colour, (colour >>> 24) * look.opacity));
    calls++;
  }
  return calls;
}
