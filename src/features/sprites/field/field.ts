import { badArgument, show, TiledCanvasError } from '../../../base/errors.js';
import { Signal } from '../../../base/signal.js';
import { checkedAtlas, type Atlas } from '../atlas/atlas.js';
import { AnimationClock } from './clock.js';
import { SpriteIds } from './ids.js';
import { commit, FAR, prepare, readSprite, storable, type Sprite, type SpriteProps } from './props.js';
import { SpatialIndex } from './spatialIndex.js';
import { ROW, SpriteStore } from './store.js';

/** A retained field of sprites, drawn in the order added. Every change asks for a frame; one that throws changes nothing. */
export interface Sprites {
  readonly count: number;
  /** Returns its id. SpriteIds count up from 0, and are never used again. */
  add(sprite: SpriteProps): number;
  /** Changes what is given. A new `name` plays from its start, unless `frame` is given too. */
  update(id: number, changes: Partial<SpriteProps>): void;
  /** Returns whether there was such a sprite. */
  remove(id: number): boolean;
  get(id: number): Sprite | undefined;
  clear(): void;
  /** Moves them all: `x` and `y` for each, in the order added. The numbers are copied. */
  setPositions(xy: Float32Array | Float64Array | readonly number[]): void;
}

const FEW_REMOVED = 64;

/** No sum of them can overflow a double, so it is finite if they all are. Two sums keep the processor busier than one. */
function allFinite(values: Float32Array): boolean {
  let xs = 0;
  let ys = 0;
  for (let i = 0, { length } = values; i < length; i += 2) {
    xs += values[i]!;
    ys += values[i + 1]!;
  }
  return Number.isFinite(xs + ys);
}

/** Whether all are finite in single precision. */
function allStorable(values: Float32Array | Float64Array | readonly number[]): boolean {
  if (values instanceof Float32Array) return allFinite(values);
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i]) || Math.abs(values[i]!) >= FAR) return false;
  return true;
}

export class Field implements Sprites {
  count = 0;
  readonly ids = new SpriteIds();
  readonly index: SpatialIndex;
  readonly clock: AnimationClock;
  /** Told of the first change after each `rearmChanged`, so a million adds are one call. */
  readonly changed = new Signal();
  private hasEmitted = false;

  constructor(readonly store: SpriteStore) {
    this.index = new SpatialIndex(store);
    this.clock = new AnimationClock(store);
  }

  rearmChanged(): void {
    this.hasEmitted = false;
  }

  add(sprite: SpriteProps): number {
    const { store } = this;
    if (typeof sprite !== 'object' || !sprite || Array.isArray(sprite))
      throw badArgument('A sprite', 'an object with a name', sprite);
    const x = storable('x', sprite.x ?? 0);
    const y = storable('y', sprite.y ?? 0);
    prepare(store, -1, sprite);
    const slot = store.addSlot();
    commit(store, slot);
    store.setPosition(slot, x, y);
    this.clock.note(slot, 1);
    this.index.moved(slot);
    this.count++;
    this.tell();
    return this.ids.idAt(slot);
  }

  update(id: number, changes: Partial<SpriteProps>): void {
    const { store, clock } = this;
    if (typeof id !== 'number') throw badArgument('An id', 'the number that add returned', id);
    const slot = this.slotOf(id);
    if (slot < 0)
      throw new TiledCanvasError(
        'argument',
        `There is no sprite with the id ${show(id)}: it was removed, or never added.`,
      );
    if (typeof changes !== 'object' || !changes) throw badArgument('The changes', 'an object', changes);
    const x = storable('x', changes.x ?? store.x(slot));
    const y = storable('y', changes.y ?? store.y(slot));
    prepare(store, slot, changes);
    clock.note(slot, -1);
    commit(store, slot);
    clock.note(slot, 1);
    const moves = x !== store.x(slot) || y !== store.y(slot);
    if (moves) store.setPosition(slot, x, y);
    if (moves || (changes.name ?? changes.scale ?? changes.anchor ?? changes.units) !== undefined)
      this.index.moved(slot);
    this.tell();
  }

  remove(id: number): boolean {
    const { store } = this;
    const slot = this.slotOf(id);
    if (slot < 0) return false;
    this.clock.note(slot, -1);
    store.looks.words[slot * 4 + 3] = 0;
    store.looks.touch(slot);
    // Each sweep is paid for by the removals since the last.
    if (store.used - --this.count > Math.max(this.count / 2, FEW_REMOVED)) this.sweep();
    this.tell();
    return true;
  }

  get(id: number): Sprite | undefined {
    const slot = this.slotOf(id);
    return slot < 0 ? undefined : readSprite(this.store, slot);
  }

  clear(): void {
    this.store.looks.words.fill(0);
    this.count = 0;
    this.clock.reset();
    this.sweep();
    this.tell();
  }

  setPositions(xy: Float32Array | Float64Array | readonly number[]): void {
    const { store, count } = this;
    if (xy?.length !== count * 2)
      throw badArgument('The length of the positions', `${count * 2}, a pair for each sprite`, xy?.length);
    if (!allStorable(xy)) for (let i = 0; i < xy.length; i++) storable(`positions[${i}]`, xy[i]!);
    const single = xy instanceof Float32Array;
    if (single) store.fine.resize(0);
    if (single && count === store.used) store.coarse.floats.set(xy);
    else
      for (let slot = 0, at = 0; at < xy.length; slot++)
        if (store.isLive(slot)) store.setPosition(slot, xy[at++]!, xy[at++]!);
    store.coarse.touchAll();
    this.index.movedAll();
    this.tell();
  }

  private slotOf(id: number): number {
    const slot = this.ids.slotOf(id);
    return slot >= 0 && slot < this.store.used && this.store.isLive(slot) ? slot : -1;
  }

  /** Closes the gaps that removed sprites have left. */
  private sweep(): void {
    const { store, ids, count } = this;
    const kept = new Float64Array(count);
    for (let slot = 0, to = 0; to < count; slot++) {
      if (!store.isLive(slot)) continue;
      for (const { words, stride } of store.columns) words.copyWithin(to * stride, slot * stride, (slot + 1) * stride);
      kept[to++] = ids.idAt(slot);
    }
    ids.sweep(kept, store.used);
    store.used = count;
    for (const column of store.columns) {
      column.words.fill(0, count * column.stride);
      column.touchAll();
    }
    const needed = Math.ceil((count * 2 + 1) / ROW) * ROW;
    if (needed < store.capacity) store.resize(needed);
    this.index.movedAll();
  }

  private tell(): void {
    if (this.hasEmitted) return;
    this.hasEmitted = true;
    this.changed.emit();
  }
}

/** Makes an empty field of sprites from one atlas, for a `<SpriteLayer>` to show. */
export function createSprites(atlas: Atlas): Sprites {
  return new Field(new SpriteStore(checkedAtlas(atlas)));
}
