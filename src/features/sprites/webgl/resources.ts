import type { ProgramInfo } from 'twgl.js';
import { compileProgram, type Shaders, type WebglTarget } from '../../../core/contract/index.js';

/** Something on the GPU, and how to free it. */
export interface Resource<T> {
  value: T;
  dispose: () => void;
}

const byTarget = new WeakMap<WebglTarget, Map<unknown, Resource<unknown> & { users: number }>>();

/** Lends what `create` makes for `key` in this context to any number of layers. It is freed when the last has let go. */
export function borrow<T>(target: WebglTarget, key: unknown, create: () => Resource<T>): Resource<T> {
  const shared = byTarget.get(target) ?? byTarget.set(target, new Map()).get(target)!;
  const resource = shared.get(key) ?? shared.set(key, { ...create(), users: 0 }).get(key)!;
  resource.users++;
  return {
    value: resource.value as T,
    dispose() {
      if (--resource.users) return;
      shared.delete(key);
      resource.dispose();
    },
  };
}

/** A player's programs, one for each number of clips. Each is compiled when first needed, and shared with other players. */
export class Programs {
  private readonly borrowed = new Map<number, Resource<ProgramInfo>>();

  constructor(
    private readonly target: WebglTarget,
    private readonly shadersFor: (clips: number) => Shaders,
  ) {}

  get(clips: number): ProgramInfo {
    const { borrowed, target } = this;
    if (!borrowed.has(clips)) {
      const shaders = this.shadersFor(clips);
      const compile = () => {
        const value = compileProgram(target.gl, shaders);
        return { value, dispose: () => target.gl.deleteProgram(value.program) };
      };
      borrowed.set(clips, borrow(target, shaders.vertex + shaders.fragment, compile));
    }
    return borrowed.get(clips)!.value;
  }

  dispose(): void {
    for (const program of this.borrowed.values()) program.dispose();
  }
}
