import { fileError, messageOf, TiledCanvasError } from '../../../../base/errors.js';
import type { EncodedBlock, LoadCodec } from './encoded.js';
import { toPicture } from './toPicture.js';
import { toValues } from './toValues.js';

/** `loadCodec` gives the one large codec that these jobs have besides the common ones. */
export function createTiffJobs(loadCodec?: LoadCodec) {
  const explained =
    <T>(job: (block: EncodedBlock, loadCodec?: LoadCodec) => Promise<T>) =>
    (block: EncodedBlock) =>
      job(block, loadCodec).catch((cause: unknown) => {
        if (cause instanceof TiledCanvasError) throw cause;
        throw fileError('decode', block.url, `has a tile or strip that could not be decoded: ${messageOf(cause)}.`, {
          cause,
        });
      });
  return { toPicture: explained(toPicture), toValues: explained(toValues) };
}
