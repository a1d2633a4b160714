import { useMemo, useRef, useSyncExternalStore } from 'react';
import { callable } from '../../base/checks.js';
import { badArgument, ignore } from '../../base/errors.js';
import type { Shapes } from './store/shapes.js';
import { Store } from './store/store.js';
import { sameValue } from './values.js';

/** Counts a store's changes, and those of its history, for as long as React listens. */
function watch(store: Store | undefined) {
  const watcher = {
    revision: 0,
    subscribe: (onChange: () => void) => {
      if (!store) return ignore;
      /** What could be undone and redone at the last revision, where that is known. */
      let known: string | undefined;
      function revise(now?: string) {
        known = now;
        watcher.revision++;
        onChange();
      }
      // An inline `canEdit` is new with each render, so hearing of it must not always cause another.
      function onHistory() {
        const now = `${store!.history.canUndo} ${store!.history.canRedo}`;
        if (now !== known) revise(now);
      }
      const stops = [store.subscribe(() => revise()), store.changes.history.changed.subscribe(onHistory)];
      // It may have changed since the render.
      watcher.revision++;
      return () => stops.forEach((stop) => stop());
    },
  };
  return watcher;
}

/**
 * Gives what `select` makes of a store, and renders again when that changes. Arrays and plain objects are compared by
 * their contents. With no store yet, it gives `undefined`.
 */
export function useShapes<Properties, Value>(
  shapes: Shapes<Properties>,
  select: (shapes: Shapes<Properties>) => Value,
): Value;
export function useShapes<Properties, Value>(
  shapes: Shapes<Properties> | null | undefined,
  select: (shapes: Shapes<Properties>) => Value,
): Value | undefined;
export function useShapes(shapes: Shapes | null | undefined, select: (shapes: Shapes) => unknown): unknown {
  if (shapes && !(shapes instanceof Store))
    throw badArgument('What useShapes is given', 'what createShapes or loadShapes gives', shapes);
  callable('useShapes’s selector', select);
  const watcher = useMemo(() => watch((shapes as Store | null) ?? undefined), [shapes]);
  const last = useRef<{ inputs: unknown[]; value: unknown }>(undefined);

  function read() {
    const inputs = [watcher, watcher.revision, select];
    if (last.current?.inputs.every((one, i) => one === inputs[i])) return last.current.value;
    const value = shapes ? select(shapes) : undefined;
    last.current = { inputs, value: last.current && sameValue(last.current.value, value) ? last.current.value : value };
    return last.current.value;
  }
  return useSyncExternalStore(watcher.subscribe, read, read);
}
