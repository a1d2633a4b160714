import { padded, type Box } from '../../../geometry/rect.js';
import type { Stage } from '../stage.js';
import type { Field } from './field.js';

/** A field this small is drawn whole: the GPU drops what is out of view for less than a search would cost. */
const SMALL = 2048;
/** How far past the view a search reaches, as a share of the view, so that a pan seldom needs another. */
const MARGIN = 0.25;
const MOST_ZOOM = 1.25;
const SETTLE_MS = 200;

/** Which of a field's sprites one view draws. */
export class NearSprites {
  /** The first `count` are the slots, in order; or `null` for every slot. */
  slots: Uint32Array | null = null;
  count = 0;
  /** Goes up when `slots` changes. */
  version = 0;
  private buffer = new Uint32Array(0);
  private marks = new Int32Array(0);
  private searched: (Box & { version: number; perPixel: number }) | undefined;
  private upheavals: number | undefined;
  private upheavalTime = -Infinity;

  constructor(private readonly field: Field) {}

  update({ visible, perPixel, frame }: Stage): void {
    const { index, store } = this.field;
    if (!this.isSettled(frame.time) || store.used <= SMALL) return this.selectAll(undefined);

    const last = this.searched;
    const holds =
      last?.version === index.version &&
      perPixel <= last.perPixel * MOST_ZOOM &&
      perPixel >= last.perPixel / MOST_ZOOM ** 2 &&
      visible.left >= last.left &&
      visible.right <= last.right &&
      visible.top >= last.top &&
      visible.bottom <= last.bottom;
    if (holds) return;
    const box = padded(visible, (visible.right - visible.left) * MARGIN, (visible.bottom - visible.top) * MARGIN);
    const searched = { ...box, version: index.version, perPixel };
    if (this.marks.length * 32 < store.used) this.marks = new Int32Array(store.capacity / 32);
    const { marks } = this;
    let most = 0;
    // A bit for each slot puts them in order, once each.
    const mark = (slot: number) => void (most++, (marks[slot >> 5]! |= 1 << slot));
    if (!index.search(box, perPixel * MOST_ZOOM, store.used * 0.75, mark)) return this.selectAll(searched);
    this.searched = searched;
    this.collect(most);
  }

  /** Whether to use the index. A tree is not worth building for a field that is on the move. */
  isSettled(frameTime: number): boolean {
    const { upheavals, built } = this.field.index;
    if (upheavals !== (this.upheavals ?? upheavals)) this.upheavalTime = frameTime;
    this.upheavals = upheavals;
    return built || frameTime - this.upheavalTime > SETTLE_MS;
  }

  private selectAll(searched: NearSprites['searched']): void {
    this.searched = searched;
    this.slots = null;
    this.count = this.field.store.used;
  }

  private collect(most: number): void {
    const { marks } = this;
    let same = !!this.slots;
    if (this.buffer.length < most || this.buffer.length > most * 8 + SMALL) {
      this.buffer = new Uint32Array(Math.ceil(most * 1.25));
      same = false;
    }
    const { buffer } = this;
    let count = 0;
    for (let i = 0; i < marks.length; i++) {
      for (let bits = marks[i]!; bits; bits &= bits - 1) {
        const slot = i * 32 + 31 - Math.clz32(bits & -bits);
        same &&= buffer[count] === slot;
        buffer[count++] = slot;
      }
    }
    marks.fill(0);
    if (!same || count !== this.count) this.version++;
    this.slots = buffer;
    this.count = count;
  }
}
