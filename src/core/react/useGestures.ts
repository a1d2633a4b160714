import { useRef, type RefObject } from 'react';
import { ignore } from '../../base/errors.js';
import { sameKey } from '../../base/key.js';
import { Engine } from '../engine/engine.js';
import { readGestures, type GestureOptions } from '../input/gestures.js';
import { useBrowserLayoutEffect } from './context.js';

type Ref = RefObject<HTMLElement | null>;

/** Connects the canvas's input, and keeps its cursor right. `look` is whatever may give the root a cursor of its own. */
export function useGestures(
  root: Ref,
  picture: Ref,
  engine: Engine,
  gestures: GestureOptions | boolean,
  look: string,
): void {
  const options = useRef(readGestures(gestures, ignore));
  const update = useRef(ignore);

  useBrowserLayoutEffect(() => {
    const last = options.current;
    options.current = readGestures(gestures, engine.reportOnce);
    if (!sameKey(last, options.current)) update.current();
  });
  useBrowserLayoutEffect(() => {
    const watch = engine.watchGestures(root.current!, picture.current!, () => options.current);
    (update.current = watch.update)();
    return watch.stop;
  }, [root, picture, engine]);
  useBrowserLayoutEffect(() => engine.refreshCursor(), [engine, look]);
}
