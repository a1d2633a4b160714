import { useEffect } from 'react';
import type { LayerKind } from '../contract/layers.js';
import { Arbiter } from '../input/tools/arbiter.js';
import { watchPicks, type PickClient } from '../scene/picker.js';
import { useEngine, useLatest } from './context.js';

/** Tells a layer of clicks and hovers on what its content's `pick` finds, for as long as it has a handler for either. */
export function usePicks<Hit>(kind: LayerKind<Hit> | null, handlers: Omit<PickClient<Hit>, 'kind'>): void {
  const { engine } = useEngine('usePicks');
  const latest = useLatest({ ...handlers, kind });
  const listens = !!kind && !!(handlers.onClick ?? handlers.onHover);
  // Not a layout effect: the canvas mounts after its children's.
  useEffect(() => {
    if (!listens || !engine.root) return undefined;
    return watchPicks(engine.root, { ...engine.pickerHost, arbiter: engine.arbiterOf(Arbiter) }, () => latest.current);
  }, [engine, latest, listens]);
}
