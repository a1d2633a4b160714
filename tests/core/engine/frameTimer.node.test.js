import { expect, test } from 'vitest';
import { FrameLoop } from '../../../src/core/engine/frameLoop.ts';
import { FrameTimer } from '../../../src/core/engine/frameTimer.ts';

function timerAfter(intervals) {
  const timer = new FrameTimer();
  let time = 0;
  for (const interval of [0, ...intervals]) timer.record((time += interval), true);
  return timer;
}

function steppedLoop(onFrame) {
  const queue = new Map();
  let now = 0;
  let id = 0;
  const loop = new FrameLoop(onFrame);
  loop.start({
    performance: { now: () => now },
    requestAnimationFrame: (callback) => (queue.set(++id, callback), id),
    cancelAnimationFrame: (old) => queue.delete(old),
  });
  const step = (ms) => {
    now += ms;
    const due = [...queue.values()];
    queue.clear();
    for (const callback of due) callback(now);
  };
  return { loop, queue, step };
}

test.each([
  [57.2, 60],
  [62.9, 60],
  [29, 30],
  [116, 120],
  [56, 56],
  [90, 90],
])('%d frames/s reads as %d', (rate, shown) => {
  expect(timerAfter(Array(40).fill(1000 / rate)).fps()).toBeCloseTo(shown, 6);
});

test('figures cover the last 32 frames only', () => {
  const last = Array.from({ length: 32 }, (_, i) => i + 1);
  const timer = timerAfter([500, 500, ...last]);
  expect(timer.history()).toEqual(last);
  expect(timer.frameMs()).toEqual({ min: 1, median: 16, p95: 31, max: 32 });
});

test('requests coalesce, and the loop stops without them', () => {
  const times = [];
  const { loop, queue, step } = steppedLoop((time) => times.push(time));
  loop.request();
  loop.request();
  step(16);
  expect(queue.size).toBe(0);
  step(16);
  expect(times).toEqual([16]);
});

test('the short gap after a frame that was run early is no frame time', () => {
  const timer = new FrameTimer();
  const { loop, step } = steppedLoop((time, continuous) => timer.record(time, continuous));
  loop.flush();
  for (const ms of [3, 16]) {
    loop.request();
    step(ms);
  }
  expect(timer.history()).toEqual([16]);
});

test('a rest is no slow frame, but a slow frame is', () => {
  const timer = new FrameTimer();
  const { loop, step } = steppedLoop((time, continuous) => timer.record(time, continuous));
  step(16);
  loop.request();
  step(16);
  step(5000);
  loop.request();
  step(16);
  loop.request();
  step(200);
  expect(timer.history()).toEqual([16, 200]);
});
