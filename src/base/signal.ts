import { callApp } from './errors.js';
import { sameKey } from './key.js';

/** A list of listeners, none of which can stop the others by throwing. */
export class Signal<T = void> {
  private readonly listeners = new Set<(value: T) => void>();

  get size(): number {
    return this.listeners.size;
  }

  readonly subscribe = (listener: (value: T) => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  emit(value: T): void {
    for (const listener of this.listeners) callApp(listener, value);
  }
}

/** Lines of text for the canvas to show, each once. The array is replaced only when they change. */
export class Lines {
  current: readonly string[] = [];
  readonly changed = new Signal();

  set(lines: string[]): void {
    const distinct = [...new Set(lines)];
    if (sameKey(distinct, this.current)) return;
    this.current = distinct;
    this.changed.emit();
  }
}
