import type { ProgramInfo } from 'twgl.js';
import type { WebglTarget } from '../../../core/frame/drawing.js';
import { compileProgram, type Shaders } from '../../../core/render/webgl/program.js';

/** Something on the GPU, and how to free it. */
export interface Resource<T> {
  value: T;
  dispose: () => void;
}

const byTarget = new WeakMap<WebglTarget, Map<object, Resource<unknown> & { users: number }>>();

/** Lends what `create` makes for `key` in this context to any number of layers. It is freed when the last has let go. */
export function borrow<T>(target: WebglTarget, key: object, create: () => Resource<T>): Resource<T> {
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

export function borrowProgram(target: WebglTarget, shaders: Shaders): Resource<ProgramInfo> {
  return borrow(target, shaders, () => {
    const value = compileProgram(target.gl, shaders);
    return { value, dispose: () => target.gl.deleteProgram(value.program) };
  });
}
