import { TiledCanvasError } from '../base/errors.js';
import { pause } from '../base/turns.js';
import { engines, type Engine } from '../core/engine/engine.js';
import type { TiledCanvasHandle } from '../core/engine/handle.js';
import { ACT_FLAG, findAct } from '../core/react/act.js';

/** Runs `work` in `act`. It sets React's flag itself, as Testing Library does, since not every set-up has. */
export async function inAct(work: () => void | Promise<void>): Promise<void> {
  const act = findAct();
  if (!act) return work();
  const before: unknown = Reflect.get(globalThis, ACT_FLAG);
  Reflect.set(globalThis, ACT_FLAG, true);
  try {
    // Work that is done at once gets an `act` that is too, so that no frame runs in the middle of a gesture.
    let pending: unknown;
    const acted = act(() => (pending = work()) as Promise<void>);
    if (pending) await acted;
  } finally {
    Reflect.set(globalThis, ACT_FLAG, before);
  }
}

/** A task at a time, since React holds back renders until an `act` ends, and a controlled view needs them. */
async function waitUntil(isDone: () => boolean): Promise<void> {
  while (!isDone()) await inAct(() => pause());
}

/** Until its sources have opened and a frame has shown them, a canvas has nothing to take hold of. */
export function untilShown(engine: Engine): Promise<void> {
  return engine.awakeDuring(async () => {
    await inAct(() => engine.exportHost.page()?.checkSize());
    await waitUntil(() => !engine.root || !engine.exportHost.scene.opening);
    await inAct(() => engine.runFrameNow());
  });
}

export async function untilIdle(engine: Engine): Promise<void> {
  let idle = false;
  await inAct(
    () =>
      void engine
        .createHandle()
        .whenIdle()
        .then(() => (idle = true)),
  );
  await waitUntil(() => idle);
}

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
