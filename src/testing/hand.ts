import { windowOf } from '../base/element.js';
import { findPlatform } from '../base/platform.js';
import { partialMoves } from '../core/input/pointer.js';
import type { Point } from '../geometry/rect.js';
import { lendPointerCapture } from './pointerCapture.js';
import { engineOf, inAct, mountedEngineOf, untilIdle, untilShown, type Target } from './target.js';

/** Sends events to one element. Points are CSS pixels from its top left. */
export interface Hand {
  centre: Point;
  /** Puts the events' clock on. It takes no real time, so a gesture works under fake timers. */
  wait(ms: number): void;
  /** `more` says that another finger moves at the same instant. */
  send(type: string, at: Point, fields: object, more?: boolean): Promise<void>;
}

/** Keeps one gesture's taps from pairing up with the next one's. */
const GAP_MS = 1000;
let time = 0;

/** Makes a gesture on the target, once it has something to show. Resolves when the view has come to rest. */
export function withHand(target: Target, gesture: (hand: Hand) => Promise<void>): Promise<void> {
  const engine = engineOf(target);
  const root = engine?.root;
  // An element inside the canvas gets the events itself. One with no canvas may use `usePointerPan`.
  const element = 'contains' in target && !(root && target.contains(root)) ? target : mountedEngineOf(target).root!;
  const win = windowOf(element);

  async function run() {
    if (engine) await untilShown(engine);
    const box = element.getBoundingClientRect();
    const size =
      element === root ? engine!.camera.viewport : box.width ? box : findPlatform().sizeOf(element as HTMLElement);
    const takeBack = lendPointerCapture(win);
    time = Math.max(time, win.performance.now()) + GAP_MS;
    try {
      await gesture({
        centre: { x: size.width / 2, y: size.height / 2 },
        wait: (ms) => void (time += ms),
        send(type, { x, y }, fields, more) {
          const event = createEvent(win, type, {
            clientX: box.left + x,
            clientY: box.top + y,
            timeStamp: time,
            ...fields,
          });
          if (more) partialMoves.add(event);
          return inAct(() => void element.dispatchEvent(event));
        },
      });
    } finally {
      takeBack();
    }
    if (engine) await untilIdle(engine);
  }
  return run();
}

/** Fields are set afterwards, since jsdom's constructors round some and drop others. */
function createEvent(win: Window & typeof globalThis, type: string, fields: object): Event {
  const Kind = type === 'wheel' ? win.WheelEvent : (win.PointerEvent ?? win.MouseEvent);
  const event = new Kind(type, { bubbles: true, cancelable: true, composed: true });
  for (const [name, value] of Object.entries(fields)) Object.defineProperty(event, name, { value });
  return event;
}
