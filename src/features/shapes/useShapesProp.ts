import { badArgument } from '../../base/errors.js';
import { Store } from './store/store.js';
import { useBrowserLayoutEffect, useCanvas } from '../../core/react/context.js';

/** The store behind a component's `shapes` prop. A wrong one is reported, and counts as none. */
export function useStore(component: string, shapes: unknown): Store | null {
  const { reportOnce } = useCanvas(component).engine.errors;
  const store = shapes instanceof Store ? shapes : null;
  useBrowserLayoutEffect(() => {
    if (shapes && !store) reportOnce(badArgument('shapes', 'what createShapes or loadShapes gives', shapes));
  }, [shapes, store, reportOnce]);
  return store;
}
