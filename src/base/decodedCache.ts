import { decodedMemory, trimDecoded, type Holder } from './decodedMemory.js';
import { throwIfAborted } from './errors.js';

interface Loading<Value> {
  value: Promise<Value>;
  controller: AbortController;
  users: number;
}

/** Counted for each entry, so that there is an end to empty ones too. */
const OVERHEAD_BYTES = 1024;

let uses = 0;

/** Keeps decoded data within the page's budget. A load is shared by all who want it, and aborted once none does. */
export class DecodedCache<Value> implements Holder {
  bytes = 0;
  /** From the one that was used longest ago. */
  private readonly entries = new Map<string, { value: Value; bytes: number; lastUse: number }>();
  private readonly loading = new Map<string, Loading<Value>>();

  /** It holds its data until `closed` aborts. */
  constructor(
    private readonly bytesOf: (value: Value) => number,
    readonly leastBytes: number,
    private readonly closed: AbortSignal,
  ) {
    closed.addEventListener('abort', () => this.clear());
  }

  get oldestUse(): number {
    return this.entries.values().next().value?.lastUse ?? Infinity;
  }

  async get(key: string, load: (signal: AbortSignal) => Promise<Value>, signal: AbortSignal): Promise<Value> {
    throwIfAborted(signal);
    const entry = this.entries.get(key);
    if (!entry) return this.join(key, this.loading.get(key) ?? this.start(key, load), signal);
    entry.lastUse = ++uses;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  /** What it holds already. Looking is no use of it. */
  peek(key: string): Value | undefined {
    return this.entries.get(key)?.value;
  }

  dropOldest(): void {
    const [key, { bytes }] = this.entries.entries().next().value!;
    this.entries.delete(key);
    this.bytes -= bytes;
  }

  clear(): void {
    this.entries.clear();
    this.bytes = 0;
    decodedMemory.holders.delete(this);
  }

  private start(key: string, load: (signal: AbortSignal) => Promise<Value>): Loading<Value> {
    const controller = new AbortController();
    const loading = { value: load(controller.signal), controller, users: 0 };
    const end = () => !controller.signal.aborted && this.loading.delete(key);
    loading.value.then((value) => end() && this.keep(key, value), end);
    this.loading.set(key, loading);
    return loading;
  }

  private join(key: string, loading: Loading<Value>, signal: AbortSignal): Promise<Value> {
    loading.users++;
    return new Promise((resolve, reject) => {
      const leave = () => {
        reject(signal.reason);
        if (--loading.users || this.loading.get(key) !== loading) return;
        this.loading.delete(key);
        loading.controller.abort();
      };
      signal.addEventListener('abort', leave);
      void loading.value.then(resolve, reject).finally(() => signal.removeEventListener('abort', leave));
    });
  }

  private keep(key: string, value: Value): void {
    if (this.closed.aborted) return;
    const bytes = this.bytesOf(value) + OVERHEAD_BYTES;
    this.entries.set(key, { value, bytes, lastUse: ++uses });
    this.bytes += bytes;
    decodedMemory.holders.add(this);
    trimDecoded();
  }
}
