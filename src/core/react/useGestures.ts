import { useRef, type RefObject } from 'react';
import { listen } from '../../base/element.js';
import { ignore } from '../../base/errors.js';
import { sameKey } from '../../base/key.js';
import type { Engine } from '../engine/engine.js';
import { readGestures, watchGestures, type GestureOptions } from '../engine/gestures.js';
import { showCursor } from '../input/tools/cursor.js';
import { useBrowserLayoutEffect } from './context.js';

type Ref = RefObject<HTMLElement | null>;

/** Connects the canvas's input, and keeps its cursor right. `look` is whatever may give the root a cursor of its own. */
export function useGestures(
  root: Ref,
  surface: Ref,
  engine: Engine,
  gestures: GestureOptions | boolean,
  look: string,
): void {
  const options = useRef(readGestures(gestures, ignore));
  const update = useRef(ignore);

  useBrowserLayoutEffect(() => {
    const last = options.current;
    options.current = readGestures(gestures, engine.errors.reportOnce);
    if (!sameKey(last, options.current)) update.current();
  });

  useBrowserLayoutEffect(() => {
    const [element, picture] = [root.current!, surface.current!];
    const watch = watchGestures(engine, element, () => options.current);
    const refreshCursor = () => showCursor(element, picture, engine.arbiter.cursor, options.current.drag);
    const stops = [
      engine.arbiter.cursorChanged.subscribe(refreshCursor),
      listen(element, { pointerenter: refreshCursor }),
      watch.stop,
    ];
    (update.current = watch.update)();
    return () => stops.forEach((stop) => stop());
  }, [root, surface, engine]);

  useBrowserLayoutEffect(() => engine.arbiter.cursorChanged.emit(), [engine, look]);
}
