const fromKit = () => /\/src\//.test(new Error().stack);

/** Notes what is made and not yet freed, without holding on to the rest as a spy would. */
export function openLedger() {
  const live = {
    textures: new Map(),
    bitmaps: new Set(),
    workers: new Set(),
    observers: new Set(),
    listeners: [],
    timers: new Set(),
    frames: new Set(),
  };
  const made = { contexts: 0, bitmaps: 0, workers: 0, observers: 0, listeners: 0, timers: 0, frames: 0 };
  const undo = [];
  const note = (kind, thing) => (made[kind]++, live[kind].add(thing), thing);

  /** `wrapper` gets the original, bound, and then `this` and the arguments. */
  function wrap(owner, name, wrapper) {
    const original = owner[name];
    undo.push(() => (owner[name] = original));
    owner[name] = function (...args) {
      return wrapper((...given) => original.apply(this, given), this ?? window, ...args);
    };
  }

  const GL = WebGL2RenderingContext.prototype;
  wrap(GL, 'createVertexArray', (create, gl) => {
    if (!live.textures.has(gl) && ++made.contexts) live.textures.set(gl, new Set());
    return create();
  });
  wrap(GL, 'createTexture', (create, gl) => {
    const texture = create();
    live.textures.get(gl)?.add(texture);
    return texture;
  });
  wrap(GL, 'deleteTexture', (remove, gl, texture) => (live.textures.get(gl)?.delete(texture), remove(texture)));
  wrap(window, 'createImageBitmap', async (create, _, ...args) => note('bitmaps', await create(...args)));
  // Cut-outs of sprites belong to their atlas, and go with it.
  wrap(OffscreenCanvas.prototype, 'transferToImageBitmap', (take) =>
    new Error().stack.includes('cutOuts') ? take() : note('bitmaps', take()),
  );
  wrap(Worker.prototype, 'addEventListener', (add, worker, type, listener) => {
    if (type === 'message' && note('workers', worker))
      add(type, ({ data }) =>
        data.tiledCanvas.forEach(({ output }) => output instanceof ImageBitmap && note('bitmaps', output)),
      );
    add(type, listener);
  });
  wrap(Worker.prototype, 'terminate', (end, worker) => (live.workers.delete(worker), end()));
  for (const { prototype } of [ResizeObserver, MutationObserver, IntersectionObserver]) {
    wrap(prototype, 'observe', (observe, self, ...args) => (note('observers', self), observe(...args)));
    wrap(prototype, 'disconnect', (stop, self) => (live.observers.delete(self), stop()));
  }
  for (const owner of [window, document, MediaQueryList.prototype]) {
    wrap(owner, 'addEventListener', (add, target, ...args) => {
      if (fromKit() && ++made.listeners) live.listeners.push([target, ...args]);
      add(...args);
    });
    wrap(owner, 'removeEventListener', (remove, target, type, listener, options) => {
      live.listeners = live.listeners.filter((one) => one[0] !== target || one[1] !== type || one[2] !== listener);
      remove(type, listener, options);
    });
  }
  for (const [kind, start, cancel] of [
    ['timers', 'setTimeout', 'clearTimeout'],
    ['frames', 'requestAnimationFrame', 'cancelAnimationFrame'],
  ]) {
    wrap(window, start, (set, _, callback, ...args) => {
      const id = set((...given) => (live[kind].delete(id), callback(...given)), ...args);
      return fromKit() ? note(kind, id) : id;
    });
    wrap(window, cancel, (clear, _, id) => (live[kind].delete(id), clear(id)));
  }

  wrap(window, 'setInterval', (set, _, ...args) => (fromKit() ? note('timers', set(...args)) : set(...args)));
  wrap(window, 'clearInterval', (clear, _, id) => (live.timers.delete(id), clear(id)));

  return {
    made,
    workers: () => [...live.workers],
    /** A lost context has freed its textures, and a closed bitmap has no width. */
    count() {
      for (const [gl, textures] of live.textures) {
        if (gl.isContextLost()) live.textures.delete(gl);
        else for (const texture of textures) if (!gl.isTexture(texture)) textures.delete(texture);
      }
      for (const bitmap of live.bitmaps) if (!bitmap.width) live.bitmaps.delete(bitmap);
      const { textures, ...others } = live;
      return {
        contexts: textures.size,
        textures: [...textures.values()].reduce((sum, { size }) => sum + size, 0),
        ...Object.fromEntries(Object.entries(others).map(([kind, things]) => [kind, things.size ?? things.length])),
      };
    },
    close: () => undo.toReversed().forEach((step) => step()),
  };
}
