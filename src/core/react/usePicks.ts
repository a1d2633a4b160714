import { useEffect } from 'react';
import type { Engine } from '../engine/engine.js';
import { watchPicks, type Pickable } from '../engine/picker.js';
import { useLatest } from './context.js';

/** Tells a layer of clicks and hovers, for as long as it has a handler for either. */
export function usePicks<Id>(engine: Engine, pickable: Pickable<Id>): void {
  const latest = useLatest(pickable);
  const listens = !!(pickable.onClick ?? pickable.onHover);
  // Not a layout effect: the canvas mounts after its children's.
  useEffect(() => {
    const root = engine.page?.element;
    return listens && root ? watchPicks(engine, root, () => latest.current) : undefined;
  }, [engine, latest, listens]);
}
