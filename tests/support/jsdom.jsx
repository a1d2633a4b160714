import { act, cleanup } from '@testing-library/react';
import { afterEach, beforeEach, vi } from 'vitest';
import { mount } from './mount.jsx';
import { flatSource } from './sources.js';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;

beforeEach(() => {
  vi.useFakeTimers();
});
afterEach(() => {
  cleanup();
  vi.useRealTimers();
});

/** Lets time pass a frame at a time, with React rendering in between as it would. */
export async function pass(ms) {
  for (let left = ms; left > 0; left -= 16) await act(() => vi.advanceTimersByTimeAsync(Math.min(left, 16)));
}

export const MIDDLE = { x: 2000, y: 2000, zoom: 1, rotation: 0 };

/** A 400×300 canvas on a 4000×4000 source, at rest. */
export async function opened(props) {
  const viewer = mount({ source: flatSource({ width: 4000 }), defaultView: MIDDLE, ...props });
  await pass(100);
  return viewer;
}

/** Dispatches an event at the faked time. Returns it. */
export function fire(target, Type, type, init = {}) {
  const event = new Type(type, { bubbles: true, cancelable: true, ...init });
  Object.defineProperty(event, 'timeStamp', { value: performance.now() });
  // What jsdom's events lack.
  for (const key of ['pointerId', 'pointerType', 'scale', 'rotation']) if (key in init) event[key] = init[key];
  act(() => void target.dispatchEvent(event));
  return event;
}

export const pointer = (target, type, clientX, clientY, init) =>
  fire(target, MouseEvent, `pointer${type}`, { clientX, clientY, pointerId: 1, pointerType: 'mouse', ...init });

/** Drags 100 px to the left in five frames, and lets go after a pause. */
export async function swipe(target, { pause = 0, end = 'up', ...init } = {}) {
  pointer(target, 'down', 200, 150, init);
  for (let i = 1; i <= 5; i++) {
    await pass(16);
    pointer(target, 'move', 200 - 20 * i, 150, init);
  }
  await pass(pause);
  pointer(target, end, 100, 150, init);
}
