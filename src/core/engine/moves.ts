import type { Pace } from '../camera/mover.js';
import { union, type Rect } from '../../geometry/rect.js';
import type { View } from '../../geometry/view.js';
import type { Engine } from './engine.js';

/** A move that is asked for while a picture opens is meant for that picture, so the outgoing one stays as it is. */
function ask(engine: Engine, move: () => void): void {
  if (engine.camera.ready) move();
  else engine.holdingOutgoing(move);
}

export const moveTo = (engine: Engine, view: Partial<View>, pace: Pace): void =>
  ask(engine, () => engine.mover.setView(view, pace));

/** Fits a rectangle or the layers. Where no layer has a size, it fits the overlays and the sprites. */
export function fitContent(engine: Engine, rect: Rect | undefined, padding: number, pace: Pace): void {
  const { camera, scene, overlays, mover } = engine;
  if (rect || camera.bounds || scene.opening) return ask(engine, () => mover.fit(rect, padding, pace));
  const pinned = overlays?.measure();
  const rects = [pinned?.rect, ...scene.layers.map((layer) => (layer.visible ? layer.rectToFit : null))];
  const all = rects.reduce<Rect | null>((sum, one) => (one ? union(sum, one) : sum), null);
  mover.fit(all ?? undefined, padding + (pinned?.padding ?? 0), pace);
}
