import { Matrix } from '../../../geometry/matrix.js';
import type { Point } from '../../../geometry/rect.js';
import type { ClipFrame } from '../atlas/clips.js';
import type { Stage } from '../stage.js';
import type { Field } from './field.js';
import { ON_SCREEN, OWN_ANCHOR, type SpriteStore } from './store.js';

/** Sets `into` to take the unit square to where a sprite is drawn: in device pixels from the centre, along the world's directions. */
export function placeSprite(store: SpriteStore, slot: number, frame: ClipFrame, stage: Stage, into: Matrix): Matrix {
  const { box, size, pivot } = frame;
  const flags = store.flags(slot);
  const unit = flags & ON_SCREEN ? stage.pixel : stage.scale;
  const scaleX = store.looks.floats[slot * 4]! * unit;
  const scaleY = store.looks.floats[slot * 4 + 1]! * unit;
  const left = box.x + (flags & OWN_ANCHOR ? (pivot.x - store.anchor(slot, 0)) * size.width : 0);
  const top = box.y + (flags & OWN_ANCHOR ? (pivot.y - store.anchor(slot, 1)) * size.height : 0);
  const { a, b, c, d } = stage.frame.turn;
  into
    .copy(stage.toWorld)
    .transform(1, 0, 0, 1, (store.x(slot) - stage.x) * stage.scale, (store.y(slot) - stage.y) * stage.scale);
  // A marker is turned back by as much as the view will turn it.
  if (flags & ON_SCREEN) into.set(a, c, b, d, into.e, into.f);
  return into
    .rotate(store.degrees(slot))
    .transform(box.width * scaleX, 0, 0, box.height * scaleY, left * scaleX, top * scaleY);
}

export const isShown = (store: SpriteStore, slot: number): boolean =>
  store.isLive(slot) && store.looks.words[slot * 4 + 2]! > 0xffffff;

const matrix = /* @__PURE__ */ new Matrix();

/** The id of the topmost sprite whose trimmed rectangle holds a point of the layer. */
export function pickSprite(
  { store, index, ids }: Field,
  stage: Stage,
  { x, y }: Point,
  settled: boolean,
): number | undefined {
  const { x: atX, y: atY } = stage.toWorld.apply((x - stage.x) * stage.scale, (y - stage.y) * stage.scale);
  let top = -1;
  const test = (slot: number) => {
    if (slot <= top || !isShown(store, slot)) return;
    const { a, b, c, d, e, f } = placeSprite(store, slot, store.frame(slot), stage, matrix);
    const u = (d * (atX - e) - c * (atY - f)) / (a * d - b * c);
    const v = (a * (atY - f) - b * (atX - e)) / (a * d - b * c);
    if (u >= 0 && u < 1 && v >= 0 && v < 1) top = slot;
  };
  if (settled) index.search({ left: x, top: y, right: x, bottom: y }, stage.perPixel, Infinity, test);
  else {
    // For a field on the move, one pass costs less than a tree that the next frame would drop.
    const widest = store.atlas.reach;
    const { floats } = store.looks;
    for (let slot = store.used - 1; slot > top; slot--) {
      const scale = Math.abs(floats[slot * 4]!) + Math.abs(floats[slot * 4 + 1]!);
      const flags = store.flags(slot);
      const reach = widest * scale * (flags & ON_SCREEN ? stage.perPixel : 1) * (flags & OWN_ANCHOR ? 10 : 1);
      if (Math.abs(store.x(slot) - x) <= reach && Math.abs(store.y(slot) - y) <= reach) test(slot);
    }
  }
  return top < 0 ? undefined : ids.idAt(top);
}
