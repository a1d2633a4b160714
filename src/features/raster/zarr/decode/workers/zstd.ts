import { decodeZstd } from '../../../model/zstd.js';
import { serveChunks } from '../serve.js';

/** Of the widest value, and then of a checksum. */
const [VALUE_BYTES, SPARE_BYTES] = [8, 4];

// A tenth the size of zarrita's own, which can also compress.
const zstd = {
  fromConfig: (_: unknown, { shape }: { shape: number[] }) => ({
    kind: 'bytes_to_bytes',
    decode: (bytes: Uint8Array) =>
      decodeZstd(bytes, shape.reduce((product, side) => product * side, VALUE_BYTES) + SPARE_BYTES),
  }),
};

serveChunks({ zstd });
