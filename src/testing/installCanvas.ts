import { throwIfAborted } from '../base/errors.js';
import { findPlatform } from '../base/platform.js';
import { fetchServing, loadNapi, missingGlobals, nodeGlobals } from './node.js';
import { canvasElementMembers, canvasGlobals } from './nodeCanvas.js';

export interface InstallOptions {
  /** A folder to serve the page's own URLs from, such as an app's `public`. */
  publicDir?: string | undefined;
}

/** jsdom's Blob can be read only through a FileReader, which waits on a timer that a test may have faked. */
async function arrayBuffer(this: Blob): Promise<ArrayBuffer> {
  const inner = Object.getOwnPropertySymbols(this).map(
    (symbol) => Reflect.get(this, symbol) as { _buffer?: Uint8Array },
  );
  return Uint8Array.from(inner.find((one) => one?._buffer)!._buffer!).buffer;
}

/** For the libraries that read archives, in the jsdom of Jest 29. */
function throwIfThisAborted(this: AbortSignal): void {
  throwIfAborted(this);
}

/** Gives jsdom a real 2D canvas and image decoding, so that layers really render. Returns what takes them away again. */
export function installCanvas({ publicDir }: InstallOptions = {}): () => void {
  if (findPlatform().isBrowser) return () => {};
  const node = nodeGlobals();
  const napi = loadNapi(node);
  const undo: (() => void)[] = [];
  const define = (target: object, members: PropertyDescriptorMap) => {
    for (const [name, member] of Object.entries(members)) {
      const old = Object.getOwnPropertyDescriptor(target, name);
      undo.unshift(() => (old ? Object.defineProperty(target, name, old) : Reflect.deleteProperty(target, name)));
      Object.defineProperty(target, name, {
        configurable: true,
        ...('value' in member && { writable: true }),
        ...member,
      });
    }
  };

  const globals = { ...canvasGlobals(napi, node), ...missingGlobals(node), fetch: fetchServing(publicDir, node) };
  define(globalThis, Object.fromEntries(Object.entries(globals).map(([name, value]) => [name, { value }])));
  for (const [target, members] of canvasElementMembers(napi, HTMLCanvasElement.prototype)) define(target, members);
  if (!('arrayBuffer' in Blob.prototype)) define(Blob.prototype, { arrayBuffer: { value: arrayBuffer } });
  if (!('throwIfAborted' in AbortSignal.prototype))
    define(AbortSignal.prototype, { throwIfAborted: { value: throwIfThisAborted } });
  return () => undo.splice(0).forEach((step) => step());
}
