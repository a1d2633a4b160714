import { badArgument } from '../../base/errors.js';
import { useBrowserLayoutEffect, useCanvas } from '../../core/contract/index.js';
import { Store } from './store/store.js';

/** The store behind a component's `shapes` prop. A wrong one is reported, and counts as none. */
export function useShapesProp(component: string, shapes: unknown): Store | null {
  const { reportOnce } = useCanvas(component);
  const store = shapes instanceof Store ? shapes : null;
  useBrowserLayoutEffect(() => {
    if (shapes && !store) reportOnce(badArgument('shapes', 'what createShapes or loadShapes gives', shapes));
  }, [shapes, store, reportOnce]);
  return store;
}
