import type * as Napi from '@napi-rs/canvas';
import { TiledCanvasError } from '../base/errors.js';
import { isSimulated } from '../base/simulated.js';
import { canvasElementMembers, canvasGlobals } from './nodeCanvas.js';

export interface InstallOptions {
  /** A folder to serve the page's own URLs from, such as an app's `public`. */
  publicDir?: string | undefined;
}

// Asked of the process and not imported, so that the other helpers also load in a browser.
declare const process: {
  cwd(): string;
  getBuiltinModule(name: 'module'): { createRequire(from: string): (name: string) => unknown };
  getBuiltinModule(name: 'fs'): { promises: { readFile(path: string): Promise<Uint8Array<ArrayBuffer>> } };
};

function loadNapi(): typeof Napi {
  try {
    return process.getBuiltinModule('module').createRequire(`${process.cwd()}/`)('@napi-rs/canvas') as typeof Napi;
  } catch (cause) {
    const problem = 'installCanvas needs Node 20.16 or later, and: npm install --save-dev @napi-rs/canvas';
    throw new TiledCanvasError('renderer', problem, { cause });
  }
}

/** jsdom's Blob can be read only through a FileReader, which waits on a timer that a test may have faked. */
async function arrayBuffer(this: Blob): Promise<ArrayBuffer> {
  const inner = Object.getOwnPropertySymbols(this).map(
    (symbol) => Reflect.get(this, symbol) as { _buffer?: Uint8Array },
  );
  return Uint8Array.from(inner.find((one) => one?._buffer)!._buffer!).buffer;
}

function servingFrom(publicDir: string, otherwise: typeof fetch): typeof fetch {
  return async (input, init) => {
    const url = new URL(typeof input === 'object' && 'url' in input ? input.url : input, location.href);
    if (url.origin !== location.origin) return otherwise(input, init);
    const file = process.getBuiltinModule('fs').promises.readFile(publicDir + decodeURI(url.pathname));
    return file.then(
      (bytes) => new Response(bytes),
      () => new Response(null, { status: 404, statusText: 'Not Found' }),
    );
  };
}

/** Gives jsdom a real 2D canvas and image decoding, so that layers really render. Returns what takes them away again. */
export function installCanvas({ publicDir }: InstallOptions = {}): () => void {
  if (!isSimulated(window)) return () => {};
  const napi = loadNapi();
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

  const globals = { ...canvasGlobals(napi), ...(publicDir !== undefined && { fetch: servingFrom(publicDir, fetch) }) };
  define(globalThis, Object.fromEntries(Object.entries(globals).map(([name, value]) => [name, { value }])));
  for (const [target, members] of canvasElementMembers(napi, HTMLCanvasElement.prototype)) define(target, members);
  if (!('arrayBuffer' in Blob.prototype)) define(Blob.prototype, { arrayBuffer: { value: arrayBuffer } });
  return () => undo.splice(0).forEach((step) => step());
}
