import type { Point } from '../geometry/rect.js';
import { withHand, type Hand } from './hand.js';
import type { Target } from './target.js';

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
/** Long enough that letting go is no fling. */
const STILL_MS = 200;

/** Moves pointers from their places at 0 to those at 1, and lifts them. */
async function stroke(hand: Hand, pointerType: string, placesAt: (t: number) => Point[], fling = false) {
  const sendAll = async (type: string, t: number) => {
    const places = placesAt(t);
    for (const [i, place] of places.entries()) {
      const fields = { pointerId: i + 1, pointerType, isPrimary: !i, buttons: +(type !== 'pointerup') };
      await hand.send(type, place, fields, i < places.length - 1);
    }
  };
  await sendAll('pointerdown', 0);
  for (let step = 1; step <= STEPS; step++) {
    hand.wait(STEP_MS);
    await sendAll('pointermove', step / STEPS);
  }
  if (!fling) hand.wait(STILL_MS);
  await sendAll('pointerup', 1);
  // As a browser does. The canvas swallows it after a drag.
  const [only, second] = placesAt(1);
  if (!second) await hand.send('click', only!, { detail: 1 });
}

/** Presses, moves and lets go. With no distance, that is a tap. */
export function drag(
  target: Target,
  { dx = 0, dy = 0, from, fling, pointerType = 'mouse' }: DragOptions = {},
): Promise<void> {
  return withHand(target, (hand) => {
    const { x, y } = from ?? hand.centre;
    return stroke(hand, pointerType, (t) => [{ x: x + dx * t, y: y + dy * t }], fling);
  });
}

/** Spreads and twists two fingers about a point. */
export function pinch(target: Target, { scale = 1, rotation = 0, at }: PinchOptions = {}): Promise<void> {
  return withHand(target, (hand) => {
    const { x, y } = at ?? hand.centre;
    return stroke(hand, 'touch', (t) => {
      const angle = (rotation * t * Math.PI) / 180;
      return [-50, 50].map((reach) => ({
        x: x + reach * scale ** t * Math.cos(angle),
        y: y + reach * scale ** t * Math.sin(angle),
      }));
    });
  });
}

/** Turns the wheel once. A `deltaY` of -100 is one notch in. */
export async function wheel(target: Target, { at, ...fields }: WheelOptions = {}): Promise<void> {
  await withHand(target, (hand) => hand.send('wheel', at ?? hand.centre, fields));
}
