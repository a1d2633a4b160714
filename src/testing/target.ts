import { TiledCanvasError } from '../base/errors.js';
import { engines, type Engine } from '../core/engine/engine.js';
import type { TiledCanvasHandle } from '../core/engine/handle.js';

/** A canvas's handle, its element, or an element around or inside it. */
export type Target = TiledCanvasHandle | Element;

export function engineOf(target: Target): Engine | undefined {
  const around: object[] = [];
  const isElement = !!target && 'querySelectorAll' in target;
  for (let at = isElement ? target.parentElement : null; at; at = at.parentElement) around.push(at);
  const candidates = [target, ...around, ...(isElement ? target.querySelectorAll('div') : [])];
  return candidates.map((candidate) => engines.get(candidate)).find((engine) => engine?.root);
}

export function mountedEngineOf(target: Target): Engine {
  const engine = engineOf(target);
  if (!engine)
    throw new TiledCanvasError('argument', 'There is no mounted <TiledCanvas> at, around or inside this target.');
  return engine;
}
