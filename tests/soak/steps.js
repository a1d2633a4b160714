import { frames } from '../support/mount.jsx';
import { CELL, cellRect, LAYERS, SOURCES } from './app.jsx';

const FAULTS = [
  [],
  [],
  [{ chance: 0.3, fault: 'any' }],
  [{ chance: 0.5, delay: 120 }],
  [{ chance: 0.2, fault: 'truncate', match: '_files' }],
  [{ status: 503 }],
];

/** Things that a user, an app, a network, a worker or a GPU may do, each with how often. None waits for what it starts. */
export function createSteps(run, random) {
  const { state, server } = run;
  const between = (from, to) => from + random() * (to - from);
  const whole = (from, to) => Math.floor(between(from, to));
  const pick = (list) => list[whole(0, list.length)];
  const spot = () => ({ clientX: between(0, state.size[0]), clientY: between(0, state.size[1]) });
  const send = (Type, type, init) =>
    run.app.element.dispatchEvent(new Type(type, { bubbles: true, cancelable: true, ...init }));
  const change = (changes) => () => {
    Object.assign(state, changes());
    run.app.render();
  };
  const place = () => ({ x: between(0, 1000), y: between(0, 700), rotation: between(0, 360) });

  async function stroke(fingers) {
    const all = (type) =>
      fingers.forEach((pointerId) => send(PointerEvent, type, { ...spot(), pointerId, pointerType: 'touch' }));
    all('pointerdown');
    for (let moves = whole(1, 3); moves--; await frames()) all('pointermove');
    all(pick(['pointerup', 'pointerup', 'pointercancel']));
  }

  const steps = {
    drag: [10, () => stroke([1])],
    pinch: [4, () => stroke([1, 2])],
    wheel: [
      10,
      () =>
        send(WheelEvent, 'wheel', { ...spot(), deltaY: pick([-100, 100, between(-90, 90)]), ctrlKey: random() < 0.3 }),
    ],
    key: [
      3,
      () =>
        send(KeyboardEvent, 'keydown', { key: pick(['ArrowLeft', 'ArrowDown', '+', '-', 'r', 'Home', 'PageDown']) }),
    ],
    move: [
      10,
      () =>
        run.app.setView(
          { ...place(), rotation: pick([0, 0, 90, 33]), zoom: pick([1, 2 ** between(-2, 2)]) },
          { duration: pick([0, 0, 80]) },
        ),
    ],
    fly: [3, () => void run.app.flyTo({ ...place(), zoom: 2 ** between(-1, 2) }, { duration: 150 })],
    options: [4, change(() => ({ flip: random() < 0.3, keepPrevious: random() < 0.6, hasTool: random() < 0.4 }))],
    placing: [
      5,
      change(() => ({
        placing: {
          rotation: pick([0, 90, 17]),
          flip: random() < 0.3,
          clip: pick([null, { ...place(), width: 400, height: 300 }]),
          inMiniMap: random() < 0.7,
        },
      })),
    ],
    group: [
      4,
      change(() => ({
        group: pick([
          {},
          { x: 200, rotation: pick([90, 20]), scale: 0.8, flip: random() < 0.3 },
          { lazy: true, clip: { x: 0, y: 0, width: 700, height: 500 } },
        ]),
      })),
    ],
    plane: [6, change(() => ({ display: { ...state.display, plane: { z: whole(0, 5) } } }))],
    channels: [
      6,
      change(() => {
        const channels = [0, 1, 2]
          .filter(() => random() < 0.6)
          .map((index) => ({ index, range: pick([undefined, [0, whole(500, 4000)]]) }));
        const colormap = channels.length === 1 ? pick([undefined, 'magma']) : undefined;
        return { display: { ...state.display, channels, colormap, sampling: pick(['smooth', 'pixelated']) } };
      }),
    ],
    workerError: [1, () => pick(run.workers())?.dispatchEvent(new ErrorEvent('error'))],
    fit: [3, () => run.app.fit()],
    resize: [5, change(() => ({ size: [whole(60, 520), whole(60, 380)] }))],
    source: [5, change(() => ({ source: pick(SOURCES) }))],
    layers: [8, change(() => ({ layers: [...new Set(LAYERS.map(() => pick(LAYERS)))].slice(whole(0, 3)) }))],
    props: [8, change(() => ({ opacity: pick([0, 0.3, 1]), rotation: whole(0, 360), slowPaint: random() < 0.4 }))],
    budget: [2, change(() => ({ maxBytes: pick([undefined, 16 * 2 ** 20]) }))],
    renderer: [1, change(() => ({ renderer: pick(['auto', 'auto', 'webgl', 'canvas2d']) }))],
    repaint: [
      10,
      () => {
        const cell = whole(0, CELL.count);
        state.hues[cell] = whole(0, 360);
        run.app.paint.current?.invalidate(random() < 0.2 ? undefined : cellRect(cell));
      },
    ],
    sprites: [
      6,
      () => {
        const { sprites } = state;
        const last = sprites.add({ name: 'f', ...place(), scale: between(0.5, 4) });
        for (let id = last - 60; id < last; id++) if (id < last - 40 || random() < 0.03) sprites.remove(id);
        if (random() < 0.3)
          sprites.setPositions(Float32Array.from({ length: sprites.count * 2 }, () => between(0, 900)));
      },
    ],
    shapes: [
      8,
      () => {
        const { shapes } = state;
        const { x, y, rotation } = place();
        const ids = shapes.ids();
        // Specks in one spot, so that some are summed up as a crowd.
        for (let i = 0; i < 8; i++)
          shapes.add({ type: 'rect', x: between(300, 303), y: between(200, 203), width: 0.2, height: 0.3 });
        shapes.add(
          random() < 0.3
            ? { type: 'point', x, y }
            : { type: 'ellipse', x, y, rotation, width: between(1, 300), height: 80 },
        );
        if (ids.length)
          shapes.update(pick(ids), { type: 'line', points: [place(), place()].map((one) => ({ x: one.x, y: one.y })) });
        for (const id of ids.slice(0, -80)) shapes.remove(id);
      },
    ],
    shapeTool: [
      5,
      change(() => ({ shapeTool: pick([null, null, 'select', 'select', 'rect', 'freehand', 'polygon', 'ruler']) })),
    ],
    undo: [3, () => run.app.editor.current?.[pick(['undo', 'undo', 'redo', 'deleteSelection'])]()],
    network: [4, () => server.setRules(pick(FAULTS))],
    loss: [
      2,
      () => {
        const gl = run.app.getStats().renderer === 'webgl' ? run.app.canvas().getContext('webgl2') : null;
        const extension = gl?.getExtension('WEBGL_lose_context');
        const { canvas } = gl ?? {};
        if (random() < 0.5)
          canvas?.addEventListener(
            'webglcontextlost',
            () => setTimeout(() => canvas.isConnected && extension?.restoreContext()),
            { once: true },
          );
        extension?.loseContext();
      },
    ],
    hide: [
      2,
      async () => {
        const { style } = run.app.container;
        Object.assign(style, pick([{ display: 'none' }, { marginTop: '5000px' }]));
        await frames(whole(1, 4));
        style.cssText = '';
      },
    ],
    export: [1, () => void run.exports.push(run.app.toBlob({ width: 64 }).catch((error) => error))],
    remount: [2, () => run.remount()],
  };
  const bag = Object.entries(steps).flatMap(([name, [weight, step]]) =>
    Array.from({ length: weight }, () => ({ name, step })),
  );
  return () => pick(bag);
}
