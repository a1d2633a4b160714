import { throwIfAborted } from '../../../base/errors.js';
import type { Block } from '../model/raster.js';

interface Loading {
  block: Promise<Block>;
  controller: AbortController;
  users: number;
}

/** Counted for each block, so that there is an end to empty ones too. */
const OVERHEAD_BYTES = 1024;

const sizeOf = ({ data, hidden }: Block) => data.byteLength + (hidden?.length ?? 0) + OVERHEAD_BYTES;

/** Keeps the decoded blocks that were used last. A load is shared by all who want it, and aborted once none does. */
export class BlockCache {
  private readonly kept = new Map<string, Block>();
  private readonly loading = new Map<string, Loading>();
  private bytes = 0;

  constructor(readonly maxBytes: number) {}

  async get(key: string, load: (signal: AbortSignal) => Promise<Block>, signal: AbortSignal): Promise<Block> {
    throwIfAborted(signal);
    const kept = this.kept.get(key);
    if (!kept) return this.join(key, this.loading.get(key) ?? this.start(key, load), signal);
    this.kept.delete(key);
    this.kept.set(key, kept);
    return kept;
  }

  clear(): void {
    this.kept.clear();
    this.bytes = 0;
  }

  private start(key: string, load: (signal: AbortSignal) => Promise<Block>): Loading {
    const controller = new AbortController();
    const loading = { block: load(controller.signal), controller, users: 0 };
    const end = (block?: Block) => {
      if (controller.signal.aborted) return;
      this.loading.delete(key);
      if (block) this.keep(key, block);
    };
    loading.block.then(end, () => end());
    this.loading.set(key, loading);
    return loading;
  }

  private join(key: string, loading: Loading, signal: AbortSignal): Promise<Block> {
    loading.users++;
    return new Promise((resolve, reject) => {
      const leave = () => {
        reject(signal.reason);
        if (--loading.users || this.loading.get(key) !== loading) return;
        this.loading.delete(key);
        loading.controller.abort();
      };
      signal.addEventListener('abort', leave);
      void loading.block.then(resolve, reject).finally(() => signal.removeEventListener('abort', leave));
    });
  }

  private keep(key: string, block: Block): void {
    this.bytes += sizeOf(block);
    for (const [oldKey, old] of this.kept) {
      if (this.bytes <= this.maxBytes) break;
      this.kept.delete(oldKey);
      this.bytes -= sizeOf(old);
    }
    this.kept.set(key, block);
  }
}
