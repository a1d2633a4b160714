import type { Engine } from './engine.js';

/** Finds a canvas's engine from its root element or its handle. It is for the testing helpers. */
export const engines = /* @__PURE__ */ new WeakMap<object, Engine>();
