import { useEffect, type RefObject } from 'react';
import { windowOf } from '../../../base/element.js';
import { useCanvasIfAny } from '../../../core/contract/index.js';
import type { Slot } from '../slot.js';

/** A panel that covers more of the canvas than this lies over the pages, which would be too small beside it. */
const MOST_SHARE = 0.45;

/** Has the pages fitted beside a panel that lies along one side of the canvas. */
export function useCover(slot: Slot, panel: RefObject<HTMLElement | null>, position: string, isShown = true): void {
  const canvas = useCanvasIfAny();
  useEffect(() => {
    const [element, root] = [panel.current, canvas?.root];
    if (!element || !root || !isShown || position.endsWith('center')) return undefined;
    function measure() {
      const { offsetLeft, offsetWidth } = element!;
      const side = position.endsWith('left') ? 'left' : 'right';
      const covered = side === 'left' ? offsetLeft + offsetWidth : root!.clientWidth - offsetLeft;
      slot.cover(element!, offsetWidth && covered < MOST_SHARE * root!.clientWidth ? { [side]: covered } : undefined);
    }
    const { ResizeObserver } = windowOf(element);
    const observer = ResizeObserver && new ResizeObserver(measure);
    for (const one of [element, root]) observer?.observe(one);
    measure();
    return () => (observer?.disconnect(), slot.cover(element, undefined));
  }, [canvas, slot, panel, position, isShown]);
}
