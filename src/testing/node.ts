import type * as Napi from '@napi-rs/canvas';
import { messageOf, TiledCanvasError } from '../base/errors.js';

// Asked of the process and not imported, so that the other helpers also load in a browser.
interface Process {
  cwd(): string;
  getBuiltinModule(name: 'module'): { createRequire(from: string): (name: string) => unknown };
  getBuiltinModule(name: 'fs'): { promises: { readFile(path: string): Promise<Uint8Array<ArrayBuffer>> } };
  getBuiltinModule(name: 'vm'): { runInThisContext(code: string): unknown };
}
declare const process: Process;

export type NodeGlobals = typeof globalThis & { process: Process };

/** What the kit needs to load files, and Jest hides from a test in jsdom. */
const HIDDEN = ['Response', 'Headers', 'TextDecoder', 'TextEncoder', 'DecompressionStream', 'structuredClone'] as const;

/** Node's own global object. Jest gives each test another, with a module loader that cannot load native code. */
export function nodeGlobals(): NodeGlobals {
  if (!process.getBuiltinModule) throw new TiledCanvasError('renderer', 'installCanvas needs Node 20.16 or later.');
  return process.getBuiltinModule('vm').runInThisContext('globalThis') as NodeGlobals;
}

export function loadNapi({ process: real }: NodeGlobals): typeof Napi {
  try {
    return real.getBuiltinModule('module').createRequire(`${real.cwd()}/`)('@napi-rs/canvas') as typeof Napi;
  } catch (cause) {
    const problem = `installCanvas could not load its canvas. Run "npm install --save-dev @napi-rs/canvas". (${messageOf(cause).split('\n')[0]})`;
    throw new TiledCanvasError('renderer', problem, { cause });
  }
}

/** Node's versions of those loading globals that the test lacks. */
export function missingGlobals(node: NodeGlobals): Record<string, unknown> {
  return Object.fromEntries(HIDDEN.filter((name) => !globalThis[name]).map((name) => [name, node[name]]));
}

/** Node's `fetch`, which takes no signal but its own kind. */
const fetchOf =
  (node: NodeGlobals): typeof fetch =>
  (input, init) => {
    const controller = new node.AbortController();
    init?.signal?.addEventListener('abort', () => controller.abort());
    return node.fetch(input, { ...init, signal: controller.signal });
  };

/** A `fetch` that answers the page's own URLs from a folder, if there is one. */
export function fetchServing(publicDir: string | undefined, node: NodeGlobals): typeof fetch {
  const otherwise = globalThis.fetch ?? fetchOf(node);
  if (publicDir === undefined) return otherwise;
  return async (input, init) => {
    const url = new URL(typeof input === 'object' && 'url' in input ? input.url : input, location.href);
    if (url.origin !== location.origin) return otherwise(input, init);
    const file = node.process.getBuiltinModule('fs').promises.readFile(publicDir + decodeURI(url.pathname));
    return file.then(
      (bytes) => new Response(bytes),
      () => new Response(null, { status: 404, statusText: 'Not Found' }),
    );
  };
}
