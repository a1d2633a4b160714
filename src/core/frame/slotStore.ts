import type { SlotImage } from '../../base/pixels.js';
import type { Rect } from '../../geometry/rect.js';

/** Where the pool keeps its pixels. Slots are numbered from 0 in the order that they were added. */
export interface SlotStore {
  /** A slot gives back the very bytes that it was given, so it can hold numbers and not only colours. */
  readonly keepsBytes: boolean;
  /** `spare` is how many more may be taken for a moment, while doing it. Returns `false`, and adds none, if memory is short. */
  addSlots(count: number, spare: number): boolean;
  /** The first slots are added on trust, since asking holds up the page. This tells whether there was memory for them. */
  hasFirstSlots(): boolean;
  /** Keeps these slots only, numbered anew in this order. Returns `false`, and keeps none, if memory is short. */
  keepSlots(slots: number[]): boolean;
  removeAllSlots(): void;
  /** Copies a part of `image`, at most a slot in size, to the slot's top left. */
  upload(slot: number, image: SlotImage, part: Rect): void;
}
