import { messageOf, TiledCanvasError } from './errors.js';

/** Waits for an `import()`, and names the feature if its code cannot be had. */
export const loadCodeFor = <T>(feature: string, importing: Promise<T>): Promise<T> =>
  importing.catch((cause: unknown) => {
    const message = `The code for ${feature} could not be loaded: ${messageOf(cause)}`;
    throw new TiledCanvasError('network', message, { cause });
  });
