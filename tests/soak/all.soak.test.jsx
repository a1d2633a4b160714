import { expect, inject, onTestFinished, test } from 'vitest';
import { cdp } from 'vitest/browser';
import { seeded } from '../../stories/support/art.ts';
import { frames, sleep } from '../support/mount.jsx';
import { difference, pixelsOf } from '../support/pixels.js';
import { site } from '../support/site.js';
import { firstState, mountApp } from './app.jsx';
import { openLedger } from './ledger.js';
import { createSteps } from './steps.js';

const STEPS = Number(inject('soak').steps);
const SEED = Number(inject('soak').seed);
const STEPS_TO_A_REST = 20;
const PATIENCE_MS = 40_000;
/** What the network's faults may end in. */
const EXPECTED = ['network', 'http', 'decode', 'timeout', 'cors'];

async function heapMiB() {
  // React's development build leaves a measure for each render.
  performance.clearMeasures();
  for (let i = 0; i < 2; i++) await cdp().send('HeapProfiler.collectGarbage');
  return (await cdp().send('Runtime.getHeapUsage')).usedSize / 2 ** 20;
}

async function soon(promise, what) {
  let timer;
  const late = new Promise(
    (_, reject) => (timer = setTimeout(() => reject(new Error(`${what()} hangs.`)), PATIENCE_MS)),
  );
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

test(
  `${STEPS} steps from seed ${SEED}: every rest shows what a fresh mount does, and nothing is left`,
  { timeout: 60_000 + STEPS * 400 },
  async () => {
    const server = await site();
    const random = seeded(SEED);
    const state = firstState(server.url);
    const faults = [];
    const onError = (error) => EXPECTED.includes(error.code) || faults.push(error.message);
    const ledger = openLedger();
    onTestFinished(ledger.close);
    const run = {
      state,
      server,
      exports: [],
      workers: ledger.workers,
      app: mountApp(state, { onError }),
      remount() {
        run.app.unmount();
        run.app = mountApp(state, { onError });
      },
    };
    const nextStep = createSteps(run, random);
    const heaps = [];
    let drawn = 0;

    async function rest(story) {
      const about = () =>
        `${story}, with ${JSON.stringify([{ ...state, hues: 0, sprites: 0, shapes: 0 }, run.app.getView(), run.app.getStats()])}`;
      await server.setRules([]);
      // Once to let the last faults land, and then with everything tried again.
      for (let round = 0; round < 2; round++) {
        dispatchEvent(new Event('online'));
        await soon(run.app.whenIdle(), about);
      }
      for (const outcome of await soon(Promise.all(run.exports.splice(0).map(async (outcome) => outcome)), about))
        if (outcome instanceof Error && outcome.name !== 'AbortError') onError(outcome);
      const { renderer } = run.app.getStats();
      const fresh = mountApp({ ...state, renderer }, { view: run.app.getView(), onError });
      await soon(Promise.all([fresh, run.app].map(async (one) => one.whenIdle())), about);
      const picture = pixelsOf(run.app);
      drawn += picture.data.some(Boolean);
      const { max } = difference(picture, pixelsOf(fresh));
      fresh.unmount();
      expect({ max, faults }, about()).toEqual({ max: 0, faults: [] });
      expect(ledger.count().textures, about()).toBeLessThan(12);
    }

    for (let done = 0; done < STEPS; done += STEPS_TO_A_REST) {
      const names = [];
      for (let i = 0; i < STEPS_TO_A_REST; i++) {
        const { name, step } = nextStep();
        names.push(name);
        await step();
        await frames(Math.floor(random() * 2.5));
      }
      await rest(`After step ${done} and then ${names.join(', ')}`);
      if (done + STEPS_TO_A_REST >= ((heaps.length + 1) * STEPS) / 5) {
        run.app.unmount();
        await sleep(300);
        ledger.count();
        heaps.push(await heapMiB());
        run.app = mountApp(state, { onError });
      }
    }

    // It ends with requests on the wire.
    await server.setRules([{ fault: 'hang' }]);
    state.source = 'dzi-large/p.dzi';
    run.remount();
    await expect.poll(() => server.openRequests()).toBeGreaterThan(0);
    run.app.unmount();
    await sleep(500);
    console.log(
      `Made: ${JSON.stringify(ledger.made)}. Heap at each fifth, MiB: ${heaps.map((heap) => heap.toFixed(2)).join(', ')}.`,
    );
    expect(ledger.count()).toEqual({
      contexts: 0,
      textures: 0,
      bitmaps: 0,
      workers: 0,
      observers: 0,
      listeners: 0,
      timers: 0,
      frames: 0,
    });
    expect(await server.openRequests()).toBe(0);
    expect(Math.min(...Object.values(ledger.made))).toBeGreaterThan(0);
    expect(drawn / (STEPS / STEPS_TO_A_REST)).toBeGreaterThan(0.7);
    // The first fifths load code and let the compiler optimise.
    expect(heaps[4] - heaps[2]).toBeLessThan(1);
  },
);
