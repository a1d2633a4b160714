import { cleanup, configure } from '@testing-library/react';
import { afterEach, beforeEach } from 'vitest';

/** Keeps what real WebGL last drew, so that a test can read it without asking for another frame. */
export function keepDrawingBuffers({ HTMLCanvasElement: { prototype } }) {
  const getContext = Reflect.get(prototype, 'getContext');
  prototype.getContext = function (kind, options) {
    return getContext.call(this, kind, kind === 'webgl2' ? { ...options, preserveDrawingBuffer: true } : options);
  };
}

keepDrawingBuffers(window);
// With its policy stated, the kit's worker fetches the tiles of the tests' server, as it does those of a page's own.
document.head.append(
  Object.assign(document.createElement('meta'), { name: 'referrer', content: 'strict-origin-when-cross-origin' }),
);
configure({ asyncUtilTimeout: 15_000 });
document.body.style.margin = '0';
// Frames and loads run in real time here, outside any `act`.
beforeEach(() => void (globalThis.IS_REACT_ACT_ENVIRONMENT = false));
afterEach(cleanup);
