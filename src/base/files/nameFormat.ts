import { TiledCanvasError } from '../errors.js';

/** Throws `error`, or a better one if the file that starts with `head` is of a well-known format that is not read. */
export async function throwNamingFormat(error: unknown, head: Uint8Array | undefined, url: string): Promise<never> {
  const isOfContent = error instanceof TiledCanvasError && (error.code === 'format' || error.code === 'decode');
  const formats = isOfContent && head ? await import('./otherFormats.js').catch(() => undefined) : undefined;
  throw formats?.otherFormatError(head!, url) ?? error;
}
