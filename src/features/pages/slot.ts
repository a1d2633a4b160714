import { createContext, useContext, useSyncExternalStore } from 'react';
import { TiledCanvasError } from '../../base/errors.js';
import { sameKey } from '../../base/key.js';
import { Signal } from '../../base/signal.js';
import { useCanvasIfAny, type Canvas } from '../../core/contract/index.js';
import type { Shown } from './layer/pagesLayer.js';
import type { Insets } from './model/framing.js';
import type { OpenDocument } from './model/openDocument.js';

/** Where `<Pages>` puts its document, for the controls beside it to find. */
export class Slot {
  shown: Shown | undefined;
  insets: Insets = { left: 0, right: 0 };
  readonly changed = new Signal();
  private readonly covers = new Map<object, Partial<Insets>>();
  private stopFollowing: (() => void) | undefined;

  show(shown: Shown | undefined): void {
    this.stopFollowing?.();
    this.shown = shown;
    this.stopFollowing = shown?.document.changed.subscribe(() => this.changed.emit());
    this.changed.emit();
  }

  /** Says how much of the canvas a panel covers, so that pages are fitted beside it. */
  cover(panel: object, insets: Partial<Insets> | undefined): void {
    if (insets) this.covers.set(panel, insets);
    else this.covers.delete(panel);
    const most = (side: keyof Insets) => Math.max(0, ...[...this.covers.values()].map((one) => one[side] ?? 0));
    const now = { left: most('left'), right: most('right') };
    if (sameKey(now, this.insets)) return;
    this.insets = now;
    this.shown?.document.canvas.requestFrame();
  }
}

/** `<Reader>` has one for the controls that it puts outside its canvas. */
export const SlotContext = /* @__PURE__ */ createContext<Slot | undefined>(undefined);

const slots = /* @__PURE__ */ new WeakMap<Canvas, Slot>();

export function useSlot(user: string): Slot {
  const [given, canvas] = [useContext(SlotContext), useCanvasIfAny()];
  if (given) return given;
  if (!canvas) throw new TiledCanvasError('argument', `${user} must be used inside <TiledCanvas>.`);
  return slots.get(canvas) ?? slots.set(canvas, new Slot()).get(canvas)!;
}

/** Something of the open document, or nothing while there is none. It renders when that changes. */
export function useOfDocument<T>(slot: Slot, select: (document: OpenDocument, shown: Shown) => T): T | undefined {
  const read = () => slot.shown && select(slot.shown.document, slot.shown);
  return useSyncExternalStore(slot.changed.subscribe, read, () => undefined);
}
