import * as React from 'react';
import { windowOf } from '../base/element.js';
import { assumedSize, pause } from '../base/simulated.js';
import type { Point } from '../geometry/rect.js';
import { engineOf, mountedEngineOf, type Target } from './target.js';

// Each helper sends the events that a user's hand would, and resolves once the view has come to rest.
// Points are CSS pixels from the element's top left.

export interface DragOptions {
  /** How far to move. */
  dx?: number | undefined;
  dy?: number | undefined;
  /** @default the centre */
  from?: Point | undefined;
  /** Let go while still moving, so that it glides on. @default false */
  fling?: boolean | undefined;
  /** @default 'mouse' */
  pointerType?: 'mouse' | 'touch' | 'pen' | undefined;
}

export interface WheelOptions extends Pick<
  WheelEventInit,
  'deltaX' | 'deltaY' | 'deltaMode' | 'ctrlKey' | 'metaKey' | 'shiftKey'
> {
  /** @default the centre */
  at?: Point | undefined;
}

export interface PinchOptions {
  /** How much the fingers spread. @default 1 */
  scale?: number | undefined;
  /** Degrees clockwise. @default 0 */
  rotation?: number | undefined;
  /** @default the centre */
  at?: Point | undefined;
}

const STEPS = 8;
const STEP_MS = 16;

// Events carry their own times, so a gesture takes no real time and works under fake timers.
let time = 0;

function handOn(target: Target) {
  const engine = engineOf(target);
  const root = engine?.page?.element;
  // An element inside the canvas gets the events itself. One with no canvas may use `usePointerPan`.
  const element =
    'contains' in target && !(root && target.contains(root)) ? target : mountedEngineOf(target).page!.element;
  const box = element.getBoundingClientRect();
  const size = element === root ? engine!.camera.viewport : box.width ? box : assumedSize(element as HTMLElement);
  const win = windowOf(element);
  time = Math.max(time, win.performance.now()) + 1000;

  async function send(type: string, { x, y }: Point, fields: object) {
    const Kind = type === 'wheel' ? win.WheelEvent : (win.PointerEvent ?? win.MouseEvent);
    const event = new Kind(type, { bubbles: true, cancelable: true, composed: true });
    for (const [name, value] of Object.entries({
      clientX: box.left + x,
      clientY: box.top + y,
      timeStamp: time,
      ...fields,
    })) {
      Object.defineProperty(event, name, { value });
    }
    await inAct(() => void element.dispatchEvent(event));
  }

  async function rest() {
    let idle = !engine;
    void engine?.whenIdle().then(() => (idle = true));
    // A frame at a time, since React holds back renders until an `act` ends, and a controlled view needs them.
    while (!idle) await inAct(() => pause());
  }

  return { centre: { x: size.width / 2, y: size.height / 2 }, send, rest };
}

async function inAct(work: () => void | Promise<void>): Promise<void> {
  const acting = Reflect.get(globalThis, 'IS_REACT_ACT_ENVIRONMENT') && React.act;
  await (acting ? React.act(async () => work()) : work());
}

/** Moves pointers from their places at 0 to those at 1, and lifts them. */
async function stroke(
  hand: ReturnType<typeof handOn>,
  pointerType: string,
  placesAt: (t: number) => Point[],
  fling = false,
) {
  const sendAll = async (type: string, t: number) => {
    for (const [i, place] of placesAt(t).entries()) {
      await hand.send(type, place, { pointerId: i + 1, pointerType, isPrimary: !i, buttons: +(type !== 'pointerup') });
    }
  };
  await sendAll('pointerdown', 0);
  for (let step = 1; step <= STEPS; step++) {
    time += STEP_MS;
    await sendAll('pointermove', step / STEPS);
  }
  if (!fling) time += 200;
  await sendAll('pointerup', 1);
  // As a browser does. The canvas swallows it after a drag.
  const [only, second] = placesAt(1);
  if (!second) await hand.send('click', only!, { detail: 1 });
  await hand.rest();
}

/** Presses, moves and lets go. With no distance, that is a tap. */
export function drag(
  target: Target,
  { dx = 0, dy = 0, from, fling, pointerType = 'mouse' }: DragOptions = {},
): Promise<void> {
  const hand = handOn(target);
  const { x, y } = from ?? hand.centre;
  return stroke(hand, pointerType, (t) => [{ x: x + dx * t, y: y + dy * t }], fling);
}

/** Spreads and twists two fingers about a point. */
export function pinch(target: Target, { scale = 1, rotation = 0, at }: PinchOptions = {}): Promise<void> {
  const hand = handOn(target);
  const { x, y } = at ?? hand.centre;
  return stroke(hand, 'touch', (t) => {
    const angle = (rotation * t * Math.PI) / 180;
    return [-50, 50].map((reach) => ({
      x: x + reach * scale ** t * Math.cos(angle),
      y: y + reach * scale ** t * Math.sin(angle),
    }));
  });
}

/** Turns the wheel once. A `deltaY` of -100 is one notch in. */
export async function wheel(target: Target, { at, ...fields }: WheelOptions = {}): Promise<void> {
  const hand = handOn(target);
  await hand.send('wheel', at ?? hand.centre, fields);
  await hand.rest();
}
