import { callApp } from '../errors.js';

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
